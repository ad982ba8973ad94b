namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// The greedy spanner of Althöfer, Das, Dobkin, Joseph and Soares ("On sparse spanners of weighted graphs", Discrete and Computational
/// Geometry 9, 1993). It takes the pairs of points from the nearest to the farthest, and links a pair unless the links so far join it
/// closely enough.
/// <para>
/// A lower bound must overstate no distance, so each link is made 2% shorter in place of allowing paths to be longer. Each pair's shortest
/// path is then at most its distance, and at least 98% of it.
/// </para>
/// <para>
/// For n points it takes O(n²) memory, O(n² log n) time to sort the pairs, and at most one run of Dijkstra's algorithm per pair.
/// </para>
/// </summary>
internal static class Spanner
{
    // Shortening more leaves fewer links and a weaker bound.
    private const int ShortenedByOneIn = 50;

    // Some metrics have no sparse spanner, and the searches would then take far longer than the ascent that they are to speed up.
    private const long MostSteps = 150_000_000;

    // A step is a look at one arc. Filling an array is quicker.
    private const int PointsClearedPerStep = 8;

    // A search goes this many times as far as its own pair needs, so that it also settles later pairs.
    private const int SearchRadiusFactor = 2;

    /// <summary>The shortened links, or null if finding them takes too many steps.</summary>
    public static Link[]? Below(Metric metric)
    {
        static Ticks Shortened(Ticks length) => length - length / ShortenedByOneIn;
        int points = metric.Count;
        List<(int To, Ticks Length)>[] arcs = [.. Enumerable.Range(0, points).Select(_ => new List<(int, Ticks)>())];

        // The path lengths that earlier searches found. Paths only get shorter, so these often settle a pair without a new search.
        Ticks[][] known = [.. arcs.Select(_ => Enumerable.Repeat(Exact.Infinity, points).ToArray())];
        var (heap, labels, steps) = (new IndexedHeap<Ticks>(points), new Ticks[points], 0L);
        void Search(int source, Ticks within)
        {
            Array.Fill(labels, within + 1);
            steps += points / PointsClearedPerStep;
            labels[source] = 0;
            heap.Offer(source, 0);
            while (heap.Count > 0)
            {
                var (distance, point) = heap.Pop();
                known[source][point] = known[point][source] = distance;
                steps += arcs[point].Count;
                foreach (var (to, length) in arcs[point])
                {
                    if (distance + length >= labels[to])
                        continue;
                    labels[to] = distance + length;
                    heap.Offer(to, labels[to]);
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
            Search(from, within: SearchRadiusFactor * length);
            if (known[from][to] <= length)
                continue;
            links.Add(new(from, to, Shortened(length)));
            arcs[from].Add((to, Shortened(length)));
            arcs[to].Add((from, Shortened(length)));
        }
        return [.. links];
    }
}
