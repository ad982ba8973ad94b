namespace Leasehold.Algorithms.Practical;

/// <summary>How a route sees the price of what it would add. Discounts stand for the hope that other demands will share it.</summary>
/// <param name="NewFacility">The share it pays of a facility that no route uses.</param>
/// <param name="NewEdge">The same for an edge.</param>
/// <param name="InUse">The share it pays of extending a resource that routes use at other times.</param>
/// <param name="Banned">A resource it may not use, or -1.</param>
/// <param name="IsPaidFor">Tells which resources count as free at an instant.</param>
/// <param name="IsPromising">If given, only these resources get the discounts at an instant.</param>
internal readonly record struct Pricing(
    double NewFacility,
    double NewEdge,
    double InUse,
    int Banned = -1,
    Func<int, int, bool>? IsPaidFor = null,
    Func<int, int, bool>? IsPromising = null
)
{
    public static Pricing Full { get; } = new(1, 1, 1);
}

/// <summary>Finds a demand's cheapest route given all the others. Nodes 0..n-1 are the points on the core, and n..2n-1 the same points off it.</summary>
internal sealed class Router(Instance instance, SearchGraph graph, Routing routing)
{
    private readonly PathSearch search = new(2 * routing.Points);
    private readonly double[]?[] distances = new double[routing.Points][];
    private readonly int[]?[] facilitiesByDistance = new int[routing.Points][];
    private readonly List<int> resources = [];

    public double[] DistancesFrom(int point) =>
        distances[point] ??= Array.ConvertAll(instance.Metric.Row(point), distance => (double)distance);

    public Route Cheapest(Demand demand, Pricing pricing, Budget budget)
    {
        int points = routing.Points,
            root = instance.Definition.Root ?? -1,
            end = -1;
        double[] fromSource = DistancesFrom(demand.From),
            toTarget = DistancesFrom(root < 0 ? demand.To : root);
        double Price(int resource)
        {
            var plan = routing.Plan(resource)!;
            double share =
                pricing.IsPromising?.Invoke(resource, demand.Instant) == false ? 1
                : plan.UsedInstants > 0 ? pricing.InUse
                : resource < points ? pricing.NewFacility
                : pricing.NewEdge;
            return resource == pricing.Banned ? double.MaxValue
                : pricing.IsPaidFor?.Invoke(resource, demand.Instant) == true ? 0
                : share * plan.Marginal(routing.Slot(resource, demand.Instant), budget);
        }

        search.Restart(demand.Weight * toTarget[demand.From]);
        int steps = 30;
        foreach (int facility in facilitiesByDistance[demand.From] ??= [.. instance.Facilities.OrderBy(facility => fromSource[facility])])
        {
            if (demand.Weight * fromSource[facility] >= search.Limit)
                break;
            steps += 4;
            search.Offer(facility, demand.Weight * fromSource[facility] + Price(facility), -1, facility);
        }
        while (search.TrySettle(out int node, out double distance))
        {
            bool onCore = node < points;
            int point = onCore ? node : node - points;
            if (node == root || (!onCore && distance + demand.Weight * toTarget[point] < search.Limit))
                (end, search.Limit) = (node, distance + demand.Weight * toTarget[point]);
            int across = onCore ? node + points : point;
            if (root < 0 && routing.Plan(point) is not null && search.Wants(across, distance))
                search.Offer(across, distance + Price(point), node, point);
            steps += 12 + 2 * graph.Arcs[point].Length;
            foreach (var (to, edge, length) in graph.Arcs[point])
            {
                if (!onCore)
                    search.Offer(points + to, distance + demand.Weight * length, node, -1);
                else if (search.Wants(to, distance))
                    search.Offer(to, distance + Price(points + edge), node, points + edge);
            }
        }
        budget.Spend(steps);
        return end < 0 ? routing.Direct(demand) : Traced(demand, end);
    }

    private Route Traced(Demand demand, int end)
    {
        int points = routing.Points,
            node = end,
            offCoreUntil = demand.To;
        double walked = 0;
        for (int previous; (previous = search.Previous(node)) >= 0; node = previous)
        {
            if (node >= points && previous < points)
                walked += DistancesFrom(offCoreUntil)[previous];
            else if (node < points && previous >= points)
                offCoreUntil = node;
        }
        resources.Clear();
        search.CollectPath(end, resources);
        return new Route([.. resources], node, demand.Weight * (walked + DistancesFrom(demand.From)[node]));
    }
}
