using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerForests;
using Leasehold.Algorithms.SteinerLeasing;
using Leasehold.Algorithms.SteinerTrees;
using Leasehold.Algorithms.TreeEmbeddings;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>The core blocks against their own optima, and Theorem 2's tree embedding.</summary>
internal static class SteinerClaims
{
    // Iterative rounding has a variable for each subset of the terminals.
    private const int MostRoundedTerminals = 8;

    // The worst of hundreds of edges is reported, so each needs a steady mean.
    private const int SampledTrees = 200;

    private static readonly Pool Metrics = new(Problem.Cfle, 5, 0, PoolScale.One, 20);

    // Only one case in five has lease types for two stages, and none needs an optimum.
    private static readonly Pool Staged = new(Problem.LeCfle, 4, 8, PoolScale.One, 200) { GoesToZ3 = false };

    // Enough for two stages on a few instants. Three stages have thousands of outcomes, and test the same step.
    private static readonly CaseBudget FewOutcomes = new(Outcomes: 100, Samples: 1);

    public static IEnumerable<Row> Embedding =>
        [
            new Row("theorem-2/domination", "no tree shortens a distance", Metrics, NoDistanceShrinks),
            new Row("theorem-2/expected-stretch", "E[tree distance] ≤ 24 H(|V|) × distance", Metrics, ExpectedStretch),
        ];

    public static IEnumerable<Row> Blocks =>
        [
            .. Trees.Under("Block: Steiner tree", InstancePart.SteinerNetwork),
            .. Forests.Under("Block: Steiner forest", InstancePart.SteinerNetwork),
            .. Leasing.Under("Block: Steiner leasing", InstancePart.SteinerLeasing),
        ];

    private static IEnumerable<Row> Trees =>
        [
            Tree(SteinerMethod.Exact, "length = opt"),
            Tree(SteinerMethod.Mst, "length ≤ 2 opt"),
            Tree(SteinerMethod.Byrka, "E[length] ≤ ln 4 × opt, with k = all terminals"),
            Tree(SteinerMethod.Byrka, "E[length] ≤ ρ(3) ln 4 × opt, with k = 3", 3) with
            {
                Name = "steiner-tree/byrka-3",
            },
            Block(
                "steiner-tree/greedy-online",
                "length ≤ 2(H(n+1) − 1) opt",
                Problem.Cfle,
                trial => GreedyOnlineTree.Factor(Terminals(trial) - 1),
                (trial, _) =>
                {
                    var connect = trial.Subject.Blocks.OnlineTree(trial.Instance.Metric, trial.Instance.Root);
                    return Bought(InOrder(trial).Select(client => connect(client.At)).OfType<Edge>());
                }
            ),
        ];

    private static IEnumerable<Row> Forests =>
        [
            Block("steiner-forest/primal-dual", "length ≤ 2 opt", Problem.MCfle, _ => 2, (trial, _) => Bought(Forest(trial).Edges)),
            new Row(
                "steiner-forest/certificate",
                "the moats are feasible; every edge is needed; length ≤ 2 Σy",
                Pool.Of(Problem.MCfle, PoolScale.One),
                trial =>
                {
                    var forest = Forest(trial);
                    return AtMost(Exact.Whole(forest.Metric.Length(forest.Edges)), 2, forest.DualValue)
                        .Given(forest.MoatsAreFeasible(), "the moats are not feasible")
                        .Given(
                            forest.Edges.All(edge => Unconnected(trial, [.. Bought(forest.Edges.Remove(edge))]).Any()),
                            "no pair needs one of the edges"
                        );
                }
            ),
            Block(
                "steiner-forest/berman-coulston",
                "length ≤ (8⌈lg n⌉ + 2) opt",
                Problem.MCfle,
                trial => BermanCoulstonForest.Factor(Terminals(trial)),
                (trial, _) =>
                {
                    var connect = trial.Subject.Blocks.OnlineForest(trial.Instance.Metric);
                    return InOrder(trial)
                        .SelectMany(pair => connect(pair.From, pair.To), (pair, edge) => new CoreEdge(edge.From, edge.To, 0, pair.Time));
                }
            ),
        ];

