namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// An instance made cheaper and smaller, so that a lower bound on it is one on the instance. Costs are rounded down to 64 bits,
/// a dense metric gives way to a spanner, and where instants are many they merge into periods that a lease covers whole or not at all.
/// </summary>
internal sealed class RelaxedInstance
{
    // A cost times the most requests still fits in 63 bits.
    private const int CostBits = 38;
    private const int MostPeriods = 256,
        MostThinnedPoints = 400,
        FewLinksPerPoint = 8;
    private const double MostLinks = 1e6,
        MostLinksTimesDemands = 2e6,
        MostLedgerEntries = 2e6,
        MostPotentials = 8e6;

    private readonly Instance instance;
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

    /// <summary>In order of time. Their instants are periods, and a client's other end is the root.</summary>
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
        bool areFew =
            metric is GraphMetric
            || essential?.Length <= Math.Max(FewLinksPerPoint * metric.Count, MostLinksTimesDemands / instance.Demands.Length);
        var links = (areFew ? null : Spanner.Below(metric)) ?? essential ?? [.. metric.Links()];

        // Fewer periods merge more demands.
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

    public int CorePeriod(int period) => LeasesCore ? period : 0;

    public bool Offers(int point) => instance.Market.Offers(point);

    public long[] Distances(int from) => rows[from] ??= Array.ConvertAll(instance.Metric.Row(from), InUnits);

    /// <summary>The facilities by their distance from a point.</summary>
    public (int Facility, long Distance)[] Walks(int from) =>
        walks[from] ??= [.. instance.Facilities.Select(at => (At: at, Distance: Distances(from)[at])).OrderBy(walk => walk.Distance)];

    /// <summary>The least whole number of ticks that is at least so many units.</summary>
    public Ticks InTicks(long units) => shift >= 0 ? Exact.CeilingDivide(units, Ticks.One << shift) : (Ticks)units << -shift;

    public Ledger FacilityLedger() =>
        new(
            [
                .. Enumerable
                    .Range(0, Points)
                    .Select(point =>
                        Offers(point)
                            ? Array.ConvertAll(instance.Market.Prices(point), InUnits)
                            : new long[instance.FacilityLeaseLengths.Length]
                    ),
            ],
            Expiries(instance.FacilityLeaseLengths)
        );

    public Ledger LinkLedger() =>
        new(
            Array.ConvertAll(Links, link =>
                instance.EdgeLeases.Select((_, type) => InUnits(instance.EdgePrice(link.Length, type))).ToArray()
            ),
            LeasesCore
                ? Expiries(instance.EdgeLeases.Select(lease => lease.Length))
                :
                [
                    [1],
                ]
        );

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

    // No optimum pays more for one thing than going direct costs in all.
    private long InUnits(Ticks cost) => (long)(shift >= 0 ? Ticks.Min(cost, Ceiling) << shift : Ticks.Min(cost, Ceiling) >> -shift);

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
