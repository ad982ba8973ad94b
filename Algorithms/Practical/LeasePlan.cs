using Leasehold.Algorithms.Permits;

namespace Leasehold.Algorithms.Practical;

/// <summary>
/// The instants at which routes use one facility or edge, priced by the cheapest leases that cover them. Every move of the local search
/// thus also chooses the starts and types of leases anew.
/// <para>
/// This is the offline parking permit problem, which a dynamic program solves optimally, here in floating point. With K lease types and T
/// instants, a cost or a marginal cost takes O(K T) time, and is cached until the used instants change.
/// </para>
/// </summary>
/// <param name="types">The lease types, with prices in ticks.</param>
/// <param name="expiries">For each type and instant, the first instant that a lease starting there does not cover.</param>
/// <param name="priceCap">Above any cost of interest. It keeps prohibitive prices from swamping the floating-point sums.</param>
internal sealed class LeasePlan(ImmutableArray<PermitType> types, int[][] expiries, double priceCap)
{
    // What the dynamic program charges to the budget: a pass in each direction, and the choice among the types at each use.
    private const int StepsPerInstant = 2,
        StepsPerUseAndType = 3;

    private const double NotComputed = -1;

    private readonly double[] prices = [.. types.Select(type => Math.Min((double)type.Price, priceCap))];
    private int[] uses = [];

    // The least cost of covering the uses before an instant, and from an instant on; and what one more use would add.
    private double[] before = [],
        from = [],
        marginals = [];
    private bool isStale;

    public double CheapestPrice { get; } = Math.Min((double)types.Min(type => type.Price), priceCap);

    public int UsedInstants { get; private set; }

    /// <summary>Changes the number of routes that use it at an instant, and tells whether the cost may have changed.</summary>
    public bool Use(int instant, int change)
    {
        // Most resources are never used, so the tables wait for the first use.
        if (uses.Length == 0)
        {
            int instants = expiries[0].Length;
            (uses, marginals) = (new int[instants], new double[instants]);
            (before, from) = (new double[instants + 1], new double[instants + 1]);
        }
        int flipped = Math.Sign(uses[instant] + change) - Math.Sign(uses[instant]);
        uses[instant] += change;
        UsedInstants += flipped;
        isStale |= flipped != 0;
        return flipped != 0;
    }

    public double Cost(Budget budget)
    {
        if (UsedInstants <= 1)
            return UsedInstants * CheapestPrice;
        Refresh(budget);
        return from[0];
    }

    /// <summary>What it would add to the cost to use it at an instant.</summary>
    public double Marginal(int instant, Budget budget)
    {
        if (UsedInstants == 0 || CheapestPrice == 0)
            return CheapestPrice;
        if (uses[instant] > 0)
            return 0;
        Refresh(budget);
        if (marginals[instant] >= 0)
            return marginals[instant];
        double best = double.MaxValue;
        for (int type = 0; type < prices.Length; type++)
        {
            int start = instant;
            for (; start >= 0 && expiries[type][start] > instant; start--)
                best = Math.Min(best, before[start] + prices[type] + from[expiries[type][start]]);
            budget.Spend(instant - start);
        }
        marginals[instant] = Math.Max(best - from[0], 0);
        return marginals[instant];
    }

    /// <summary>The best leases for the present uses, in exact arithmetic.</summary>
    public ImmutableArray<Permit> Leases(long[] times) =>
        UsedInstants == 0 ? [] : ExactPermits.Solve(types, times.Where((_, instant) => uses[instant] > 0));

    private void Refresh(Budget budget)
    {
        if (!isStale)
            return;
        isStale = false;
        budget.Spend(StepsPerInstant * uses.Length + StepsPerUseAndType * UsedInstants * prices.Length);
        Array.Fill(marginals, NotComputed);
        for (int instant = uses.Length - 1; instant >= 0; instant--)
        {
            double best = uses[instant] == 0 ? from[instant + 1] : double.MaxValue;
            for (int type = 0; type < prices.Length && uses[instant] > 0; type++)
                best = double.MinNative(best, prices[type] + from[expiries[type][instant]]);
            from[instant] = best;
        }

        // Of the leases of one type that cover an instant, the earliest leaves the least to cover before it.
        Span<int> earliest = stackalloc int[prices.Length];
        for (int instant = 0; instant < uses.Length; instant++)
        {
            double best = uses[instant] == 0 ? before[instant] : double.MaxValue;
            for (int type = 0; type < prices.Length && uses[instant] > 0; type++)
            {
                while (expiries[type][earliest[type]] <= instant)
                    earliest[type]++;
                best = double.MinNative(best, before[earliest[type]] + prices[type]);
            }
            before[instant + 1] = best;
        }
    }
}
