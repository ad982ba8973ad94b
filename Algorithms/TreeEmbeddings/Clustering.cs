namespace Leasehold.Algorithms.TreeEmbeddings;

/// <summary>
/// The random hierarchy of clusters of Fakcharoenphol, Rao and Talwar. The points are shuffled, and U is uniform in [0, 1). At level i,
/// a point's <em>centre</em> is the first point within 2^(i+U). Going down from one cluster of all points, each cluster splits by
/// centre. One whose points are all in one place splits into single points, the <em>leaves</em>.
/// </summary>
internal sealed class Clustering
{
    // Below any positive distance. It stands in for the logarithm of 0 when all points are in one place.
    private const int LowestLevel = -1_000;

    private readonly Metric metric;
    private readonly UniformDraw exponent;
    private readonly List<Cluster> all = [];
    private readonly Cluster?[] leaves;
    private readonly int topLevel;

    // For each point, the centres that are nearer than all before them in the order: only these can be its first within a radius.
    private readonly List<(int Centre, double LogDistance)>?[] centres;

    /// <summary>Takes O(n²) time, and about O(m lg² n) on a graph with m edges.</summary>
    /// <param name="metric">The distances.</param>
    /// <param name="order">Distinct points, shuffled.</param>
    /// <param name="exponent">U.</param>
    public Clustering(Metric metric, int[] order, UniformDraw exponent)
    {
        (this.metric, this.exponent) = (metric, exponent);
        leaves = new Cluster[metric.Count];
        centres = new List<(int, double)>[metric.Count];
        foreach (int point in order)
            centres[point] = [];
        var nearest = new Ticks[metric.Count];
        Array.Fill(nearest, Exact.Infinity);
        foreach (int centre in order)
            metric.AddSource(centre, nearest, point => centres[point]?.Add((centre, LogOf(nearest[point]))));
        if (order.Length == 0)
            return;
        topLevel = (int)Math.Max(Math.Floor(order.Max(point => centres[point]![0].LogDistance)), LowestLevel);
        Add(parent: null, order, topLevel);
    }

    /// <summary>The clusters, each before its children. The first holds all points.</summary>
    public IReadOnlyList<Cluster> All => all;

    public static Clustering Draw(Metric metric, IEnumerable<int> points, RandomSource random) =>
        new(metric, random.Shuffled(points.Distinct()), random.Uniform());

    public Cluster LeafOf(int point) => leaves[point]!;

    /// <summary>Where the proofs put any point of the metric: its leaf, or else the last cluster whose centres it shares going down.</summary>
    public Cluster ImageOf(int point)
    {
        if (leaves[point] is { } leaf)
            return leaf;
        var cluster = all[0];
        for (int level = topLevel; cluster.SplitLevel is { } splitLevel; level--)
        {
            int centre = Array.FindIndex(all[0].Members, member => IsWithin(LogOf(metric[point, member]), level));
            var next = (level == splitLevel ? cluster.Children : [cluster]).FirstOrDefault(each =>
                centre >= 0 && CentreOf(each.Members[0], level) == all[0].Members[centre]
            );
            if (next is null)
                break;
            cluster = next;
        }
        return cluster;
    }

    private double LogOf(Ticks distance) => Math.Log2((double)distance / (double)metric.Unit);

    private bool IsWithin(double logDistance, int level) => !exponent.IsBelow(logDistance - level);

    private int CentreOf(int point, int level)
    {
        var candidates = centres[point]!;
        int first = 0;
        while (!IsWithin(candidates[first].LogDistance, level))
            first++;
        return candidates[first].Centre;
    }

    private void Add(Cluster? parent, int[] members, int level)
    {
        var cluster = new Cluster(all.Count, parent, members);
        all.Add(cluster);
        parent?.Add(cluster);
        if (members.Length == 1)
        {
            leaves[members[0]] = cluster;
            return;
        }

        // The last centre of a point is the first point at distance zero from it.
        int place = centres[members[0]]![^1].Centre;
        bool isOnePlace = Array.TrueForAll(members, point => centres[point]![^1].Centre == place);
        int[] keys = isOnePlace ? members : CentresWhereTheyPart(members, ref level);
        cluster.SplitLevel = isOnePlace ? null : level;
        foreach (var part in Enumerable.Range(0, members.Length).GroupBy(index => keys[index], index => members[index]))
            Add(cluster, [.. part], level - 1);
        cluster.LastBelow = all.Count - 1;
    }

    /// <summary>Goes down to the first level at which the points do not all share a centre, and gives their centres there.</summary>
    private int[] CentresWhereTheyPart(int[] members, ref int level)
    {
        var found = new int[members.Length];
        for (; ; level--)
        {
            for (int index = 0; index < members.Length; index++)
                found[index] = CentreOf(members[index], level);
            if (found.AsSpan().ContainsAnyExcept(found[0]))
                return found;
        }
    }
}
