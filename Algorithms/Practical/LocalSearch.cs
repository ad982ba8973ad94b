using Leasehold.Algorithms.Checking;
using Leasehold.Algorithms.Relaxation;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Practical;

/// <summary>Improves on feasible solutions by rerouting demands and rebuilding the core. Its draws have a fixed seed, so it is deterministic.</summary>
internal sealed class LocalSearch
{
    // Efforts are in steps of a few nanoseconds.
    private const double LeastRoundSteps = 5e4,
        MostRouteSteps = 1.2e9,
        MostTreeSteps = 1.2e8;
    private const double MostTableEntries = 3e7,
        WorthAnotherRound = 1e-3;
    private const int MostRounds = 12,
        MostIdleRounds = 3;

    private readonly Instance instance;
    private readonly SeededSource random = new(0);
    private readonly (Solution Solution, ImmutableArray<Edge> Backbone)[] starts;
    private readonly SearchGraph graph;
    private readonly CancellationToken cancellation;
    private RouteSearch? routes;

    private LocalSearch(Instance instance, CheckResult[] cheapestFirst, CancellationToken cancellation)
    {
        (this.instance, Best, this.cancellation) = (instance, cheapestFirst[0], cancellation);
        starts = Array.ConvertAll(cheapestFirst, start =>
            (start.Solution, SteinerTree.Solve(instance.Metric, Leased(start.Solution), SteinerMethod.Mst, random))
        );
        graph = new SearchGraph(
            instance.Metric,
            Best.Solution.CoreEdges.Select(edge => new Edge(edge.From, edge.To)).Concat(starts.SelectMany(start => start.Backbone))
        );
    }

    /// <summary>A checked solution that costs no more than any start.</summary>
    public CheckResult Best { get; private set; }

    private double Size => instance.Points.Length + graph.Edges.Length;

    /// <summary>With M = 1 and a free facility at every client, the best solution is the best tree on the clients.</summary>
    private bool IsSteinerTree =>
        instance is { Problem: Problem.Cfle, Scale: 1 }
        && instance.Demands.All(demand => instance.Market.Offers(demand.From) && instance.Market.CheapestPrice(demand.From) == 0);

    private bool CanReroute =>
        Size * instance.Timeline.Count <= MostTableEntries
        && Size * instance.Demands.Length <= MostRouteSteps / 2
        && (double)instance.Points.Length * instance.Terminals.Length <= MostTableEntries;

    /// <summary>Searches from some solutions for a number of steps, which repeats exactly.</summary>
    public static LocalSearch From(
        Instance instance,
        IEnumerable<Solution> starts,
        AscentBound bound,
        CancellationToken cancellation = default
    )
    {
        var search = new LocalSearch(
            instance,
            [.. starts.Select(start => Checker.Check(instance, start)).OrderBy(start => start.FeasibleCost.TotalTicks)],
            cancellation
        );
        if (search.Best.FeasibleCost.TotalTicks > 0)
            search.Run(bound);
        return search;
    }

    /// <summary>Goes on for a time on the clock, and returns the best solution.</summary>
    public CheckResult Prolong(TimeSpan time, TimeProvider clock)
    {
        if (time <= TimeSpan.Zero || Best.FeasibleCost.TotalTicks == 0)
            return Best;
        if (routes is null)
        {
            RebuildCore((_, share) => Budget.OfTime(time * share, clock, cancellation));
            return Best;
        }
        routes.Improve(Budget.OfTime(time, clock, cancellation));
        Adopt(routes);
        return Best;
    }

    private void Run(AscentBound bound)
    {
        if (IsSteinerTree || !CanReroute)
        {
            RebuildCore(stepsShare: 1);
            return;
        }

        // Small instances anneal in short rounds for as long as that pays. A large one has budget for a single round.
        var search = new RouteSearch(instance, graph, random);
        double steps = Math.Min(MostRouteSteps, LeastRoundSteps + 5 * Size * instance.Demands.Length * (10 + instance.Demands.Length));
        var budget = Budget.OfSteps(steps, cancellation);
        search.Start(starts, bound.Find(cancellation), budget);
        for (
            int round = 0, idle = 0;
            idle < MostIdleRounds && round < Math.Min(MostRounds, MostRouteSteps / steps);
            round++, budget = Budget.OfSteps(steps, cancellation)
        )
            idle = search.Improve(budget) > WorthAnotherRound ? 0 : idle + 1;
        Adopt(routes = search);
    }

    private void Adopt(RouteSearch search)
    {
        Consider(search.Solution);
        RebuildCore(stepsShare: 0.05);
    }

    private void Consider(Solution candidate)
    {
        if (Checker.Check(instance, candidate) is var result && result.FeasibleCost.TotalTicks < Best.FeasibleCost.TotalTicks)
            Best = result;
    }

    private IEnumerable<int> Leased(Solution solution) =>
        solution.FacilityLeases.Select(lease => lease.At).Concat(instance.Definition.Root is { } root ? [root] : []).Distinct();

    private void RebuildCore(double stepsShare) =>
        RebuildCore(
            (terminals, share) =>
                Budget.OfSteps(Math.Min(share * MostTreeSteps, 20 * stepsShare * terminals * instance.Points.Length * Size), cancellation)
        );

    /// <summary>Replaces each tree of a bought core by a better one on just its leased facilities.</summary>
    /// <param name="budgetFor">A tree's budget, for its number of terminals and its share of the core's edges.</param>
    private void RebuildCore(Func<int, double, Budget> budgetFor)
    {
        if (instance.Problem.LeasesCore())
            return;
        var solution = Best.Solution;
        var components = new UnionFind(instance.Points.Length);
        foreach (var edge in solution.CoreEdges)
            components.Union(edge.From, edge.To);
        var leased = Leased(solution).ToLookup(components.Find);
        var builder = new SolutionBuilder();
        foreach (var tree in solution.CoreEdges.GroupBy(edge => components.Find(edge.From), edge => new Edge(edge.From, edge.To)))
        {
            int[] terminals = [.. leased[tree.Key]];
            double share = (double)tree.Count() / solution.CoreEdges.Count;
            var budget = budgetFor(terminals.Length, share);
            foreach (var (from, to) in terminals.Length < 2 ? [] : new TreeSearch(graph, terminals, random, budget).Improve(tree))
                builder.BuyEdge(from, to);
        }
        Consider(new Solution(solution.LeaseLog, builder.Build().EdgeLog, solution.AssignmentLog));
    }
}
