namespace Leasehold.Algorithms.Model;

/// <summary>
/// Each point's facilities, nearest first. Little more is kept than is asked for, so memory does not grow with points × facilities.
/// Safe to share between threads.
/// </summary>
internal sealed class NearestFacilities(FacilityMarket market)
{
    private const int FirstBatch = 128;

    private readonly Batch?[] found = new Batch[market.Metric.Count];

    /// <summary>The facility of the given rank from 0, or null past the last.</summary>
    public (int Facility, Ticks Distance)? Find(int point, int rank)
    {
        if (rank >= market.Facilities.Length)
            return null;
        if (found[point] is not { } known || rank >= known.Facilities.Length)
            known = found[point] = Nearest(point, rank);
        int facility = known.Facilities[rank];
        return (facility, known.Distances?[rank] ?? market.Metric[point, facility]);
    }

    private Batch Nearest(int point, int rank)
    {
        if (market.Metric is not GraphMetric graph)
            return new(new LazyRow(market.Metric, point).NearestFirst(market.Facilities.AsSpan(), 2 * rank + FirstBatch), null);
        int wanted = Math.Min(2 * rank + 1, market.Facilities.Length);
        var (facilities, distances, count) = (new int[wanted], new Ticks[wanted], 0);
        graph.Explore(
            point,
            Exact.Infinity,
            (reached, distance) =>
            {
                if (market.Offers(reached))
                    (facilities[count], distances[count++]) = (reached, distance);
                return count < wanted;
            }
        );
        return new(facilities, distances);
    }

    /// <summary>Only on a graph is a distance too dear to find again.</summary>
    private sealed record Batch(int[] Facilities, Ticks[]? Distances);
}
