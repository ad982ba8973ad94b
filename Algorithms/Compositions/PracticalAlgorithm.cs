using Leasehold.Algorithms.Practical;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// A heuristic for all four problems and any scale factor: local search from the paper's offline solution and from greedy ones.
/// It returns the paper's solution unless the checker prices another lower, so it keeps the paper's guarantee and has no other.
/// </summary>
internal sealed class PracticalAlgorithm(Blocks blocks, AlgorithmOptions options) : IOfflineAlgorithm
{
    public const string Title = "practical";

    public string Name => Title;

    public bool Solves(Problem problem) => true;

    public Fraction? Guarantee(Instance instance) => Paper(instance).Guarantee(instance);

    public SteinerTrees.SteinerPlan? Tree(Instance instance) => (Paper(instance) as Composition)?.Tree(instance);

    public Solution Solve(Instance instance, RandomSource random) =>
        LocalSearch.Improve(instance, Paper(instance).Solve(instance, random), options.ExtraTime, options.Cancellation).Solution;

    private IOfflineAlgorithm Paper(Instance instance) =>
        (IOfflineAlgorithm)AlgorithmCatalogue.Create(AlgorithmCatalogue.OfflineName(instance.Problem), blocks, options);
}
