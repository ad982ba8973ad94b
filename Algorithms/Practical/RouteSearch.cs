using Leasehold.Algorithms.Relaxation;

namespace Leasehold.Algorithms.Practical;

/// <summary>
/// Simulated annealing on routes, with moves of the kind known as ruin and recreate. A move takes out the demands that use one resource, or
/// that lie near one place, in a window of time, and routes them anew. The first of them see discounted prices, since a facility or edge
/// often pays only when several demands share it. Such moves drop, add and swap facilities and core edges.
/// <para>
/// It ends at the best routes that it has seen, and has no other guarantee. It runs until its budget is spent. A move calls the
/// <see cref="Router"/> twice for each demand that it takes out.
/// </para>
/// </summary>
internal sealed class RouteSearch
{
    // No further start is tried after this share of the budget, so that the rest is left for annealing.
    private const double ShareOfBudgetForStarts = 0.4;

    // The first temperature, as a share of the cost per demand. It falls linearly to 0. The value is tuned.
    private const double FirstTemperatureShare = 0.3;

    // A discount for k moved demands is 1 / (k + 1) to a random power up to this. At 1 they would share a price about equally.
    private const double MostDiscountPower = 1.3;

    // Some prices get no discount, so that a move can favour facilities over edges or the reverse.
    private const int DrawsPerFullPrice = 3;

    // A move on a resource mostly bans it, or its users would often just take it again. One in this many lets them.
    private const int MovesPerUnbanned = 3;

    // These keep a move small, so that a budget allows many: the most users of a resource, the most demands near a place,
    // and how many demands before and after the chosen one are searched for those.
    private const int MostUsersMoved = 400,
        MostNearbyMoved = 60,
        MostScanned = 3_000;

    // What the search charges to the budget: rough relative times of its parts.
    private const int StepsPerUserCheck = 2,
        StepsPerDistanceCheck = 6,
        RoutesCopiedPerStep = 4;

    // The discounts of the greedy starts. The right one depends on how many demands will share a resource, so they range widely.
    private static readonly Pricing CheapEdges = new(NewFacility: 0.5, NewEdge: 0.1, InUse: 0.2),
        AllCheap = new(NewFacility: 0.1, NewEdge: 0.02, InUse: 0.1),
        HalfPrice = new(NewFacility: 0.5, NewEdge: 0.5, InUse: 0.5),
        NearlyFree = new(NewFacility: 0.02, NewEdge: 0.005, InUse: 0.05);

    // The discounts of the two starts that follow the lower bound: on a given core, and with a core still to build. All are tuned.
    private static readonly Pricing SteeredOnBackbone = new(NewFacility: 0.1, NewEdge: 0.5, InUse: 0.05),
        SteeredWithoutBackbone = new(NewFacility: 0.5, NewEdge: 0.02, InUse: 0.1);

    private readonly Instance instance;
    private readonly SearchGraph graph;
    private readonly Routing routing;
    private readonly Router router;
    private readonly SeededSource random;
    private readonly Demand[] demands;
    private readonly long[] times;

