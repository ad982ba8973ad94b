using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;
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

    /// <summary>What was hunted, and what came of it.</summary>
    public static (string, string?)[] Facts(HuntState state, CancellationToken interruption)
    {
        var (target, result, worst) = (state.Target, state.Result, state.Result.Worst);
        var failure = result.Counterexample ?? result.Undecided;
        var main = failure ?? worst;
        return
        [
            (target.Row is null ? "algorithm" : "row", target.Name),
            ("against", target.Against?.Name),
            ("Steiner tree", TreeOf(target, main)),
            ("class", state.Options.Class.Flags is { Length: > 0 } flags ? flags : null),
            ("result", Headline(result)),
            ("but", result.BoughtNothing ? Descriptions.BoughtNothing : null),
            ("but", result.Outlook?.ToString()),
            ("tested", result.Scales?.ToString()),
            ("unjudged", result.Unjudged == 0 ? null : $"{Spelling.Count(result.Unjudged, "case")} got no verdict"),
            ("claim", main is null ? null : ClaimOf(target, state.Options.OwnClaim, main)),
            ("worst ratio", worst is null ? null : RatioOf(worst)),
            ("worst instance", worst is null ? null : InstanceText.Summary(worst.Instance, target.Reads)),
            ("its optimum", failure is null ? worst?.Certify(interruption)?.Explain() : null),
        ];
    }

    /// <summary>A counterexample or an undecided case.</summary>
    public static (string, string?)[] Facts(Finding failure, InstancePart part, CancellationToken interruption) =>
        [
            ("broken rule", failure.Violation?.ToString()),
            ("in doubt", failure.Doubt),
            .. FailureText.Facts(failure, part),
            ("its optimum", failure.Certify(interruption)?.Explain()),
        ];

    /// <summary>The command that replays the main finding.</summary>
    public static string ReplayCommand(HuntState state, HuntFolder folder) =>
        folder.ReplayCommand(
            state.Result switch
            {
                { Counterexample: not null } => HuntFolder.Counterexample,
                { Undecided: not null } => HuntFolder.Undecided,
                _ => HuntFolder.Worst,
            },
            state.Target
        );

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
