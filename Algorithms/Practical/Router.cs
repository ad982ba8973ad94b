namespace Leasehold.Algorithms.Practical;

/// <summary>How a route sees the price of what it would add. Discounts stand for the hope that other demands will share it.</summary>
/// <param name="NewFacility">The share it pays of a facility that no route uses.</param>
/// <param name="NewEdge">The same for an edge.</param>
/// <param name="InUse">The share it pays of extending a resource that routes use at other times.</param>
/// <param name="Banned">A resource it may not use, or <see cref="PathSearch.None"/>.</param>
/// <param name="IsPaidFor">Tells which resources count as free at an instant.</param>
/// <param name="IsPromising">If given, only these resources get the discounts at an instant.</param>
internal readonly record struct Pricing(
    double NewFacility,
    double NewEdge,
    double InUse,
    int Banned = PathSearch.None,
    Func<int, int, bool>? IsPaidFor = null,
    Func<int, int, bool>? IsPromising = null
)
{
    public static Pricing Full { get; } = new(1, 1, 1);
}

/// <summary>
/// Finds a demand's cheapest route while all other routes stay as they are. A route pays for the distance that it walks, and for what each
/// resource that it uses would add to the cost of that resource's leases.
/// <para>
/// It is Dijkstra's algorithm on two copies of the n points: nodes 0..n-1 are on the core and n..2n-1 off it, and a facility joins its two
/// copies. The route is a shortest path in the <see cref="SearchGraph"/> at the given prices. With m edges it takes O((n + m) log n) time,
/// apart from the questions to each <see cref="LeasePlan"/>.
/// </para>
/// </summary>
internal sealed class Router(Instance instance, SearchGraph graph, Routing routing)
{
    // What a search charges to the budget: rough relative times of its parts.
    private const int StepsPerSearch = 30,
        StepsPerFacility = 4,
        StepsPerNode = 12,
        StepsPerArc = 2;

    private readonly PathSearch search = new(2 * routing.Points);
    private readonly double[]?[] distances = new double[routing.Points][];
    private readonly int[]?[] facilitiesByDistance = new int[routing.Points][];
    private readonly List<int> resources = [];

    public double[] DistancesFrom(int point) =>
        distances[point] ??= Array.ConvertAll(instance.Metric.Row(point), distance => (double)distance);

    public Route Cheapest(Demand demand, Pricing pricing, Budget budget)
    {
        int points = routing.Points,
            root = instance.Definition.Root ?? PathSearch.None,
            end = PathSearch.None;
        double[] fromSource = DistancesFrom(demand.From),
            toTarget = DistancesFrom(root < 0 ? demand.To : root);
        double Price(int resource)
        {
            if (resource == pricing.Banned)
                return double.MaxValue;
            if (pricing.IsPaidFor?.Invoke(resource, demand.Instant) == true)
                return 0;
            var plan = routing.Plan(resource)!;
            double marginal = plan.Marginal(routing.Slot(resource, demand.Instant), budget);
            if (pricing.IsPromising?.Invoke(resource, demand.Instant) == false)
                return marginal;
            if (plan.UsedInstants > 0)
                return pricing.InUse * marginal;
            return (resource < points ? pricing.NewFacility : pricing.NewEdge) * marginal;
        }

        // Only a route that is cheaper than going direct is of interest.
        search.Restart(demand.Weight * toTarget[demand.From]);
        int steps = StepsPerSearch;
        int[] nearestFirst = facilitiesByDistance[demand.From] ??= [.. instance.Facilities.OrderBy(facility => fromSource[facility])];
        foreach (int facility in nearestFirst)
        {
            if (demand.Weight * fromSource[facility] >= search.Limit)
                break;
            steps += StepsPerFacility;
            search.Offer(facility, demand.Weight * fromSource[facility] + Price(facility), PathSearch.None, facility);
        }
        while (search.TrySettle(out int node, out double distance))
        {
            bool onCore = node < points;
            int point = onCore ? node : node - points;

            // A client's route ends at the root. A pair's ends with a walk to its target, and may leave and enter the core on the way.
            if (node == root || (!onCore && distance + demand.Weight * toTarget[point] < search.Limit))
                (end, search.Limit) = (node, distance + demand.Weight * toTarget[point]);
            int across = onCore ? node + points : point;
            if (root < 0 && routing.Plan(point) is not null && search.Wants(across, distance))
                search.Offer(across, distance + Price(point), node, point);
            steps += StepsPerNode + StepsPerArc * graph.Arcs[point].Length;
            foreach (var (to, edge, length) in graph.Arcs[point])
            {
                if (!onCore)
                    search.Offer(points + to, distance + demand.Weight * length, node, PathSearch.None);
                else if (search.Wants(to, distance))
                    search.Offer(to, distance + Price(points + edge), node, points + edge);
            }
        }
        budget.Spend(steps);
        return end < 0 ? routing.Direct(demand) : Traced(demand, end);
    }

    /// <summary>The route that the search found to a node. Each stretch off the core is charged its distance in the metric.</summary>
    private Route Traced(Demand demand, int end)
    {
        int points = routing.Points,
            node = end,
            offCoreUntil = demand.To;
        double walked = 0;
        while (search.Previous(node) != PathSearch.None)
        {
            int previous = search.Previous(node);
            if (node >= points && previous < points)
                walked += DistancesFrom(offCoreUntil)[previous];
            else if (node < points && previous >= points)
                offCoreUntil = node;
            node = previous;
        }
        resources.Clear();
        search.CollectPath(end, resources);
        return new Route([.. resources], node, demand.Weight * (walked + DistancesFrom(demand.From)[node]));
    }
}
