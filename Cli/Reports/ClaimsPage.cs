using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>A verification as a page: the verdict, what failed, the charts of the known bad instances, and the rows.</summary>
internal static class ClaimsPage
{
    private const string ChartsTitle = "How the known bad instances grow";

    /// <param name="result">The verification.</param>
    /// <param name="tested">Its one algorithm; null if its rows name their own.</param>
    /// <param name="interruption">Ends the work on the charts.</param>
    public static string Of(VerifyResult result, Target? tested, CancellationToken interruption)
    {
        var groups = ClaimTable.Groups(result).ToList();
        var charts = result.Options.Topic == "" ? Charts(result.Options.Seed, interruption) : null;
        return Pages.Page(
            tested is null ? "Claims of connected facility leasing" : $"The suite on {tested.Name}",
            $"""
            <p class="summary {Pages.Tone(result.Verdict)}">{ClaimTable.Headline(result)}</p>
            <p class="note">{string.Join(' ', ClaimTable.Notes(result))} {result.Doubt} Seed {result.Options.Seed}.
            Testing is not proof: a claim is only said to have no counterexample in the cases tried.</p>
            {Problems(result, tested, interruption)}{(ChangeTable.Of(result) is { } changes ? Changes(changes) : default)}
            {(ClaimTable.NeedsOverview(result) ? Contents(groups, hasCharts: charts is not null) : default)}
            {charts ?? default}
            {groups.Select(Group)}
            <h2 id="symbols">Symbols</h2>
            {Pages.Facts(Legend.Of(result.Claims))}
            """
        );
    }

    private static Html Problems(VerifyResult result, Target? tested, CancellationToken interruption)
    {
        var representatives = ClaimTable.Representatives(result);

        // Drawing the best solution beside a large instance would take a solver's time.
        Html Picture(ClaimResult claim) =>
            claim.Counterexample!.Points.Length > InstanceText.MostPoints || interruption.IsCancellationRequested
                ? Html.Of($"<p>{InstanceText.Summary(claim.Counterexample, claim.Row.Reads)}</p>")
                : Pages.Comparison(Scenes.Of(tested ?? new(Algorithm: null) { Row = claim.Name }, Finding.Of(claim.Refutation)!));
        Html Problem(ClaimResult claim, string reason) =>
            representatives.Contains(claim)
                ? Html.Of(
                    $"""
                    <h2>A counterexample to the claim: {claim.Statement}</h2>
                    <p class="bad">{ClaimTable.Sentence(claim, reason)}</p>
                    {Pages.Traceback(claim.Violation)}{Picture(claim)}
                    """
                )
                : Html.Of($"""<p class="bad">{ClaimTable.Sentence(claim, reason)}</p>""");
        var problems = ClaimTable.Problems(result).OrderByDescending(problem => representatives.Contains(problem.Claim));
        return Html.Each(problems, problem => Problem(problem.Claim, problem.Reason));
    }

    private static Html Contents(List<IGrouping<string, ClaimResult>> groups, bool hasCharts)
    {
        Html Entry(IGrouping<string, ClaimResult> group, int index)
        {
            string remark = ClaimTable.Tally(group.Where(claim => Tone(claim) != "good"));
            string tone = group.Any(claim => claim.Fails) ? "bad" : "wary";
            return $"""<li><a href="#group-{index}">{group.Key}</a> <span class="{tone}">{remark}</span></li>""";
        }
        return $"""
            <nav><h2>Contents</h2><ul>
            {(hasCharts ? Html.Of($"""<li><a href="#charts">{ChartsTitle}</a></li>""") : default)}
            {groups.Select(Entry)}
            <li><a href="#symbols">Symbols</a></li>
            </ul></nav>
            """;
    }

    private static Html Changes(ChangeTable changes) =>
        $"<p>{changes.Headline} {changes.Summary}</p>{(changes.Rows is [] ? default : Pages.Table(ChangeTable.Headings, changes.Rows))}";

    private static string Tone(ClaimResult claim) =>
        claim switch
        {
            { Fails: true } => "bad",
            { CannotFail: true } => "wary",
            _ => Pages.Tone(claim.Verdict),
        };

    private static Html Group(IGrouping<string, ClaimResult> group, int index) =>
        $"""
            <h2 id="group-{index}">{group.Key}</h2>
            <table class="claims">
            <tr><th>Claim</th><th>Verdict</th><th>Statement</th><th class="number">Worst</th><th class="number">Bound</th>
            <th>Closest</th><th class="number">Cases</th><th class="number">By Z3</th></tr>
            {Html.Each(group, Row)}</table>
            """;

    // On a narrow screen there are no headings, and each number shows its own label.
    private static Html Row(ClaimResult claim)
    {
        var bar = claim.Closest?.Share?.ToDouble() is { } share
            ? Html.Of(
                $"""<div class="bar"><div class="{(share > 1 ? "over" : "")}" style="width:{Math.Clamp(100 * share, 1, 100)}%"></div></div>"""
            )
            : default;
        string unjudged = claim.Unjudged == 0 ? "" : Invariant($" + {claim.Unjudged} unjudged");
        return $"""
            <tr><td class="name">{claim.Name}</td><td class="{Tone(claim)}" title="{claim.Reason}">{ClaimTable.VerdictOf(claim)}</td>
            <td class="statement">{claim.Statement}</td>
            <td class="number" data-label="worst">{ClaimTable.WorstOf(claim)}</td>
            <td class="number" data-label="bound">{ClaimTable.BoundOf(claim)}</td>
            <td data-label="closest">{ClaimTable.ClosestOf(claim)}{bar}</td>
            <td class="number" data-label="cases">{claim.Cases}{unjudged}</td>
            <td class="number" data-label="by Z3">{(claim.Certified == 0 ? "" : Invariant($"{claim.Certified}"))}</td></tr>
            """;
    }

    private static Html? Charts(long seed, CancellationToken interruption)
    {
        Html Chart(Adversary adversary) =>
            GrowthChart.Of(adversary, [.. adversary.Sizes.Select(size => adversary.Run(size, seed: seed, cancellation: interruption))]);
        try
        {
            return Html.Of($"""<h2 id="charts">{ChartsTitle}</h2><div class="charts">{Html.Each(Adversary.All, Chart)}</div>""");
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }
}
