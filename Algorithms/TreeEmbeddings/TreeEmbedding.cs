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
        int[] order = random.Shuffled(points.Distinct());
        var clustering = new Clustering(metric, order, random.Uniform());
        return new TreeEmbedding(metric.Count, clustering.JoinRepresentatives());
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

    /// <summary>At level i, a cluster splits by the first point in the order within 2^(i+U), for one uniform U.</summary>
    private sealed class Clustering
    {
        private readonly int[] order;
        private readonly UniformDraw exponent;

        // For each point, the centres that are nearer than all before them in the order: only these can be its first within a radius.
        private readonly List<(int Centre, double LogDistance)>?[] centres;

        public Clustering(Metric metric, int[] order, UniformDraw exponent)
        {
            (this.order, this.exponent) = (order, exponent);
            centres = new List<(int, double)>[metric.Count];
            foreach (int point in order)
                centres[point] = [];
            var nearest = new Ticks[metric.Count];
            Array.Fill(nearest, Exact.Infinity);
            foreach (int centre in order)
                metric.AddSource(
                    centre,
                    nearest,
                    point => centres[point]?.Add((centre, Math.Log2((double)nearest[point] / (double)metric.Unit)))
                );
        }

        public ImmutableArray<Edge> JoinRepresentatives()
        {
            var edges = ImmutableArray.CreateBuilder<Edge>();
            if (order.Length > 1)
                Split(order, (int)Math.Max(Math.Floor(order.Max(point => centres[point]![0].LogDistance)), -1000), edges);
            return edges.ToImmutable();
        }

        private void Split(int[] cluster, int level, ImmutableArray<Edge>.Builder edges)
        {
            // The last centre of a point is the first point at distance zero from it, and such points never split.
            if (cluster.All(point => centres[point]![^1].Centre == centres[cluster[0]]![^1].Centre))
            {
                edges.AddRange(cluster.Skip(1).Select(point => new Edge(cluster[0], point)));
                return;
            }
            foreach (
                var part in cluster.GroupBy(point => centres[point]!.Find(centre => !exponent.IsBelow(centre.LogDistance - level)).Centre)
            )
            {
                int[] members = [.. part];
                if (members[0] != cluster[0])
                    edges.Add(new Edge(cluster[0], members[0]));
                if (members.Length > 1)
                    Split(members, level - 1, edges);
            }
        }
    }
}
