using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Programs;

/// <summary>The JSON Lines protocol with one process, which is started on demand and ended when it fails.</summary>
internal sealed class Conversation(OutsideCommand command) : IDisposable
{
    private const int BytesPerExtraSecond = 1 << 20,
        MostProbedBytes = 1 << 16;

    private static readonly TimeSpan Suspicion = TimeSpan.FromSeconds(1.5);

    private readonly HashSet<ulong> seen = [];
    private readonly List<ReadOnlyMemory<byte>> unanswered = [];
    private ChildProcess? process;

    // Sampling sends one instance thousands of times.
    private (Instance? Instance, ReadOnlyMemory<byte> Line) last;

    private long UnansweredBytes => unanswered.Sum(line => (long)line.Length);

    /// <summary>A large matrix takes time to read, whatever the algorithm.</summary>
    private TimeSpan Limit => command.ReplyLimit + TimeSpan.FromSeconds(UnansweredBytes / BytesPerExtraSecond);

    public bool HasSeen(Instance instance) => seen.Contains(Fingerprint.Of(instance));

    /// <summary>The checked answer, or the rule that the program broke.</summary>
    /// <exception cref="InputException">The program cannot start.</exception>
    public CheckResult Run(Instance instance)
    {
        process?.ForgetErrors();
        try
        {
            if (!command.IsOnline)
                return Diagnosis.Explained(
                    Checker.Check(instance, Referee.InRequestOrder(Exchange(LineOf(instance), instance), instance.Timeline)),
                    false
                );
            var run = Begin(instance.Network);
            seen.Add(Fingerprint.Of(instance));
            return Diagnosis.Explained(Referee.Play(run, instance), run.HasDroppedAll);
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

    /// <summary>An online run whose requests are chosen as it goes. A failure only ends it.</summary>
    public void Play(Instance network, Action<IOnlineRun> moves)
    {
        try
        {
            moves(Begin(network));
        }
        catch (Failure)
        {
            Dispose();
        }
    }

    public void Dispose()
    {
        process?.Dispose();
        process = null;
        seen.Clear();
        unanswered.Clear();
    }

    private ReadOnlyMemory<byte> LineOf(Instance instance) =>
        (last = ReferenceEquals(last.Instance, instance) ? last : (instance, InstanceLine.Of(instance))).Line;

    /// <summary>
    /// The line that starts an instance should be answered like any other, with the empty solution. A program that stays silent
    /// on its first one is taken to answer only instants, and is never waited for there again.
    /// </summary>
    private OnlineRun Begin(Instance network)
    {
        lock (command.Probing)
        {
            if (command.AnswersInstanceLine is null)
            {
                Send(LineOf(network));
                if ((command.AnswersInstanceLine = TryReceive(network) is not null) == true)
                    return new(this, network);

                // A late answer would put every later reply one line out of step.
                Dispose();
            }
        }
        if (command.AnswersInstanceLine == true)
            Exchange(LineOf(network), network);
        else
            Send(LineOf(network));
        return new(this, network);
    }

    private Solution Exchange(ReadOnlyMemory<byte> line, Instance instance, Func<int, long>? defaultStart = null)
    {
        Send(line);
        return TryReceive(instance, defaultStart)
            ?? throw new Failure(
                new(Rules.Hang, Invariant($"no reply within {Limit.TotalSeconds} s; flush after each line, or raise --reply-seconds"))
            );
    }

    private void Send(ReadOnlyMemory<byte> line)
    {
        unanswered.Add(line);
        if (!(process ??= new ChildProcess(command, command.ForwardErrors)).TrySend(line, command.Within(Limit)))
            throw new Failure(new(Rules.Hang, Invariant($"the program did not read its input within {Limit.TotalSeconds} s")));
    }

    /// <summary>The next reply, or null if the program is alive but silent.</summary>
    private Solution? TryReceive(Instance instance, Func<int, long>? defaultStart = null)
    {
        if (Receive(process!) is not { } reply)
            return process!.HasEnded ? throw Death(process) : null;
        command.CanStart = command.HasReplied = true;
        unanswered.Clear();
        try
        {
            return JsonPlace.Read(reply, document => SolutionFile.Read(document, instance, defaultStart));
        }
        catch (InputException error)
        {
            throw new Failure(
                new(
                    Rules.UnreadableReply,
                    $"the reply {Spelling.Quote(reply)} is not a solution: {error.Message}{Diagnosis.OfUnreadable(reply)}"
                )
            );
        }
    }

    /// <summary>A process's first reply gets twice the time, for starting up. The program's very first is not waited for if it can never come.</summary>
    private string? Receive(ChildProcess from)
    {
        var limit = from.HasReplied ? Limit : 2 * Limit;
        var time = command.Within(limit);
        if (!command.HasReplied && limit > Suspicion && UnansweredBytes <= MostProbedBytes)
        {
            if (from.Receive(command.Within(Suspicion)) is { } early)
                return early;
            if (!from.HasEnded && Diagnosis.HoldsRepliesBack(command, unanswered, limit - Suspicion))
                return from.Receive(command.Within(TimeSpan.Zero)) ?? throw new Failure(new(Rules.Hang, Diagnosis.MissingFlush));
        }
        return from.Receive(time);
    }

    private Exception Death(ChildProcess ended)
    {
        var lifetime = ended.Age;
        var (code, errors) = ended.Farewell();
        string how =
            (code is null ? "closed its output" : Invariant($"exited with code {code}"))
            + (errors.Length == 0 ? "" : $": {Spelling.Printable(errors.Split('\n')[^1])}");
        string? traceback = errors.Contains('\n', StringComparison.Ordinal) ? errors : null;
        return (command.CanStart = command.CanStart || Diagnosis.WaitsForInput(command, lifetime))
            ? new Failure(new(Rules.Crash, $"the program {how}") { StandardError = traceback })
            : new CannotStartException($"--exec: the command could not be started; before reading any input it {how}", traceback);
    }

    private sealed class Failure(Violation violation) : Exception(violation.Message)
    {
        public Violation Violation => violation;
    }

    private sealed class OnlineRun(Conversation conversation, Instance network) : IOnlineRun
    {
        private Solution previous = Solution.Empty;

        /// <summary>Whether the last reply looks as if it held the new items alone.</summary>
        public bool HasDroppedAll { get; private set; }

        public Solution Serve(long time, IReadOnlyList<Request> requests)
        {
            // A bought edge without a start began when it first appeared.
            long Start(int edge) => edge < previous.EdgeLog.Count ? previous.EdgeLog[edge].Start : time;
            var reply = conversation.Exchange(InstanceLine.Of(network, time, requests), network, Start);
            HasDroppedAll = network.Problem.HasPairs()
                ? previous.LeaseLog.Count + previous.EdgeLog.Count > 0
                    && previous.LeaseLog.SharedWith(reply.LeaseLog) + previous.EdgeLog.SharedWith(reply.EdgeLog) == 0
                : previous.AssignmentLog.Count > 0 && reply.AssignmentLog.Count == requests.Count;
            return previous = reply;
        }
    }
}

/// <summary>A program ended before it read anything.</summary>
internal sealed class CannotStartException(string message, string? standardError) : InputException(message)
{
    public string? StandardError => standardError;
}
