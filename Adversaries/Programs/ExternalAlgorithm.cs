using System.Collections.Concurrent;

namespace Leasehold.Adversaries.Programs;

/// <summary>An algorithm in any language. It keeps a process for each run that is under way at once, and replaces one that fails.</summary>
internal sealed class ExternalAlgorithm(OutsideCommand command) : IAlgorithm, IDisposable
{
    private const int MostRemembered = 1 << 20;

    private readonly ConcurrentStack<Conversation> idle = [];
    private readonly ConcurrentDictionary<ulong, int> repeats = [];

    public string Name => command.Text;

    public bool IsOnline => command.IsOnline;

    public bool IsDeclaredRandomized => command.IsRandomized;

    public bool HasReplied => command.HasReplied;

    public bool Solves(Problem problem) => true;

    /// <summary>The same program, in processes that have seen nothing.</summary>
    public ExternalAlgorithm Afresh() => new(command);

    /// <summary>Whether a run on the instance might need a new process.</summary>
    public bool HasSeen(Instance instance) => IsOnline && Fingerprint.Of(instance) is var key && repeats.ContainsKey(key);

    /// <summary>The checked answer, or the rule that the program broke. Every answer that it gives on the way is observed.</summary>
    public CheckResult Run(Instance instance, Action<Instance, CheckResult> observe)
    {
        var conversation = idle.TryPop(out var waiting) ? waiting : new Conversation(command);
        CheckResult Answer(Instance asked)
        {
            var result = conversation.Run(asked);
            observe(asked, result);
            return result;
        }

        try
        {
            // A process that is shown a sequence again knows its future.
            if (IsOnline && NeedsNewProcess(conversation, instance) is { } practice)
            {
                conversation.Dispose();
                conversation = new Conversation(command);
                foreach (var warmUp in practice)
                    Answer(warmUp);
            }
            var result = Answer(instance);
            if (command.ForwardErrors is not null)
                conversation.Dispose();
            command.ForwardErrors = null;
            idle.Push(conversation);
            return result;
        }
        catch
        {
            conversation.Dispose();
            throw;
        }
    }

    /// <summary>Lets an adversary play one online run, in a process of its own.</summary>
    public void Play(Instance network, Action<IOnlineRun> moves)
    {
        using var conversation = new Conversation(command);
        conversation.Play(network, moves);
    }

    public void Dispose()
    {
        while (idle.TryPop(out var conversation))
            conversation.Dispose();
    }

    /// <summary>
    /// What a new process should answer first, or null if this one will do. A program with a fixed seed would make the same draws
    /// in every new process, so the i-th repeat of an instance comes after i others, each of which is one early request.
    /// </summary>
    private IEnumerable<Instance>? NeedsNewProcess(Conversation conversation, Instance instance)
    {
        if (repeats.Count > MostRemembered)
            repeats.Clear();
        int count = repeats.AddOrUpdate(Fingerprint.Of(instance), 0, (_, before) => before + 1);
        if (!conversation.HasSeen(instance))
            return null;
        return instance
            .Requests.Take(1)
            .SelectMany(_ => Enumerable.Range(1, count + 1).Reverse(), (request, time) => request with { Time = time })
            .Where(request => instance.Requests is not [var only] || only != request)
            .Take(count)
            .Select(request => instance.WithRequests([request]));
    }
}