    private static IEnumerable<Row> Leasing =>
        [
            Block(
                "steiner-leasing/anthony-gupta",
                "E[cost] ≤ 12K opt",
                Problem.LeCfle,
                trial => BoostedSampling.Factor(Types(trial).Length),
                (trial, random) =>
                    trial.Subject.Blocks.SteinerTreeLeasing(
                        trial.Instance.Metric,
                        Types(trial),
                        trial.Instance.Root,
                        trial.Instance.Requests,
                        random
                    )
            ),
            new Row(
                "steiner-leasing/anthony-gupta-stages",
                "E[cost of a stage] ≤ E[cost of the stage before]",
                Staged,
                Stages
            ).OnItsPoolAlone(),
            Block(
                "steiner-leasing/offline",
                "E[cost] ≤ 24 H(n) opt",
                Problem.MLeCfle,
                trial => EmbeddedSteinerLeasing.Factor(Terminals(trial)),
                (trial, random) =>
                    trial.Subject.Blocks.SteinerLeasing(trial.Instance.Metric, Types(trial), trial.Instance.Connections, random)
            ),
            Block(
                "steiner-leasing/online",
                "E[cost] ≤ 24 ln(1+K) × 24 H(|V|) opt",
                Problem.MLeCfle,
                trial => OnlineSteinerLeasing.Factor(Types(trial).Length, trial.Instance.Points.Length),
                (trial, random) =>
                {
                    var connect = trial.Subject.Blocks.OnlineSteinerLeasing(trial.Instance.Metric, Types(trial), random);
                    return InOrder(trial).SelectMany(pair => connect(pair));
                }
            ),
        ];

    /// <summary>Whether a method is quick on the instance. Iterative rounding is then given all terminals as its k by default.</summary>
    public static bool Suits(SteinerMethod method, Instance instance) =>
        method switch
        {
            SteinerMethod.Exact => ExactTree.IsCheap(instance.Metric, instance.Terminals.Length),
            SteinerMethod.Byrka => instance.Terminals.Length <= MostRoundedTerminals,
            _ => true,
        };

    /// <summary>Each run of iterative rounding solves several LPs, and a known case's ties give it hundreds of outcomes.</summary>
    public static CaseBudget? BudgetFor(SteinerMethod method, Case @case) =>
        method == SteinerMethod.Byrka && @case.Kind == CaseKind.Known ? LargeCases.Budget : null;

    private static Row Tree(SteinerMethod method, string statement, int? k = null) =>
        Block(
                $"steiner-tree/{method.ToString().ToLowerInvariant()}",
                statement,
                Problem.Cfle,
                trial => SteinerTree.Plan(trial.Instance.Metric, Terminals(trial), method, k).Factor,
                (trial, random) =>
                    Bought(trial.Subject.Blocks.SteinerTree(trial.Instance.Metric, trial.Instance.Terminals, method, random, k)),
                method
            )
            .Where(instance => Suits(method, instance));

    private static Row Block(
        string name,
        string statement,
        Problem problem,
        Func<Trial, Fraction> factor,
        Func<Trial, RandomSource, IEnumerable<CoreEdge>> solve,
        SteinerMethod method = default
    ) =>
        new(name, statement, Pool.Of(problem, PoolScale.One), trial =>
            AtMost(
                trial
                    .Runs.Outcomes(random => CostIfConnecting(trial, [.. solve(trial, random)]), budget: BudgetFor(method, trial.Case))
                    .Expect(trial.Units),
                factor(trial),
                trial.SteinerOptimum()
            )
        );

    /// <summary>
    /// Boosted sampling's step from one lease type to the next shorter one, at the rounded prices. A window samples so many of its children
    /// that all of them together expect to add no more than the window's own tree costs.
    /// </summary>
    private static Measurement Stages(Trial trial)
    {
        // The draws' probabilities are computed in floating point.
        var tolerance = new Fraction(1_000_000_001, 1_000_000_000);
        var (instance, levels) = (trial.Instance, BoostedSampling.Levels(Types(trial)));
        if (levels.Count == 1)
            return NotApplicable;
        var runs = trial.Runs.Outcomes(
            random => trial.Subject.Blocks.SteinerTreeLeasing(instance.Metric, Types(trial), instance.Root, instance.Requests, random),
            FewOutcomes
        );

        // Both sides are expectations, and a sampled one cannot be the reference.
        if (runs.OutcomeCount is null)
            return NotApplicable;
        Expectation CostOf(NestedType level) =>
            runs.Expect(edges =>
                Exact.Whole(level.Price)
                * trial.Units(edges.Where(edge => edge.Type == level.Type).Total(edge => instance.Metric[edge.From, edge.To]))
            );
        return Measurement.All(levels.Zip(levels.Skip(1), (longer, shorter) => AtMost(CostOf(shorter), tolerance, CostOf(longer).Mean)));
    }

