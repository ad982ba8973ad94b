namespace Leasehold.Algorithms.Relaxation;

/// <summary>The greedy spanner of Althöfer, Das, Dobkin, Joseph and Soares, shortened by its stretch so that it overstates no distance.</summary>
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

        // Paths only get shorter, so a stale row often settles a pair without a search.
        Ticks[][] known = [.. arcs.Select(_ => Enumerable.Repeat(Exact.Infinity, points).ToArray())];
        var heap = new IndexedHeap<Ticks>(points);
        void Refresh(int source)
        {
            var row = known[source];
            Array.Fill(row, Exact.Infinity);
            heap.Offer(source, row[source] = 0);
            while (heap.Count > 0)
            {
                var (distance, point) = heap.Pop();
                foreach (var (to, length) in arcs[point])
                {
                    if (distance + length < row[to])
                        heap.Offer(to, row[to] = distance + length);
                }
            }
        }

        var links = new List<Link>();
        long steps = 0;
        foreach (var (from, to, length) in metric.Links().OrderBy(link => link.Length))
        {
            if (Ticks.Min(known[from][to], known[to][from]) <= length)
                continue;
            if ((steps += points + 2 * links.Count) > MostSteps)
                return null;
            Refresh(from);
            if (known[from][to] <= length)
                continue;
            links.Add(new(from, to, Shortened(length)));
            arcs[from].Add((to, Shortened(length)));
            arcs[to].Add((from, Shortened(length)));
        }
        return [.. links];
    }
}
