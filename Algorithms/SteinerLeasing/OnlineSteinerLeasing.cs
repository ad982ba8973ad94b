using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.SteinerLeasing;

/// <summary>Online Steiner leasing after Meyerson: embed all points in a tree, and run randomized permits on each of its edges.</summary>
/// <remarks>The edges share one threshold. By linearity that leaves the expected cost as it is, and it keeps the outcomes few enough to enumerate.</remarks>
public sealed class OnlineSteinerLeasing
{
    private readonly TreeEmbedding tree;
    private readonly Func<IOnlinePermits> start;
    private readonly IOnlinePermits?[] permitsByLowerEnd;

    /// <summary>Starts a run.</summary>
    public OnlineSteinerLeasing(Metric metric, ImmutableArray<PermitType> types, RandomSource random)
        : this(metric, random, SharingThreshold(PermitTypes.Nested(PermitTypes.Validated(types)), random.Uniform())) { }

    /// <summary>The same with another permit algorithm, of which each edge starts a run.</summary>
    internal OnlineSteinerLeasing(Metric metric, RandomSource random, Func<IOnlinePermits> start) =>
        (tree, this.start, permitsByLowerEnd) = (
            TreeEmbedding.Draw(metric, Enumerable.Range(0, metric.Count), random),
            start,
            new IOnlinePermits[metric.Count]
        );

    /// <summary>The expected competitive factor for K types on a number of points.</summary>
    public static Fraction Factor(int types, int points) => RandomizedPermits.Factor(types) * TreeEmbedding.Stretch(points);

    /// <summary>Connects a pair at its time, and returns the new leases. Time must not go back.</summary>
    public ImmutableArray<CoreEdge> Connect(Request pair)
    {
        var leases = ImmutableArray.CreateBuilder<CoreEdge>();
        foreach (var (upper, lower) in tree.Path(pair.From, pair.To))
        {
            if ((permitsByLowerEnd[lower] ??= start()).Cover(pair.Time) is { } permit)
                leases.Add(new CoreEdge(upper, lower, permit.Type, permit.Start));
        }
        return leases.ToImmutable();
    }

    private static Func<IOnlinePermits> SharingThreshold(List<NestedType> types, UniformDraw threshold) =>
        () => new RandomizedPermits(threshold, types);
}
