namespace Leasehold.Adversaries.Programs;

/// <summary>The likely causes of the mistakes that people make first.</summary>
internal static class Diagnosis
{
    public const string MissingFlush =
        "the program replies only once its input is closed; it must read line by line and flush after each reply, as print(…, flush=True) does";

    public static string OfUnreadable(string reply) =>
        reply.StartsWith("{'", StringComparison.Ordinal) ? "; this looks like a Python dict, so print json.dumps(solution) instead"
        : reply == "{" ? "; a reply must be on one line, so do not indent it"
        : reply.StartsWith('{') ? ""
        : "; if this is a debug print, send it to standard error, since standard output is only for replies";

    /// <summary>The result with a hint on its first violation, if one fits.</summary>
    public static CheckResult Explained(CheckResult result, bool repliesWithNewItemsOnly)
    {
        string? hint =
            result.IsFeasible ? null
            : result.Solution.UnknownPoints is [var name, ..] && name.All(char.IsAsciiDigit)
                ? "a point is given by its name in the instance's points, not by its number"
            : repliesWithNewItemsOnly ? "each online reply must be the whole solution so far, not only the new items"
            : null;
        return hint is null
            ? result
            : new(
                result.Solution,
                result.Cost,
                [result.Violations[0] with { Message = $"{result.Violations[0].Message}; {hint}" }, .. result.Violations.Skip(1)]
            );
    }

    /// <summary>A program that also ends when it is sent nothing has not failed on an instance.</summary>
    public static bool WaitsForInput(OutsideCommand command, TimeSpan lifetime)
    {
        using var probe = new ChildProcess(command);
        probe.Receive(command.Within(3 * lifetime + TimeSpan.FromSeconds(1)));
        return !probe.HasEnded;
    }

    /// <summary>Sends the same lines to two new processes, and closes the input of one. A reply from that one alone was held in a buffer.</summary>
    public static bool HoldsRepliesBack(OutsideCommand command, IReadOnlyList<ReadOnlyMemory<byte>> lines, TimeSpan limit)
    {
        using ChildProcess closed = new(command),
            open = new(command);
        foreach (var line in lines)
            _ = closed.TrySend(line, command.Within(limit)) && open.TrySend(line, command.Within(limit));
        closed.CloseInput();
        return closed.Receive(command.Within(limit)) is not null
            && open.Receive(command.Within(closed.Age + TimeSpan.FromSeconds(1))) is null;
    }
}
