using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>Shrinks a finding to few points, few requests and small whole numbers, with the same rule still broken.</summary>
internal static class Minimizer
{
    public static Finding Shrink(Finding finding, IAlgorithm algorithm, Fraction? claim, CancellationToken cancellation)
    {
        // Each hang that repeats costs the whole time limit.
        int slowFailuresLeft = finding.Violation!.Rule == Rules.Hang ? 4 : int.MaxValue;
        var quick = new Judge(algorithm, claim) { Care = 2_000 };
        var steps = new Stack<Instance>();
        bool BreaksSameRule(Finding candidate) => candidate.Violation?.Rule == finding.Violation.Rule;
        bool StillFails(Sketch sketch)
        {
            // A claimed ratio is a claim about the scale it was made for.
            if (
                cancellation.IsCancellationRequested
                || slowFailuresLeft == 0
                || (finding.Violation.Rule == Rules.Ratio && sketch.Scale != finding.Instance.Scale)
            )
                return false;
            var instance = sketch.ToInstance();
            if (!BreaksSameRule(quick.Examine(instance, finding.Seed)))
                return false;
            slowFailuresLeft--;
            steps.Push(instance);
            return true;
        }

        Shrinker.Shrink(
            Sketch.Of(finding.Instance),
            StillFails,
            tries: finding.Violation.Rule == Rules.Ratio && finding.Samples > 0 ? 300 : 4_000
        );
        var careful = new Judge(algorithm, claim);
        return steps
                .Take(3)
                .TakeWhile(_ => !cancellation.IsCancellationRequested)
                .Select(instance => careful.Examine(instance, finding.Seed))
                .FirstOrDefault(BreaksSameRule)
            ?? finding;
    }
}
