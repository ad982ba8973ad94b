namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// An instance made cheaper and smaller, so that a lower bound on it is also one on the original. It is the input of the linear program in
/// <see cref="Certificate"/>.
/// <para>
/// Costs are rounded down to <em>units</em> that fit a <c>long</c>. A dense metric gives way to a <see cref="Spanner"/>. Where instants are
/// many, neighbouring ones merge into a <em>period</em>, and a lease that reaches any instant of a period covers all of it. Equal requests
/// in one period merge into one <em>demand</em>.
/// </para>
/// </summary>
internal sealed class RelaxedInstance
{
    // A cost times the most requests still fits in 63 bits.
    private const int CostBits = 38;

    // More periods give a tighter bound, but a ledger's time and memory grow with them.
    private const int MostPeriods = 256;

    // Dropping the links that a path through a third point matches takes cubic time, so only metrics up to this size get it.
    private const int MostThinnedPoints = 400;

    // A spanner loses up to 2% of each length. It is not worth that if the links are sparse already, or the demands so few that
    // each can look at all links.
    private const int FewLinksPerPoint = 8;
    private const double MostLinksTimesDemands = 2e6;

    // These cap the memory: of the list of links, of the payments (resources × periods), and of the heights (demands × points).
    private const double MostLinks = 1e6,
        MostLedgerEntries = 2e6,
        MostPotentials = 8e6;

    private readonly Instance instance;

    // A tick is 2 to this power units. It is negative where costs are too large to keep every bit.
    private readonly int shift;
    private readonly (int Facility, long Distance)[]?[] walks;
    private readonly long[]?[] rows;

    /// <summary>The links must overstate no distance, and there are at most as many periods as instants.</summary>
    public RelaxedInstance(Instance instance, Link[] links, int periods)
    {
        (this.instance, Links, Periods) = (instance, links, periods);
        Ceiling = instance.Demands.Total(demand => demand.Weight * instance.DirectDistance(demand.From, demand.To));
        shift = CostBits - 1 - (int)Ticks.Log2(Ceiling);
        (walks, rows) = (new (int, long)[Points][], new long[Points][]);
        Demands = [.. MergedDemands()];
        HasPairs = instance.Problem.HasPairs();
        LeasesCore = instance.Problem.LeasesCore();
    }

    /// <summary>What it costs to send every demand direct.</summary>
    public Ticks Ceiling { get; }

    public int Points => instance.Points.Length;

    public bool HasPairs { get; }

    public bool LeasesCore { get; }

    public int Periods { get; }

    public int CorePeriods => LeasesCore ? Periods : 1;

    public Link[] Links { get; }

    public Arc[][] Arcs =>
        field ??= Adjacency.Of(Points, Links.Select(link => new Edge(link.From, link.To)), (to, link, isBackward) =>
            new Arc(to, link, 2 * link + (isBackward ? 1 : 0), InUnits(Links[link].Length))
        );

    /// <summary>In order of time. A demand's <c>Instant</c> is its period, and a client's <c>To</c> is the root.</summary>
    public Demand[] Demands { get; }

    /// <summary>Null if the instance is too large, or has no requests.</summary>
    public static RelaxedInstance? Of(Instance instance)
    {
        var metric = instance.Metric;
        if (
            instance.Timeline.Count == 0
            || metric.LinkCount > MostLinks
            || (double)instance.Terminals.Length * metric.Count > MostPotentials
        )
            return null;
        Link[]? essential = metric is GraphMetric || metric.Count <= MostThinnedPoints ? [.. metric.EssentialLinks()] : null;
        bool areLinksFew =
            metric is GraphMetric
            || essential?.Length <= Math.Max(FewLinksPerPoint * metric.Count, MostLinksTimesDemands / instance.Demands.Length);
        var links = (areLinksFew ? null : Spanner.Below(metric)) ?? essential ?? [.. metric.Links()];

        // Fewer periods merge more demands, so the periods are halved until the heights fit.
        double resources = metric.Count + (instance.Problem.LeasesCore() ? links.Length : 0);
        int periods = (int)Math.Clamp(MostLedgerEntries / resources, 1, Math.Min(instance.Timeline.Count, MostPeriods));
        for (; periods > 0; periods /= 2)
        {
            var relaxed = new RelaxedInstance(instance, links, periods);
            if ((double)relaxed.Demands.Length * metric.Count <= MostPotentials)
                return relaxed;
        }
        return null;
    }

