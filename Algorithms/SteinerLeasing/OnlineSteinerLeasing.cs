using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.SteinerLeasing;

/// <summary>Online Steiner leasing after Meyerson: embed all points in a tree, and run randomized permits on each of its edges.</summary>
/// <remarks>The edges share one threshold. By linearity that leaves the expected cost as it is, and it keeps the outcomes few enough to enumerate.</remarks>
public sealed class OnlineSteinerLeasing(Metric metric, ImmutableArray<PermitType> types, RandomSource random)
{
    private readonly List<NestedType> nested = PermitTypes.Nested(PermitTypes.Validated(types));
    private readonly TreeEmbedding tree = TreeEmbedding.Draw(metric, Enumerable.Range(0, metric.Count), random);
    private readonly UniformDraw threshold = random.Uniform();
    private readonly RandomizedPermits?[] permitsByLowerEnd = new RandomizedPermits[metric.Count];

    /// <summary>The expected competitive factor for K types on a number of points.</summary>
    public static Fraction Factor(int types, int points) => RandomizedPermits.Factor(types) * TreeEmbedding.Stretch(points);

    /// <summary>Connects a pair at its time, and returns the new leases. Time must not go back.</summary>
    public ImmutableArray<CoreEdge> Connect(Request pair)
    {
        var leases = ImmutableArray.CreateBuilder<CoreEdge>();
        foreach (var (upper, lower) in tree.Path(pair.From, pair.To))
        {
            if ((permitsByLowerEnd[lower] ??= new RandomizedPermits(threshold, nested)).Cover(pair.Time) is var (type, start))
                leases.Add(new CoreEdge(upper, lower, type, start));
        }
        return leases.ToImmutable();
    }
}
