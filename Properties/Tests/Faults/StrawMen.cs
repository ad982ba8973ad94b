using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

/// <summary>The simplest wrong algorithm that some rows are meant to exclude, and the rule by which they do.</summary>
internal sealed record StrawMan(string Name, Subject Subject, string Rule, params string[] Rows);

internal static partial class StrawMen
{
    private const string Ratio = Rules.Ratio,
        Condition = Measurement.Condition;

    private static readonly Blocks Real = Blocks.Real;
    private static readonly string[] Theorems = ["theorem-1", "theorem-3", "theorem-4", "theorem-5"];

    public static StrawMan[] All { get; } = [.. OfAlgorithms, .. OfProofs, .. OfFacilitiesAndPermits, .. OfCores, .. OfAnyPrices,
            .. OfTheOpenCase];

    private static StrawMan[] OfAlgorithms =>
        [
            new(
                "buys nothing and serves each request directly",
                Instead(_ => true, (_, instance, _) => Completion.Direct(instance).Solution),
                Ratio,
                [
                    .. Adversaries.Catalogue.TheoremClaims.Table1.Select(row => row.Name),
                    "any-scale/cfle-offline",
                    "any-scale/mcfle-offline",
                    "as-printed/one-client-per-end",
                ]
            ),
            new(
                "buys nothing, against an adversary",
                Instead(_ => true, (_, instance, _) => Completion.Direct(instance).Solution),
                Condition,
                "section-2/omega-m",
                "section-2/omega-n",
                "section-2/omega-n-online",
                "tight/cfle-offline-mst",
                "tight/mcfle-offline",
                "online-lower-bound/greedy-tree",
                "online-lower-bound/product"
            ),
            new(
                "the heuristic buys nothing",
                Instead(name => name == "practical", (_, instance, _) => Completion.Direct(instance).Solution),
                Ratio,
                [.. Problems.All.Select(problem => $"practical/{problem.Name()}")]
            ),
            new(
                "leases a facility type that does not exist",
                Editing((_, solution) => new([.. solution.FacilityLeases, new(0, -1, 1)], solution.CoreEdges, solution.Assignments)),
                Rules.WellFormed,
                [.. Problems.All.Select(problem => $"any-scale/{problem.Name()}-feasible")]
            ),
            new(
                "the solver calls buying nothing optimal",
                new Subject { Solve = (instance, _) => Completion.Direct(instance) },
                Condition,
                [.. Problems.All.SelectMany(problem => new[] { $"optima/{problem.Name()}-z3", $"optima/{problem.Name()}-mip" })]
            ),
            new(
                "the algorithms hold times in 32 bits",
                Editing(
                    (_, solution) =>
                        new(
                            solution.FacilityLeases.Select(lease => lease with { Start = unchecked((int)lease.Start) }),
                            solution.CoreEdges,
                            solution.Assignments
                        )
                ),
                Rules.WellFormed,
                OnExtremes("algorithms")
            ),
            new(
                "the checker gives a long lease one more day",
                new Subject
                {
                    Check = (instance, solution) =>
                        Checker.Check(WithLengths(instance, length => length is > 28 and < Limits.Time ? length + 1 : length), solution),
                },
                Condition,
                OnExtremes("checker")
            ),
            new(
                "the solver cuts lease lengths to 32 bits",
                new Subject
                {
                    Solve = (instance, steps) =>
                        ExactSolver.Solve(WithLengths(instance, length => Math.Max(unchecked((int)length), 1)), steps),
                },
                Ratio,
                OnExtremes("solvers")
            ),
        ];

    private static StrawMan[] OfProofs =>
        [
            new(
                "runs the facility block and then buys nothing",
                Editing((instance, _) => Completion.Direct(instance).Solution),
                Ratio,
                "theorem-1/follows-facility-block",
                "theorem-3/follows-facility-block",
                "theorem-4/connection-cost",
                "theorem-5/connection-cost"
            ),
            new(
                "takes each lease twice",
                Editing((_, solution) => new([.. solution.FacilityLeases, .. solution.FacilityLeases], solution.CoreEdges, [])),
                Ratio,
                "theorem-4/lease-cost",
                "theorem-5/lease-cost"
            ),
            new(
                "gives the facility block twice the prices",
                Rewired(blocks => AtPrices(blocks, 2)),
                Ratio,
                [.. Theorems.Select(theorem => $"{theorem}/facility-optimum")]
            ),
            new(
                "pairs each end with the next pair's other end",
                Instead(_ => true, (real, instance, random) => Referee.Run(real, Mismatched(instance), random).Solution),
                Ratio,
                "theorem-4/served-pairs",
                "theorem-5/served-pairs"
            ),
            new(
                "has the core connect every point, asked for or not",
                new Subject { CoreRequests = instance => [.. instance.Requests, .. EveryPoint(instance)] },
                Ratio,
                [.. Theorems.Select(theorem => $"{theorem}/steiner-optimum")]
            ),
        ];

