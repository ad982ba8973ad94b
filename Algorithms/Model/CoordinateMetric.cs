using System.Numerics;

namespace Leasehold.Algorithms.Model;

/// <summary>Euclidean or great-circle distances, rounded up to millionths and computed a row at a time.</summary>
internal sealed class CoordinateMetric(Coordinates coordinates, int places) : Metric(coordinates.Positions.Length, Exact.PowerOfTen(places))
{
    public const int Places = 6;
    public const double EarthRadius = 6371;
    private const double Millionths = 1e6;
    private const int AlwaysCachedPoints = 2_000;

    private readonly Ticks[]?[] rows = new Ticks[coordinates.Positions.Length][];
    private readonly (double First, double Second)[] approximate =
    [
        .. coordinates.Positions.Select(at => ((double)at.First, (double)at.Second)),
    ];
    private int cachedRows;

    internal override StraightLines? Floors => Count <= AlwaysCachedPoints ? null : field ??= new(approximate, coordinates.IsLatLon, Unit);

    public override Ticks this[int first, int second] =>
        rows[first] is { } row ? row[second]
        : Count <= AlwaysCachedPoints ? Row(first)[second]
        : Compute(first, second);

    internal override Ticks[] Row(int from) => rows[from] ?? CachedRow(rows, ref cachedRows, from, ComputeRow);

    private Ticks[] ComputeRow(int from) => [.. Enumerable.Range(0, Count).Select(to => Compute(from, to))];

    private Ticks Compute(int from, int to)
    {
        var (first, second) = (approximate[from], approximate[to]);
        if (first == second && coordinates.Positions[from] == coordinates.Positions[to])
            return 0;
        // Ordering the ends makes the floating-point result symmetric.
        var millionths =
            !coordinates.IsLatLon ? Euclidean(from, to)
            : first.CompareTo(second) < 0 ? GreatCircle(first, second)
            : GreatCircle(second, first);
        return millionths * Exact.PowerOfTen(places - Places);
    }

    private static Ticks GreatCircle((double Latitude, double Longitude) from, (double Latitude, double Longitude) to)
    {
        // More than four times the formula's error, so that rounding up keeps the triangle inequality for points on one great circle.
        const double Margin = 1e-10;
        var (sinFrom, cosFrom) = double.SinCosPi(from.Latitude / 180);
        var (sinTo, cosTo) = double.SinCosPi(to.Latitude / 180);
        var (sinTurn, cosTurn) = double.SinCosPi((to.Longitude - from.Longitude) / 180);
        double angle = Math.Atan2(
            double.Hypot(cosTo * sinTurn, cosFrom * sinTo - sinFrom * cosTo * cosTurn),
            sinFrom * sinTo + cosFrom * cosTo * cosTurn
        );
        return (long)Math.Ceiling((EarthRadius * angle + Margin) * Millionths);
    }

    private Ticks Euclidean(int from, int to)
    {
        var (first, second) = (approximate[from], approximate[to]);
        var (x, y) = (first.First - second.First, first.Second - second.Second);
        double estimate = Math.Sqrt(x * x + y * y) * Millionths;
        double error =
            (Math.Abs(first.First) + Math.Abs(first.Second) + Math.Abs(second.First) + Math.Abs(second.Second)) * Millionths * 1e-14;
        Ticks low = (long)Math.Ceiling(Math.Max(estimate - error, 0)),
            high = (long)Math.Ceiling(estimate + error);
        if (low == high)
            return low;

        // Floating point cannot tell which side of a millionth the distance is on.
        var (start, end) = (coordinates.Positions[from], coordinates.Positions[to]);
        Fraction across = (Fraction)start.First - (Fraction)end.First,
            up = (Fraction)start.Second - (Fraction)end.Second;
        var square = (across * across + up * up) * BigInteger.Pow(10, 2 * Places);
        while (low < high)
        {
            var middle = (low + high) / 2;
            (low, high) = Exact.Whole(middle * middle) >= square ? (low, middle) : (middle + 1, high);
        }
        return low;
    }
}
