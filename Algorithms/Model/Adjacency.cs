namespace Leasehold.Algorithms.Model;

internal static class Adjacency
{
    /// <summary>Each point's arcs, in the order of the edges. An arc is made from its head, its edge's place, and whether it runs backward.</summary>
    public static TArc[][] Of<TArc>(int points, IEnumerable<Edge> edges, Func<int, int, bool, TArc> arc)
    {
        var arcs = edges
            .SelectMany(
                (edge, index) =>
                    new (int From, TArc Arc)[] { (edge.From, arc(edge.To, index, false)), (edge.To, arc(edge.From, index, true)) }
            )
            .ToLookup(each => each.From, each => each.Arc);
        return [.. Enumerable.Range(0, points).Select(point => arcs[point].ToArray())];
    }
}
