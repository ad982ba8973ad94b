namespace Leasehold.Algorithms.Permits;

/// <summary>The optimum of the parking permit problem, by Meyerson's dynamic program over the demand days.</summary>
public static class ExactPermits
{
    /// <summary>The cheapest permits that cover the days, which may come in any order. Takes O(K n lg n) time.</summary>
    public static ImmutableArray<Permit> Solve(ImmutableArray<PermitType> types, IEnumerable<long> days)
    {
        PermitTypes.Validated(types);
        long[] demand = Sorted.Distinct([.. days]);
        var from = new (Ticks Cost, int Type, int Next)[demand.Length + 1];
        for (int first = demand.Length - 1; first >= 0; first--)
        {
            from[first].Cost = Exact.Infinity;
            for (int type = 0; type < types.Length; type++)
            {
                int next = Sorted.FirstAtLeast(demand, demand[first] + types[type].Length);
                var cost = types[type].Price + from[next].Cost;
                if (cost < from[first].Cost)
                    from[first] = (cost, type, next);
            }
        }

        var permits = ImmutableArray.CreateBuilder<Permit>();
        for (int first = 0; first < demand.Length; first = from[first].Next)
            permits.Add(new Permit(from[first].Type, demand[first]));
        return permits.ToImmutable();
    }
}
