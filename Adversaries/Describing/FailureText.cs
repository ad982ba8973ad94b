using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Search;

namespace Leasehold.Adversaries.Describing;

/// <summary>A counterexample or an undecided case in words.</summary>
internal static class FailureText
{
    /// <summary>Its instance and, if that is small, all its numbers, what the algorithm did, and what would have been cheaper.</summary>
    public static IEnumerable<(string Label, string Value)> Facts(Finding failure, InstancePart part)
    {
        var instance = failure.Instance;
        yield return ("instance", InstanceText.Summary(instance, part));
        if (instance.Points.Length > InstanceText.MostPoints)
            yield break;
        foreach (var fact in new InstanceText(instance, part).Facts())
            yield return fact;
        if (part != InstancePart.Whole || SolutionText.Summary(instance, failure.Solution) is not { } own)
            yield break;
        yield return ("one run", own);
        if (failure.Ratio is not null && SolutionText.Summary(instance, failure.Cheaper) is { } cheaper)
            yield return (failure.HasRival ? "the other" : "best found", cheaper);
    }
}
