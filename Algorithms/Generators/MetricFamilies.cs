namespace Leasehold.Algorithms.Generators;

/// <summary>Shapes of generated metrics.</summary>
public enum MetricFamily
{
    /// <summary>Points on a line.</summary>
    Line,

    /// <summary>Euclidean distances, rounded up.</summary>
    Plane,

    /// <summary>Manhattan distances on a small grid, with many ties.</summary>
    Grid,

    /// <summary>Every path runs through one centre.</summary>
    Star,

    /// <summary>Paths in a random tree.</summary>
    Tree,

    /// <summary>Leaves of a hierarchy: every triangle has two equal longest sides.</summary>
    Ultrametric,

    /// <summary>Tight groups that are far apart.</summary>
    Clusters,

    /// <summary>Every distance is 1 or 2.</summary>
    OneTwo,

    /// <summary>Shortest paths in a sparse random graph.</summary>
    GraphClosure,

    /// <summary>Several points in one place.</summary>
    Coincident,
}

internal static class MetricFamilies
{
    public static long[][] Draw(MetricFamily family, int count, RandomSource random)
    {
        int side = 6 * count;
        T[] Each<T>(Func<T> draw) => [.. Enumerable.Range(0, count).Select(_ => draw())];
        long[][] Between<T>(T[] points, Func<T, T, long> distance) =>
            [.. points.Select((first, from) => points.Select((second, to) => from == to ? 0 : distance(first, second)).ToArray())];

        switch (family)
        {
            case MetricFamily.Line:
                return Between(Each(() => random.Below(side)), (first, second) => Math.Abs(first - second));
            case MetricFamily.Plane:
                return Between(Each<(long, long)>(() => (random.Below(side), random.Below(side))), Euclidean);
            case MetricFamily.Grid:
                int cells = 2 + (int)Math.Sqrt(count);
                return Between(
                    Each(() => (X: random.Below(cells), Y: random.Below(cells))),
                    (first, second) => 4 * (Math.Abs(first.X - second.X) + Math.Abs(first.Y - second.Y))
                );
            case MetricFamily.Star:
                int[] arms = [0, .. Each(() => random.Between(1, 20))[1..]];
                return Between(arms, (first, second) => first + second);
            case MetricFamily.Ultrametric:
                return Between(
                    Each(() => random.Below(4 * count)),
                    (first, second) => first == second ? 1 : 2L << 2 * int.Log2(first ^ second)
                );
            case MetricFamily.Clusters:
                var centres = Each(() => (X: random.Below(4 * side), Y: random.Below(4 * side)))[..Math.Min(count, 2 + count / 6)];
                return Between(
                    Each<(long, long)>(() =>
                        random.OneOf(centres) is var (x, y) ? (x + random.Below(count + 1), y + random.Below(count + 1)) : default
                    ),
                    Euclidean
                );
            case MetricFamily.OneTwo:
                var distances = Between(new int[count], (_, _) => 2);
                for (int to = 1; to < count; to++)
                {
                    for (int from = 0; from < to; from++)
                        distances[from][to] = distances[to][from] = random.Between(1, 2);
                }
                return distances;
            case MetricFamily.Coincident:
                var places = Each<(long, long)>(() => (random.Below(side), random.Below(side)))[..(count / 2 + 1)];
                return Between(Each(() => random.OneOf(places)), Euclidean);
            default:
                var graph = Between(new int[count], (_, _) => int.MaxValue);
                for (int point = 1; point < count; point++)
                {
                    for (int edge = 0; edge < (family == MetricFamily.Tree ? 1 : 2); edge++)
                        graph[point][random.Below(point)] = random.Between(1, 20);
                }
                return MatrixMetric.Close(graph);
        }
    }

    public static long Euclidean((long X, long Y) first, (long X, long Y) second)
    {
        long across = first.X - second.X,
            up = first.Y - second.Y;
        return (long)Math.Ceiling(Math.Sqrt((double)((Ticks)across * across + (Ticks)up * up)));
    }
}
