using Leasehold.Algorithms.Relaxation;

namespace Leasehold.Algorithms.Practical;

/// <summary>
/// Local search on routes, with annealing. A move takes out the demands that use one resource, or that lie near one place, in a window
/// of time, and routes them anew at discounted prices. That drops, adds and swaps facilities and core edges.
/// </summary>
internal sealed class RouteSearch
{
    private const int MostScanned = 3_000,
        MostRerouted = 400;

    private readonly Instance instance;
    private readonly SearchGraph graph;
    private readonly Routing routing;
    private readonly Router router;
    private readonly SeededSource random;
    private readonly Demand[] demands;
    private readonly long[] times;
    private readonly long[] spans;

    public RouteSearch(Instance instance, SearchGraph graph, SeededSource random)
    {
        (this.instance, this.graph, demands, this.random) = (instance, graph, instance.Demands, random);
        routing = new Routing(instance, graph);
        router = new Router(instance, graph, routing);
        times = Array.ConvertAll(demands, demand => instance.Timeline.Times[demand.Instant]);
        spans = [1, Limits.Time, Limits.Time, .. instance.FacilityLeaseLengths, .. instance.EdgeLeases.Select(lease => lease.Length)];
    }

    public Solution Solution => routing.ToSolution();

    /// <summary>
    /// Takes the best of: no core at all; each known solution's facilities on a backbone tree; the first one's own core;
    /// greedy routing at several discounts, some of them only on what the lower bound pays for.
    /// </summary>
    public void Start((Solution Solution, ImmutableArray<Edge> Backbone)[] starts, Certificate? bound, Budget budget)
    {
        using var stage = Stage.Begin("rerouting", budget);
        var (best, bestCost) = (routing.Routes.ToArray(), routing.Cost(budget));
        var (known, backbone) = starts[0];
        var asKnown = PaidFor(
            known.FacilityLeases,
            known.CoreEdges.Select(edge => (new Edge(edge.From, edge.To), edge.Start, instance.EdgeLeases[edge.Type].Length))
        );
        Pricing[] pricings =
        [
            .. starts.Select(start => Pricing.Full with { IsPaidFor = PaidFor(start.Solution.FacilityLeases, Forever(start.Backbone)) }),
            .. bound is null ? [] : Steered(bound, backbone),
            new(0.5, 0.1, 0.2),
            Pricing.Full with
            {
                IsPaidFor = asKnown,
            },
            new(0.1, 0.02, 0.1),
            new(0.5, 0.5, 0.5),
            new(0.02, 0.005, 0.05),
            Pricing.Full,
        ];
        foreach (var pricing in pricings.TakeWhile(_ => budget.Progress < 0.4))
        {
            Reroute(random.Shuffled(Enumerable.Range(0, demands.Length)), pricing, discounted: demands.Length, budget);
            if (routing.Cost(budget) < bestCost)
                (best, bestCost) = ([.. routing.Routes], routing.Cost(budget));
        }
        routing.SetAll(best);
    }

    /// <summary>Anneals once, ends at the best routes seen, and returns the share of the cost that this saved.</summary>
    public double Improve(Budget budget)
    {
        using var stage = Stage.Begin("rerouting", budget);
        double startCost = routing.Cost(budget),
            cost = startCost,
            bestCost = cost,
            heat = 0.3 * cost / demands.Length;
        Route?[]? best = null;
        while (!budget.IsSpent && bestCost > 0)
        {
            var (moved, banned) = Choose(budget);
            var before = Array.ConvertAll(moved, demand => routing.Routes[demand]);
            double Discount() => random.OneIn(3) ? 1 : Math.Pow(1.0 / (1 + moved.Length), 1.3 * random.NextDouble());
            double shared = Discount();
            var pricing = random.OneIn(2)
                ? new Pricing(shared, shared, Discount(), banned)
                : new Pricing(Discount(), Discount(), Discount(), banned);
            Reroute(moved, pricing, discounted: random.OneOf(1, 2, moved.Length), budget);

            double next = routing.Cost(budget);
            if (next > cost - heat * Math.Max(1 - budget.Progress, 0) * Math.Log(1 - random.NextDouble()))
            {
                for (int index = 0; index < moved.Length; index++)
                    routing.Set(moved[index], before[index]);
                continue;
            }
            if (next <= bestCost)
            {
                (best, bestCost) = (null, next);
            }
            else if (best is null)
            {
                // The best routes are copied only when the search first leaves them.
                best = [.. routing.Routes];
                for (int index = 0; index < moved.Length; index++)
                    best[moved[index]] = before[index];
                budget.Spend(best.Length / 4);
            }
            cost = next;
        }
        routing.SetAll(best ?? []);
        return startCost > 0 ? 1 - bestCost / startCost : 0;
    }

