using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Cli.Reports;

/// <summary>The words of a hunt's result, for the terminal and the pages alike.</summary>
internal static class HuntText
{
    public static string Headline(HuntResult result)
    {
        string cases = Spelling.Count(result.Cases, "case");
        return result switch
        {
            { Verdict: Verdict.Refuted } => $"COUNTEREXAMPLE after {cases}",
            { Verdict: Verdict.NoCounterexample } => $"no counterexample in {Spelling.Count(result.Cases - result.Unjudged, "case")}",
            { Undecided: not null } => $"UNDECIDED after {cases}",
            { WasInterrupted: true } => $"UNDECIDED: interrupted, with no counterexample in {cases}",
            _ => $"UNDECIDED: none of {cases} measured the claim",
        };
    }

    public static string? TreeOf(Target target, Finding? finding) =>
        Descriptions.Tree(target.Algorithm is null ? null : target.BuiltIn(), finding?.Instance);

    public static string RatioOf(Finding finding) =>
        finding.Samples > 0
            ? Invariant($"{Terminal.Rounded(finding.Ratio, 4)}, sampled: the mean of {finding.Samples} runs")
            : ShortRatioOf(finding, 4);

    public static string ShortRatioOf(Finding? finding, int places = 3) =>
        Descriptions.EstimateMark(finding is { Ratio: not null, RunsOfEstimate: > 0 }) + Terminal.Rounded(finding?.Ratio, places);

    /// <summary>What was claimed, with the factor that this comes to on a finding's instance.</summary>
    public static string ClaimOf(Target target, AlgorithmClaim? own, Finding finding)
    {
        if (target.Row is null && finding.Violation is { Rule: not Rules.Ratio } broken)
            return $"the algorithm keeps the rule {broken.Rule}";
        string reference = target.Against is null ? "optimum" : "the other algorithm's",
            factor = Terminal.Rounded(finding.Claim),
            where = finding.Violation is null ? "this instance" : "the counterexample",
            evaluated = finding.Claim is null ? "" : $"; on {where}, ratio ≤ {factor}";
        if (own?.Formula is { Constant: null } formula)
            return $"ratio ≤ {formula.Text}{evaluated}";
        if (target.Statement is { } statement)
            return statement + evaluated;
        return finding.Claim is null ? "none; --claim sets one" : $"cost ≤ {factor} × {reference}";
    }

    /// <summary>Whether two findings have the same instance, which is then shown once.</summary>
    public static bool IsSame(Finding? first, Finding? second) =>
        first is not null && second is not null && Fingerprint.Of(first.Instance) == Fingerprint.Of(second.Instance);
}
