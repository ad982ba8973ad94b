using Leasehold.Algorithms.Permits;

namespace Leasehold.Algorithms.Hubs;

/// <summary>Takes one cluster's next request, and gives a lease that is active on its day, or null if it pays rent. Days must not go back.</summary>
internal delegate Permit? RentOrLeaseBlock(long day);

/// <summary>
/// When a cluster leases its spokes, and when it lets a request pay rent. A <em>plan</em> is any set of leases, with rent paid by the
/// requests that they miss. A block costs at most <see cref="Factors"/> times any plan's leases and rents.
/// </summary>
internal static class RentOrLease
{
    // A lease meets at most this many aligned windows of its length rounded down to a power of two.
    private const int WindowsPerLease = 3;

    /// <summary>ρ_S and ρ: the factors on a plan's leases and on its rents.</summary>
    public static (int OnLeases, int OnRents) Factors(Instance network, bool isOnline)
    {
        if (isOnline)
            return (network.EdgeLeases.Length + 1, network.EdgeLeases.Length + 1);
        return (network.Problem.LeasesCore() ? WindowsPerLease : 1, 1);
    }

    /// <summary>Follows the plan of <see cref="RentOrBuy"/> for all the days that it will be given.</summary>
    public static RentOrLeaseBlock Offline(ImmutableArray<PermitType> types, Ticks rent, long[] days)
    {
        var planned = new Queue<Permit>(RentOrBuy.Solve(types, rent, days));
        long End(Permit permit) => permit.Start + types[permit.Type].Length;
        Permit? latest = null;
        return day =>
        {
            while (planned.TryPeek(out var next) && next.Start <= day)
            {
                planned.Dequeue();
                if (latest is not { } held || End(held) < End(next))
                    latest = next;
            }
            return latest is { } lease && day < End(lease) ? lease : null;
        };
    }

    /// <summary>
    /// Primal-dual. An uncovered request's dual rises to the rent, or until the duals within some type's length add up to its price,
    /// which leases that type. The duals are at most any plan's cost, and they bound the rents and each type's leases.
    /// </summary>
    public static RentOrLeaseBlock Online(ImmutableArray<PermitType> types, Ticks rent)
    {
        var duals = new List<(long Day, Ticks Dual)>();
        var recent = new (int First, Ticks Sum)[types.Length];
        Permit? latest = null;
        return day =>
        {
            if (latest is { } held && day - held.Start < types[held.Type].Length)
                return held;

            // Of equally tight types the longest wins.
            (Ticks Unpaid, long Shortness, int Type) tightest = (Exact.Infinity, 0, 0);
            for (int type = 0; type < types.Length; type++)
            {
                ref var period = ref recent[type];
                for (; period.First < duals.Count && duals[period.First].Day <= day - types[type].Length; period.First++)
                    period.Sum -= duals[period.First].Dual;
                var offer = (types[type].Price - period.Sum, -types[type].Length, type);
                if (offer.CompareTo(tightest) < 0)
                    tightest = offer;
            }
            duals.Add((day, Ticks.Min(tightest.Unpaid, rent)));
            foreach (ref var period in recent.AsSpan())
                period.Sum += duals[^1].Dual;
            return latest = tightest.Unpaid <= rent ? new Permit(tightest.Type, day) : null;
        };
    }
}
