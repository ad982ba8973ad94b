namespace Leasehold.Algorithms.Model;

/// <summary>The distances from one point, for a scan that wants only the short ones. Among many coordinates the others are never computed.</summary>
internal readonly struct LazyRow
{
    private readonly Metric metric;
    private readonly int from;
    private readonly StraightLines? floors;
    private readonly Ticks[]? row;

    public LazyRow(Metric metric, int from)
    {
        (this.metric, this.from, floors) = (metric, from, metric.Floors);
        row = floors is null ? metric.Row(from) : null;
    }

    public Ticks this[int to] => row is null ? metric[from, to] : row[to];

    /// <summary>Whether the distance to a point is below the limit, and if so what it is.</summary>
    public bool IsBelow(int to, Ticks limit, out Ticks distance)
    {
        distance =
            row is not null ? row[to]
            : floors!.Floor(from, to) < limit ? metric[from, to]
            : limit;
        return distance < limit;
    }

    /// <summary>The first of the nearest among some points; or -1 at infinity if there are none.</summary>
    public (int Point, Ticks Distance) Nearest(ReadOnlySpan<int> among)
    {
        (int Point, Ticks Distance) best = (-1, Exact.Infinity);
        foreach (int point in among)
        {
            if (IsBelow(point, best.Distance, out var distance))
                best = (point, distance);
        }
        return best;
    }

    /// <summary>At least so many of the nearest among some ascending points, or all of them, in order of distance and then of number.</summary>
    public int[] NearestFirst(ReadOnlySpan<int> among, int least)
    {
        const int Sampled = 256;
        if (among.Length <= Math.Max(least, Sampled))
            return Below(among, Exact.Infinity);

        // A sample tells how far to look.
        var sample = new Ticks[Sampled];
        for (int index = 0; index < Sampled; index++)
            sample[index] = this[among[(int)((long)index * among.Length / Sampled)]];
        Array.Sort(sample);
        for (long rank = 1 + 5L * least * Sampled / among.Length / 4; ; rank *= 2)
        {
            if (Below(among, rank < Sampled ? sample[rank] + 1 : Exact.Infinity) is var found && found.Length >= least)
                return found;
        }
    }

    private int[] Below(ReadOnlySpan<int> among, Ticks limit)
    {
        var near = new List<(Ticks Distance, int Point)>(Math.Min(among.Length, 256));
        int[]? around = limit < Exact.Infinity ? floors?.Around(from, limit) : null;
        foreach (int point in around ?? among)
        {
            if (
                (around is null || among.Length == metric.Count || among.BinarySearch(point) >= 0)
                && this[point] is var distance
                && distance < limit
            )
                near.Add((distance, point));
        }
        near.Sort(
            static (first, second) =>
                first.Distance == second.Distance ? first.Point - second.Point
                : first.Distance < second.Distance ? -1
                : 1
        );
        var points = new int[near.Count];
        for (int index = 0; index < points.Length; index++)
            points[index] = near[index].Point;
        return points;
    }
}