    private static Ticks CostIfConnecting(Trial trial, CoreEdge[] edges)
    {
        var instance = trial.Instance;
        foreach (var (time, from, to) in Unconnected(trial, edges))
            throw new InfeasibleException(
                new(Rules.CorePath, Invariant($"the block does not connect {instance.Label(from)} and {instance.Label(to)} at time {time}"))
            );
        return edges.Total(edge => instance.EdgePrice(instance.Metric[edge.From, edge.To], edge.Type));
    }

    private static IEnumerable<Request> Unconnected(Trial trial, CoreEdge[] edges)
    {
        var core = new ActiveCore(trial.Instance, new Solution([], edges, []));
        return InOrder(trial).Where(pair => !core.At(pair.Time).Connected(pair.From, pair.To));
    }

    /// <summary>Of the many pairs of a large case, only the one that comes closest to shrinking is compared exactly, beside any that shrinks.</summary>
    private static Measurement NoDistanceShrinks(Trial trial)
    {
        var (links, trees) = TreeDistances(trial);
        var least = trees.Values.Aggregate((shortest, tree) => [.. shortest.Zip(tree, Ticks.Min)]);
        double Closeness(int pair) => links[pair].Length == 0 ? 0 : (double)links[pair].Length / (double)least[pair];
        var pairs = Enumerable.Range(0, links.Length);
        return Measurement.All(
            from pair in pairs.Where(pair => least[pair] < links[pair].Length).Concat(pairs.OrderByDescending(Closeness).Take(1))
            select AtMost(Exact.Whole(links[pair].Length), 1, Exact.Whole(least[pair]))
        );
    }

    private static Measurement ExpectedStretch(Trial trial)
    {
        var (links, trees) = TreeDistances(trial);
        var factor = TreeEmbedding.Stretch(trial.Instance.Points.Length);
        return Measurement.All(
            links.Select((link, pair) => AtMost(trees.Expect(tree => Exact.Whole(tree[pair])), factor, Exact.Whole(link.Length)))
        );
    }

    /// <summary>The pairs that generate the metric, and their distances in each random tree.</summary>
    private static (Link[] Links, Distribution<Ticks[]> Trees) TreeDistances(Trial trial) => trial.Shared.Get("tree distances", () =>
        {
            var (metric, blocks) = (trial.Instance.Metric, trial.Subject.Blocks);
            var budget = trial.Case.Kind is CaseKind.Searched or CaseKind.Grown ? null : trial.Case.Budget with { Samples = SampledTrees };
            Link[] links = [.. metric.Links()];
            Ticks[] InTree(RandomSource random)
            {
                var tree = blocks.Embedding(metric, Enumerable.Range(0, metric.Count), random);
                return Array.ConvertAll(links, link => tree.Path(link.From, link.To).Total(edge => blocks.TreeEdgeLength(metric, edge)));
            }
            return (links, trial.Runs.Outcomes(InTree, budget));
        });

    private static SteinerForestResult Forest(Trial trial) =>
        trial.Subject.Blocks.SteinerForest(trial.Instance.Metric, trial.Instance.Connections.Select(pair => new Edge(pair.From, pair.To)));

    private static IEnumerable<CoreEdge> Bought(IEnumerable<Edge> edges) => edges.Select(edge => new CoreEdge(edge.From, edge.To));

    private static IEnumerable<Request> InOrder(Trial trial) => trial.Instance.Connections.OrderBy(request => request.Time);

    private static int Terminals(Trial trial) => trial.Instance.Terminals.Length;

    private static ImmutableArray<PermitType> Types(Trial trial) => PermitTypes.OfEdges(trial.Instance);
}
