namespace Leasehold.Algorithms.TreeEmbeddings;

/// <summary>
/// A random tree on points of a metric, by Fakcharoenphol, Rao and Talwar. Each cluster is represented by its first point in the
/// random order, and representatives are joined at their real distance, so no distance shrinks.
/// </summary>
public sealed class TreeEmbedding
{
    private readonly RootedForest tree;

    internal TreeEmbedding(int points, ImmutableArray<Edge> edges)
    {
        Edges = edges;
        tree = RootedForest.Of(points, edges);
    }

    /// <summary>The tree's edges.</summary>
    public ImmutableArray<Edge> Edges { get; }

    /// <summary>The bound 24 H(n) on the expected stretch of any pair among n points.</summary>
    public static Fraction Stretch(int points) => 24 * Exact.Harmonic(Math.Max(points, 1));

    /// <summary>Draws a tree on the given points. Takes O(n²) time, and about O(m lg² n) on a graph with m edges.</summary>
    public static TreeEmbedding Draw(Metric metric, IEnumerable<int> points, RandomSource random)
    {
        using var stage = Stage.Begin("tree embedding");
        var edges = ImmutableArray.CreateBuilder<Edge>();
        foreach (var cluster in Clustering.Draw(metric, points, random).All)
        {
            if (cluster.Parent is { } parent && parent.Members[0] != cluster.Members[0])
                edges.Add(new Edge(parent.Members[0], cluster.Members[0]));
        }
        return new TreeEmbedding(metric.Count, edges.ToImmutable());
    }

    /// <summary>The edges between two of the tree's points, in no particular order.</summary>
    public IEnumerable<Edge> Path(int from, int to) => tree.Path(from, to).Select(child => new Edge(tree.Parent(child), child));

    /// <summary>The most edges from the top of the hierarchy down to a point.</summary>
    internal int Depth
    {
        get
        {
            var depths = new Dictionary<int, int>();
            foreach (var (upper, lower) in Edges)
                depths[lower] = depths.GetValueOrDefault(upper) + 1;
            return depths.Values.DefaultIfEmpty().Max();
        }
    }

    /// <summary>A bound on the depth of any tree drawn on some of the points: one edge per level, and one between points in one place.</summary>
    internal static int MostDepth(Metric metric, ImmutableArray<int> points)
    {
        const int MostMeasured = 1_000;
        if (points.Length is < 2 or > MostMeasured)
            return Math.Max(points.Length - 1, 0);
        Ticks[] distances =
        [
            .. points.SelectMany(from => points.Select(to => metric.Row(from)[to])).Where(distance => distance > 0).DefaultIfEmpty(1),
        ];
        return Math.Min(points.Length - 1, (int)Ticks.Log2(distances.Max() / distances.Min()) + 4);
    }

    /// <summary>The points from one to another in order, and the place of the highest among them.</summary>
    internal (int[] Points, int Top) Route(int from, int to)
    {
        var lowerEnds = tree.Path(from, to).ToHashSet();
        List<int> Climb(int point)
        {
            List<int> way = [point];
            while (lowerEnds.Contains(way[^1]))
                way.Add(tree.Parent(way[^1]));
            return way;
        }
        var up = Climb(from);
        return ([.. up, .. Climb(to).AsEnumerable().Reverse().Skip(1)], up.Count - 1);
    }
}
