using System.Text.Json.Nodes;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Search;

/// <summary>An outside program broke the protocol.</summary>
internal sealed class ProgramFailure(string rule, string message) : Exception(message)
{
    public Violation Violation { get; } = new(rule, message);
}

/// <summary>An algorithm in any language, spoken to in JSON Lines. Each thread has its own process, restarted after a failure.</summary>
internal abstract class ExternalAlgorithm(string command, TimeSpan replyLimit, CancellationToken cancellation) : IAlgorithm, IDisposable
{
    private readonly ThreadLocal<ChildProcess?> processes = new(trackAllValues: true);

    public string Name => command;

    public static ExternalAlgorithm Of(string command, bool online, TimeSpan replyLimit, CancellationToken cancellation) =>
        online ? new Online(command, replyLimit, cancellation) : new Offline(command, replyLimit, cancellation);

    public bool Solves(Problem problem) => true;

    /// <summary>Ends the calling thread's process.</summary>
    public void ReleaseProcess()
    {
        processes.Value?.Dispose();
        processes.Value = null;
    }

    public void Dispose()
    {
        foreach (var process in processes.Values)
            process?.Dispose();
        processes.Dispose();
    }

    private static JsonObject InstanceLine(Instance instance)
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

    private void Send(JsonObject line)
    {
        if (!(processes.Value ??= new ChildProcess(command)).TrySend(JsonText.OneLine(line), replyLimit, cancellation))
            throw Failure(Rules.Hang, Invariant($"the program did not read its input within {replyLimit.TotalSeconds} s"));
    }

    /// <summary>The next reply, or null if the program is alive but silent. A first reply gets twice the time, for starting up.</summary>
    private Solution? TryReceive(Instance instance)
    {
        var process = processes.Value!;
        if (process.Receive(process.HasReplied ? replyLimit : 2 * replyLimit, cancellation) is { } reply)
        {
            try
            {
                return SolutionFile.Parse(reply, instance);
            }
            catch (InputException error)
            {
                throw Failure(Rules.UnreadableReply, $"the reply {Spelling.Quote(reply)} is not a solution: {error.Message}");
            }
        }
        if (!process.HasEnded)
            return null;

        const int ShellCannotRun = 126,
            ShellCannotFind = 127;
        var (code, errors) = process.Farewell();
        string said = errors.Length == 0 ? "" : $": {Spelling.Printable(errors.ReplaceLineEndings(" | "))}";
        if (!process.HasReplied && code is ShellCannotRun or ShellCannotFind)
            throw new InputException($"--exec: the command could not be started{said}");
        throw Failure(
            Rules.Crash,
            (code is null ? "the program closed its output" : Invariant($"the program exited with code {code}")) + said
        );
    }

    private Solution Exchange(JsonObject line, Instance instance)
    {
        Send(line);
        return TryReceive(instance)
            ?? throw Failure(Rules.Hang, Invariant($"no reply within {replyLimit.TotalSeconds} s; is the output flushed after each line?"));
    }

    private ProgramFailure Failure(string rule, string message)
    {
        ReleaseProcess();

        // Where the program shares the terminal, Ctrl-C ends it too. That is no finding.
        cancellation.WaitHandle.WaitOne(20);
        cancellation.ThrowIfCancellationRequested();
        return new ProgramFailure(rule, message);
    }

    private sealed class Offline(string command, TimeSpan replyLimit, CancellationToken cancellation)
        : ExternalAlgorithm(command, replyLimit, cancellation),
            IOfflineAlgorithm
    {
        public Solution Solve(Instance instance, RandomSource random) =>
            Referee.InRequestOrder(Exchange(InstanceLine(instance), instance), instance.Timeline);
    }

    /// <summary>
    /// The line that starts an instance should be answered like any other, with the empty solution. A program that stays silent
    /// on its first one is taken to answer only instants, and is never waited for there again.
    /// </summary>
    private sealed class Online(string command, TimeSpan replyLimit, CancellationToken cancellation)
        : ExternalAlgorithm(command, replyLimit, cancellation),
            IOnlineAlgorithm
    {
        private readonly Lock probing = new();
        private bool? answersInstanceLine;

        public IOnlineRun Start(Instance network, RandomSource random)
        {
            lock (probing)
            {
                if (answersInstanceLine is null)
                {
                    Send(InstanceLine(network));
                    answersInstanceLine = TryReceive(network) is not null;
                    if (answersInstanceLine.Value)
                        return new Run(this, network);

                    // A late answer would put every later reply one line out of step.
                    ReleaseProcess();
                }
            }
            if (answersInstanceLine.Value)
                Exchange(InstanceLine(network), network);
            else
                Send(InstanceLine(network));
            return new Run(this, network);
        }

        private sealed class Run(Online program, Instance network) : IOnlineRun
        {
            public Solution Serve(long time, IReadOnlyList<Request> requests) =>
                program.Exchange(
                    new JsonObject { ["time"] = time, ["requests"] = InstanceJson.WriteRequests(network.Definition, requests) },
                    network
                );
        }
    }
}
