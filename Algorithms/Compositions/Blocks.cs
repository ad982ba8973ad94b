using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerForests;
using Leasehold.Algorithms.SteinerLeasing;
using Leasehold.Algorithms.SteinerTrees;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// The building blocks, as the compositions and the claims call them. Claims replace one to watch it work,
/// and tests replace one to plant a fault.
/// </summary>
internal sealed record Blocks
{
    public static Blocks Real { get; } = new();

    public Func<FacilityMarket, ImmutableArray<Client>, FacilityLeasingResult> FacilityLeasing { get; init; } =
        PrimalDualFacilityLeasing.Solve;

    public Func<FacilityMarket, IOnlineFacilityLeasing> OnlineFacilityLeasing { get; init; } = market => new OnlineFacilityLeasing(market);

    public Func<ImmutableArray<PermitType>, IEnumerable<long>, ImmutableArray<Permit>> ExactPermits { get; init; } =
        Permits.ExactPermits.Solve;

    public Func<ImmutableArray<PermitType>, IOnlinePermits> DeterministicPermits { get; init; } = types => new DeterministicPermits(types);

    public Func<ImmutableArray<PermitType>, UniformDraw, IOnlinePermits> RandomizedPermits { get; init; } =
        (types, threshold) => new RandomizedPermits(types, threshold);

    public Func<Metric, IEnumerable<int>, SteinerMethod, RandomSource, int?, ImmutableArray<Edge>> SteinerTree { get; init; } =
        SteinerTrees.SteinerTree.Solve;

    public Func<Metric, int, Func<int, Edge?>> OnlineTree { get; init; } = (metric, root) => new GreedyOnlineTree(metric, root).Connect;

    public Func<Metric, IEnumerable<Edge>, SteinerForestResult> SteinerForest { get; init; } = PrimalDualForest.Solve;

    public Func<Metric, Func<int, int, ImmutableArray<Edge>>> OnlineForest { get; init; } =
        metric => new BermanCoulstonForest(metric).Connect;

    /// <summary>Draws a tree on all points, and gives the distances in it.</summary>
    public Func<Metric, RandomSource, Func<int, int, Ticks>> TreeMetric { get; init; } =
        (metric, random) =>
        {
            var tree = TreeEmbedding.Draw(metric, Enumerable.Range(0, metric.Count), random);
            return (from, to) => metric.Length(tree.Path(from, to));
        };

    public Func<
        Metric,
        ImmutableArray<PermitType>,
        int,
        IEnumerable<Request>,
        RandomSource,
        ImmutableArray<CoreEdge>
    > SteinerTreeLeasing
    { get; init; } = BoostedSampling.Solve;

    public Func<
        Metric,
        ImmutableArray<PermitType>,
        IReadOnlyList<Request>,
        RandomSource,
        ImmutableArray<CoreEdge>
    > SteinerLeasing
    { get; init; } = EmbeddedSteinerLeasing.Solve;

    public Func<
        Metric,
        ImmutableArray<PermitType>,
        RandomSource,
        Func<Request, ImmutableArray<CoreEdge>>
    > OnlineSteinerLeasing
    { get; init; } = (metric, types, random) => new OnlineSteinerLeasing(metric, types, random).Connect;
}
