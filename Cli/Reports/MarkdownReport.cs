using System.Text;
using Leasehold.Adversaries.Claims;

namespace Leasehold.Cli.Reports;

/// <summary>A verification in a few lines of GitHub's Markdown, for the summary of a CI job.</summary>
internal static class MarkdownReport
{
    /// <param name="result">The verification.</param>
    /// <param name="replayCommand">The command that replays the worst regression, if there is one.</param>
    public static string Of(VerifyResult result, string? replayCommand)
    {
        string notes = string.Join(' ', ClaimTable.Notes(result).Append(result.Doubt)).Trim();
        List<string> blocks = [$"## Leasehold: {Text(ClaimTable.Headline(result))}", Text(notes)];
        blocks.Add(string.Join('\n', ClaimTable.Problems(result).Select(each => $"- **{Text(each.Claim.Name)}**: {Text(each.Reason)}")));
        if (ChangeTable.Of(result) is { } changes)
            blocks.AddRange(Text(changes.Summary), Table(ChangeTable.Headings, changes.Rows));

        // An indented line is code whatever it holds.
        if (replayCommand is not null)
            blocks.AddRange("To replay the worst regression:", $"    {Spelling.Printable(replayCommand)}");
        return string.Join("\n\n", blocks.Where(block => block != "")) + "\n";
    }

    public static string OfError(string message) => $"## Leasehold: ERROR\n\n{Text(message)}\n";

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
