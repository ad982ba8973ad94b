namespace Leasehold.Adversaries.Programs;

/// <summary>The likely causes of the mistakes that people make first.</summary>
internal static class Diagnosis
{
    public const string MissingFlush =
        "the program replied only once its input was closed, so it must read line by line and flush after each reply, as print(…, flush=True) does";

    public const string MissingLineEnd = "it wrote text without a line end, and each reply must end with one";

    public const string SlowStart = "this was its first reply, which gets twice that; if it is slow to start, raise --reply-seconds";

    public const string SlowReply = "flush after each line, or raise --reply-seconds";

    public const string OnlyNewItems = "each online reply must be the whole solution so far, not only the new items";

    public const string RepeatedItems = "in protocol 2 an online reply lists only what is new, not the whole solution so far";

    public static string OfEndlessLine(int mostBytes) =>
        Invariant(
            $"the program wrote more than {mostBytes} bytes without a line end, which is more than any solution of this instance needs"
        );

    public static string OfUnreadable(string reply)
    {
        if (reply.StartsWith("{'", StringComparison.Ordinal))
            return "; this looks like a Python dict, so print json.dumps(solution) instead";
        if (reply == "{")
            return "; a reply must be on one line, so do not indent it";
        return reply.StartsWith('{')
            ? ""
            : "; if this is a debug print, send it to standard error, since standard output is only for replies";
    }

    /// <summary>The result with a hint on its first violation, if one fits.</summary>
    public static CheckResult Explained(CheckResult result, string? onlineHint = null)
    {
        bool numbersPoints = result.Solution.UnknownPoints is [var name, ..] && name.All(char.IsAsciiDigit);
        string? hint = numbersPoints ? "a point is given by its name in the instance's points, not by its number" : onlineHint;
        if (result.IsFeasible || hint is null)
            return result;
        var first = result.Violations[0];
        return new(result.Solution, result.Cost, [first with { Message = $"{first.Message}; {hint}" }, .. result.Violations.Skip(1)]);
    }
}
