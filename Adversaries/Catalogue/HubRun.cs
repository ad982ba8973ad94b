using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Hubs;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>What a plan pays at one cluster, in the unit of the edge factors.</summary>
internal readonly record struct PlanCost(Ticks Leases, Ticks Rents);

/// <summary>One run of the cluster-hubs algorithm without its savings, and the quantities that its proof speaks of.</summary>
internal sealed class HubRun
{
    // Images and the reference's routes take time quadratic in the points, for each point and for each request.
    private const int MostPointsForImages = 32;

    private readonly Instance instance;
    private readonly HubRouter router;
    private readonly HubRoute[] routes;
    private readonly Cluster[] images;
    private readonly Dictionary<Cluster, Ticks> diameters = [];

    /// <exception cref="InfeasibleException">The run breaks a rule.</exception>
    public HubRun(Trial trial, bool isOnline, RandomSource random)
    {
        instance = trial.Instance;
        var (steps, virtualSolution) = (trial.Subject.Blocks.Hubs, trial.VirtualSolution(isOnline));
        int[] order = isOnline ? instance.Timeline.Order : steps.Order(instance);
        router = isOnline ? HubRouter.Online(instance, steps, random) : HubRouter.Offline(instance, virtualSolution, steps, random);
        HubRoute RouteOf(int request, int arrival) =>
            router.Route(instance.Requests[request], HubRouter.VirtualLeases(instance, virtualSolution, isOnline ? arrival : request));
        routes = [.. order.Select(RouteOf)];

        // An image may need further draws, and those must be part of the run that an enumeration sees.
        bool hasImages = Tree.Clustering.All.Count > 0 && SuitsImages(instance);
        images = hasImages ? [.. Enumerable.Range(0, instance.Points.Length).Select(Tree.Clustering.ImageOf)] : [];

        var draft = new Draft(instance);
        var purchases = new HubPurchases(instance, Tree, draft);
        var result = isOnline
            ? Referee.Run(new Replay(draft, purchases, routes), instance, random)
            : Checker.Check(instance, purchases.ServeAll(order, routes));
        Cost = result.FeasibleCost;
    }

    public Cost Cost { get; }

    public HubTree Tree => router.Tree;

    /// <summary>Each cluster that has a block, with the times of its requests and what the block answered.</summary>
    public ILookup<Cluster, (long Time, Permit? Lease)> Answers =>
        field ??= (
            from route in routes
            from side in route.Sides
            from visit in side.Visits
            where Tree.Spokes(visit.Cluster).Length > 0
            select (visit.Cluster, route.Request.Time, visit.Lease)
        ).ToLookup(answer => answer.Cluster, answer => (answer.Time, answer.Lease));

    /// <summary>Y: the blocks' costs, each weighted by ℓ.</summary>
    public Ticks WeightedBlockCosts => Answers.Total(answers => Weighted(answers.Key, BlockCost(answers.Key)));

    /// <summary>Whether tree lengths and reference plans can be asked for.</summary>
    public static bool SuitsImages(Instance instance) => instance.Points.Length <= MostPointsForImages;

    /// <summary>The tree length of a step: the sum of ℓ over the clusters that hold just one of its ends' images.</summary>
    public Ticks TreeLength(int from, int to)
    {
        if (images.Length == 0)
            return 0;
        var (first, second, length) = (images[from], images[to], Ticks.Zero);
        for (; !first.Holds(second); first = first.Parent!)
            length += Length(first);
        for (; second != first; second = second.Parent!)
            length += Length(second);
        return length;
    }

    /// <summary>y(Q).</summary>
    public Ticks BlockCost(Cluster cluster)
    {
        var prices = router.PricesOf(cluster);
        var leases = Answers[cluster].Select(answer => answer.Lease).OfType<Permit>().Distinct();
        return leases.Total(
            lease => prices[lease.Type].Price
        ) + instance.FactorUnit * Answers[cluster].Count(answer => answer.Lease is null);
    }

    /// <summary>What a cluster pays if it leases whenever another solution leases an edge that crosses it.</summary>
    public PlanCost ReferencePlan(Cluster cluster, Solution reference)
    {
        var prices = router.PricesOf(cluster);
        CoreEdge[] crossing = [.. reference.CoreEdges.Where(edge => cluster.Holds(images[edge.From]) != cluster.Holds(images[edge.To]))];
        var active = new ActiveLeases(crossing.Length, index => (crossing[index].Start, prices[crossing[index].Type].Length));
        int missed = 0;
        foreach (long time in Answers[cluster].Select(answer => answer.Time).Order())
        {
            active.Advance(time);
            missed += active.Active.IsEmpty ? 1 : 0;
        }
        return new(crossing.Total(edge => prices[edge.Type].Price), instance.FactorUnit * missed);
    }

    /// <summary>A cluster's cost times ℓ, in ticks.</summary>
    public Ticks Weighted(Cluster cluster, Ticks cost) => Length(cluster) / instance.FactorUnit * cost;

    /// <summary>ℓ(Q): the diameter of its parent.</summary>
    private Ticks Length(Cluster cluster)
    {
        var parent = cluster.Parent!;
        if (!diameters.TryGetValue(parent, out var diameter))
        {
            foreach (int from in parent.Members)
            {
                var distances = new LazyRow(instance.Metric, from);
                foreach (int to in parent.Members)
                    diameter = Ticks.Max(diameter, distances[to]);
            }
            diameters[parent] = diameter;
        }
        return diameter;
    }

    /// <summary>Buys for the routes one request at a time, so that the referee can apply the online rules.</summary>
    private sealed class Replay(Draft draft, HubPurchases purchases, HubRoute[] routes) : IOnlineAlgorithm
    {
        public bool Solves(Problem problem) => true;

        public IOnlineRun Start(Instance network, RandomSource random)
        {
            int next = 0;
            return draft.OnEachRequest(_ => purchases.ServeNext(routes[next++]));
        }
    }
}
