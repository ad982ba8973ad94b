namespace Leasehold.Algorithms.Import;

/// <summary>Rough distances between recorded positions, for telling noise from a fault. No cost depends on them.</summary>
internal static class Positions
{
    /// <summary>In kilometres on the globe, and else in the plane's own unit.</summary>
    public static double Distance((decimal First, decimal Second) from, (decimal First, decimal Second) to, bool isLatLon)
    {
        var (first, second) = ((double)(from.First - to.First), (double)(from.Second - to.Second));
        if (!isLatLon)
            return double.Hypot(first, second);
        double eastward = Math.IEEERemainder(second, 360) * Math.Cos(double.DegreesToRadians((double)(from.First + to.First) / 2));
        return CoordinateMetric.EarthRadius * double.DegreesToRadians(double.Hypot(first, eastward));
    }

    /// <summary>The diagonal of the smallest box around some positions.</summary>
    public static double Extent(IReadOnlyCollection<(decimal First, decimal Second)> all, bool isLatLon) =>
        all.Count == 0
            ? 0
            : Distance((all.Min(at => at.First), all.Min(at => at.Second)), (all.Max(at => at.First), all.Max(at => at.Second)), isLatLon);
}
