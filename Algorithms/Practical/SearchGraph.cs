namespace Leasehold.Algorithms.Practical;

/// <summary>
/// The edges that local search may use for the core, with lengths in floating point. The checker prices the resulting solution exactly.
/// <para>
/// A large metric that is not a graph is thinned to O(n) edges among its n points, in O(n² log n) time. The graph stays connected, but may
/// lack an edge that the optimum uses.
/// </para>
/// </summary>
internal sealed class SearchGraph
{
    // Up to this many points, all edges together are hardly more than the nearest neighbours would be.
    private const int MostUnthinnedPoints = 12;

    // Each point gets edges to its nearest few, and then to further ones up to a cap. More edges allow better cores and slow every search.
    private const int LeastNeighbours = 6,
        MostNeighbours = 24;

    // A further neighbour is left out if the way through a nearer one is longer by at most 2 to the minus this, an eighth.
    private const int DetourShift = 3;

    // Where exact distances are dear, only about this many of the nearest points are candidates.
    private const int CandidateNeighbours = 128;

    /// <summary>A graph's own edges, or each point's nearest neighbours and a spanning tree; and the given edges.</summary>
    public SearchGraph(Metric metric, IEnumerable<Edge> required)
    {
        var links = metric is GraphMetric || metric.Count <= MostUnthinnedPoints ? metric.EssentialLinks() : NearLinks(metric);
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
            var row = new LazyRow(metric, from);
            var kept = new List<int>();
            int candidates = metric.Floors is null ? points.Length : CandidateNeighbours;
            foreach (int to in row.NearestFirst(points, candidates).Where(to => to != from))
            {
                if (kept.Count >= LeastNeighbours && kept.Exists(via => row[via] + metric[via, to] <= row[to] + (row[to] >> DetourShift)))
                    continue;
                kept.Add(to);
                yield return new Link(from, to, row[to]);
                if (kept.Count == MostNeighbours)
                    break;
            }
        }
    }

    internal readonly record struct Arc(int To, int Edge, double Length);
}
