namespace Leasehold.Algorithms.Generators;

/// <summary>Projects any metric into a family. Each result is rebuilt from positions, a tree or thresholds, so it is a member by construction.</summary>
internal static class MetricClasses
{
    public static void Conform(MetricFamily family, Sketch sketch)
    {
        var distances = sketch.Distances;
        var points = Enumerable.Range(0, distances.Length);
        long[] Farthest(long[] row) => distances[Array.IndexOf(row, row.Max())];
        long[][] Of(Func<int, int, long> distance) =>
            [.. points.Select(from => points.Select(to => from == to ? 0 : distance(from, to)).ToArray())];
        long[] end = Farthest(distances[0]);
        switch (family)
        {
            case MetricFamily.Line:
                sketch.Distances = Of((from, to) => Math.Abs(end[from] - end[to]));
                break;
            case MetricFamily.Plane:
                var places = Trilaterated(distances, end, Farthest(end));
                sketch.Distances = Of((from, to) => MetricFamilies.Euclidean(places[from], places[to]));
                break;
            case MetricFamily.Grid:
                // The larger of two coordinate differences is the Manhattan distance of the plane turned by 45°.
                long[][] Turned(long[] side) => Of((from, to) => Math.Max(Math.Abs(end[from] - end[to]), Math.Abs(side[from] - side[to])));
                sketch.Distances = distances.Take(16).Select(Turned).MaxBy(matrix => matrix.Sum(row => (double)row.Sum()))!;
                break;
            case MetricFamily.Star:
                long[] arms = distances.MinBy(row => row.Sum())!;
                sketch.Distances = Of((from, to) => arms[from] + arms[to]);
                break;
            case MetricFamily.Tree:
                sketch.Distances = AlongSpanningTree(distances, (path, edge) => path + edge);
                break;
            case MetricFamily.Ultrametric:
                sketch.Distances = AlongSpanningTree(distances, Math.Max);
                break;
            case MetricFamily.Clusters:
                var (linked, diameter) = (AlongSpanningTree(distances, Math.Max), distances.Max(row => row.Max()));
                long Separated(int from, int to) =>
                    linked[from][to] <= diameter / 10
                        ? Math.Min(distances[from][to], diameter / 10)
                        : Math.Max(distances[from][to], (diameter + 1) / 2);
                sketch.Distances = MatrixMetric.Close(Of(Separated));
                break;
            case MetricFamily.OneTwo when distances.Length > 1:
                long unit = (long)Exact.PowerOfTen(sketch.Places);
                var (least, most) = (
                    distances.Index().Min(row => row.Item.Where((_, to) => to != row.Index).Min()),
                    distances.Max(row => row.Max())
                );
                sketch.Distances = Of((from, to) => 2 * distances[from][to] > (least < most ? least + most : 3 * unit) ? 2 * unit : unit);
                break;
            case MetricFamily.Coincident when distances.Length == 1:
                sketch.Rearrange([0, 0], point => point);
                sketch.Prices[1] = null;
                break;
            case MetricFamily.Coincident:
                var (first, second) = points
                    .SelectMany(to => points.Take(to), (to, from) => (from, to))
                    .MinBy(pair => distances[pair.from][pair.to]);
                sketch.Shorten(first, second, 0);
                break;
        }
    }

    /// <summary>Whole coordinates from the distances to two far points. The point farthest off their line tells the sides apart.</summary>
    private static (long X, long Y)[] Trilaterated(long[][] distances, long[] first, long[] second)
    {
        static double Square(double value) => value * value;
        double baseline = Math.Max(first.Max(), 1);
        (double X, double Y)[] places =
        [
            .. from pair in first.Zip(second)
            let x = (Square(pair.First) - Square(pair.Second) + Square(baseline)) / (2 * baseline)
            select (x, Math.Sqrt(Math.Max(Square(pair.First) - Square(x), 0))),
        ];
        var (apex, top) = places.Index().MaxBy(place => place.Item.Y);
        double Error(int point, double y) =>
            Math.Abs(Math.Sqrt(Square(places[point].X - top.X) + Square(y - top.Y)) - distances[apex][point]);
        return
        [
            .. places.Select(
                (place, point) =>
                    ((long)Math.Round(place.X), (long)Math.Round(Error(point, place.Y) <= Error(point, -place.Y) ? place.Y : -place.Y))
            ),
        ];
    }

    /// <summary>Distances along a minimum spanning tree, with each path's edges combined by the given function.</summary>
    private static long[][] AlongSpanningTree(long[][] distances, Func<long, long, long> extend)
    {
        long[][] along = Array.ConvertAll(distances, row => new long[row.Length]);
        List<int> joined = [0],
            waiting = [.. Enumerable.Range(1, distances.Length - 1)];
        var nearest = new int[distances.Length];
        while (waiting.Count > 0)
        {
            int next = waiting.MinBy(point => distances[point][nearest[point]]);
            foreach (int other in joined)
                along[next][other] = along[other][next] = extend(along[nearest[next]][other], distances[next][nearest[next]]);
            waiting.Remove(next);
            joined.Add(next);
            foreach (int point in waiting.Where(point => distances[point][next] < distances[point][nearest[point]]))
                nearest[point] = next;
        }
        return along;
    }
}
