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
    private Scratch? spare;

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

    /// <summary>Visits the points by increasing distance from the source, for as long as the visitor says. The work is proportional to that.</summary>
    public void Explore(int source, Ticks within, Func<int, Ticks, bool> visit)
    {
        var scratch = Interlocked.Exchange(ref spare, null) ?? new([.. Enumerable.Repeat(Exact.Infinity, Count)], new(Count), []);
        var (labels, heap, touched) = scratch;
        touched.Add(source);
        heap.Offer(source, labels[source] = 0);
        while (heap.Count > 0 && heap.Pop() is var (label, at) && visit(at, label))
        {
            foreach (var (to, length) in Arcs(at))
            {
                var distance = unchecked(label + length);
                if (distance > within || distance >= labels[to])
                    continue;
                touched.Add(to);
                heap.Offer(to, labels[to] = distance);
            }
        }
        foreach (int point in touched)
            labels[point] = Exact.Infinity;
        touched.Clear();
        heap.Clear();
        spare = scratch;
    }

    /// <summary>The points at most so far from the source, nearest first.</summary>
    public List<int> Within(int source, Ticks distance)
    {
        var points = new List<int>();
        Explore(
            source,
            distance,
            (point, _) =>
            {
                points.Add(point);
                return true;
            }
        );
        return points;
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
        var found = direct;
        Explore(
            pair.From,
            direct,
            (point, distance) =>
            {
                found = distance;
                return point != pair.To;
            }
        );
        return found;
    }

    internal readonly record struct Arc(int To, Ticks Length);

    private sealed record Scratch(Ticks[] Labels, IndexedHeap<Ticks> Heap, List<int> Touched);
}
