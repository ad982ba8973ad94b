using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.Model;

/// <summary>Facilities in a metric, with their lease types and prices in the metric's ticks.</summary>
public sealed class FacilityMarket
{
    private readonly Ticks[]?[] prices;

    /// <summary>A market with the given prices, one per lease type, at the given points.</summary>
    /// <exception cref="ArgumentException">A length or a price is out of range, or a facility lacks a price.</exception>
    public FacilityMarket(Metric metric, ImmutableArray<long> leaseLengths, IEnumerable<(int At, Ticks[] Prices)> offers)
        : this(metric, leaseLengths, new Ticks[metric.Count][], offers)
    {
        if (leaseLengths.IsEmpty || leaseLengths.Any(length => length is < 1 or > Limits.Time))
            throw new ArgumentException("There must be a lease type, and lengths run from 1 to 10^18.", nameof(leaseLengths));
        if (prices.Any(row => row is not null && (row.Length != leaseLengths.Length || row.Any(Ticks.IsNegative))))
            throw new ArgumentException("Each facility needs one non-negative price per lease type.", nameof(offers));
    }

    private FacilityMarket(
        Metric metric,
        ImmutableArray<long> leaseLengths,
        Ticks[]?[] prices,
        IEnumerable<(int At, Ticks[] Prices)> offers
    )
    {
        foreach (var (at, row) in offers)
            prices[at] = [.. row];
        this.prices = prices;
        Metric = metric;
        LeaseLengths = leaseLengths;
        var facilities = new int[prices.Length];
        int count = 0;
        for (int point = 0; point < prices.Length; point++)
        {
            if (prices[point] is not null)
                facilities[count++] = point;
        }
        Facilities = ImmutableCollectionsMarshal.AsImmutableArray(count == facilities.Length ? facilities : facilities[..count]);
    }

    /// <summary>The distances.</summary>
    public Metric Metric { get; }

    /// <summary>The length of each lease type.</summary>
    public ImmutableArray<long> LeaseLengths { get; }

    /// <summary>The points that have a facility, ascending.</summary>
    public ImmutableArray<int> Facilities { get; }

    internal NearestFacilities ByDistance => field ??= new(this);

    /// <summary>Whether a facility can be leased at this point.</summary>
    public bool Offers(int point) => point >= 0 && point < prices.Length && prices[point] is not null;

    /// <summary>The price of one lease.</summary>
    public Ticks Price(int facility, int type) => Prices(facility)[type];

    internal Ticks[] Prices(int facility) =>
        prices[facility] ?? throw new ArgumentException(Invariant($"Point {facility} has no facility."), nameof(facility));

    /// <summary>The facility's cheapest type, and of equally cheap ones the longest.</summary>
    internal int CheapestType(int facility)
    {
        var row = Prices(facility);
        int best = 0;
        for (int type = 1; type < row.Length; type++)
        {
            if (row[type] < row[best] || (row[type] == row[best] && LeaseLengths[type] > LeaseLengths[best]))
                best = type;
        }
        return best;
    }

    /// <summary>The facility nearest to a point, which is the point itself if it has one.</summary>
    internal int Nearest(int point) => Offers(point) ? point : new LazyRow(Metric, point).Nearest(Facilities.AsSpan()).Point;

    /// <summary>The same market with only some of its facilities.</summary>
    internal FacilityMarket Only(IEnumerable<int> facilities) =>
        new(Metric, LeaseLengths, new Ticks[Metric.Count][], facilities.Select(at => (at, Prices(at))));

    internal bool IsActive(FacilityLease lease, long time) => lease.Start <= time && time - lease.Start < LeaseLengths[lease.Type];

    internal Ticks CheapestPrice(int facility) => Price(facility, CheapestType(facility));

    internal static FacilityMarket Of(InstanceDefinition definition, Metric metric, int places)
    {
        var prices = new Ticks[]?[metric.Count];
        foreach (var (at, costs) in definition.Facilities)
        {
            var row = prices[at] = new Ticks[costs.Length];
            for (int type = 0; type < row.Length; type++)
                row[type] = Exact.ToTicks(costs[type], places);
        }
        if (definition.Root is { } root)
            prices[root] = new Ticks[definition.FacilityLeaseLengths.Length];
        return new(metric, definition.FacilityLeaseLengths, prices, []);
    }
}
