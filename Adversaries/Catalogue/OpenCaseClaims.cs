using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>
/// Each step of the arguments in docs/proofs/bounded-spread.md. They use nothing of the optimum but that it is feasible, so past the
/// exact solver a starred cost is the planted solution's.
/// </summary>
internal static class OpenCaseClaims
{
    // Each set of facilities that a run chooses needs an optimum of its own.
    private const int MostFacilitySets = 3;

    // Each request that is left out needs a plan of its own. This covers all requests of a random case.
    private const int MostRequestsLeftOut = 12;

    // These rows enumerate thousands of outcomes a case, and more with a leased core or pairs, so they take fewer cases.
    private const int PercentOfCfleCases = 15,
        PercentOfOtherCases = 8;

    public static IEnumerable<Row> All =>
        [
            .. CoreFirst.Under("The open case M > 1: core first, step by step"),
            .. CoreFirstOnline.Under("The open case M > 1: core first online, step by step"),
            .. Problems.All.SelectMany(OnTreeSteps).Concat(OneEdge).Under("The open case M > 1: on a tree, step by step"),
        ];

    /// <summary>The random cases of the rows about M > 1.</summary>
    public static Pool PoolOf(Problem problem) =>
        new(
            problem, problem.LeasesCore() ? 4 : 5, 8, PoolScale.AboveOne, problem == Problem.Cfle ? PercentOfCfleCases : PercentOfOtherCases
        )
        {
            GoesToZ3 = false,
        };

    private static IEnumerable<Row> CoreFirst
    {
        get
        {
            static Row Step(string name, string statement, Func<Facts, Measurement> test) =>
                Of($"core-first/{name}", statement, Problem.Cfle, CfleCoreFirst.Title, test);
            return
            [
                Step("factor", "E[cost] ≤ max(3σ, 24) opt", facts => facts.WithinGuarantee),
                Step("spanning-tree", "M E[T] ≤ 2(S* + C*)", facts =>
                    AtMost(facts.Expect(run => facts.M * facts.Units(run.Tree.Length)), 2, facts.Best.Core + facts.Best.Connection)
                ),
                Step("facility-edges", "E[S − MT] ≤ C*", facts =>
                    AtMost(
                        facts.Expect(run => Exact.Max(run.Cost.Core - facts.M * facts.Units(run.Tree.Length), 0)),
                        1,
                        facts.Best.Connection
                    )
                ),
                Step("sample-distance", "E[D(Z)] ≤ (M − 1) E[T]", SampleDistance),
                Step("detour", "D(X) ≤ 2D(Z) + D(F)", facts =>
                    facts.EachRun(run =>
                        AtMost(facts.ToCore(run), 1, 2 * facts.To(run.Tree.Terminals) + facts.To(facts.Instance.Facilities))
                    )
                ),
                Step("core-distance", "E[D(X)] ≤ 4S* + 5C*", facts =>
                    AtMost(facts.Expect(facts.ToCore), 1, 4 * facts.Best.Core + 5 * facts.Best.Connection)
                ),
                Step("moved-leases", "optFLe(X) ≤ σL* + 2C* + D(X)", facts =>
                    facts.IfSpreadIsFinite(() =>
                        facts.SomeFacilitySets(
                            (run, optimum) =>
                                AtMost(optimum, 1, facts.Sigma * facts.Best.Facilities + 2 * facts.Best.Connection + facts.ToCore(run))
                        )
                    )
                ),
                Step("facility-block", "L + C ≤ 3 optFLe(X)", facts =>
                    facts.SomeFacilitySets((run, optimum) => AtMost(run.Cost.Facilities + run.Cost.Connection, 3, optimum))
                ),
                Step("total", "E[cost] ≤ 3σL* + 24C* + 14S*", facts =>
                    facts.IfSpreadIsFinite(() =>
                        AtMost(
                            facts.Expect(run => run.Cost.Total),
                            1,
                            3 * facts.Sigma * facts.Best.Facilities + 24 * facts.Best.Connection + 14 * facts.Best.Core
                        )
                    )
                ),
            ];
        }
    }

