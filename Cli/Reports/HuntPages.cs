using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>The pages of what a search found.</summary>
internal static class HuntPages
{
    public static string Hunt(HuntState state) =>
        Pages.Page($"A hunt on {Title(state.Target)}", Findings(state.Target, state.Options.OwnClaim, state.Result, showsRawWorst: true));

    public static string Sweep(Target target, AlgorithmClaim? claim, string axis, (decimal Value, HuntResult Result)[] hunts) =>
        Pages.Page(
            $"A sweep of {Title(target)} over {axis}",
            $"""
            <div class="charts">{Chart(
                axis,
                hunts.Select(hunt => ((double)hunt.Value, hunt.Result.Worst)),
                null,
                "The worst ratio of each hunt: a lower bound on the worst case."
            )}</div>
            {Html.Each(hunts, hunt => $"<h2>{axis} {Exact.Text(hunt.Value)}</h2>{Findings(target, claim, hunt.Result, showsRawWorst: false)}")}
            """
        );

    public static string Replay(Target target, AlgorithmClaim? claim, Finding finding) =>
        Pages.Page(
            $"A replay on {Title(target)}",
            $"""
            <p>The claim: {HuntText.ClaimOf(target, claim, finding)}.</p>
            {Section(finding.IsJudged ? "The recorded instance" : "The recorded instance, with no verdict", target, finding, inWords: true)}
            """
        );

    private static string Title(Target target) => target.Against is { } rival ? $"{target.Name} against {rival.Name}" : target.Name;

    /// <summary>Each instance is drawn once. Those that are harder to read than the first are folded away.</summary>
    private static Html Findings(Target target, AlgorithmClaim? claim, HuntResult result, bool showsRawWorst)
    {
        var (failure, growing) = (result.Counterexample ?? result.Undecided, FamilyText.OtherFamily(result));
        List<Html> sections = [];
        List<Finding> drawn = [];
        void Add(string heading, Finding? finding, bool isFolded = false, bool inWords = false, Trend? trend = null)
        {
            if (finding is null || drawn.Exists(other => HuntText.IsSame(other, finding)))
                return;
            sections.Add(Section(heading, target, finding, isFolded && drawn.Count > 0, inWords, trend));
            drawn.Add(finding);
        }
        Add("The counterexample", result.Counterexample);
        Add("An undecided instance", result.Undecided, isFolded: true);
        Add("The worst instance, simplified", result.Simplified, failure is not null, inWords: true, growing is null ? result.Trend : null);
        Add("A family that seems to grow", growing, inWords: true, trend: result.Trend);
        if (result.Simplified is null || (showsRawWorst && result.Simplified.Ratio != result.Worst?.Ratio))
            Add("The worst instance, as it was found", result.Worst, isFolded: true);

        var main = failure ?? result.Worst;
        return $"""
            <p class="summary {Pages.Tone(result.Verdict)}">{Descriptions.Capitalized(HuntText.Headline(result))}.</p>
            <p>{(main is null ? "" : $"The claim: {HuntText.ClaimOf(target, claim, main)}.")}
            {(result.Worst is { } worst ? $"The worst ratio of the whole hunt is {HuntText.RatioOf(worst)}." : "")}</p>
            {sections}
            """;
    }

    private static Html Section(
        string heading, Target target, Finding finding, bool isFolded = false, bool inWords = false, Trend? trend = null
    )
    {
        string title = heading + (finding.Ratio is null ? "" : $": ratio {HuntText.ShortRatioOf(finding)}");
        Html body = $"""
            <p class="bad">{finding.Violation?.ToString() ?? finding.Doubt}</p>{Pages.Traceback(finding.Violation)}
            {(inWords || target.Reads != InstancePart.Whole ? Family(finding, trend, target.Reads) : default)}
            {Pages.Comparison(Scenes.Of(target, finding))}
            """;
        return isFolded ? Html.Of($"<details><summary>{title}</summary>{body}</details>") : Html.Of($"<h2>{title}</h2>{body}");
    }

    private static Html Family(Finding finding, Trend? trend, InstancePart part)
    {
        Html Growth(Trend trend)
        {
            var (headings, rows) = FamilyText.Members(trend, part);
            var members = trend.Members.Select(member => ((double)member.Copies, (Finding?)member));
            var chart = Chart(trend.IsRecursive ? "depth" : "copies", members, trend.Limit, FamilyText.Guess(trend));
            return $"{Pages.Table(headings, rows)}{chart}";
        }
        return $"""<div class="family">{Pages.Facts(FamilyText.Facts(finding, part))}{(trend is null ? default : Growth(trend))}</div>""";
    }

    private static Html Chart(string axis, IEnumerable<(double Size, Finding? Finding)> findings, double? limit, string note) =>
        findings
            .Select(each => (each.Size, Ratio: each.Finding?.Ratio?.ToDouble() ?? double.NaN))
            .Where(each => double.IsFinite(each.Ratio))
            .Order()
            .ToArray()
            is { Length: > 0 } ratios
            ? Html.Of(
                $"""<div class="card">{GrowthChart.Of(axis, ratios, limit is { } level ? _ => level : null)}<p class="note">{note}</p></div>"""
            )
            : default;
}
