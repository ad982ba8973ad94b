using Leasehold.Algorithms.SteinerTrees;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Adversaries.Patterns;

/// <summary>The solution in which each request takes its nearest of some facilities, and the core follows one spanning tree.</summary>
internal static class TreeSolution
{
    /// <param name="instance">The instance.</param>
    /// <param name="facilities">The facilities that may be leased.</param>
    /// <param name="junctions">Further points for the tree to pass through.</param>
    public static CheckResult Of(Instance instance, IEnumerable<int> facilities, IEnumerable<int> junctions)
    {
        var metric = instance.Metric;
        int[] roots = instance.Definition.Root is { } root ? [root] : [];
        int[] open = [.. roots.Union(facilities.Where(instance.Market.Offers))];
        if (open.Length == 0)
            return CheapestLeases.Of(instance, [], []);
        var tree = new TreeEmbedding(metric.Count, SpanningTree.Of(metric, [.. open.Union(junctions)]));
        var nearest = instance.Terminals.ToDictionary(point => point, point => open.MinBy(at => metric[point, at]));
        var served = (
            from request in instance.Connections.Distinct()
            let route = new Edge(nearest[request.From], nearest[request.To])
            where metric[request.From, route.From] + metric[request.To, route.To] < metric[request.From, request.To]
            select (Route: route, request.Time)
        )
            .Distinct()
            .ToList();
        return CheapestLeases.Of(
            instance,
            served.SelectMany(use => new[] { (use.Route.From, use.Time), (use.Route.To, use.Time) }),
            served.SelectMany(use => tree.Path(use.Route.From, use.Route.To), (use, edge) => (edge, use.Time))
        );
    }
}