    // The lengths from which a move draws its window: one instant, all time (twice as likely), and each lease's length.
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
    /// Routes all demands under several pricings, and keeps the cheapest result, or the direct routes if none beats them. Some pricings
    /// make a known solution's facilities free, with its backbone tree or with its own core. The others give discounts, on everything or
    /// only on the resources that the lower bound has paid for.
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
            CheapEdges,
            Pricing.Full with
            {
                IsPaidFor = asKnown,
            },
            AllCheap,
            HalfPrice,
            NearlyFree,
            Pricing.Full,
        ];
        foreach (var pricing in pricings.TakeWhile(_ => budget.Progress < ShareOfBudgetForStarts))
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
            firstTemperature = FirstTemperatureShare * cost / demands.Length;

        // Null while the current routes are the best.
        Route?[]? best = null;
        while (!budget.IsSpent && bestCost > 0)
        {
            var (moved, banned) = Choose(budget);
            var before = Array.ConvertAll(moved, demand => routing.Routes[demand]);
            var pricing = DrawPricing(moved.Length, banned);
            Reroute(moved, pricing, discounted: random.OneOf(1, 2, moved.Length), budget);

            double next = routing.Cost(budget);
            double temperature = firstTemperature * Math.Max(1 - budget.Progress, 0);
            if (next > cost - temperature * Math.Log(1 - random.NextDouble()))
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
                budget.Spend(best.Length / RoutesCopiedPerStep);
            }
            cost = next;
        }
        routing.SetAll(best ?? []);
        return startCost > 0 ? 1 - bestCost / startCost : 0;
    }

    /// <summary>Random discounts for a move. Half of the time, new facilities and new edges get the same one.</summary>
    private Pricing DrawPricing(int movedDemands, int banned)
    {
        double Discount() =>
            random.OneIn(DrawsPerFullPrice) ? 1 : Math.Pow(1.0 / (1 + movedDemands), MostDiscountPower * random.NextDouble());
        double shared = Discount();
        return random.OneIn(2) ? new(shared, shared, Discount(), banned) : new(Discount(), Discount(), Discount(), banned);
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

    /// <summary>The demands of a move, in a window of time around a random one, and the resource that they may not use.</summary>
    private (int[] Moved, int Banned) Choose(Budget budget)
    {
        int chosen = random.Below(demands.Length);
        long span = random.OneOf(spans),
            from = times[chosen] - (long)(random.NextDouble() * span);
        var (first, last) = span == Limits.Time ? (0, demands.Length) : (FirstFrom(from), Math.Max(FirstFrom(from + span), chosen + 1));
        int[] used = routing.Routes[chosen]!.Resources;
        if (used.Length > 0 && random.OneIn(2))
        {
            // A route's facilities are mostly at its ends, and would be drawn seldom among its many edges.
            int resource = random.OneIn(2) ? random.OneOf(used) : random.OneOf(used[0], used[^1]);
            budget.Spend(StepsPerUserCheck * (last - first));
            int[] users = [.. Enumerable.Range(first, last - first).Where(demand => routing.Routes[demand]!.Resources.Contains(resource))];
            if (users.Length <= MostUsersMoved)
                return (random.Shuffled(users), random.OneIn(MovesPerUnbanned) ? PathSearch.None : resource);
        }
        return (Nearby(chosen, Math.Max(first, chosen - MostScanned), Math.Min(last, chosen + MostScanned), budget), PathSearch.None);
    }

    /// <summary>Some demands of a range that are roughly the nearest to an end of the chosen one, in random order.</summary>
    private int[] Nearby(int chosen, int first, int last, Budget budget)
    {
        budget.Spend(StepsPerDistanceCheck * (last - first));
        double[] near = router.DistancesFrom(random.OneOf(demands[chosen].From, demands[chosen].To));

        // The count can be of any order of magnitude, and the square root leans toward the larger ones.
        int count = (int)Math.Pow(Math.Min(last - first + 1, MostNearbyMoved), Math.Sqrt(random.NextDouble()));
        int[] nearest =
        [
            .. Enumerable
                .Range(first, last - first)
                .OrderBy(demand => Math.Min(near[demands[demand].From], near[demands[demand].To]) * (1 + random.NextDouble()))
                .Take(count),
        ];
        return random.Shuffled(nearest);
    }

    /// <summary>The first demand at or after a time. Several demands may have the same time.</summary>
    private int FirstFrom(long time)
    {
        var (low, high) = (0, times.Length);
        while (low < high)
        {
            int middle = (low + high) / 2;
            if (times[middle] < time)
                low = middle + 1;
            else
                high = middle;
        }
        return low;
    }

    /// <summary>
    /// Discounts on only the resources that the lower bound has paid for in full: once with the backbone free, and once without.
    /// </summary>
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
            SteeredOnBackbone with
            {
                IsPaidFor = PaidFor([], Forever(backbone)),
                IsPromising = IsPromising,
            },
            SteeredWithoutBackbone with
            {
                IsPromising = IsPromising,
            },
        ];
    }

    private static IEnumerable<(Edge, long, long)> Forever(IEnumerable<Edge> edges) =>
        edges.Select(edge => (edge, 1L, EdgeLeaseType.Forever));

    /// <summary>Tells whether these leases cover a resource at an instant.</summary>
    private Func<int, int, bool> PaidFor(IEnumerable<FacilityLease> facilities, IEnumerable<(Edge Ends, long Start, long Length)> edges)
    {
        var paid = new bool[]?[routing.Points + graph.Edges.Length];
        void Mark(int resource, long start, long length)
        {
            int first = instance.Timeline.FirstFrom(start);
            bool[] instants = paid[resource] ??= new bool[instance.Timeline.Count];
            Array.Fill(instants, true, first, instance.Timeline.FirstFrom(start + length) - first);
        }
        foreach (var (at, type, start) in facilities)
            Mark(at, start, instance.FacilityLeaseLengths[type]);
        foreach (var ((from, to), start, length) in edges)
            Mark(routing.Points + graph.IndexOf(from, to), start, length);
        return (resource, instant) => paid[resource]?[instant] == true;
    }
}