    private static IEnumerable<Row> CoreFirstOnline
    {
        get
        {
            static Row Step(string name, string statement, Func<Facts, Measurement> test) =>
                Of($"core-first-online/{name}", statement, Problem.Cfle, CfleCoreFirstOnline.Title, test);
            static Fraction Tree(Facts facts) => CfleCoreFirstOnline.TreeFactor(facts.Instance) * (facts.Best.Core + facts.Best.Connection);
            static Fraction Copied(Facts facts, ObservedRun run) =>
                facts.Sigma * CfleCoreFirstOnline.Copies(facts.Instance) * facts.Units(run.Facilities.LeaseCost)
                + facts.Units(3 * run.Facilities.ConnectionCost + 2 * run.DistanceToCore);
            return
            [
                Step("factor", "E[cost] ≤ O(σK lg² n) opt", facts => facts.WithinGuarantee),
                Step("copies", "L + C ≤ σ(1 + ⌊lg n⌋)L′ + 3C′ + 2D(X)", facts =>
                    facts.IfSpreadIsFinite(() =>
                        facts.EachRun(run => AtMost(run.Cost.Facilities + run.Cost.Connection, 1, Copied(facts, run)))
                    )
                ),
                Step("core-cost", "E[S] ≤ g(S* + C*) + C*", facts =>
                    AtMost(facts.Expect(run => run.Cost.Core), 1, Tree(facts) + facts.Best.Connection)
                ),
                Step("core-distance", "E[D(X)] ≤ 2g(S* + C*) + C*", facts =>
                    AtMost(facts.Expect(run => facts.Units(run.DistanceToCore)), 1, 2 * Tree(facts) + facts.Best.Connection)
                ),
            ];
        }
    }

    /// <summary>The plan of one edge, on a case's request times and edge lease types.</summary>
    private static IEnumerable<Row> OneEdge
    {
        get
        {
            static Row Step(string name, string statement, Func<Facts, Instance, long[], Measurement> test) =>
                Of($"on-tree/{name}", statement, Problem.LeCfle, OnTree.Title, facts =>
                {
                    long[] days = [.. facts.Instance.Requests.Select(request => request.Time).Order()];
                    return test(facts, PaperFamilies.TwoPoints(days, edgeLeases: facts.Instance.EdgeLeases), days);
                });
            static ImmutableArray<Permit> Plan(Facts facts, Instance edge, long[] days) =>
                facts.Trial.Subject.Blocks.RentOrBuy(edge, new(0, 1), days);
            static Measurement WithinThree(Facts facts, Instance edge, long[] days)
            {
                var permits = Plan(facts, edge, days);
                CheckResult AsPlanned(Instance _) =>
                    Solvers.Completion.Of(
                        edge,
                        days.Select(day => new FacilityLease(1, 0, day)),
                        RentOrBuy.Solve(edge, days).Select(permit => new CoreEdge(0, 1, permit.Type, permit.Start))
                    );
                return AtMost(
                    edge.InUnits(ObservedRun.CostOf(edge, edge.Metric[0, 1], permits, days)),
                    3,
                    facts.Trial.Optima.OfDerived("edge", () => edge, AsPlanned)
                );
            }

            static Measurement Monotone(Facts facts, Instance edge, long[] days)
            {
                var all = RentOrBuy.Covered(edge, Plan(facts, edge, days), days);
                bool StaysCovered(long[] fewer) => all.IsSupersetOf(RentOrBuy.Covered(edge, Plan(facts, edge, fewer), fewer));
                return Holds(
                    Enumerable
                        .Range(0, Math.Min(days.Length, MostRequestsLeftOut))
                        .All(left => StaysCovered([.. days[..left], .. days[(left + 1)..]])),
                    "one more request uncovers a day"
                );
            }
            return
            [
                Step("one-edge", "an edge's plan costs at most 3 × its optimum", WithinThree),
                Step("more-demand", "more demand never uncovers a day", Monotone),
            ];
        }
    }

    private static IEnumerable<Row> OnTreeSteps(Problem problem)
    {
        Row Step(string name, string statement, Func<Facts, Measurement> test) =>
            Of($"on-tree/{problem.Name()}{name}", statement, problem, OnTree.Title, test);
        static Measurement Copies(Facts facts)
        {
            int mostDepth = TreeEmbedding.MostDepth(facts.Instance.Metric, facts.Instance.Facilities);
            var block = facts.Runs.First.Facilities;
            var (leases, walks) = (facts.Units(block.LeaseCost), block.ConnectionCost + 2 * block.PenaltyCost);
            return facts.EachRun(run =>
                AtMost(run.Cost.Total, 1, facts.Sigma * (2 * run.Depth + 1) * leases + facts.Units(walks + run.EdgeCosts))
                    .Given(run.Depth <= mostDepth, "the tree is deeper than the guarantee allows")
            );
        }
        return
        [
            Step("", "E[cost] ≤ O(lg |F| + σh) opt", facts => facts.WithinGuarantee),
            Step("-copies", "cost ≤ σ(2h + 1)L′ + C′ + 2Π′ + Y", facts => facts.IfSpreadIsFinite(() => Copies(facts))),
            Step("-edges", "E[Y] ≤ 24 H(|F|) (3S* + C* + C′)", facts =>
                AtMost(
                    facts.Expect(run => facts.Units(run.EdgeCosts)),
                    TreeEmbedding.Stretch(facts.Instance.Facilities.Length),
                    3 * facts.Best.Core + facts.Best.Connection + facts.Units(facts.Runs.First.Facilities.ConnectionCost)
                )
            ),
        ];
    }

