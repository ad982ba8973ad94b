using System.Numerics;

namespace Leasehold.Algorithms.Model;

/// <summary>Coordinates as points in space, where a straight line is quick to measure and never longer than the distance.</summary>
internal sealed class StraightLines
{
    private readonly double[] xs,
        ys,
        zs;
    private readonly double unit,
        slack;

    public StraightLines((double First, double Second)[] positions, bool isLatLon, Ticks unit)
    {
        (double X, double Y, double Z)[] points = Array.ConvertAll(positions, at => isLatLon ? OnTheGlobe(at) : (at.First, at.Second, 0));
        (xs, ys, zs) = ([.. points.Select(at => at.X)], [.. points.Select(at => at.Y)], [.. points.Select(at => at.Z)]);
        this.unit = (double)unit;

        // A hundred times the rounding errors, and far below what would make the floors loose.
        slack = 1e-13 * points.Max(at => 1 + Math.Abs(at.X) + Math.Abs(at.Y) + Math.Abs(at.Z));
    }

    /// <summary>A number of ticks that the distance is at least.</summary>
    public long Floor(int from, int to)
    {
        var (x, y, z) = (xs[to] - xs[from], ys[to] - ys[from], zs[to] - zs[from]);
        return double.ConvertToIntegerNative<long>(
            double.MinNative(double.MaxNative((Math.Sqrt(x * x + y * y + z * z) - slack) * unit, 0), long.MaxValue / 2)
        );
    }

    /// <summary>In ascending order, all points nearer than a limit, and few others.</summary>
    public int[] Around(int from, Ticks limit)
    {
        double reach = (double)limit / unit + slack;
        var (fromX, fromY, fromZ, square) = (
            Vector.Create(xs[from]),
            Vector.Create(ys[from]),
            Vector.Create(zs[from]),
            Vector.Create(reach * reach)
        );
        var found = new List<int>();
        int first = 0;
        for (; first + Vector<double>.Count <= xs.Length; first += Vector<double>.Count)
        {
            var (x, y, z) = (
                new Vector<double>(xs, first) - fromX,
                new Vector<double>(ys, first) - fromY,
                new Vector<double>(zs, first) - fromZ
            );
            var isNear = Vector.LessThanOrEqual(x * x + y * y + z * z, square);
            for (int lane = 0; isNear != Vector<long>.Zero && lane < Vector<double>.Count; lane++)
            {
                if (isNear[lane] != 0)
                    found.Add(first + lane);
            }
        }
        return [.. found, .. Enumerable.Range(first, xs.Length - first)];
    }

    private static (double, double, double) OnTheGlobe((double Latitude, double Longitude) at)
    {
        const double Radius = CoordinateMetric.EarthRadius;
        var (up, across) = double.SinCosPi(at.Latitude / 180);
        var (sin, cos) = double.SinCosPi(at.Longitude / 180);
        return (Radius * across * cos, Radius * across * sin, Radius * up);
    }
}
