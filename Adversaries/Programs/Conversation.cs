namespace Leasehold.Adversaries.Programs;

/// <summary>
/// Runs instances on one process, which is started on demand and ended when it fails. The first line to a process is always a protocol 1
/// instance, and its reply alone says which protocol follows.
/// </summary>
internal sealed class Conversation(OutsideCommand command) : IDisposable
{
    private readonly HashSet<Guid> seen = [];
    private Connection? connection;

    public ProgramInput? LastInput { get; private set; }

    /// <summary>Whether its next run will be the first of a process.</summary>
    public bool IsNew { get; private set; } = true;

    /// <summary>Whether its process knows the future of this online instance. A protocol 2 program promises to keep nothing.</summary>
    public bool HasSeen(ProgramInput input) => seen.Count > 0 && seen.Contains(input.Digest);

    /// <summary>The checked answer, or the rule that the program broke.</summary>
    /// <param name="input">The instance.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="play">Chooses the requests of an online run, in place of the instance.</param>
    /// <exception cref="InputException">The program cannot start.</exception>
    public CheckResult Run(ProgramInput input, int seed, AdaptivePlay? play = null)
    {
        LastInput = input;
        try
        {
            return command.IsOnline ? RunOnline(input, seed, play) : RunOffline(input, seed);
        }
        catch (ProgramFailure failure)
        {
            Dispose();

            // Where the program shares the terminal, Ctrl-C ends it a moment before it reaches this process. That is no finding.
            const int MillisecondsForSignal = 20;
            command.Cancellation.WaitHandle.WaitOne(MillisecondsForSignal);
            command.Cancellation.ThrowIfCancellationRequested();
            return new CheckResult(Solution.Empty, null, [failure.Violation]);
        }
    }

    public void Dispose()
    {
        connection?.Dispose();
        connection = null;
        IsNew = true;
        seen.Clear();
    }

    /// <summary>Replaces its process by a new one, which starts up while the caller does something else.</summary>
    public void Restart(ProgramInput next)
    {
        Dispose();
        connection = new Connection(command, next.MostReplyBytes);
    }

    private CheckResult RunOffline(ProgramInput input, int seed)
    {
        string? reply = null;
        if (Connect(input))
            reply = ProtocolOneReply(connection!.Exchange(input.Line));
        reply ??= connection!.Exchange(command.Protocol == Protocol.Two ? input.SeededLine(seed) : input.Line);
        var solution = Referee.InRequestOrder(Replies.Solution(reply, input.Instance), input.Instance.Timeline);
        return Diagnosis.Explained(Checker.Check(input.Instance, solution));
    }

    private CheckResult RunOnline(ProgramInput input, int seed, AdaptivePlay? play)
    {
        var run = BeginOnline(input, seed);
        if (command.Protocol != Protocol.Two)
            seen.Add(input.Digest);
        var result = play?.Against(run, run.Initial) ?? Referee.Play(run, input.Instance, run.Initial);
        return Diagnosis.Explained(result, run.Hint);
    }

    private IProgramRun BeginOnline(ProgramInput input, int seed)
    {
        bool isNew = Connect(input);
        if (command.Protocol == Protocol.OneAnsweringOnlyInstants)
        {
            connection!.Send(input.Line);
            return new WholeSolutionRun(connection, input);
        }
        if (!isNew && command.Protocol == Protocol.Two)
            return new AdditionsRun(connection!, input, seed);

        connection!.Send(input.Line);
        if ((command.Protocol == Protocol.NotKnownYet ? connection.TryReceive() : connection.Receive()) is not { } reply)
        {
            LearnProtocolOfSilentProgram(input);
            Dispose();
            return BeginOnline(input, seed);
        }
        if (isNew && ProtocolOneReply(reply) is null)
            return new AdditionsRun(connection, input, seed);
        Replies.Solution(reply, input.Instance);
        return new WholeSolutionRun(connection, input);
    }

    /// <summary>
    /// A program that has not answered its first line either answers only instants or is still starting. So it is sent an instant, and
    /// its replies are counted. The process is of no use afterwards.
    /// </summary>
    private void LearnProtocolOfSilentProgram(ProgramInput input)
    {
        var (instance, timeline) = (input.Instance, input.Instance.Timeline);
        Request[] first =
            timeline.Count == 0 ? [new(1, 0, 0)] : [.. timeline.RequestsAt(0).ToArray().Select(index => instance.Requests[index])];
        connection!.Send(new ProgramInput(instance, isOnline: true).InstantLine(first[0].Time, first));
        string reply = connection.TryReceive(allowsForStartUp: false) ?? throw connection.TimedOut();
        if (Replies.AsksForProtocol2(reply, isOnline: true))
        {
            command.Protocol = Protocol.Two;
            return;
        }

        // An assignment can only be a reply to the instant, which saves waiting for a second reply.
        string? second = Replies.Solution(reply, instance).AssignmentLog.Count == 0 ? connection.TryReceive() : null;
        command.Protocol = second is null ? Protocol.OneAnsweringOnlyInstants : Protocol.One;
        var answer = Replies.Solution(second ?? reply, instance, new(OfBoughtEdge: _ => first[0].Time));
        if (timeline.Count > 0 && AdaptivePlay.CheckAnswers([answer], instance.WithRequests(first)).Violations is [var broken, ..])
            throw new ProgramFailure(broken);
    }

    /// <summary>Starts a process if there is none, and tells whether this is the first instance that it is sent.</summary>
    private bool Connect(ProgramInput input)
    {
        bool isNew = IsNew;
        IsNew = false;
        (connection ??= new Connection(command, input.MostReplyBytes)).Begin(input);
        return isNew;
    }

    /// <summary>Notes the protocol that a process's first reply shows. Null if that reply is the request for protocol 2.</summary>
    private string? ProtocolOneReply(string firstReply)
    {
        var protocol = Replies.AsksForProtocol2(firstReply, command.IsOnline) ? Protocol.Two : Protocol.One;
        if (command.Protocol != Protocol.NotKnownYet && command.Protocol != protocol)
            throw new ProgramFailure(new(Rules.UnreadableReply, "one process of the program asked for protocol 2, and another did not"));
        command.Protocol = protocol;
        return protocol == Protocol.Two ? null : firstReply;
    }
}