    /// <summary>Both sides are expectations, so they compare only if exact. A sampled one is held to what the step before makes of the right side.</summary>
    private static Measurement SampleDistance(Facts facts)
    {
        var tree = facts.Expect(run => facts.Units(run.Tree.Length));
        var length = tree.IsExact ? tree.Mean : 2 * (facts.Best.Core + facts.Best.Connection) / facts.M;
        return AtMost(facts.Expect(run => facts.To(run.Tree.Terminals)), 1, (facts.M - 1) * length);
    }

    private static Row Of(string name, string statement, Problem problem, string algorithm, Func<Facts, Measurement> test)
    {
        var pool = PoolOf(problem);
        CaseSource[] Sources(decimal chosen)
        {
            // At M = 5 the rows share their cases with the other rows for any M. Large cases are slow, and bite hardest at a small M.
            decimal spread = pool.FixedScale(chosen);
            decimal[] uniform = chosen > 1 ? [chosen] : [2, 100];
            return
            [
                new OwnCases(problem) { TakesUnitScale = false },
                pool,
                pool with
                {
                    Pricing = Pricing.Uniform,
                },
                new KnownCases(problem, spread),
                new LargeCases(problem, spread),
                .. uniform.Select(scale => new KnownCases(problem, scale) { Pricing = Pricing.Uniform }),
                new LargeCases(problem, uniform[0]) { Pricing = Pricing.Uniform },
            ];
        }
        return new Row(name, statement, pool, trial => test(new Facts(trial, algorithm))) { Sources = Sources };
    }

    /// <summary>The quantities that the arguments speak of, on one case.</summary>
    private sealed record Facts(Trial Trial, string Algorithm)
    {
        public Instance Instance => Trial.Instance;

        public Fraction M => (Fraction)Instance.Scale;

        public Fraction Sigma => Instance.PriceSpread;

        public Cost Best => Trial.Optima.OfInstance.Best.FeasibleCost;

        public Distribution<ObservedRun> Runs => Trial.RunsOf(Algorithm);

        public Measurement WithinGuarantee => IfSpreadIsFinite(() => TheoremClaims.WithinGuarantee(Trial, Algorithm));

        public Fraction Units(Ticks ticks) => Trial.Units(ticks);

        public Expectation Expect(Func<ObservedRun, Fraction> quantity) => Runs.Expect(quantity);

        public Measurement EachRun(Func<ObservedRun, Measurement> test) => Measurement.All(Runs.Values.Select(test));

        public Measurement IfSpreadIsFinite(Func<Measurement> test) => Sigma.IsPositiveInfinity ? NotApplicable : test();

        /// <summary>D(Y): the sum of all requests' distances to the nearest of some points.</summary>
        public Fraction To(IReadOnlyList<int> points) =>
            Units(
                Trial
                    .Shared.Get("requests by point", () => Instance.Requests.CountBy(request => request.At).ToList())
                    .Total(at => at.Value * points.Min(point => Instance.Metric[at.Key, point]))
            );

        public Fraction ToCore(ObservedRun run) => To(run.Facilities.Market.Facilities);

        /// <summary>A test on the first few sets X that the runs chose, each of which needs an optimum of its own.</summary>
        public Measurement SomeFacilitySets(Func<ObservedRun, Bracket, Measurement> test)
        {
            static string Key(ObservedRun run) => "X " + string.Join(' ', run.Facilities.Market.Facilities);
            return Measurement.All(
                Runs.Values.Reverse()
                    .DistinctBy(Key)
                    .Take(MostFacilitySets)
                    .Select(run => test(run, Trial.Shared.Get(Key(run), () => Trial.FacilityOptimum(run.Facilities))))
            );
        }
    }
}
