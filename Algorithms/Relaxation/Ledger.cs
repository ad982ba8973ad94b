namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// The payments to some resources, period by period, set against the prices of their leases. <see cref="Certificate"/> defines the terms. A
/// lease is <em>paid for</em> once the payments in the periods that it covers reach its price.
/// <para>
/// With K lease types and T periods, a payment takes O(1) time, finding what is unpaid O(K T), and the overpayment O(K T) per resource.
/// </para>
/// </summary>
internal sealed class Ledger
{
    /// <summary>Heights are rounded to whole units, so a lease with no more than this unpaid counts as paid for.</summary>
    public const long RoundingSlack = 2;

    // For each period of a lease, finding the least unpaid adds the payment once and slides over it once.
    private const int StepsPerPeriod = 2;

    private const int NoPeriod = -1;

    private readonly long[][] prices;
    private readonly int[][] expiries;
    private readonly long[][] paid;

    // For each resource, the least unpaid in the period that was last asked about.
    private readonly (int Period, long Value)[] unpaid;

    /// <param name="prices">For each resource, the price of each lease type.</param>
    /// <param name="expiries">For each type and period, the first period that a lease starting in it cannot reach.</param>
    public Ledger(long[][] prices, int[][] expiries)
    {
        (this.prices, this.expiries) = (prices, expiries);
        paid = Array.ConvertAll(prices, _ => new long[expiries[0].Length]);
        unpaid = Array.ConvertAll(prices, _ => (NoPeriod, 0L));
    }

    /// <summary>The work spent on finding what is unpaid.</summary>
    public long Steps { get; private set; }

    public void Pay(int resource, int period, long amount)
    {
        paid[resource][period] += amount;
        ref var known = ref unpaid[resource];
        known = (known.Period == period ? period : NoPeriod, known.Value - amount);
    }

    /// <summary>
    /// The most that can still be paid in a period without overpaying a lease. The answer is cached, so only one thread may ask.
    /// </summary>
    public long Unpaid(int resource, int period)
    {
        ref var known = ref unpaid[resource];
        if (known.Period != period)
        {
            known = (period, LeastUnpaid(resource, period));
            foreach (int[] ends in expiries)
                Steps += StepsPerPeriod * (ends[period] - period);
        }
        return Math.Max(known.Value, 0);
    }

    /// <summary>A lease's price less the payments in its periods.</summary>
    public long Unpaid(int resource, int type, int start)
    {
        long rest = prices[resource][type];
        foreach (long amount in paid[resource].AsSpan(start..expiries[type][start]))
            rest -= amount;
        return rest;
    }

    /// <summary>The sum over all resources of the most by which the payments exceed the price of any set of leases.</summary>
    public long Overpaid()
    {
        int periods = expiries[0].Length;

        // For one resource: the payments before each period, and the largest overpayment from each period on.
        long[] before = new long[periods + 1],
            from = new long[periods + 1];
        long total = 0;
        for (int resource = 0; resource < prices.Length; resource++)
        {
            for (int period = 0; period < periods; period++)
                before[period + 1] = before[period] + paid[resource][period];
            for (int start = periods - 1; start >= 0; start--)
            {
                from[start] = from[start + 1];
                for (int type = 0; type < expiries.Length; type++)
                {
                    int end = expiries[type][start];
                    from[start] = Math.Max(from[start], before[end] - before[start] - prices[resource][type] + from[end]);
                }
            }
            total += from[0];
        }
        return total;
    }

    /// <summary>Whether a lease that covers the period is fully paid.</summary>
    public bool IsPaidFor(int resource, int period) => LeastUnpaid(resource, period) <= RoundingSlack;

    /// <summary>
    /// The least unpaid of any lease that covers the period. Each type slides back from the latest such start to the earliest.
    /// </summary>
    private long LeastUnpaid(int resource, int period)
    {
        long[] row = paid[resource];
        long least = long.MaxValue;
        for (int type = 0; type < expiries.Length; type++)
        {
            int[] ends = expiries[type];
            int end = ends[period];
            long rest = Unpaid(resource, type, period);
            least = Math.Min(least, rest);
            for (int start = period - 1; start >= 0 && ends[start] > period; start--)
            {
                rest -= row[start];
                for (; end > ends[start]; end--)
                    rest += row[end - 1];
                least = Math.Min(least, rest);
            }
        }
        return least;
    }
}
