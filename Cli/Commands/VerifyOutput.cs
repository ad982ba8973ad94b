using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

/// <summary>Prints the claims.</summary>
internal static class VerifyOutput
{
    private const int LongestInstance = 4_000;

    private static readonly Column Name = new("claim", claim => claim.Name),
        Ratio = new("worst", ClaimTable.WorstOf, IsNumber: true),
        Bound = new("bound", ClaimTable.BoundOf, IsNumber: true),
        Cases = new("cases", claim => Invariant($"{claim.Cases}"), IsNumber: true),
        Word = new("verdict", ClaimTable.VerdictOf);

    private static readonly Column[] Narrow = [Name, Ratio, Bound, Cases, Word];

    private static readonly Column[] Wide =
    [
        Name,
        new("statement", claim => claim.Statement),
        Ratio,
        Bound,
        new("closest", claim => ClaimTable.ClosestOf(claim) ?? "-"),
        Cases,
        new("unjudged", claim => Invariant($"{claim.Unjudged}"), IsNumber: true),
        new("by Z3", claim => Invariant($"{claim.Certified}"), IsNumber: true),
        Word,
    ];

    public static JsonObject ToJson(VerifyResult result, string? replayCommand = null) =>
        new()
        {
            ["seed"] = result.Options.Seed,
            ["z3"] = Z3Library.IsAvailable,
            ["verdict"] = Spelling.Name(result.Verdict),
            ["interrupted"] = result.WasInterrupted,
            ["comparison"] = ChangeTable.Of(result)?.ToJson(),
            ["replayRegression"] = replayCommand,
            ["claims"] = JsonText.List(
                result.Claims,
                claim => new JsonObject
                {
                    ["name"] = claim.Name,
                    ["statement"] = claim.Statement,
                    ["verdict"] = Spelling.Name(claim.Verdict),
                    ["cannotFail"] = claim.CannotFail,
                    ["cases"] = claim.Cases,
                    ["unjudged"] = claim.Unjudged,
                    ["certified"] = claim.Certified,
                    ["sampled"] = claim.Sampled,
                    ["falseAlarmProbability"] = JsonText.Number(claim.SampledTests * (decimal)Judge.FalseAlarm),
                    ["bound"] = JsonText.Number(claim.Worst?.Bound),
                    ["worstRatio"] = JsonText.Number(claim.WorstRatio),
                    ["closestCase"] = claim.Closest?.Case.Name,
                    ["closestRatio"] = JsonText.Number(claim.Closest?.Ratio),
                    ["closestBound"] = JsonText.Number(claim.Closest?.Bound),
                    ["reason"] = claim.Reason,
                    ["stderr"] = claim.Violation?.StandardError,
                    ["regression"] = claim.Regression,
                    ["counterexample"] = claim.Counterexample is { } instance ? InstanceJson.Write(instance.Definition) : null,
                }
            ),
        };

    public static void Print(Terminal terminal, VerifyResult result, string? replayCommand = null)
    {
        foreach (string line in ClaimTable.Summary(result))
            terminal.Paragraph(line);
        foreach (var (claim, reason) in ClaimTable.Problems(result))
        {
            terminal.Line();
            terminal.Paragraph($"{claim.Name}: {reason}");
            terminal.Traceback(claim.Violation?.StandardError);
            if (claim.Counterexample is { } instance && JsonText.OneLine(InstanceJson.Write(instance.Definition)) is var json)
                terminal.Line("  " + (json.Length <= LongestInstance ? json : $"{Descriptions.Of(instance)}; --out saves it"));
        }
        if (ChangeTable.Of(result) is { } changes)
            PrintChanges(terminal, changes, replayCommand);
        PrintRows(terminal, result);
        terminal.Line();
        terminal.Facts([.. ClaimTable.Legend(result)]);
    }

    private static void PrintChanges(Terminal terminal, ChangeTable changes, string? replayCommand)
    {
        terminal.Line();
        terminal.Paragraph(changes.Summary);
        if (changes.Rows.Length > 0)
            terminal.Table(ChangeTable.Headings, changes.Rows);
        if (replayCommand is null)
            return;
        terminal.Line("To replay the worst regression:");
        terminal.Line(replayCommand);
    }

    /// <summary>No word is ever split. Where a row does not fit one line, its statement and closest case go under it.</summary>
    private static void PrintRows(Terminal terminal, VerifyResult result)
    {
        var widths = Wide.ToDictionary(
            column => column,
            column => result.Claims.Select(column.Cell).Append(column.Title).Max(cell => cell.Length)
        );
        bool fits = widths.Values.Sum() + 2 * (Wide.Length - 1) <= terminal.Width;
        void Line(Func<Column, string> cell) =>
            terminal.Line(
                string.Join(
                        "  ",
                        (fits ? Wide : Narrow).Select(column =>
                            column.IsNumber ? cell(column).PadLeft(widths[column]) : cell(column).PadRight(widths[column])
                        )
                    )
                    .TrimEnd()
            );
        foreach (var group in ClaimTable.Groups(result))
        {
            terminal.Line();
            terminal.Line(group.Key);
            Line(column => column.Title);
            foreach (var claim in group)
            {
                Line(column => column.Cell(claim));
                if (!fits)
                    terminal.Paragraph(Details(claim), indent: 4);
            }
        }
    }

    private static string Details(ClaimResult claim)
    {
        string?[] parts =
        [
            claim.Closest is null ? null : $"closest: {ClaimTable.ClosestOf(claim)}",
            claim.Unjudged == 0 ? null : Invariant($"{claim.Unjudged} unjudged"),
            claim.Certified == 0 ? null : Invariant($"{claim.Certified} by Z3"),
        ];
        return claim.Statement + (parts.Any(part => part is not null) ? $" ({string.Join("; ", parts.OfType<string>())})" : "");
    }

    private sealed record Column(string Title, Func<ClaimResult, string> Cell, bool IsNumber = false);
}
