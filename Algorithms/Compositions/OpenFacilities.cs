namespace Leasehold.Algorithms.Compositions;

/// <summary>The leases made so far, for finding the closest active one as time moves forward.</summary>
internal sealed class OpenFacilities(Instance network)
{
    private readonly FacilityLease?[] longestLasting = new FacilityLease?[network.Points.Length];

    // The root and every facility that has had a lease, ascending.
    private readonly List<int> sites = [network.Root];

    public FacilityLease Add(FacilityLease lease)
    {
        if (sites.BinarySearch(lease.At) is < 0 and var missing)
            sites.Insert(~missing, lease.At);
        if (longestLasting[lease.At] is not { } known || End(known) < End(lease))
            longestLasting[lease.At] = lease;
        return lease;
    }

    /// <summary>The closest active lease. The root is free, so it is leased anew whenever nothing is closer.</summary>
    public FacilityLease Closest(Request client)
    {
        bool IsActive(int facility) => longestLasting[facility] is { } lease && client.Time < End(lease);

        var distances = new LazyRow(network.Metric, client.At);
        var (closest, least) = (network.Root, Exact.Infinity);
        foreach (int facility in sites)
        {
            if ((facility == network.Root || IsActive(facility)) && distances.IsBelow(facility, least, out var distance))
                (closest, least) = (facility, distance);
        }
        return IsActive(closest)
            ? longestLasting[closest]!.Value
            : Add(new FacilityLease(closest, network.Market.CheapestType(closest), client.Time));
    }

    private long End(FacilityLease lease) => lease.Start + network.FacilityLeaseLengths[lease.Type];
}
