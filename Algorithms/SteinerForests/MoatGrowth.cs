namespace Leasehold.Algorithms.SteinerForests;

/// <summary>
/// The growth phase of <see cref="PrimalDualForest"/>. Lengths are doubled: every point of a growing moat then has a load of
/// the same parity as the clock, so all events fall on whole numbers.
/// </summary>
internal sealed class MoatGrowth
{
    private readonly Link[] links;
    private readonly List<int>[] linksAt;
    private readonly List<int>[] partners;
    private readonly Component[] componentOf;
    private readonly List<Moat> moats;
    private readonly IndexedHeap<Ticks> events;

    // A point's load, the width of all moats around it, is its offset plus its component's growth.
    private readonly Ticks[] offsets;
    private int growing;

    public MoatGrowth(Metric metric, IEnumerable<Edge> pairs)
    {
        links = [.. metric.Links()];
        (linksAt, partners, componentOf) = (new List<int>[metric.Count], new List<int>[metric.Count], new Component[metric.Count]);
        offsets = new Ticks[metric.Count];
        moats = [.. new Moat[metric.Count]];
        events = new IndexedHeap<Ticks>(links.Length);
        for (int point = 0; point < metric.Count; point++)
            (linksAt[point], partners[point]) = ([], []);
        foreach (var (from, to) in PrimalDualForest.Spanning(metric.Count, pairs))
        {
            partners[from].Add(to);
            partners[to].Add(from);
        }
        for (int point = 0; point < metric.Count; point++)
        {
            componentOf[point] = new Component
            {
                Points = [point],
                Moat = point,
                Separated = partners[point].Count,
            };
            growing += componentOf[point].Rate;
        }
        for (int link = 0; link < links.Length; link++)
        {
            linksAt[links[link].From].Add(link);
            linksAt[links[link].To].Add(link);
            Schedule(link, 0);
        }

        while (growing > 0)
        {
            var (now, link) = events.Pop();
            if (TightTime(link, now) == now)
                Merge(links[link], now);
            else
                Schedule(link, now);
        }
    }

    public List<Edge> TightEdges { get; } = [];

    public ImmutableArray<Moat> Moats => [.. moats];

    private Ticks? TightTime(int link, Ticks now)
    {
        var (from, to, length) = links[link];
        Component first = componentOf[from],
            second = componentOf[to];
        int rate = first.Rate + second.Rate;
        if (first == second || rate == 0)
            return null;
        var slack = length + length - offsets[from] - first.Growth(now) - offsets[to] - second.Growth(now);
        return now + (slack >> (rate - 1));
    }

    private void Schedule(int link, Ticks now)
    {
        if (TightTime(link, now) is { } time)
            events.Offer(link, time);
    }

    private void Merge(Link link, Ticks now)
    {
        TightEdges.Add(new Edge(link.From, link.To));
        Component large = componentOf[link.From],
            small = componentOf[link.To];
        if (large.Points.Count < small.Points.Count)
            (large, small) = (small, large);
        int[] woken =
            large.Rate == 0 ? [.. large.Points]
            : small.Rate == 0 ? [.. small.Points]
            : [];
        foreach (var part in (ReadOnlySpan<Component>)[large, small])
        {
            moats[part.Moat] = new Moat(moats.Count, part.Growth(now) - part.GrowthBefore);
            (part.GrowthBefore, part.Since) = (part.Growth(now), now);
            growing -= part.Rate;
        }

        int joinedPairs = small.Points.Sum(point => partners[point].Count(partner => componentOf[partner] == large));
        foreach (int point in small.Points)
        {
            offsets[point] += small.GrowthBefore - large.GrowthBefore;
            componentOf[point] = large;
        }
        large.Points.AddRange(small.Points);
        large.Separated += small.Separated - 2 * joinedPairs;
        large.Moat = moats.Count;
        moats.Add(default);
        growing += large.Rate;

        // Only edges of points that start to grow can go tight sooner. Those that slow down are put right when they come up.
        foreach (int point in woken)
        {
            foreach (int incident in linksAt[point])
                Schedule(incident, now);
        }
    }

    private sealed class Component
    {
        public required List<int> Points { get; init; }

        public int Moat { get; set; }

        /// <summary>How many pairs have exactly one end here.</summary>
        public int Separated { get; set; }

        public Ticks Since { get; set; }

        public Ticks GrowthBefore { get; set; }

        public int Rate => Separated > 0 ? 1 : 0;

        public Ticks Growth(Ticks now) => Separated > 0 ? GrowthBefore + now - Since : GrowthBefore;
    }
}