    public int PeriodOf(int instant) => (int)((long)instant * Periods / instance.Timeline.Count);

    /// <summary>The period as the links count it: a bought core has only one.</summary>
    public int CorePeriod(int period) => LeasesCore ? period : 0;

    public bool Offers(int point) => instance.Market.Offers(point);

    public long[] Distances(int from) => rows[from] ??= Array.ConvertAll(instance.Metric.Row(from), InUnits);

    /// <summary>The facilities with their distances from a point, nearest first.</summary>
    public (int Facility, long Distance)[] Walks(int from) =>
        walks[from] ??= [.. instance.Facilities.Select(at => (At: at, Distance: Distances(from)[at])).OrderBy(walk => walk.Distance)];

    /// <summary>The least whole number of ticks that is at least so many units.</summary>
    public Ticks InTicks(long units) => shift >= 0 ? Exact.CeilingDivide(units, Ticks.One << shift) : (Ticks)units << -shift;

    public Ledger FacilityLedger()
    {
        long[] PricesAt(int point) =>
            Offers(point) ? Array.ConvertAll(instance.Market.Prices(point), InUnits) : new long[instance.FacilityLeaseLengths.Length];
        return new([.. Enumerable.Range(0, Points).Select(PricesAt)], Expiries(instance.FacilityLeaseLengths));
    }

    public Ledger LinkLedger()
    {
        long[] PricesOf(Link link) => [.. instance.EdgeLeases.Select((_, type) => InUnits(instance.EdgePrice(link.Length, type)))];
        long[][] prices = Array.ConvertAll(Links, PricesOf);
        if (LeasesCore)
            return new(prices, Expiries(instance.EdgeLeases.Select(lease => lease.Length)));

        // Buying is a single lease type that covers the single period.
        int[] expiryOfPurchase = [1];
        return new(prices, [expiryOfPurchase]);
    }

    private IEnumerable<Demand> MergedDemands() =>
        instance
            .Demands.Where(demand => instance.DirectDistance(demand.From, demand.To) > 0)
            .AggregateBy(
                demand => (Period: PeriodOf(demand.Instant), demand.From, To: instance.Destination(demand.To)),
                0,
                (weight, demand) => weight + demand.Weight
            )
            .Select(merged => new Demand(merged.Key.Period, merged.Key.From, merged.Key.To, merged.Value))
            .OrderBy(demand => (demand.Instant, demand.From, demand.To));

    // Costs are capped at the ceiling, since no optimum pays more than that for any one thing.
    private long InUnits(Ticks cost) => (long)(shift >= 0 ? Ticks.Min(cost, Ceiling) << shift : Ticks.Min(cost, Ceiling) >> -shift);

    /// <summary>For each length and period, the first period that no lease starting in that period reaches.</summary>
    private int[][] Expiries(IEnumerable<long> lengths) =>
        [
            .. lengths.Select(length =>
            {
                var expiries = new int[Periods];
                for (int instant = 0; instant < instance.Timeline.Count; instant++)
                    expiries[PeriodOf(instant)] = PeriodOf(instance.Timeline.Expiry(instant, length) - 1) + 1;
                return expiries;
            }),
        ];

    /// <summary>One direction of a link. Its number and that of the opposite direction differ in the last bit.</summary>
    internal readonly record struct Arc(int To, int Link, int Number, long Length);
}
