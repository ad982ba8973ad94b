using System.Text;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Cli.Reports;

/// <summary>A verification or a hunt in a few lines of GitHub's Markdown, for the summary of a CI job.</summary>
internal static class MarkdownReport
{
    /// <param name="result">The verification.</param>
    /// <param name="replayCommand">The command that replays the worst regression, if there is one.</param>
    public static string Of(VerifyResult result, string? replayCommand)
    {
        var changes = ChangeTable.Of(result);
        return Document(
            ClaimTable.Headline(result),
            Text(changes?.Headline ?? ""),
            List(ClaimTable.Problems(result).Select(each => (each.Claim.Name, (string?)each.Reason))),
            List(result.Warnings.Select(warning => ("Warning", (string?)warning))),
            changes is null ? "" : $"{Text(changes.Summary)}\n\n{Table(ChangeTable.Headings, changes.Rows)}".TrimEnd(),
            Command("To replay the worst regression:", replayCommand),
            Text(string.Join(' ', ClaimTable.Notes(result).Except(result.Warnings).Append(result.Doubt)).Trim())
        );
    }

    public static string Of(HuntState hunt, HuntFolder? folder, CancellationToken interruption)
    {
        var failure = hunt.Result.Counterexample ?? hunt.Result.Undecided;
        return Document(
            $"hunt, {HuntText.Headline(hunt.Result)}",
            List(HuntText.Facts(hunt, interruption)),
            failure is null ? "" : $"The case:\n\n{List(HuntText.Facts(failure, hunt.Target.Reads, interruption))}",
            Command("To replay it:", folder is null || (failure ?? hunt.Result.Worst) is null ? null : HuntText.ReplayCommand(hunt, folder))
        );
    }

    public static string OfError(string message) => Document("ERROR", Text(message));

    private static string Document(string headline, params string[] blocks) =>
        string.Join("\n\n", blocks.Where(block => block != "").Prepend($"## Leasehold: {Text(headline)}")) + "\n";

    private static string List(IEnumerable<(string Label, string? Value)> facts) =>
        string.Join('\n', facts.Where(fact => fact.Value is not null).Select(fact => $"- **{Text(fact.Label)}**: {Text(fact.Value!)}"));

    // An indented line is code whatever it holds.
    private static string Command(string purpose, string? command) =>
        command is null ? "" : $"{purpose}\n\n    {Spelling.Printable(command)}";

    private static string Table(string[] headings, string[][] rows)
    {
        static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |";
        if (rows.Length == 0)
            return "";
        string rule = Line(headings.Select(heading => heading.EndsWith(':') ? "--:" : "---"));
        return string.Join('\n', [Line(headings.Select(each => each.TrimEnd(':'))), rule, .. rows.Select(row => Line(row.Select(Text)))]);
    }

    /// <summary>Names and messages may be the user's, so no character of theirs may be read as markup.</summary>
    private static string Text(string text)
    {
        var escaped = new StringBuilder();
        foreach (char letter in Spelling.Printable(text))
            escaped.Append(@"\`*_[]<>|~&#$!@".Contains(letter) ? "\\" : "").Append(letter);
        return escaped.ToString();
    }
}
