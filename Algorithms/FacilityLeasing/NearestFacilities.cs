namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>Each point's facilities, nearest first. Little more is kept than is asked for, so memory does not grow with points × facilities.</summary>
internal sealed class NearestFacilities(FacilityMarket market)
{
    private const int FirstBatch = 128;

    private readonly int[]?[] found = new int[market.Metric.Count][];

    // Only on a graph is a distance too dear to find again.
    private readonly Ticks[]?[]? distances = market.Metric is GraphMetric ? new Ticks[market.Metric.Count][] : null;

    /// <summary>The facility of the given rank from 0, or null past the last.</summary>
    public (int Facility, Ticks Distance)? Find(int point, int rank)
    {
        if (rank >= market.Facilities.Length)
            return null;
        if (found[point] is not { } known || rank >= known.Length)
            known = found[point] = Nearest(point, rank);
        return (known[rank], distances is null ? market.Metric[point, known[rank]] : distances[point]![rank]);
    }

    private int[] Nearest(int point, int rank)
    {
        if (market.Metric is not GraphMetric graph)
            return new LazyRow(market.Metric, point).NearestFirst(market.Facilities.AsSpan(), 2 * rank + FirstBatch);
        (int Point, Ticks Distance)[] nearest =
        [
            .. graph
                .NearestFirst(point, Exact.Infinity)
                .Where(reached => market.Offers(reached.Point))
                .Take(Math.Min(3 * rank + 1, market.Facilities.Length)),
        ];
        distances![point] = Array.ConvertAll(nearest, facility => facility.Distance);
        return Array.ConvertAll(nearest, facility => facility.Point);
    }
}
