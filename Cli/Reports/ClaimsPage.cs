using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>The table of claims as a page, with the adversaries' growth.</summary>
internal static class ClaimsPage
{
    private const int Columns = 9;

    public static string Of(VerifyResult result, CancellationToken interruption)
    {
        string[] summary = [.. ClaimTable.Summary(result)];
        var problems = Html.Each(ClaimTable.Problems(result), problem =>
            $"""<p class="bad">{problem.Claim.Name}: {problem.Reason}</p><pre>{Html.Each(Descriptions.Lines(problem.Claim.Violation?.StandardError), line => $"{line}")}</pre>"""
        );
        var legend = Html.Each(ClaimTable.Legend(result), entry => $"<dt>{entry.Symbol}</dt><dd>{entry.Meaning}</dd>");
        return Pages.Page(
            result.Options.Subject.Tested is { } tested ? $"The suite on {tested.Algorithm.Name}" : "Claims of connected facility leasing",
            $"""
            <p class="summary {Tone(result.Verdict)}">{summary[0]}</p>
            <p class="note">{string.Join(' ', summary[1..])} {result.Doubt} Seed {result.Options.Seed}.
            Testing is not proof: a claim is only said to have no counterexample in the cases tried. </p>
            {problems}{(ChangeTable.Of(result) is { } changes ? Changes(changes) : default)}
            <div class="scroll"><table>{Html.Each(ClaimTable.Groups(result), Group)}</table></div>
            <h2>Symbols</h2>
            <dl>{legend}</dl>
            {(result.Options.Topic == "" ? Growth(result.Options.Seed, interruption) : default)}
            """
        );
    }

    private static Html Changes(ChangeTable changes) =>
        $"<p>{changes.Summary}</p>{(changes.Rows.Length == 0 ? default : Pages.Table(ChangeTable.Headings, changes.Rows))}";

    private static string Tone(Verdict verdict) =>
        verdict switch
        {
            Verdict.Refuted or Verdict.NoLongerRefuted => "bad",
            Verdict.NoCounterexample or Verdict.Reproduced or Verdict.RefutedAsExpected => "good",
            _ => "wary",
        };

    private static Html Group(IGrouping<string, ClaimResult> group) =>
        $"""
            <tr><th colspan="{Columns}" class="group">{group.Key}</th></tr>
            <tr><th>Claim</th><th>Statement</th><th class="number">Worst</th><th class="number">Bound</th><th colspan="2">Closest</th>
            <th class="number">Cases</th><th class="number">By Z3</th><th>Verdict</th></tr>
            {Html.Each(group, Row)}
            """;

    private static Html Row(ClaimResult claim)
    {
        string tone =
            claim.Fails ? "bad"
            : claim.CannotFail ? "wary"
            : Tone(claim.Verdict);
        var bar = claim.Closest?.Share?.ToDouble() is { } share
            ? Html.Of(
                $"""<div class="bar"><div class="{(share > 1 ? "over" : "")}" style="width:{Math.Clamp(100 * share, 1, 100)}%"></div></div>"""
            )
            : default;
        string unjudged = claim.Unjudged == 0 ? "" : Invariant($" + {claim.Unjudged} unjudged");
        return $"""
            <tr><td class="name">{claim.Name}</td><td>{claim.Statement}</td><td class="number">{ClaimTable.WorstOf(claim)}</td>
            <td class="number">{ClaimTable.BoundOf(claim)}</td><td>{bar}</td><td>{ClaimTable.ClosestOf(claim)}</td>
            <td class="number">{claim.Cases}{unjudged}</td>
            <td class="number">{claim.Certified}</td><td class="{tone}" title="{claim.Reason}">{ClaimTable.VerdictOf(claim)}</td></tr>
            """;
    }

    private static Html Growth(long seed, CancellationToken interruption)
    {
        Html Chart(Adversary adversary) =>
            GrowthChart.Of(adversary, [.. adversary.Sizes.Select(size => adversary.Run(size, seed: seed, cancellation: interruption))]);
        try
        {
            return $"""<h2>The adversaries as they grow</h2><div class="charts">{Html.Each(Adversary.All, Chart)}</div>""";
        }
        catch (OperationCanceledException)
        {
            return default;
        }
    }
}
