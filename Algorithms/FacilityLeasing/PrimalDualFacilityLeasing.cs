using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>
/// Offline facility leasing by Nagarajan and Williamson, with penalties as by de Lima, San Felice and Lee. Factor 3:
/// the duals are feasible, and the cost is at most three times <see cref="FacilityLeasingResult.DualValue"/>.
/// </summary>
/// <remarks>Time grows with the clients and the facilities that each one reaches.</remarks>
public static class PrimalDualFacilityLeasing
{
    /// <summary>The approximation factor.</summary>
    public static Fraction Factor => 3;

    /// <summary>Solves an instance.</summary>
    /// <exception cref="ArgumentException">A client has no penalty and there is no facility.</exception>
    public static FacilityLeasingResult Solve(FacilityMarket market, ImmutableArray<Client> clients)
    {
        foreach (var client in clients)
            RequireServable(market, client);
        var merged = new ClientGroups(clients);
        var nearest = market.ByDistance;
        var ascent = new FacilityDualAscent(market, merged);
        var kept = IndependentLeases(market, ascent, merged.Groups.Count);
        var available = Tripled(market, merged.Times, kept);

        var used = new SolutionBuilder();
        var lastFreeLease = new long[market.Metric.Count];
        var leaseOfGroup = new int?[merged.Groups.Count];
        for (int index = 0; index < leaseOfGroup.Length; index++)
        {
            var (instant, at, penalty, _) = merged.Groups[index];
            for (
                int rank = 0;
                leaseOfGroup[index] is null && nearest.Find(at, rank) is var (facility, distance) && !(penalty < distance);
                rank++
            )
            {
                if ((available[facility]?[instant] ?? FreeLease(market, facility, merged.Times[instant], lastFreeLease)) is { } lease)
                    leaseOfGroup[index] = used.LeaseFacility(lease);
            }
        }
        return new FacilityLeasingResult(
            market,
            clients,
            [.. used.Build().LeaseLog.Span],
            ImmutableCollectionsMarshal.AsImmutableArray(Array.ConvertAll(merged.GroupOf, group => leaseOfGroup[group])),
            ImmutableCollectionsMarshal.AsImmutableArray(Array.ConvertAll(merged.GroupOf, ascent.Dual)),
            ascent.Denominator
        )
        {
            Kept = [.. kept],
        };
    }

    internal static void RequireServable(FacilityMarket market, Client client)
    {
        if (client.Time is < 1 or > Limits.Time || client.Penalty < 0 || (client.Penalty is null && market.Facilities.IsEmpty))
            throw new ArgumentException(
                "A client needs a time from 1 to 10^18, and a facility to go to or a non-negative penalty.",
                nameof(client)
            );
    }

    /// <summary>Tight candidates, longest first and earliest tight among equals, no two of which share a payer.</summary>
    private static List<FacilityLease> IndependentLeases(FacilityMarket market, FacilityDualAscent ascent, int groupCount)
    {
        (long, Ticks, int, int, long) Rank((FacilityLease Lease, Ticks TightAt) tight) =>
            (-market.LeaseLengths[tight.Lease.Type], tight.TightAt, tight.Lease.At, tight.Lease.Type, tight.Lease.Start);

        ascent.Tight.Sort((first, second) => Rank(first).CompareTo(Rank(second)));
        var kept = new List<FacilityLease>();
        var paysKept = new bool[groupCount];
        foreach (var (candidate, _) in ascent.Tight)
        {
            var payers = ascent.Payers(candidate);
            if (payers.Exists(group => paysKept[group]))
                continue;
            kept.Add(candidate);
            foreach (int group in payers)
                paysKept[group] = true;
        }
        return kept;
    }

    /// <summary>For each facility and instant, an active lease among the kept ones, or else among their copies before and after.</summary>
    private static FacilityLease?[]?[] Tripled(FacilityMarket market, long[] times, List<FacilityLease> kept)
    {
        var available = new FacilityLease?[]?[market.Metric.Count];
        foreach (int shift in (ReadOnlySpan<int>)[0, -1, 1])
        {
            foreach (var lease in kept)
            {
                long length = market.LeaseLengths[lease.Type],
                    start = Math.Max(1, lease.Start + shift * length);
                var byInstant = available[lease.At] ??= new FacilityLease?[times.Length];
                for (int instant = Sorted.FirstAtLeast(times, start); instant < times.Length && times[instant] - start < length; instant++)
                    byInstant[instant] ??= lease with { Start = start };
            }
        }
        return available;
    }

    private static FacilityLease? FreeLease(FacilityMarket market, int facility, long time, long[] lastStarts)
    {
        int type = market.CheapestType(facility);
        if (market.Price(facility, type) > 0)
            return null;
        if (lastStarts[facility] == 0 || time - lastStarts[facility] >= market.LeaseLengths[type])
            lastStarts[facility] = time;
        return new FacilityLease(facility, type, lastStarts[facility]);
    }
}
