using System.Collections.Concurrent;

namespace Leasehold.Algorithms.Model;

/// <summary>Shortest paths in a sparse graph, searched on demand and never expanded into a full matrix.</summary>
internal sealed class GraphMetric : Metric
{
    private const int AlwaysCachedPoints = 300;

    private readonly Link[] links;
    private readonly int[] firstArcs;
    private readonly Arc[] arcs;
    private readonly Ticks[]?[] rows;
    private readonly ConcurrentDictionary<Edge, Ticks> knownDistances = new();
    private int cachedRows;

    public GraphMetric(int count, IEnumerable<Link> edges, Ticks unit, Func<int, string> label)
        : base(count, unit)
    {
        links = [.. edges.Where(edge => edge.From != edge.To)];
        rows = new Ticks[count][];
        firstArcs = new int[count + 2];
        var components = new UnionFind(count);
        foreach (var link in links)
        {
            firstArcs[link.From + 2]++;
            firstArcs[link.To + 2]++;
            components.Union(link.From, link.To);
        }
        for (int point = 0; point < count; point++)
        {
            firstArcs[point + 2] += firstArcs[point + 1];
            if (!components.Connected(0, point))
                throw new InputException($"edges: no path joins {label(0)} and {label(point)}");
        }
        arcs = new Arc[2 * links.Length];
        foreach (var link in links)
        {
            arcs[firstArcs[link.From + 1]++] = new Arc(link.To, link.Length);
            arcs[firstArcs[link.To + 1]++] = new Arc(link.From, link.Length);
        }
    }

    internal override long LinkCount => links.Length;

    public override Ticks this[int first, int second]
    {
        get
        {
            if (rows[first] is { } row)
                return row[second];
            if (rows[second] is { } reverse)
                return reverse[first];
            return Count <= AlwaysCachedPoints ? Row(first)[second] : knownDistances.GetOrAdd(new Edge(first, second).Ordered, Search);
        }
    }

    public ReadOnlySpan<Arc> Arcs(int from) => arcs.AsSpan(firstArcs[from]..firstArcs[from + 1]);

    /// <summary>All points by increasing distance from the source. The work is proportional to how many are read.</summary>
    public IEnumerable<(int Point, Ticks Distance)> NearestFirst(int source, Ticks within)
    {
        var labels = new Dictionary<int, Ticks> { [source] = 0 };
        var queue = new PriorityQueue<int, (Ticks Distance, int Point)>();
        queue.Enqueue(source, (0, source));
        while (queue.TryDequeue(out int point, out var key))
        {
            if (key.Distance > labels[point])
                continue;
            yield return (point, key.Distance);
            foreach (var (to, length) in Arcs(point))
            {
                var distance = key.Distance + length;
                if (distance > within || (labels.TryGetValue(to, out var known) && known <= distance))
                    continue;
                labels[to] = distance;
                queue.Enqueue(to, (distance, to));
            }
        }
    }

    /// <summary>Dijkstra's algorithm from the sources' current labels. It records the last hop of each path it shortens.</summary>
    public void Spread(IEnumerable<int> sources, Ticks[] labels, int[]? previous = null, Action<int>? settled = null)
    {
        var heap = new IndexedHeap<Ticks>(Count);
        foreach (int source in sources)
            heap.Offer(source, labels[source]);
        while (heap.Count > 0)
        {
            var (label, point) = heap.Pop();
            settled?.Invoke(point);
            foreach (var (to, length) in Arcs(point))
            {
                var distance = unchecked(label + length);
                if (distance >= labels[to])
                    continue;
                labels[to] = distance;
                previous?[to] = point;
                heap.Offer(to, distance);
            }
        }
    }

    internal override Ticks[] Row(int from) => rows[from] ?? CachedRow(rows, ref cachedRows, from, ComputeRow);

    internal override IEnumerable<Link> Links() => links;

    internal override void Spread(Ticks[] labels) =>
        Spread(Enumerable.Range(0, Count).Where(point => labels[point] < Exact.Infinity), labels);

    internal override void AddSource(int source, Ticks[] nearest, Action<int> improved)
    {
        if (nearest[source] == 0)
            return;
        nearest[source] = 0;
        Spread([source], nearest, settled: improved);
    }

    private Ticks[] ComputeRow(int from)
    {
        var row = new Ticks[Count];
        Array.Fill(row, Exact.Infinity);
        row[from] = 0;
        Spread([from], row);
        return row;
    }

    private Ticks Search(Edge pair)
    {
        var direct = Exact.Infinity;
        foreach (var (to, length) in Arcs(pair.From))
        {
            if (to == pair.To)
                direct = Ticks.Min(direct, length);
        }
        return NearestFirst(pair.From, direct).First(reached => reached.Point == pair.To).Distance;
    }

    internal readonly record struct Arc(int To, Ticks Length);
}
