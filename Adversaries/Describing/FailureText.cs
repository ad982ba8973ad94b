using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;

namespace Leasehold.Adversaries.Describing;

/// <summary>A counterexample or an undecided case in words.</summary>
internal static class FailureText
{
    /// <summary>Its instance, with all its numbers if that is small; what the algorithm did, what would have been cheaper, and why.</summary>
    public static IEnumerable<(string Label, string Value)> Facts(Finding failure, InstancePart part)
    {
        var instance = failure.Instance;
        yield return ("instance", InstanceText.Summary(instance, part));
        foreach (var fact in instance.Points.Length > InstanceText.MostPoints ? [] : new InstanceText(instance, part).Facts())
            yield return fact;

        // A mean that is too high may come from a few runs, and the first need not be one of them.
        var dearest = failure.Ruling is { Outcome: Outcome.AboveBound or Outcome.Unsettled, Evidence: var (trial, _) }
            ? trial.Runs.Dearest?.Solution
            : null;
        var run = dearest ?? failure.Solution;
        if (part != InstancePart.Whole || SolutionText.Summary(instance, run) is not { } own)
            yield break;
        yield return (ReferenceEquals(run, failure.Solution) ? "one run" : "dearest run", own);
        if (failure.Ratio is null || SolutionText.Summary(instance, failure.Cheaper) is not { } cheaper)
            yield break;
        yield return (failure.HasRival ? "the other" : "best found", cheaper);
        if (CostDifference.InWords(instance, run!, failure.Cheaper!, failure.HasRival ? "the other" : "the best found") is { } why)
            yield return ("difference", why);
    }
}
