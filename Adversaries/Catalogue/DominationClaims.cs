using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>The steps of the reduction from dominating set. A case only gives the graph, so a hunt on these rows searches among graphs.</summary>
internal static class DominationClaims
{
    // The reduction's requests grow exponentially with the degree. The exact solver takes any graph up to the first size, and paths
    // and cycles up to the second.
    private const int MostDenseVertices = 4,
        MostVertices = 6;

    // With pairs, the exact solver takes seconds on one vertex more.
    private const int MostVerticesOfPairs = 5;

    public static IEnumerable<Row> All =>
        [
            Of("lemma", "with the facilities X, a request of v costs min(d(v,r), d(v,u) + c), for every X", Lemma),
            Of("upper-bound", "opt ≤ M(5s + B)", (trial, built, instance) =>
                AtMost(Optimum(trial, instance), 1, M(instance) * (5 * Smallest(built) + built.B))
            ),
            Of("lower-bound", "Ms ≤ opt", (trial, built, instance) => AtMost(M(instance) * Smallest(built), 1, Optimum(trial, instance))),
            Of("way-back", "a solution gives a dominating set of at most cost/M", WayBack),
            OfPairs("pairs-upper-bound", "for pairs, opt ≤ M(6s + B)", (optimum, built, scale) =>
                AtMost(optimum, 1, scale * (6 * Smallest(built) + built.B))
            ),
            OfPairs(
                "pairs-lower-bound", "for pairs, Ms/2 ≤ opt", (optimum, built, scale) => AtMost(scale * Smallest(built) / 2, 1, optimum)
            ),
        ];

    /// <summary>The first points, joined where they are no farther apart than it takes to connect them. A graph with unit edges gives itself.</summary>
    public static Domination? GraphOf(Instance instance)
    {
        int[] vertices = [.. Enumerable.Range(0, Math.Min(instance.Points.Length, MostVertices))];
        var reach = SpanningTree
            .Extend(instance.Metric, [0], vertices.AsSpan(1))
            .Select(edge => instance.Metric[edge.From, edge.To])
            .DefaultIfEmpty()
            .Max();
        Edge[] edges = [.. from to in vertices from at in vertices[..to] where instance.Metric[at, to] <= reach select new Edge(at, to)];

        // Past degree 2, more than four vertices make too many requests for the exact solver.
        bool isThin = vertices.All(vertex => edges.Count(edge => edge.From == vertex || edge.To == vertex) <= 2);
        return vertices.Length <= MostDenseVertices || (isThin && edges.Length < MostVertices)
            ? new Domination(vertices.Length, edges)
            : null;
    }

    private static Row Of(string name, string statement, Func<Trial, Domination, Instance, Measurement> test) =>
        new($"domination/{name}", statement, Pool.Of(Problem.Cfle, PoolScale.One), trial =>
            GraphOf(trial.Instance) is { } built ? test(trial, built, trial.Subject.Reduction(built.Instance)) : NotApplicable
        )
        {
            Heading = "The open case M > 1: the reduction from dominating set",
            Sources = _ => [new GraphCases()],
        };

    private static Row OfPairs(string name, string statement, Func<Bracket, Domination, Fraction, Measurement> test) =>
        Of(name, statement, (trial, built, instance) =>
            built.Colours.Length > MostVerticesOfPairs
                ? NotApplicable
                : test(trial.Optima.OfDerived("pairs", () => built.WithPairs(instance), Solvers.Completion.Direct), built, M(instance))
        );

    private static Fraction M(Instance instance) => (Fraction)instance.Scale;

    private static Bracket Optimum(Trial trial, Instance instance) =>
        trial.Optima.OfDerived("reduction", () => instance, Solvers.Completion.Direct);

    private static IEnumerable<int[]> Subsets(Domination built) =>
        Enumerable.Range(0, 1 << built.Colours.Length).Select(set => Bits.Of(set).ToArray());

    private static bool Dominates(Domination built, IReadOnlyList<int> set) =>
        Enumerable.Range(0, built.Colours.Length).All(vertex => built.Around(vertex).Any(set.Contains));

    private static int Smallest(Domination built) => Subsets(built).Where(set => Dominates(built, set)).Min(set => set.Length);

    private static Measurement Lemma(Trial trial, Domination built, Instance instance)
    {
        Measurement On(int[] core)
        {
            Ticks Stated(Request request) =>
                core.Select(at => instance.Metric[request.At, at] + (built.IsCheap(at, built.Colours[request.At]) ? 1 : built.B))
                    .Append(instance.Metric[request.At, instance.Root])
                    .Min();
            return
                BlockOptima.FacilityLeasing(
                    instance.Market.Only([.. core, instance.Root]),
                    Clients.Of(instance),
                    Solvers.ExactSolver.DefaultSteps
                )
                    is { } exact
                ? Equal(instance.InUnits(instance.Requests.Total(Stated)), instance.InUnits(exact))
                : throw new SolverFailedException("the exact solver gave up on a set of facilities");
        }
        return built.Colours.Length > MostDenseVertices ? NotApplicable : Measurement.All(Subsets(built).Select(On));
    }

    private static Measurement WayBack(Trial trial, Domination built, Instance instance) =>
        Measurement.All(
            from name in new[] { "cfle-offline", CfleCoreFirst.Title, OnTree.Title }
            let run = Referee.Run(trial.Algorithm(name), instance, RandomSource.FromSeed(trial.Case.Seed))
            let set = built.DominatingSet(run.Solution)
            select AtMost(M(instance) * set.Count, 1, run.FeasibleCost.Total).Given(Dominates(built, set), "the set does not dominate")
        );

    /// <summary>Every connected graph on up to four vertices, and two on five and six, where the optimum buys a core.</summary>
    private sealed record GraphCases : CaseSource
    {
        private static readonly string[] Graphs =
        [
            "01",
            "01 12",
            "01 12 02",
            "01 12 23",
            "01 12 23 03",
            "01 02 03",
            "01 12 02 23",
            "01 12 23 03 02",
            "01 02 03 12 13 23",
            "01 12 23 34 04",
            "01 12 23 34 45",
        ];

        public override IEnumerable<Case> Cases(CaseSettings settings) =>
            from graph in Graphs
            let edges = graph.Split(' ').Select(edge => new GraphEdge(edge[0] - '0', edge[1] - '0', 1)).ToImmutableArray()
            let definition = new InstanceDefinition
            {
                Problem = Problem.Cfle,
                Points = [.. Enumerable.Range(0, edges.Max(edge => edge.To) + 1).Select(vertex => Invariant($"v{vertex}"))],
                Geometry = new EdgeList(edges),
                Root = 0,
                FacilityLeaseLengths = [1],
            }
            select new Case(new Instance(definition), settings.Seed, CaseBudget.Thorough)
            {
                Kind = CaseKind.Known,
                Name = $"graph-{graph.Replace(' ', '-')}",
            };
    }
}
