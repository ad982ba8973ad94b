using Leasehold.Algorithms.Practical;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// A heuristic for all four problems and any scale factor: local search from the paper's offline solution and from greedy ones,
/// and at M > 1 from those of the algorithms for that case.
/// It returns the paper's solution unless the checker prices another lower, so it keeps the paper's guarantee and has no other.
/// </summary>
internal sealed class PracticalAlgorithm(Blocks blocks, AlgorithmOptions options) : IOfflineAlgorithm
{
    public const string Title = "practical";

    public string Name => Title;

    public bool Solves(Problem problem) => true;

    public Fraction? Guarantee(Instance instance) => Paper(instance).Guarantee(instance);

    public SteinerTrees.SteinerPlan? Tree(Instance instance) => (Paper(instance) as Composition)?.Tree(instance);

    public Solution Solve(Instance instance, RandomSource random)
    {
        var paper = Paper(instance).Solve(instance, random);

        // The algorithms for M > 1 draw from copies of the seed, so that a run still has the paper's outcomes and no more.
        IOfflineAlgorithm[] others = instance.Scale > 1 ? [new CfleCoreFirst(blocks), new OnTree(blocks)] : [];
        var starts = others
            .Where(other => other.Solves(instance.Problem) && !options.Cancellation.IsCancellationRequested)
            .Select(other => other.Solve(instance, RandomSource.FromSeed((random as SeededSource)?.Seed ?? 1)));
        return LocalSearch.From(instance, [paper, .. starts], options.Cancellation).Prolong(options.ExtraTime).Solution;
    }

    private IOfflineAlgorithm Paper(Instance instance) =>
        (IOfflineAlgorithm)AlgorithmCatalogue.Create(AlgorithmCatalogue.OfflineName(instance.Problem), blocks, options);
}
