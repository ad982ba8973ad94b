namespace Leasehold.Adversaries.Solvers;

/// <summary>
/// Optima of small instances in exact arithmetic, with no outside solver. A bought core is chosen first, among the optimal Steiner
/// trees on groups of facilities. A leased core is chosen instant by instant, among all forests.
/// </summary>
internal sealed class ExactSolver
{
    /// <summary>A second or so.</summary>
    public const double DefaultSteps = 4e8;

    private readonly Instance instance;
    private readonly Budget budget;
    private readonly ConnectionTable connection;
    private readonly int[] facilities;

    private ExactSolver(Instance instance, double steps)
    {
        this.instance = instance;
        budget = Budget.OfSteps(steps);
        connection = new ConnectionTable(instance, budget);
        facilities = connection.Facilities;
    }

    /// <summary>An optimal solution as the checker prices it, or null if that would take more than the given steps.</summary>
    public static CheckResult? Solve(Instance instance, double steps = DefaultSteps) =>
        SolveBelow(instance, Exact.Infinity, steps).Optimum?.Witness();

    /// <summary>The optimum if it is below the cutoff, which saves most of the work. Undecided if that would still take more than allowed.</summary>
    public static (bool IsDecided, Found? Optimum) SolveBelow(Instance instance, Ticks cutoff, double steps)
    {
        using var stage = Stage.Begin("exact solver");
        if (instance.Problem.LeasesCore() && instance.Points.Length > SmallForests.MostPoints)
            return default;
        try
        {
            var solver = new ExactSolver(instance, steps);
            return (true, instance.Problem.LeasesCore() ? solver.WithLeasedCore(cutoff) : solver.WithBoughtCore(cutoff));
        }
        catch (Budget.ExhaustedException)
        {
            return default;
        }
    }

    private Found? WithBoughtCore(Ticks cutoff)
    {
        var trees = new SubsetTrees(instance.Metric, facilities, instance.Definition.Root, budget);
        var prices = new Ticks[connection.All + 1];
        for (int group = 1; group < prices.Length; group++)
            prices[group] = prices[group & (group - 1)] + instance.Market.CheapestPrice(facilities[Bits.Lowest(group)]);
        cutoff = Ticks.Min(cutoff, connection.Total([]) + 1);

        // An optimum leases each facility of its groups at least once, and at best all of them are always active.
        var promising = new List<(Ticks Bound, Ticks Core, int[] Groups)>();
        connection.VisitGroupings(groups =>
        {
            Ticks leases = 0,
                core = 0;
            foreach (int group in groups)
                leases += prices[group];
            if (leases >= cutoff)
                return false;
            foreach (int group in groups)
                core += instance.EdgePrice(trees.Length(group), 0);
            if (leases + core >= cutoff)
                return false;
            if (leases + core + connection.Total(groups) is var bound && bound < cutoff)
                promising.Add((bound, core, groups));
            return true;
        });

        Found? best = null;
        LeaseTable? table = null;
        foreach (var (bound, core, groups) in promising.OrderBy(candidate => candidate.Bound))
        {
            if (bound >= cutoff)
                break;
            if (
                CoverSearch.Solve(table ??= FacilityTable(), OptionsWithin(groups, prices), cutoff - core, budget) is not var (cost, leases)
            )
                continue;
            cutoff = core + cost;
            best = new Found(
                instance,
                cutoff,
                FacilityLeases(leases),
                groups.SelectMany(trees.Edges).Select(edge => new CoreEdge(edge.From, edge.To))
            );
        }
        return best;
    }

    private List<ServiceOption>[] OptionsWithin(int[] groups, Ticks[] prices)
    {
        int connected = groups.Sum(),
            free = Bits.Of(connected).Where(bit => prices[1 << bit] == 0).Sum(bit => 1 << bit),
            paid = connected ^ free;
        var options = new List<ServiceOption>[instance.Timeline.Count];
        var active = new int[groups.Length];
        for (int instant = 0; instant < options.Length; instant++)
        {
            options[instant] = [];
            for (int subset = paid, left = 1 << Bits.Count(paid); left > 0; subset = (subset - 1) & paid, left--)
            {
                for (int index = 0; index < groups.Length; index++)
                    active[index] = groups[index] & (subset | free);
                if (connection.IfAllNeeded(instant, active, exempt: free) is { } cost)
                    options[instant].Add(new ServiceOption(subset | free, cost));
            }
        }
        return options;
    }

    private Found? WithLeasedCore(Ticks cutoff)
    {
        int points = instance.Points.Length;
        var table = FacilityTable();
        long[] lengths = [.. instance.EdgeLeases.Select(lease => lease.Length)];
        foreach (var (from, to) in SmallForests.Edges.Take(points * (points - 1) / 2))
            table.Add(lengths, [.. lengths.Select((_, type) => instance.EdgePrice(instance.Metric[from, to], type))]);
        int essential = instance.Metric.EssentialLinks().Aggregate(0, (mask, link) => mask | SmallForests.Bit(link.From, link.To));
        int rootBit = instance.Definition.Root is { } root ? 1 << root : 0;

        List<ServiceOption>[] options = [.. instance.Timeline.Times.Select(_ => new List<ServiceOption>())];
        connection.VisitGroupings(groups =>
        {
            int[]? forests = null;
            for (int instant = 0; instant < options.Length; instant++)
            {
                if (connection.IfAllNeeded(instant, groups) is not { } cost)
                    continue;
                forests ??= SmallForests.Connecting(
                    points,
                    Array.ConvertAll(groups, group => rootBit + Bits.Of(group).Sum(bit => 1 << facilities[bit]))
                );
                budget.SpendOrThrow(10 * forests.Length);
                int active = groups.Sum();
                foreach (int forest in forests)
                {
                    if ((forest & ~essential) == 0)
                        options[instant].Add(new ServiceOption(active | forest << facilities.Length, cost));
                }
            }
            return true;
        });

        if (CoverSearch.Solve(table, options, Ticks.Min(cutoff, connection.Total([]) + 1), budget) is not var (total, leases))
            return null;
        var edges =
            from lease in leases
            where lease.Resource >= facilities.Length
            let edge = SmallForests.Edges[lease.Resource - facilities.Length]
            select new CoreEdge(edge.From, edge.To, lease.Type, instance.Timeline.Times[lease.Instant]);
        return new Found(instance, total, FacilityLeases(leases), edges);
    }

    private LeaseTable FacilityTable()
    {
        var table = new LeaseTable(instance.Timeline.Times, budget);
        foreach (int facility in facilities)
            table.Add(instance.FacilityLeaseLengths.AsSpan(), instance.Market.Prices(facility));
        return table;
    }

    private IEnumerable<FacilityLease> FacilityLeases(List<ResourceLease> leases) =>
        leases
            .Where(lease => lease.Resource < facilities.Length)
            .Select(lease => new FacilityLease(facilities[lease.Resource], lease.Type, instance.Timeline.Times[lease.Instant]));

    /// <summary>An optimal cost. The solution is only put together when it is asked for.</summary>
    internal sealed class Found(Instance instance, Ticks cost, IEnumerable<FacilityLease> leases, IEnumerable<CoreEdge> edges)
    {
        public Ticks Cost => cost;

        public CheckResult Witness()
        {
            var witness = Completion.Of(instance, leases, edges);
            return witness.FeasibleCost.TotalTicks == cost
                ? witness
                : throw new InvalidOperationException(
                    $"The exact solver found {Exact.Text(instance.InUnits(cost))}, but the checker prices its solution at {witness.Cost}."
                );
        }
    }
}
