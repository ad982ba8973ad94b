namespace Leasehold.Adversaries.Programs;

/// <summary>A program broke a rule about answering.</summary>
internal sealed class ProgramFailure(Violation violation) : Exception(violation.Message)
{
    public Violation Violation => violation;
}

/// <summary>A program ended before it read anything.</summary>
internal sealed class CannotStartException(string message, string? standardError) : InputException(message)
{
    public string? StandardError => standardError;
}

/// <summary>Exchanges lines with one process, and turns silence, a death or endless output into the rule that it breaks.</summary>
internal sealed class Connection(OutsideCommand command, int mostReplyBytes) : IDisposable
{
    // A large matrix takes time to read, whatever the algorithm.
    private const int BytesPerExtraSecond = 1 << 20;

    // A process's first reply gets this many times the limit, for starting up.
    private const int StartUpFactor = 2;

    // An interpreter starts well within this, so a longer wait is worth a word to the user.
    private static readonly TimeSpan NoticeableWait = TimeSpan.FromSeconds(2);

    // A program that was only holding its replies in a buffer hands them over at once when its input ends.
    private static readonly TimeSpan TimeToEmptyBuffer = TimeSpan.FromSeconds(1);

    private readonly ChildProcess process = new(command, mostReplyBytes, command.ForwardErrors);
    private long unansweredBytes;

    private TimeSpan Limit => command.ReplyLimit + TimeSpan.FromSeconds(unansweredBytes / BytesPerExtraSecond);

    /// <summary>Prepares for the lines of another instance.</summary>
    public void Begin(ProgramInput input)
    {
        // A new process may have written why it cannot start already.
        if (process.HasReplied)
            process.ForgetErrors();
        process.Output.MostBytes = input.MostReplyBytes;
    }

    /// <exception cref="ProgramFailure">No reply came.</exception>
    public string Exchange(byte[] line)
    {
        Send(line);
        return Receive();
    }

    public void Send(byte[] line)
    {
        unansweredBytes += line.Length;
        if (!process.TrySend(line, command.Within(process.HasReplied ? Limit : StartUpFactor * Limit)))
            throw new ProgramFailure(new(Rules.Hang, Invariant($"the program did not read its input within {Limit.TotalSeconds} s")));
    }

    /// <exception cref="ProgramFailure">No reply came.</exception>
    public string Receive() => TryReceive() ?? throw TimedOut();

    /// <summary>The next reply, or null if the program is alive but silent.</summary>
    /// <param name="allowsForStartUp">False once the process has had the time to start, though it has not replied.</param>
    public string? TryReceive(bool allowsForStartUp = true)
    {
        var limit = allowsForStartUp && !process.HasReplied ? StartUpFactor * Limit : Limit;
        var time = command.Within(limit);
        string? reply = command.HasReplied || limit <= NoticeableWait ? null : FirstReplyWithNotice(limit);
        reply ??= process.Receive(time);
        if (reply is not null)
        {
            command.CanStart = command.HasReplied = true;
            unansweredBytes = 0;
            return reply;
        }
        if (process.Output.HasOverflowed)
            throw new ProgramFailure(new(Rules.UnreadableReply, Diagnosis.OfEndlessLine(process.Output.MostBytes)));
        return process.Output.HasEnded ? throw Death() : null;
    }

    /// <summary>The failure of a process that has stayed silent, with its likely cause.</summary>
    public ProgramFailure TimedOut()
    {
        string cause = Diagnosis.SlowReply;
        if (process.Output.IsInMidLine)
        {
            cause = Diagnosis.MissingLineEnd;
        }
        else if (!process.HasReplied)
        {
            process.CloseInput();
            cause = process.Receive(command.Within(TimeToEmptyBuffer)) is null ? Diagnosis.SlowStart : Diagnosis.MissingFlush;
        }
        return new(new(Rules.Hang, Invariant($"no reply within {Limit.TotalSeconds} s; {cause}")));
    }

    public void Dispose() => process.Dispose();

    private string? FirstReplyWithNotice(TimeSpan limit)
    {
        string? reply = process.Receive(command.Within(NoticeableWait));
        if (reply is null && !process.Output.HasEnded && command.NoteSlowStart is { } note)
        {
            command.NoteSlowStart = null;
            note(
                Invariant($"waiting up to {limit.TotalSeconds} s for the program's first reply; it must flush its output after each line")
            );
        }
        return reply;
    }

    private Exception Death()
    {
        var lifetime = process.Age;
        var (code, errors) = process.LastWords();
        string how = code is null ? "closed its output" : Invariant($"exited with code {code}");
        if (errors.Length > 0)
            how += $": {Spelling.Printable(errors.Split('\n')[^1])}";
        string? traceback = errors.Contains('\n', StringComparison.Ordinal) ? errors : null;
        if (!command.CanStart && !WaitsForInput(lifetime))
            return new CannotStartException($"--exec: the command could not be started; before reading any input it {how}", traceback);

        command.CanStart = true;
        if (process.Output.IsInMidLine)
            how += $"; {Diagnosis.MissingLineEnd}";
        return new ProgramFailure(new(Rules.Crash, $"the program {how}") { StandardError = traceback });
    }

    /// <summary>A program that also ends when it is sent nothing has not failed on an instance.</summary>
    private bool WaitsForInput(TimeSpan lifetime)
    {
        // The second start may be slower than the first.
        const int Margin = 3;
        using var probe = new ChildProcess(command, process.Output.MostBytes);
        probe.Receive(command.Within(Margin * lifetime + TimeToEmptyBuffer));
        return !probe.Output.HasEnded;
    }
}
