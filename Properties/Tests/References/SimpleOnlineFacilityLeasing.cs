using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Properties.Tests;

/// <summary>Online facility leasing that recomputes every bid from its definition.</summary>
internal sealed class SimpleOnlineFacilityLeasing(FacilityMarket market, Slip slip = Slip.None) : IOnlineFacilityLeasing
{
    private readonly List<(Client Client, Ticks Dual, int? Lease)> served = [];
    private readonly List<FacilityLease> leases = [];

    public FacilityLease? Serve(Client client)
    {
        bool InWindow(long time, int type) => (time - 1) / market.LeaseLengths[type] == (client.Time - 1) / market.LeaseLengths[type];
        var held = leases
            .Where(lease =>
                InWindow(lease.Start, lease.Type)
                || (slip == Slip.LeaseLastsOneLonger && client.Time - lease.Start == market.LeaseLengths[lease.Type])
            )
            .OrderBy(lease => lease.Type)
            .ToList();
        Ticks Bids(int facility, int type) =>
            served
                .Where(earlier => slip != Slip.NoBids && (slip == Slip.BidsOutliveTheirWindow || InWindow(earlier.Client.Time, type)))
                .Total(earlier =>
                {
                    var budget = held.Where(lease => lease.Type == type && slip != Slip.BidsNeverShrink)
                        .Select(lease => market.Metric[earlier.Client.At, lease.At])
                        .Append(earlier.Dual)
                        .Min();
                    return Ticks.Max(budget - market.Metric[earlier.Client.At, facility], 0);
                });

        List<(Ticks Dual, FacilityLease? Lease)> choices =
        [
            .. held.Select(lease => (market.Metric[client.At, lease.At], (FacilityLease?)lease)),
            .. from type in Enumerable.Range(0, market.LeaseLengths.Length)
            from facility in market.Facilities
            select (
                market.Metric[client.At, facility] + market.Price(facility, type) - Bids(facility, type),
                (FacilityLease?)new FacilityLease(facility, type, client.Time)
            ),
            (client.Penalty ?? Exact.Infinity, null),
        ];
        var (dual, chosen) = choices.MinBy(choice => choice.Dual);
        if (chosen is { } opened && !leases.Contains(opened))
            leases.Add(opened);
        served.Add((client, dual, chosen is { } used ? leases.IndexOf(used) : null));
        return chosen;
    }

    public FacilityLeasingResult Result() =>
        new(
            market,
            [.. served.Select(each => each.Client)],
            [.. leases],
            [.. served.Select(each => each.Lease)],
            [.. served.Select(each => each.Dual)],
            1
        );
}
