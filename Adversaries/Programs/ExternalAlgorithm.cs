namespace Leasehold.Adversaries.Programs;

/// <summary>A program's answer, with what is needed to compare it with other answers.</summary>
/// <param name="Result">The checked solution, or the rule that the program broke.</param>
/// <param name="Input">Identifies what the program was sent, but for the seed.</param>
/// <param name="WasFirstOfProcess">Whether the process had answered nothing before.</param>
internal sealed record ProgramAnswer(CheckResult Result, Guid Input, bool WasFirstOfProcess);

/// <summary>An algorithm in any language. It keeps its processes from run to run, and replaces one that fails.</summary>
internal sealed class ExternalAlgorithm(OutsideCommand command) : IAlgorithm, IDisposable
{
    // An online program in protocol 1 gets each small case twice, and so two processes for each run that is under way at once.
    private const int OnlineProcessesPerWorker = 2;

    private readonly List<Conversation> idle = [];
    private int busy,
        mostBusy;

    public string Name => command.Text;

    public OutsideCommand Command => command;

    public bool Solves(Problem problem) => true;

    /// <summary>The same program, in processes that have seen nothing.</summary>
    public ExternalAlgorithm Afresh() => new(command);

    /// <summary>A process that is shown an online instance again knows its future, so it gets none that it has seen.</summary>
    public ProgramAnswer Run(Instance instance, int seed)
    {
        var (conversation, input) = Take(instance);
        try
        {
            bool isNew = conversation.IsNew;
            var result = conversation.Run(input, seed);
            if (command.ForwardErrors is not null)
                conversation.Dispose();
            command.ForwardErrors = null;
            return new(result, input.Digest, isNew);
        }
        catch
        {
            conversation.Dispose();
            throw;
        }
        finally
        {
            lock (idle)
            {
                idle.Add(conversation);
                busy--;
            }
        }
    }

    /// <summary>Lets an adversary play one online run, in a process of its own.</summary>
    public CheckResult Play(AdaptivePlay play, int seed)
    {
        using var conversation = new Conversation(command);
        return conversation.Run(new ProgramInput(play.Network, isOnline: true), seed, play);
    }

    public void Dispose()
    {
        lock (idle)
        {
            idle.ForEach(conversation => conversation.Dispose());
            idle.Clear();
        }
    }

    private (Conversation, ProgramInput) Take(Instance instance)
    {
        Conversation? conversation;
        ProgramInput input;
        bool mustRestart = false;
        lock (idle)
        {
            mostBusy = Math.Max(mostBusy, ++busy);

            // The lines of an instance that is being sampled are written already.
            input = idle.Select(each => each.LastInput).FirstOrDefault(last => ReferenceEquals(last?.Instance, instance))
                ?? new(instance, command.IsOnline);
            conversation = idle.FindLast(each => !each.HasSeen(input));
            if (conversation is null && idle.Count + busy > OnlineProcessesPerWorker * mostBusy)
                (conversation, mustRestart) = (idle[0], true);
            if (conversation is not null)
                idle.Remove(conversation);
        }
        if (mustRestart)
        {
            conversation!.Restart(input);
            PrepareNextRepeat(input);
        }
        return (conversation ?? new Conversation(command), input);
    }

    /// <summary>A repeat is nearly always followed by another, and two processes start up in little more time than one.</summary>
    private void PrepareNextRepeat(ProgramInput input)
    {
        lock (idle)
            idle.Find(each => each.HasSeen(input))?.Restart(input);
    }
}