    /// <summary>Routes the demands in turn, the first few at a discount; then gives each a second choice at full prices.</summary>
    private void Reroute(int[] moved, Pricing pricing, int discounted, Budget budget)
    {
        foreach (int demand in moved)
            routing.Set(demand, null);
        var later = pricing with { NewFacility = 1, NewEdge = 1 };
        for (int index = 0; index < moved.Length; index++)
            routing.Set(moved[index], router.Cheapest(demands[moved[index]], index < discounted ? pricing : later, budget));
        foreach (int demand in moved)
        {
            routing.Set(demand, null);
            routing.Set(demand, router.Cheapest(demands[demand], Pricing.Full, budget));
        }
    }

    private (int[] Moved, int Banned) Choose(Budget budget)
    {
        int seed = random.Below(demands.Length);
        long span = random.OneOf(spans),
            from = times[seed] - (long)(random.NextDouble() * span);
        var (first, last) = span == Limits.Time ? (0, demands.Length) : (FirstFrom(from), Math.Max(FirstFrom(from + span), seed + 1));
        int[] used = routing.Routes[seed]!.Resources;
        if (used.Length > 0 && random.OneIn(2))
        {
            int resource = random.OneIn(2) ? random.OneOf(used) : random.OneOf(used[0], used[^1]);
            budget.Spend(2 * (last - first));
            int[] users = [.. Enumerable.Range(first, last - first).Where(demand => routing.Routes[demand]!.Resources.Contains(resource))];
            if (users.Length <= MostRerouted)
                return (random.Shuffled(users), random.OneIn(3) ? -1 : resource);
        }

        (first, last) = (Math.Max(first, seed - MostScanned), Math.Min(last, seed + MostScanned));
        budget.Spend(6 * (last - first));
        double[] near = router.DistancesFrom(random.OneOf(demands[seed].From, demands[seed].To));
        int count = (int)Math.Pow(Math.Min(last - first + 1, 60), Math.Sqrt(random.NextDouble()));
        int[] nearest =
        [
            .. Enumerable
                .Range(first, last - first)
                .OrderBy(demand => Math.Min(near[demands[demand].From], near[demands[demand].To]) * (1 + random.NextDouble()))
                .Take(count),
        ];
        return (random.Shuffled(nearest), -1);
    }

    private int FirstFrom(long time)
    {
        int low = 0;
        for (int high = times.Length; low < high;)
            (low, high) = times[(low + high) / 2] < time ? ((low + high) / 2 + 1, high) : (low, (low + high) / 2);
        return low;
    }

    /// <summary>Discounts on just the resources whose reduced cost is 0: with the backbone for free, and without.</summary>
    private Pricing[] Steered(Certificate bound, IEnumerable<Edge> backbone)
    {
        var known = new bool?[]?[routing.Points + graph.Edges.Length];
        bool IsPromising(int resource, int instant) =>
            (known[resource] ??= new bool?[instance.Timeline.Count])[routing.Slot(resource, instant)] ??=
                resource < routing.Points
                    ? bound.PaysFor(resource, instant)
                    : bound.PaysFor(graph.Edges[resource - routing.Points].Ends, instant);
        return
        [
            new(0.1, 0.5, 0.05, IsPaidFor: PaidFor([], Forever(backbone)), IsPromising: IsPromising),
            new(0.5, 0.02, 0.1, IsPromising: IsPromising),
        ];
    }

    private static IEnumerable<(Edge, long, long)> Forever(IEnumerable<Edge> edges) =>
        edges.Select(edge => (edge, 1L, EdgeLeaseType.Forever));

    private Func<int, int, bool> PaidFor(IEnumerable<FacilityLease> facilities, IEnumerable<(Edge Ends, long Start, long Length)> edges)
    {
        var paid = new bool[]?[routing.Points + graph.Edges.Length];
        void Mark(int resource, long start, long length)
        {
            int first = instance.Timeline.FirstFrom(start);
            Array.Fill(
                paid[resource] ??= new bool[instance.Timeline.Count],
                true,
                first,
                instance.Timeline.FirstFrom(start + length) - first
            );
        }
        foreach (var (at, type, start) in facilities)
            Mark(at, start, instance.FacilityLeaseLengths[type]);
        foreach (var ((from, to), start, length) in edges)
            Mark(routing.Points + graph.IndexOf(from, to), start, length);
        return (resource, instant) => paid[resource]?[instant] == true;
    }
}