    private static StrawMan[] OfFacilitiesAndPermits
    {
        get
        {
            var neverLeasing = With(
                Real with
                {
                    FacilityLeasing = (market, clients) => WithoutPaidLeases(Real.FacilityLeasing(market, clients)),
                    OnlineFacilityLeasing = market => new NeverLeasing(Real.OnlineFacilityLeasing(market), market),
                }
            );
            var cheapest = With(
                Real with
                {
                    ExactPermits = (types, days) => [.. days.Select(new CheapestPermits(types, null).Cover).OfType<Permit>()],
                    DeterministicPermits = types => new CheapestPermits(types, Real.DeterministicPermits(types)),
                    RandomizedPermits = (types, threshold) => new CheapestPermits(types, Real.RandomizedPermits(types, threshold)),
                }
            );
            string[] groups = ["facility-leasing", "penalties"];
            return
            [
                new(
                    "the facility block never pays for a lease",
                    neverLeasing,
                    Ratio,
                    [
                        .. Theorems.Select(theorem => $"{theorem}/facility-block"),
                        .. groups.SelectMany(group => new[] { $"{group}/offline", $"{group}/online", $"{group}/online-certificate" }),
                    ]
                ),
                new(
                    "the same, with the true algorithm's duals",
                    neverLeasing,
                    Condition,
                    [.. groups.Select(group => $"{group}/offline-certificate")]
                ),
                new(
                    "always takes the cheapest permit",
                    cheapest,
                    Ratio,
                    "permits/exact",
                    "permits/deterministic",
                    "permits/deterministic-certificate",
                    "permits/randomized",
                    "permits/randomized-certificate"
                ),
                new("the same, against the adversary", cheapest, Condition, "online-lower-bound/permits"),
                new(
                    "the permits' threshold is always 1/2",
                    With(Real with { RandomizedPermits = (types, threshold) => Real.RandomizedPermits(types, Half(threshold)) }),
                    Ratio,
                    "permits/randomized-rounding"
                ),
            ];
        }
    }

    private static StrawMan[] OfCores
    {
        get
        {
            var direct = With(
                Real with
                {
                    SteinerTree = (_, terminals, _, _, _) =>
                        [.. terminals.Skip(1).Select(terminal => new Edge(terminals.First(), terminal))],
                    OnlineTree = (_, root) =>
                    {
                        HashSet<int> joined = [root];
                        return terminal => joined.Add(terminal) ? new Edge(root, terminal) : null;
                    },
                    SteinerForest = (metric, pairs) =>
                        Real.SteinerForest(metric, pairs) with
                        {
                            Edges = Algorithms.SteinerForests.PrimalDualForest.Spanning(metric.Count, pairs).ToImmutableArray(),
                        },
                    OnlineForest = metric =>
                    {
                        var joined = new UnionFind(metric.Count);
                        return (from, to) => joined.Union(from, to) ? [new Edge(from, to)] : [];
                    },
                }
            );
            return
            [
                new(
                    "the embedding is a spanning tree",
                    With(Real with { Embedding = (metric, points, _) => new(metric.Count, SpanningTree.Of(metric, [.. points])) }),
                    Ratio,
                    "theorem-2/expected-stretch"
                ),
                new(
                    "the embedding halves each distance",
                    With(Real with { TreeEdgeLength = (metric, edge) => metric[edge.From, edge.To] / 2 }),
                    Ratio,
                    "theorem-2/domination"
                ),
                new(
                    "the Steiner tree is a spanning tree",
                    With(
                        Real with
                        {
                            SteinerTree = (metric, terminals, _, random, _) =>
                                SteinerTree.Solve(metric, terminals, SteinerMethod.Mst, random),
                        }
                    ),
                    Ratio,
                    "steiner-tree/exact",
                    "steiner-tree/byrka"
                ),
                new(
                    "buys the direct edge for each terminal or pair",
                    direct,
                    Ratio,
                    "steiner-tree/mst",
                    "steiner-tree/byrka-3",
                    "steiner-tree/greedy-online",
                    "steiner-forest/primal-dual",
                    "steiner-forest/certificate",
                    "steiner-forest/berman-coulston",
                    "theorem-1/core-cost",
                    "theorem-4/core-cost",
                    "theorem-5/core-cost"
                ),
                new(
                    "takes the cheapest lease on the direct edge",
                    With(
                        Real with
                        {
                            SteinerTreeLeasing = (_, types, root, clients, _) =>
                                Directly(types, clients.Select(client => client with { To = root })),
                            SteinerLeasing = (_, types, pairs, _) => Directly(types, pairs),
                            OnlineSteinerLeasing = (_, types, _) => DirectLeases(types),
                        }
                    ),
                    Ratio,
                    "steiner-leasing/anthony-gupta",
                    "steiner-leasing/offline",
                    "steiner-leasing/online",
                    "theorem-3/core-cost"
                ),
                new(
                    "boosted sampling makes one draw per window",
                    With(
                        Real with
                        {
                            SteinerTreeLeasing = (metric, types, root, clients, random) =>
                                BoostedSampling.Solve(metric, types, root, clients, random, (_, _) => 1),
                        }
                    ),
                    Ratio,
                    "steiner-leasing/anthony-gupta-stages"
                ),
            ];
        }
    }

