using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.SteinerLeasing;

/// <summary>Offline Steiner leasing after Meyerson: embed the terminals in a tree, and solve each edge's permit problem exactly.</summary>
public static class EmbeddedSteinerLeasing
{
    /// <summary>The expected factor for a number of distinct terminals.</summary>
    public static Fraction Factor(int terminals) => TreeEmbedding.Stretch(terminals);

    /// <summary>Edge leases that connect each pair at its time. A lease costs its edge's length times its type's price.</summary>
    public static ImmutableArray<CoreEdge> Solve(
        Metric metric,
        ImmutableArray<PermitType> types,
        IReadOnlyList<Request> pairs,
        RandomSource random
    ) => SolveOn(TreeEmbedding.Draw(metric, pairs.SelectMany(pair => new[] { pair.From, pair.To }), random), types, pairs);

    /// <summary>The optimal leases that use only the given tree.</summary>
    public static ImmutableArray<CoreEdge> SolveOn(TreeEmbedding tree, ImmutableArray<PermitType> types, IEnumerable<Request> pairs) =>
        [
            .. pairs
                .Distinct()
                .SelectMany(pair => tree.Path(pair.From, pair.To), (pair, edge) => (Edge: edge, pair.Time))
                .GroupBy(use => use.Edge, use => use.Time)
                .SelectMany(
                    days => ExactPermits.Solve(types, days),
                    (days, permit) => new CoreEdge(days.Key.From, days.Key.To, permit.Type, permit.Start)
                ),
        ];
}
