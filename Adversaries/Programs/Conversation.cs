using System.Diagnostics;
using System.Text.Json.Nodes;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Programs;

/// <summary>The JSON Lines protocol with one process, which is started on demand and ended when it fails.</summary>
internal sealed class Conversation(OutsideCommand command) : IDisposable
{
    private readonly HashSet<ulong> seen = [];
    private ChildProcess? process;
    private (Instance? Instance, string Line) last;

    private TimeSpan Limit => command.ReplyLimit;

    public bool HasSeen(Instance instance) => seen.Contains(Fingerprint.Of(instance));

    /// <summary>The checked answer, or the rule that the program broke.</summary>
    /// <exception cref="InputException">The program cannot start.</exception>
    public CheckResult Run(Instance instance)
    {
        try
        {
            if (!command.IsOnline)
                return Checker.Check(instance, Referee.InRequestOrder(Exchange(InstanceLine(instance), instance), instance.Timeline));
            var network = instance.WithRequests([]);
            Begin(network);
            seen.Add(Fingerprint.Of(instance));
            return Referee.Play(new OnlineRun(this, network), instance);
        }
        catch (Failure failure)
        {
            Dispose();

            // Where the program shares the terminal, Ctrl-C ends it too. That is no finding.
            command.Cancellation.WaitHandle.WaitOne(20);
            command.Cancellation.ThrowIfCancellationRequested();
            return new CheckResult(Solution.Empty, null, [failure.Violation]);
        }
    }

    public void Dispose()
    {
        process?.Dispose();
        process = null;
        seen.Clear();
    }

    // Sampling sends one instance thousands of times.
    private string InstanceLine(Instance instance) =>
        (last = ReferenceEquals(last.Instance, instance) ? last : (instance, JsonText.OneLine(ToJson(instance)))).Line;

    private static JsonObject ToJson(Instance instance)
    {
        var points = Enumerable.Range(0, instance.Points.Length);
        return InstanceJson.Write(
            instance.Definition with
            {
                Geometry =
                    instance.Definition.Geometry as DistanceMatrix
                    ?? new([.. points.Select(from => points.Select(to => instance.Distance(from, to)).ToImmutableArray())]),
                Requests = [.. instance.Timeline.Order.Select(index => instance.Requests[index])],
            }
        );
    }

    /// <summary>
    /// The line that starts an instance should be answered like any other, with the empty solution. A program that stays silent
    /// on its first one is taken to answer only instants, and is never waited for there again.
    /// </summary>
    private void Begin(Instance network)
    {
        lock (command.Probing)
        {
            if (command.AnswersInstanceLine is null)
            {
                Send(InstanceLine(network));
                if ((command.AnswersInstanceLine = TryReceive(network) is not null) == true)
                    return;

                // A late answer would put every later reply one line out of step.
                Dispose();
            }
        }
        if (command.AnswersInstanceLine == true)
            Exchange(InstanceLine(network), network);
        else
            Send(InstanceLine(network));
    }

    private Solution Exchange(string line, Instance instance)
    {
        Send(line);
        return TryReceive(instance)
            ?? throw new Failure(Rules.Hang, Invariant($"no reply within {Limit.TotalSeconds} s; is the output flushed after each line?"));
    }

    private void Send(string line)
    {
        if (!(process ??= new ChildProcess(command.Text)).TrySend(line, Limit, command.Cancellation))
            throw new Failure(Rules.Hang, Invariant($"the program did not read its input within {Limit.TotalSeconds} s"));
    }

    /// <summary>The next reply, or null if the program is alive but silent. A first reply gets twice the time, for starting up.</summary>
    private Solution? TryReceive(Instance instance)
    {
        if (process!.Receive(process.HasReplied ? Limit : 2 * Limit, command.Cancellation) is not { } reply)
            return process.HasEnded ? throw Death(process) : null;
        command.CanStart = true;
        try
        {
            return SolutionFile.Parse(reply, instance);
        }
        catch (InputException error)
        {
            throw new Failure(Rules.UnreadableReply, $"the reply {Spelling.Quote(reply)} is not a solution: {error.Message}");
        }
    }

    private Exception Death(ChildProcess ended)
    {
        var lifetime = Stopwatch.GetElapsedTime(ended.Started);
        var (code, errors) = ended.Farewell();
        string how =
            (code is null ? "closed its output" : Invariant($"exited with code {code}"))
            + (errors.Length == 0 ? "" : $": {Spelling.Printable(errors.ReplaceLineEndings(" | "))}");
        return (command.CanStart = command.CanStart || WaitsForInput(lifetime))
            ? new Failure(Rules.Crash, $"the program {how}")
            : new InputException($"--exec: the command could not be started; before reading any input it {how}");
    }

    /// <summary>A program that also ends when it is sent nothing has not failed on an instance.</summary>
    private bool WaitsForInput(TimeSpan lifetime)
    {
        using var probe = new ChildProcess(command.Text);
        probe.Receive(3 * lifetime + TimeSpan.FromSeconds(1), command.Cancellation);
        return !probe.HasEnded;
    }

    private sealed class Failure(string rule, string message) : Exception(message)
    {
        public Violation Violation { get; } = new(rule, message);
    }

    private sealed class OnlineRun(Conversation conversation, Instance network) : IOnlineRun
    {
        public Solution Serve(long time, IReadOnlyList<Request> requests) =>
            conversation.Exchange(
                JsonText.OneLine(
                    new JsonObject { ["time"] = time, ["requests"] = InstanceJson.WriteRequests(network.Definition, requests) }
                ),
                network
            );
    }
}
