using Leasehold.Algorithms.Practical;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// A heuristic for all four problems and any scale factor: local search from the paper's offline solution and from greedy ones,
/// and at M > 1 from those of the algorithms for that case.
/// It returns the paper's solution unless the checker prices another lower, so it keeps the paper's guarantee and has no other.
/// </summary>
internal sealed class PracticalAlgorithm(Blocks blocks, AlgorithmOptions options) : IOfflineAlgorithm, IBuiltInAlgorithm
{
    public const string Title = "practical";

    public string Name => Title;

    public string HeuristicPromise => "never costs more than the paper's offline algorithm";

    public bool Solves(Problem problem) => true;

    public Fraction? Guarantee(Instance instance) => Paper(instance, blocks).Guarantee(instance);

    public string? WhyNoGuarantee(Instance instance) => Paper(instance, blocks).WhyNoGuarantee(instance);

    public SteinerPlan? Tree(Instance instance) => Paper(instance, blocks).Tree(instance);

    public Solution Solve(Instance instance, RandomSource random)
    {
        var shared = options.Shared ?? new SharedWork(instance);
        var sharing = shared.SharedBy(blocks);
        List<Solution> starts = [((IOfflineAlgorithm)Paper(instance, sharing)).Solve(instance, random)];

        // The algorithms for M > 1 draw from copies of the seed, so that a run still has the paper's outcomes and no more.
        long seed = (random as SeededSource)?.Seed ?? 1;
        foreach (var other in AlgorithmCatalogue.ForAnyScale(instance.Problem, sharing).OfType<IOfflineAlgorithm>())
        {
            if (instance.Scale > 1 && !options.Cancellation.IsCancellationRequested)
                starts.Add(other.Solve(instance, RandomSource.FromSeed(seed)));
        }
        return LocalSearch.From(instance, starts, shared.Ascent, options.Cancellation).Prolong(options.ExtraTime, options.Clock).Solution;
    }

    private IBuiltInAlgorithm Paper(Instance instance, Blocks builtOn) =>
        (IBuiltInAlgorithm)AlgorithmCatalogue.Create(AlgorithmCatalogue.OfflineName(instance.Problem), builtOn, options);
}