    private static string[] OnExtremes(string part) => [.. Problems.All.Select(problem => $"extreme/{problem.Name()}-{part}")];

    private static Instance WithLengths(Instance instance, Func<long, long> length) =>
        new(instance.Definition with { FacilityLeaseLengths = [.. instance.FacilityLeaseLengths.Select(length)] });

    private static UniformDraw Half(UniformDraw draw) =>
        new(draw.Source) { Range = (UniformDraw.GridSize / 2, UniformDraw.GridSize / 2 + 1) };

    private static Subject With(Blocks blocks) => new() { Blocks = blocks };

    /// <summary>Another algorithm that claims the real one's guarantee.</summary>
    private static Subject Instead(Func<string, bool> applies, Func<IAlgorithm, Instance, RandomSource, Solution> solve) =>
        new()
        {
            Algorithm = (name, blocks, options) =>
                AlgorithmCatalogue.Create(name, blocks, options) is var real && applies(name) ? new Impostor(real, solve) : real,
        };

    private static Subject Editing(Func<Instance, Solution, Solution> edit) =>
        Instead(_ => true, (real, instance, random) => edit(instance, Referee.Run(real, instance, random).Solution));

    private static Blocks AtPrices(Blocks blocks, int factor)
    {
        FacilityMarket Dearer(FacilityMarket market) =>
            new(
                market.Metric,
                market.LeaseLengths,
                market.Facilities.Select(at => (at, Array.ConvertAll(market.Prices(at), price => factor * price)))
            );
        return blocks with
        {
            FacilityLeasing = (market, clients) => blocks.FacilityLeasing(Dearer(market), clients),
            OnlineFacilityLeasing = market => blocks.OnlineFacilityLeasing(Dearer(market)),
        };
    }

    private static Instance Mismatched(Instance instance) =>
        instance.WithRequests(
            instance.Requests.Select((pair, index) => pair with { To = instance.Requests[(index + 1) % instance.Requests.Length].To })
        );

    private static IEnumerable<Request> EveryPoint(Instance instance) =>
        instance.Points.Select((_, point) => new Request(1, point, instance.Problem.HasPairs() ? 0 : point));

    /// <summary>A client pays its penalty, or else goes to a free facility, as the root is.</summary>
    private static FacilityLease? FreeLease(FacilityMarket market, Client client) =>
        client.Penalty is null
        && market.Facilities.Where(at => market.CheapestPrice(at) == 0).MinBy(at => market.Metric[client.At, at]) is var free
            ? new FacilityLease(free, market.CheapestType(free), client.Time)
            : null;

    private static FacilityLeasingResult WithoutPaidLeases(FacilityLeasingResult real) =>
        real with
        {
            Leases = [.. real.Clients.Select(client => FreeLease(real.Market, client)).OfType<FacilityLease>()],
            Assignments = [.. real.Clients.Select((client, index) => client.Penalty is null ? index : (int?)null)],
        };

    private static ImmutableArray<CoreEdge> Directly(ImmutableArray<PermitType> types, IEnumerable<Request> pairs) =>
        DirectLeases(types) is var connect ? [.. pairs.OrderBy(pair => pair.Time).SelectMany(pair => connect(pair))] : [];

    private static Func<Request, ImmutableArray<CoreEdge>> DirectLeases(ImmutableArray<PermitType> types)
    {
        var permits = new Dictionary<Edge, CheapestPermits>();
        return pair =>
        {
            var edge = new Edge(pair.From, pair.To).Ordered;
            permits.TryAdd(edge, new CheapestPermits(types, null));
            return permits[edge].Cover(pair.Time) is var (type, start) ? [new CoreEdge(edge.From, edge.To, type, start)] : [];
        };
    }

    private sealed class Impostor(IAlgorithm real, Func<IAlgorithm, Instance, RandomSource, Solution> solve) : IOfflineAlgorithm
    {
        public bool Solves(Problem problem) => real.Solves(problem);

        public Fraction? Guarantee(Instance instance) => real.Guarantee(instance);

        public Solution Solve(Instance instance, RandomSource random) => solve(real, instance, random);
    }

    private sealed class NeverLeasing(IOnlineFacilityLeasing real, FacilityMarket market) : IOnlineFacilityLeasing
    {
        public FacilityLease? Serve(Client client)
        {
            real.Serve(client);
            return FreeLease(market, client);
        }

        public FacilityLeasingResult Result() => WithoutPaidLeases(real.Result());
    }

    /// <summary>It shows the true algorithm's duals as its own.</summary>
    private sealed class CheapestPermits(ImmutableArray<PermitType> types, IOnlinePermits real) : IOnlinePermits
    {
        private readonly int type = types.Index().MinBy(type => type.Item.Price).Index;
        private readonly List<Permit> bought = [];

        public IReadOnlyList<Permit> Bought => bought;

        public IEnumerable<(long Day, Fraction Dual)> Duals => real.Duals;

        public Permit? Cover(long day)
        {
            real?.Cover(day);
            if (bought is [.., var last] && day - last.Start < types[type].Length)
                return null;
            bought.Add(new Permit(type, day));
            return bought[^1];
        }
    }
}
