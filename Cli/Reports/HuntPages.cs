using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Commands;
using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>The pages of what a search found.</summary>
internal static class HuntPages
{
    public static string Hunt(HuntState state) =>
        Pages.Page($"A hunt on {Title(state.Target)}", Findings(state.Target, state.Result, showsRawWorst: true));

    public static string Sweep(Target target, string axis, (decimal Value, HuntResult Result)[] hunts) =>
        Pages.Page(
            $"A sweep of {Title(target)} over {axis}",
            $"""
            <div class="charts">{Chart(
                axis,
                hunts.Select(hunt => ((double)hunt.Value, hunt.Result.Worst)),
                null,
                "The worst ratio of each hunt: a lower bound on the worst case."
            )}</div>
            {Html.Each(hunts, hunt => $"<h2>{axis} {Exact.Text(hunt.Value)}</h2>{Findings(target, hunt.Result, showsRawWorst: false)}")}
            """
        );

    public static string Replay(Target target, Finding finding) =>
        Pages.Page(
            $"A replay on {Title(target)}",
            Section(
                finding.IsJudged ? "The recorded instance" : "The recorded instance, with no verdict",
                target,
                finding,
                Family(finding, null)
            )
        );

    private static string Title(Target target) => target.Against is { } rival ? $"{target.Name} against {rival.Name}" : target.Name;

    private static Html Findings(Target target, HuntResult result, bool showsRawWorst) =>
        $"""
            <p>Result: {HuntOutput.Headline(result)}.{(
                result.Worst is { } worst ? $" The worst ratio is {HuntOutput.RatioOf(worst)}." : ""
            )}</p>
            {Section(
                result.Counterexample?.Recurs == true ? "The smallest counterexample" : "The counterexample",
                target,
                result.Counterexample
            )}
            {Section("An undecided instance", target, result.Undecided)}
            {(
                result.Simplified is { } simplified
                    ? Section("The worst instance, simplified", target, simplified, Family(simplified, FamilyText.OtherFamily(result) is null ? result.Trend : null))
                    : default
            )}
            {(FamilyText.OtherFamily(result) is { } other ? Section("A family that seems to grow", target, other, Family(other, result.Trend)) : default)}
            {Section(
                "The worst instance",
                target,
                result.Simplified is null || (showsRawWorst && result.Simplified.Ratio != result.Worst?.Ratio) ? result.Worst : null
            )}
            """;

    private static Html Section(string heading, Target target, Finding? finding, Html family = default) =>
        finding is null
            ? default
            : Html.Of(
                $"""
                <h2>{heading}{(finding.Ratio is null ? "" : $": ratio {Terminal.Rounded(finding.Ratio)}")}</h2>
                <p class="bad">{finding.Violation?.ToString() ?? finding.Doubt}</p>
                {family}{Pages.Comparison(Scenes.Of(target, finding))}
                """
            );

    private static Html Family(Finding finding, Trend? trend) =>
        $"""
            <div class="family">{Pages.Facts(FamilyText.Facts(finding))}
            {(trend is null ? default : Pages.Table(FamilyText.TrendHeadings(trend), trend.Members.Select(FamilyText.TrendRow)))}
            {(
                trend is null
                    ? default
                    : Chart(
                        trend.IsRecursive ? "depth" : "copies",
                        trend.Members.Select(member => ((double)member.Copies, (Finding?)member)),
                        trend.Limit,
                        FamilyText.Guess(trend)
                    )
            )}</div>
            """;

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
