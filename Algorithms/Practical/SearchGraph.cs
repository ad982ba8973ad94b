namespace Leasehold.Algorithms.Practical;

/// <summary>The edges that local search may use for the core, in floating point. The checker prices whatever comes of them exactly.</summary>
internal sealed class SearchGraph
{
    private const int Neighbours = 6,
        SmallMetric = 12,
        AmongMany = 128;

    /// <summary>A graph's own edges, or each point's nearest neighbours and a spanning tree; and the given edges.</summary>
    public SearchGraph(Metric metric, IEnumerable<Edge> required)
    {
        var links = metric is GraphMetric || metric.Count <= SmallMetric ? metric.EssentialLinks() : NearLinks(metric);
        var extra = required.Select(edge => new Link(edge.From, edge.To, metric[edge.From, edge.To]));
        Edges =
        [
            .. links
                .Concat(extra)
                .OrderBy(link => link.Length)
                .Select(link => (Ends: new Edge(link.From, link.To).Ordered, Length: (double)link.Length))
                .Where(edge => edge.Ends.From != edge.Ends.To)
                .DistinctBy(edge => edge.Ends),
        ];
        Arcs = Adjacency.Of(metric.Count, Edges.Select(edge => edge.Ends), (to, edge, _) => new Arc(to, edge, Edges[edge].Length));
    }

    /// <summary>Shortest first.</summary>
    public (Edge Ends, double Length)[] Edges { get; }

    /// <summary>Each point's edges, shortest first.</summary>
    public Arc[][] Arcs { get; }

    public int IndexOf(int from, int to) => Array.Find(Arcs[from], arc => arc.To == to).Edge;

    private static IEnumerable<Link> NearLinks(Metric metric)
    {
        int[] points = [.. Enumerable.Range(0, metric.Count)];
        foreach (var (from, to) in SteinerTrees.SpanningTree.Of(metric, points))
            yield return new Link(from, to, metric[from, to]);
        foreach (int from in points)
        {
            // Beyond the nearest few, a point is worth an edge only if no nearer neighbour offers nearly as short a way there.
            var row = new LazyRow(metric, from);
            var kept = new List<int>();
            foreach (int to in row.NearestFirst(points, metric.Floors is null ? points.Length : AmongMany).Where(to => to != from))
            {
                if (kept.Count >= Neighbours && kept.Exists(via => row[via] + metric[via, to] <= row[to] + (row[to] >> 3)))
                    continue;
                kept.Add(to);
                yield return new Link(from, to, row[to]);
                if (kept.Count == 4 * Neighbours)
                    break;
            }
        }
    }

    internal readonly record struct Arc(int To, int Edge, double Length);
}
