namespace Leasehold.Cli.Reports;

/// <summary>Places an instance's points in the plane: by their coordinates, or else so that distances on the page resemble the metric.</summary>
internal static class Layout
{
    private const int MostPivots = 40,
        Rounds = 80;

    public static (double X, double Y)[] Of(Instance instance)
    {
        if (instance.Definition.Geometry is not Coordinates coordinates)
            return Embedded(instance.Metric);
        double squeeze = Math.Cos(coordinates.Positions.Average(at => (double)at.First) * Math.PI / 180);
        return
        [
            .. coordinates.Positions.Select(at =>
                coordinates.IsLatLon ? ((double)at.Second * squeeze, -(double)at.First) : ((double)at.First, -(double)at.Second)
            ),
        ];
    }

    /// <summary>Stress majorization against a few far-apart pivots, which needs only their rows of the metric.</summary>
    private static (double X, double Y)[] Embedded(Metric metric)
    {
        var pivots = new List<(int Point, double[] Distances)>();
        double[] nearest = [.. Enumerable.Repeat(double.MaxValue, metric.Count)];
        while (pivots.Count < Math.Min(MostPivots, metric.Count))
        {
            int pivot = Array.IndexOf(nearest, nearest.Max());
            pivots.Add((pivot, Array.ConvertAll(metric.Row(pivot), distance => (double)distance)));
            nearest = [.. nearest.Zip(pivots[^1].Distances, Math.Min)];
            nearest[pivot] = -1;
        }

        // Coincident points are kept a little apart, so that each can be seen.
        double size = Math.Max(pivots.Max(pivot => pivot.Distances.Max()), 1),
            least = size / Math.Max(9, metric.Count);
        double Along(int pivot, int point) => pivots[pivot % pivots.Count].Distances[point];
        (double X, double Y)[] at =
        [
            .. Enumerable
                .Range(0, metric.Count)
                .Select(point =>
                    (
                        (Along(1, point) - Along(2, point)) / 2 + least * Math.Cos(2.4 * point),
                        (Along(0, point) - Along(3, point)) / 4 + least * Math.Sin(2.4 * point)
                    )
                ),
        ];
        for (int step = 0; step < Rounds * Math.Min(metric.Count, 20_000) && metric.Count > 1; step++)
        {
            int point = step % metric.Count;
            double x = 0,
                y = 0,
                weights = 0;
            foreach (var (pivot, distances) in pivots.Where(pivot => pivot.Point != point))
            {
                double wanted = Math.Max(distances[point], least),
                    dx = at[point].X - at[pivot].X,
                    dy = at[point].Y - at[pivot].Y;
                double stretch = wanted / Math.Max(double.Hypot(dx, dy), least / 1000);
                (x, y, weights) = (
                    x + (at[pivot].X + dx * stretch) / wanted,
                    y + (at[pivot].Y + dy * stretch) / wanted,
                    weights + 1 / wanted
                );
            }
            at[point] = (x / weights, y / weights);
        }
        return at;
    }
}
