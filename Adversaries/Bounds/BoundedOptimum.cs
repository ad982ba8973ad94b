using Leasehold.Adversaries.Optima;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Practical;

namespace Leasehold.Adversaries.Bounds;

/// <summary>The optimum solvers, which know nothing of the algorithms, backed by the heuristic and the dual bounds for large instances.</summary>
internal static class BoundedOptimum
{
    public static OptimumResult Find(Instance instance, TimeSpan limit) =>
        Optimum.Find(instance, limit, () => (Heuristic(instance), LowerBound.Of(instance).Value));

    public static CheckResult Heuristic(Instance instance) =>
        Referee.Run(AlgorithmCatalogue.Create(PracticalAlgorithm.Title), instance, RandomSource.FromSeed(1));
}
