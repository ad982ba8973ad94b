using Leasehold.Algorithms.Checking;
using Leasehold.Algorithms.Relaxation;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Practical;

/// <summary>
/// Improves on feasible solutions, by rerouting demands with <see cref="RouteSearch"/> and then shortening a bought core with
/// <see cref="TreeSearch"/>. A <em>demand</em> is a group of equal requests at one instant.
/// <para>
/// It is a heuristic. A result is taken only if the checker prices it lower, so the one guarantee is that it costs no more than the best
/// start. Its time is capped by a count of steps, and its draws have a fixed seed, so it is deterministic.
/// </para>
/// </summary>
internal sealed class LocalSearch
{
    // These cap the time on a large instance. A step takes a few nanoseconds.
    private const double MostRouteSteps = 1.2e9,
        MostTreeSteps = 1.2e8;

    // A round of rerouting gets a fixed allowance, and steps in proportion to the graph's size times the square of the demands.
    // The offset gives more to instances with very few demands. All three are tuned.
    private const double LeastRoundSteps = 5e4,
        RoundStepsFactor = 5;
    private const int DemandsOffset = 10;

    // Routing each demand once can take the graph's size in steps, and rerouting is of no use unless it can afford that twice.
    private const int LeastRoutingsPerDemand = 2;

    // Caps the memory of the lease plans (resources × instants) and of the cached distances (points × terminals).
    private const double MostTableEntries = 3e7;

    // A round that saves no more than this share of the cost is idle. Rounds are random, so one idle round does not end the search.
    private const double LeastUsefulSaving = 1e-3;
    private const int MostIdleRounds = 3,
        MostRounds = 12;

    // A tree gets this many steps for each terminal, point and part of the graph, so that a small one ends early. It is tuned.
    private const double TreeStepsFactor = 20;

    // Rerouting has shaped the core already, so a small tree then gets only this share of its steps.
    private const double TreeShareAfterRerouting = 0.05;

    private readonly Instance instance;
    private readonly SeededSource random = new(0);

    // Cheapest first. A solution's backbone is a spanning tree on its leased facilities and the root.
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

    /// <summary>The points and edges of the graph, which is about the work of one search for a route.</summary>
    private double Size => instance.Points.Length + graph.Edges.Length;

    /// <summary>With M = 1 and a free facility at every client, the best solution is the best tree on the clients.</summary>
    private bool IsSteinerTree =>
        instance is { Problem: Problem.Cfle, Scale: 1 }
        && instance.Demands.All(demand => instance.Market.Offers(demand.From) && instance.Market.CheapestPrice(demand.From) == 0);

    private bool CanReroute =>
        Size * instance.Timeline.Count <= MostTableEntries
        && Size * instance.Demands.Length <= MostRouteSteps / LeastRoutingsPerDemand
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

        // A small instance anneals in short rounds for as long as that pays. A large one has steps for only a single round.
        var search = new RouteSearch(instance, graph, random);
        int demands = instance.Demands.Length;
        double steps = Math.Min(MostRouteSteps, LeastRoundSteps + RoundStepsFactor * Size * demands * (DemandsOffset + demands));
        double rounds = Math.Min(MostRounds, MostRouteSteps / steps);

        // The first round shares its budget with the choice of a start.
        var budget = Budget.OfSteps(steps, cancellation);
        search.Start(starts, bound.Find(cancellation), budget);
        for (int round = 0, idleRounds = 0; round < rounds && idleRounds < MostIdleRounds; round++)
        {
            double saving = search.Improve(budget);
            idleRounds = saving > LeastUsefulSaving ? 0 : idleRounds + 1;
            budget = Budget.OfSteps(steps, cancellation);
        }
        routes = search;
        Adopt(search);
    }

    private void Adopt(RouteSearch search)
    {
        Consider(search.Solution);
        RebuildCore(TreeShareAfterRerouting);
    }

    private void Consider(Solution candidate)
    {
        var result = Checker.Check(instance, candidate);
        if (result.FeasibleCost.TotalTicks < Best.FeasibleCost.TotalTicks)
            Best = result;
    }

    private IEnumerable<int> Leased(Solution solution) =>
        solution.FacilityLeases.Select(lease => lease.At).Concat(instance.Definition.Root is { } root ? [root] : []).Distinct();

    private void RebuildCore(double stepsShare)
    {
        Budget BudgetFor(int terminals, double shareOfCore)
        {
            double steps = TreeStepsFactor * stepsShare * terminals * instance.Points.Length * Size;
            return Budget.OfSteps(Math.Min(shareOfCore * MostTreeSteps, steps), cancellation);
        }
        RebuildCore(BudgetFor);
    }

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
            if (terminals.Length < 2)
                continue;
            double share = (double)tree.Count() / solution.CoreEdges.Count;
            var budget = budgetFor(terminals.Length, share);
            foreach (var (from, to) in new TreeSearch(graph, terminals, random, budget).Improve(tree))
                builder.BuyEdge(from, to);
        }
        Consider(new Solution(solution.LeaseLog, builder.Build().EdgeLog, solution.AssignmentLog));
    }
}
