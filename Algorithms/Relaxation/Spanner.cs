namespace Leasehold.Algorithms.Relaxation;

/// <summary>A greedy spanner, shortened by its stretch so that it overstates no distance.</summary>
internal static class Spanner
{
    private const int ShortenedByOneIn = 50;
    private const long MostSteps = 150_000_000;

    /// <summary>Few links, among which each pair's shortest path is at most its distance and at least about 98% of it. Null if few will not do.</summary>
    public static Link[]? Below(Metric metric)
    {
        static Ticks Shortened(Ticks length) => length - length / ShortenedByOneIn;
        int points = metric.Count;
        List<(int To, Ticks Length)>[] arcs = [.. Enumerable.Range(0, points).Select(_ => new List<(int, Ticks)>())];

        // Paths only get shorter, so an old search often settles a pair.
        Ticks[][] known = [.. arcs.Select(_ => Enumerable.Repeat(Exact.Infinity, points).ToArray())];
        var (heap, labels, steps) = (new IndexedHeap<Ticks>(points), new Ticks[points], 0L);
        void Search(int source, Ticks within)
        {
            Array.Fill(labels, within + 1);
            steps += points / 8;
            heap.Offer(source, labels[source] = 0);
            while (heap.Count > 0)
            {
                var (distance, point) = heap.Pop();
                known[source][point] = known[point][source] = distance;
                steps += arcs[point].Count;
                foreach (var (to, length) in arcs[point])
                {
                    if (distance + length < labels[to])
                        heap.Offer(to, labels[to] = distance + length);
                }
            }
        }

        var links = new List<Link>();
        foreach (var (from, to, length) in metric.Links().OrderBy(link => link.Length))
        {
            if (known[from][to] <= length)
                continue;
            if (steps > MostSteps)
                return null;
            Search(from, within: 2 * length);
            if (known[from][to] <= length)
                continue;
            links.Add(new(from, to, Shortened(length)));
            arcs[from].Add((to, Shortened(length)));
            arcs[to].Add((from, Shortened(length)));
        }
        return [.. links];
    }
}
