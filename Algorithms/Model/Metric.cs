namespace Leasehold.Algorithms.Model;

/// <summary>An undirected edge between two points.</summary>
public readonly record struct Edge(int From, int To)
{
    /// <summary>The same edge with the smaller point first.</summary>
    internal Edge Ordered => From <= To ? this : new(To, From);
}

internal readonly record struct Link(int From, int To, Ticks Length);

/// <summary>Distances between points 0..Count-1 in whole ticks. Distinct points may be at distance zero. Safe to share between threads.</summary>
public abstract class Metric
{
    private protected Metric(int count, Ticks unit)
    {
        Count = count;
        Unit = unit;
    }

    /// <summary>The number of points.</summary>
    public int Count { get; }

    /// <summary>How many ticks make a distance of 1.</summary>
    public Ticks Unit { get; }

    /// <summary>The number of <see cref="Links"/>.</summary>
    internal virtual long LinkCount => (long)Count * (Count - 1) / 2;

    /// <summary>What the distances are at least, where that is much cheaper to find than a row.</summary>
    internal virtual StraightLines? Floors => null;

    /// <summary>The distance between two points.</summary>
    public abstract Ticks this[int first, int second] { get; }

    /// <summary>The metric of a square matrix of whole numbers.</summary>
    /// <exception cref="InputException">The matrix is not a metric.</exception>
    public static Metric FromMatrix(IEnumerable<IEnumerable<long>> rows)
    {
        Ticks[][] matrix = [.. rows.Select(row => row.Select(distance => (Ticks)distance).ToArray())];
        if (matrix.Any(row => row.Length != matrix.Length || row.Any(Ticks.IsNegative)))
            throw new InputException("distances: must be a square matrix without negative entries");
        var metric = new MatrixMetric(matrix, 1);
        metric.Validate(point => Invariant($"{point}"));
        return metric;
    }

    /// <summary>The total length of some edges.</summary>
    public Ticks Length(IEnumerable<Edge> edges) => edges.Total(edge => this[edge.From, edge.To]);

    /// <summary>The distances from one point to all. The caller must not change them.</summary>
    internal abstract Ticks[] Row(int from);

    /// <summary>Edges whose shortest paths give the metric: a graph's own, or else all pairs.</summary>
    internal virtual IEnumerable<Link> Links()
    {
        for (int from = 0; from < Count; from++)
        {
            var row = Row(from);
            for (int to = from + 1; to < Count; to++)
                yield return new Link(from, to, row[to]);
        }
    }

    /// <summary>The links without those that a path through a third point matches. A core never needs the others. Takes O(n³) time off graphs.</summary>
    internal IEnumerable<Link> EssentialLinks() =>
        this is GraphMetric
            ? Links()
            : Links()
                .Where(link =>
                {
                    Ticks[] first = Row(link.From),
                        second = Row(link.To);
                    for (int via = 0; via < Count; via++)
                    {
                        if (first[via] + second[via] == link.Length && first[via] > 0 && second[via] > 0)
                            return false;
                    }
                    return true;
                });

    /// <summary>The sparsest graph that generates the distances. Of points in one place, only the first has edges to the others.</summary>
    internal IEnumerable<Edge> Skeleton()
    {
        int[] first = [.. Enumerable.Range(0, Count).Select(point => Array.IndexOf(Row(point), 0))];
        return EssentialLinks()
            .Where(link =>
                link.Length == 0
                    ? first[link.From] == Math.Min(link.From, link.To)
                    : first[link.From] == link.From && first[link.To] == link.To
            )
            .Select(link => new Edge(link.From, link.To).Ordered);
    }

    /// <summary>Replaces each label by the least of label + distance over all points.</summary>
    internal virtual void Spread(Ticks[] labels)
    {
        for (int from = 0; from < Count; from++)
        {
            var row = Row(from);
            var label = labels[from];
            for (int to = 0; to < row.Length; to++)
            {
                if (unchecked(label + row[to]) is var through && through < labels[to])
                    labels[to] = through;
            }
        }
    }

    /// <summary>
    /// Adds a source to a set whose distances are in <paramref name="nearest"/>, and reports each point that it is strictly nearer to.
    /// </summary>
    internal virtual void AddSource(int source, Ticks[] nearest, Action<int> improved)
    {
        var row = new LazyRow(this, source);
        for (int point = 0; point < Count; point++)
        {
            if (!row.IsBelow(point, nearest[point], out var distance))
                continue;
            nearest[point] = distance;
            improved(point);
        }
    }

    private protected static Ticks[] CachedRow(Ticks[]?[] cache, ref int cachedRows, int from, Func<int, Ticks[]> compute)
    {
        const int CachedEntries = 16 << 20;
        if (cache[from] is { } cached)
            return cached;
        if (Interlocked.Increment(ref cachedRows) > CachedEntries / cache.Length)
        {
            Array.Clear(cache);
            cachedRows = 0;
        }
        return cache[from] = compute(from);
    }
}
