using Leasehold.Algorithms.Checking;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Algorithms.Practical;

/// <summary>
/// A heuristic for all four problems and any scale factor: local search from the paper's offline solution and from greedy ones.
/// It returns the paper's solution unless the checker prices another lower, so it keeps the paper's guarantee and has no other.
/// </summary>
internal sealed class PracticalAlgorithm(Blocks blocks, AlgorithmOptions options) : IOfflineAlgorithm
{
    public const string Title = "practical";

    // Efforts are in steps of a few nanoseconds.
    private const double MostRouteSteps = 1.5e9, MostTreeSteps = 1.2e8;
    private const double MostTableEntries = 3e7;

    public string Name => Title;

    public bool Solves(Problem problem) => true;

    public Fraction? Guarantee(Instance instance) => Paper(instance).Guarantee(instance);

    public Solution Solve(Instance instance, RandomSource random) => Improve(instance, Paper(instance).Solve(instance, random), options.ExtraTime).Solution;

    /// <summary>A checked solution that costs no more than the given one. Its own draws have a fixed seed, so it is deterministic.</summary>
    public static CheckResult Improve(Instance instance, Solution start, TimeSpan extraTime = default)
    {
        var best = Checker.Check(instance, start);
        if (best.FeasibleCost.TotalTicks == 0)
            return best;
        void Consider(Solution candidate)
        {
            if (Checker.Check(instance, candidate) is var result && result.FeasibleCost.TotalTicks < best.FeasibleCost.TotalTicks)
                best = result;
        }

        var random = new SeededSource(0);
        var graph = new SearchGraph(instance.Metric, start.CoreEdges.Select(edge => new Edge(edge.From, edge.To)));
        Demand[] demands = instance.Demands;
        double size = instance.Points.Length + graph.Edges.Length;
        bool buysCore = !instance.Problem.LeasesCore();
        bool reroutes = !IsSteinerTree(instance, demands) && size * instance.Timeline.Count <= MostTableEntries
            && (double)instance.Points.Length * Composition.Terminals(instance).Length <= MostTableEntries && size * demands.Length <= MostRouteSteps / 2;
        if (buysCore)
            Consider(WithRebuiltCore(instance, start, graph, random, default));
        RouteSearch? search = null;
        if (reroutes)
        {
            var effort = new Effort(Math.Min(MostRouteSteps, 60 * size * demands.Length * (10 + demands.Length)));
            search = new RouteSearch(instance, graph, demands, random);
            search.Start(best.Solution, effort);
            search.Improve(effort);
            Consider(search.Solution);
            if (buysCore)
                Consider(WithRebuiltCore(instance, best.Solution, graph, random, default));
        }

        if (extraTime > TimeSpan.Zero && search is not null)
        {
            search.Improve(new Effort(0, extraTime * (buysCore ? 0.9 : 1)));
            Consider(search.Solution);
        }
        if (extraTime > TimeSpan.Zero && buysCore)
            Consider(WithRebuiltCore(instance, best.Solution, graph, random, extraTime * (search is null ? 1 : 0.1)));
        return best;
    }

    private IOfflineAlgorithm Paper(Instance instance) =>
        (IOfflineAlgorithm)AlgorithmCatalogue.Create(AlgorithmCatalogue.OfflineName(instance.Problem), blocks, options);

    /// <summary>With M = 1 and a free facility at every client, the best solution is the best tree on the clients.</summary>
    private static bool IsSteinerTree(Instance instance, Demand[] demands) =>
        instance is { Problem: Problem.Cfle, Scale: 1 } && demands.All(demand => instance.Market.Offers(demand.From) && instance.Market.CheapestPrice(demand.From) == 0);

    /// <summary>Replaces each tree of a bought core by a better one on just its leased facilities.</summary>
    private static Solution WithRebuiltCore(Instance instance, Solution solution, SearchGraph graph, SeededSource random, TimeSpan time)
    {
        var components = new UnionFind(instance.Points.Length);
        foreach (var edge in solution.CoreEdges)
            components.Union(edge.From, edge.To);
        var leased = solution.FacilityLeases.Select(lease => lease.At).Concat(instance.Definition.Root is { } root ? [root] : []).Distinct().ToLookup(components.Find);
        var builder = new SolutionBuilder();
        foreach (var tree in solution.CoreEdges.GroupBy(edge => components.Find(edge.From), edge => new Edge(edge.From, edge.To)))
        {
            int[] terminals = [.. leased[tree.Key]];
            double share = (double)tree.Count() / solution.CoreEdges.Count;
            var effort = new Effort(Math.Min(share * MostTreeSteps, 20.0 * terminals.Length * graph.Arcs.Length * (graph.Edges.Length + terminals.Length)), time * share);
            foreach (var (from, to) in terminals.Length < 2 ? [] : new TreeSearch(graph, terminals, random, effort).Improve(tree))
                builder.BuyEdge(from, to);
        }
        return new Solution(solution.LeaseLog, builder.Build().EdgeLog, solution.AssignmentLog);
    }
}
