using Leasehold.Algorithms.Permits;

namespace Leasehold.Algorithms.Practical;

/// <summary>
/// How one demand is served: the resources it needs active, the facility it enters the core at, and the distance it pays.
/// </summary>
internal sealed record Route(int[] Resources, int Entry, double Paid);

/// <summary>
/// A solution as one route per demand. A <em>resource</em> is a facility, numbered as its point, or an edge, numbered after the points.
/// Each resource's <see cref="LeasePlan"/> derives its leases from the routes, so rerouting alone can improve a solution of any of the four
/// problems.
/// <para>
/// Setting a route takes time in proportion to its resources. The cost is kept up by pricing again only the plans that have changed.
/// </para>
/// </summary>
internal sealed class Routing
{
    // Prices are capped at this many times the cost of going direct. No good solution pays that much, and larger numbers would
    // swamp the floating-point sums.
    private const int PriceCapFactor = 100;

    private readonly Instance instance;
    private readonly SearchGraph graph;
    private readonly LeasePlan?[] plans;

    // What each plan contributes to the cost at present, and the plans for which that may be out of date.
    private readonly double[] countedCosts;
    private readonly List<int> changed = [];
    private double cost;

    public Routing(Instance instance, SearchGraph graph)
    {
        (this.instance, this.graph) = (instance, graph);
        var timeline = instance.Timeline;
        int[][] Expiries(IEnumerable<long> lengths) =>
            [
                .. lengths.Select(length =>
                    Enumerable.Range(0, timeline.Count).Select(instant => timeline.Expiry(instant, length)).ToArray()
                ),
            ];
        int[][] facilityExpiries = Expiries(instance.FacilityLeaseLengths);

        // Buying is a single lease type that covers a single instant.
        int[] expiryOfPurchase = [1];
        int[][] edgeExpiries = instance.Problem.LeasesCore()
            ? Expiries(instance.EdgeLeases.Select(lease => lease.Length))
            : [expiryOfPurchase];

        Routes = [.. Demands.Select(Direct)];
        cost = Routes.Sum(route => route!.Paid);
        double cap = PriceCapFactor * cost + 1;

        LeasePlan? FacilityPlan(int point)
        {
            if (!instance.Market.Offers(point))
                return null;
            var types = instance.FacilityLeaseLengths.Select((length, type) => new PermitType(length, instance.Market.Price(point, type)));
            return new([.. types], facilityExpiries, cap);
        }
        LeasePlan EdgePlan(double length)
        {
            var types = instance.EdgeLeases.Select((lease, type) => new PermitType(lease.Length, instance.EdgePrice((Ticks)length, type)));
            return new([.. types], edgeExpiries, cap);
        }
        plans = [.. Enumerable.Range(0, Points).Select(FacilityPlan), .. graph.Edges.Select(edge => EdgePlan(edge.Length))];
        countedCosts = new double[plans.Length];
    }

    /// <summary>Null while a demand is taken out.</summary>
    public Route?[] Routes { get; }

    public int Points => graph.Arcs.Length;

    private Demand[] Demands => instance.Demands;

    /// <summary>Null for a point that has no facility.</summary>
    public LeasePlan? Plan(int resource) => plans[resource];

    /// <summary>The instant as a resource's plan counts it: a bought edge has only one.</summary>
    public int Slot(int resource, int instant) => resource >= Points && !instance.Problem.LeasesCore() ? 0 : instant;

    /// <summary>The route that needs nothing: straight to the root, or to the other end.</summary>
    public Route Direct(Demand demand) =>
        new([], instance.Definition.Root ?? -1, demand.Weight * (double)instance.DirectDistance(demand.From, demand.To));

    public void Set(int demand, Route? route)
    {
        if (ReferenceEquals(route, Routes[demand]))
            return;
        Count(demand, route, 1);
        Count(demand, Routes[demand], -1);
        Routes[demand] = route;
    }

    public void SetAll(Route?[] routes)
    {
        for (int demand = 0; demand < routes.Length; demand++)
            Set(demand, routes[demand]);
    }

    public double Cost(Budget budget)
    {
        foreach (int resource in changed)
        {
            double now = plans[resource]!.Cost(budget);
            cost += now - countedCosts[resource];
            countedCosts[resource] = now;
        }
        changed.Clear();
        return cost;
    }

    public Solution ToSolution()
    {
        var builder = new SolutionBuilder();
        long[] times = instance.Timeline.Times;
        foreach (var (index, ((from, to), _)) in graph.Edges.Index())
        {
            foreach (var (type, start) in plans[Points + index]!.Leases(instance.Problem.LeasesCore() ? times : [1]))
                builder.AddEdge(instance.Problem, new CoreEdge(from, to, type, start));
        }

        var leases = new FacilityLease[Points][];
        foreach (int facility in instance.Facilities)
        {
            if (facility == instance.Definition.Root)
                leases[facility] = RootLeases(facility);
            else
                leases[facility] =
                [
                    .. plans[facility]!.Leases(times).Select(permit => new FacilityLease(facility, permit.Type, permit.Start)),
                ];
            Array.ForEach(leases[facility], lease => builder.LeaseFacility(lease));
        }
        if (instance.Problem.HasPairs())
            return builder.Build();

        var serving = Demands
            .Zip(Routes)
            .ToDictionary(
                served => Request.Client(times[served.First.Instant], served.First.From),
                served =>
                    builder.LeaseFacility(Array.FindLast(leases[served.Second!.Entry], lease => lease.Start <= times[served.First.Instant]))
            );
        foreach (var request in instance.Requests)
            builder.Assign(serving[request]);
        return builder.Build();
    }

    /// <summary>Direct routes use no resource, but their clients must still be assigned to a lease. The root has free ones.</summary>
    private FacilityLease[] RootLeases(int root)
    {
        int freeType = instance.Market.CheapestType(root);
        var times = Demands
            .Where((_, demand) => Routes[demand]!.Resources.Length == 0)
            .Select(demand => instance.Timeline.Times[demand.Instant]);
        var permits = ExactPermits.Solve([new(instance.FacilityLeaseLengths[freeType], 1)], times);
        return [.. permits.Select(permit => new FacilityLease(root, freeType, permit.Start))];
    }

    private void Count(int demand, Route? route, int change)
    {
        if (route is null)
            return;
        cost += change * route.Paid;
        foreach (int resource in route.Resources)
        {
            if (plans[resource]!.Use(Slot(resource, Demands[demand].Instant), change))
                changed.Add(resource);
        }
    }
}
