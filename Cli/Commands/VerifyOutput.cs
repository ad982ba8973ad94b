using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

/// <summary>Prints a verification, as text or as JSON.</summary>
internal static class VerifyOutput
{
    public static JsonObject ToJson(VerifyResult result, string? replayCommand = null) =>
        new()
        {
            ["seed"] = result.Options.Seed,
            ["z3"] = Z3Library.IsAvailable,
            ["verdict"] = Spelling.Name(result.Verdict),
            ["interrupted"] = result.WasInterrupted,
            ["boughtNothing"] = result.BoughtNothing,
            ["scales"] = ResultJson.Of(result.Scales),
            ["outlook"] = ResultJson.Of(result.Outlook),
            ["comparison"] = ChangeTable.Of(result)?.ToJson(),
            ["replayRegression"] = replayCommand,
            ["warnings"] = JsonText.List(result.Warnings, warning => (JsonNode)warning),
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
                    ["worstSamples"] = claim.Worst?.RunsOfEstimate,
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

    /// <summary>The rows, then what failed, and last the verdict, since a screen keeps the end in view.</summary>
    /// <param name="terminal">The terminal.</param>
    /// <param name="result">The verification.</param>
    /// <param name="listsAllRows">Whether to list every row even if there are many.</param>
    /// <param name="saved">By the row's name, where its counterexample is saved.</param>
    /// <param name="replayCommand">The command that replays the worst regression, if there is one.</param>
    public static void Print(
        Terminal terminal,
        VerifyResult result,
        bool listsAllRows = false,
        IReadOnlyDictionary<string, (string File, string ReplayCommand)>? saved = null,
        string? replayCommand = null
    )
    {
        if (ClaimTable.NeedsOverview(result) && !listsAllRows)
            ClaimRows.PrintOverview(terminal, result);
        else
            ClaimRows.PrintAll(terminal, result);
        if (ChangeTable.Of(result) is { } changes)
            PrintChanges(terminal, changes, replayCommand);
        var representatives = ClaimTable.Representatives(result);
        foreach (var (claim, reason) in ClaimTable.Problems(result).OrderBy(problem => representatives.Contains(problem.Claim)))
        {
            terminal.Line();
            terminal.Paragraph(ClaimTable.Sentence(claim, reason));
            if (representatives.Contains(claim))
                PrintCounterexample(terminal, claim, saved?.GetValueOrDefault(claim.Name) ?? default);
        }
        terminal.Line();
        foreach (string line in ClaimTable.Notes(result).Append(ClaimTable.Headline(result)))
            terminal.Paragraph(line);
    }

    private static void PrintCounterexample(Terminal terminal, ClaimResult claim, (string? File, string? ReplayCommand) saved)
    {
        terminal.Traceback(claim.Violation!.StandardError);
        terminal.Facts([.. FailureText.Facts(Finding.Of(claim.Refutation)!, claim.Row.Reads), ("saved as", saved.File)]);
        if (saved.ReplayCommand is { } command)
            terminal.Line(command);
        else if (!terminal.TryInstance(claim.Counterexample!))
            terminal.Paragraph("--out DIR saves this instance.");
    }

    private static void PrintChanges(Terminal terminal, ChangeTable changes, string? replayCommand)
    {
        terminal.Line();
        terminal.Paragraph(changes.Headline);
        terminal.Paragraph(changes.Summary);
        if (changes.Rows.Length > 0)
            terminal.Table(ChangeTable.Headings, changes.Rows);
        if (replayCommand is null)
            return;
        terminal.Line("To replay the worst regression:");
        terminal.Line(replayCommand);
    }
}
