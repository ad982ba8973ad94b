using Leasehold.Adversaries.Claims;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Properties.Tests;

/// <summary>No row of <c>verify</c> is idle: each is refuted, by its own comparison and not by a crash, once something is made grossly wrong.</summary>
public sealed class ClaimsCanFailTests
{
    private const int Waste = 4_000;
    private static readonly Blocks Real = Blocks.Real;

    /// <summary>Every block pays for far more than it needs.</summary>
    private static readonly Subject WastefulBlocks = Subject.Real with
    {
        Blocks = new Blocks
        {
            FacilityLeasing = (market, clients) => Padded(Real.FacilityLeasing(market, clients)),
            OnlineFacilityLeasing = market => new PaddedFacilities(Real.OnlineFacilityLeasing(market)),
            ExactPermits = (types, days) => Many(Real.ExactPermits(types, days)),
            DeterministicPermits = types => new PaddedPermits(Real.DeterministicPermits(types)),
            RandomizedPermits = (types, threshold) => new PaddedPermits(Real.RandomizedPermits(types, threshold)),
            SteinerTree = (metric, terminals, method, random, k) => Many(Real.SteinerTree(metric, terminals, method, random, k)),
            OnlineTree = (metric, root) => terminal => new Edge(root, terminal),
            SteinerForest = (metric, pairs) =>
                Real.SteinerForest(metric, pairs) with
                {
                    Edges = [.. metric.Links().Select(link => new Edge(link.From, link.To))],
                },
            OnlineForest = _ => (from, to) => Many([new Edge(from, to)]),
            TreeMetric = (metric, _) => (from, to) => from + to == 1 ? Waste * metric[from, to] : 0,
            SteinerTreeLeasing = (metric, types, root, clients, random) =>
                Many(Real.SteinerTreeLeasing(metric, types, root, clients, random)),
            SteinerLeasing = (metric, types, pairs, random) => Many(Real.SteinerLeasing(metric, types, pairs, random)),
            OnlineSteinerLeasing = (_, _, _) => pair => Many([new CoreEdge(pair.From, pair.To, 0, pair.Time)]),
        },
    };

    /// <summary>The solver calls the solution without any core optimal.</summary>
    private static readonly Subject LazySolver = Subject.Real with { Solve = instance => Completion.Of(instance, [], []) };

    private static readonly Subject[] Subjects =
    [
        WastefulBlocks,
        Editing(
            _ => true,
            (instance, solution) =>
                new(
                    solution.FacilityLeases.SelectMany(lease => Enumerable.Repeat(lease, instance.Problem.HasPairs() ? 2 : 1)),
                    solution.CoreEdges.SelectMany(edge => Enumerable.Repeat(edge, Waste)),
                    solution.Assignments
                )
        ),
        Editing(name => name == "practical", (_, solution) => new(solution.FacilityLeases, Many(solution.CoreEdges), solution.Assignments)),
        Editing(_ => true, (_, solution) => new(solution.FacilityLeases, [], solution.Assignments)),
        LazySolver,
        // The solver is right about the instance and lazy about the blocks' problems, or the other way round.
        Subject.Real with
        {
            Solve = instance => IsBlockProblem(instance) ? Overpriced(instance) : ExactSolver.Solve(instance),
        },
        Subject.Real with
        {
            Solve = instance => IsBlockProblem(instance) ? ExactSolver.Solve(instance) : ExactSolver.Solve(instance.WithRequests([])),
        },
        Subject.Real with
        {
            Solve = instance =>
                IsBlockProblem(instance) && instance.Requests.Length == 1 ? Overpriced(instance) : ExactSolver.Solve(instance),
        },
        Subject.Real with
        {
            Blocks = Real with { FacilityLeasing = (market, clients) => SimpleFacilityLeasing.Solve(market, clients, Slip.ShortestFirst) },
        },
        Subject.Real with
        {
            Blocks = Real with
            {
                SteinerTree = (_, _, _, _, _) => [],
                DeterministicPermits = types => Real.DeterministicPermits([.. types.Select(type => type with { Price = 1 })]),
            },
        },
    ];

    public static TheoryData<string> Claims => [.. ClaimCatalogue.All.Where(claim => !claim.IsKnownFalse).Select(claim => claim.Name)];

    [Theory]
    [MemberData(nameof(Claims))]
    public void TheClaimCanBeRefuted(string name)
    {
        var claim = ClaimCatalogue.All.Single(candidate => candidate.Name == name);

        Assert.Contains(
            claim is RandomClaim { NeedsZ3: true } ? [LazySolver] : Subjects,
            subject => claim is RandomClaim random ? Refutes(subject, random) : RefutesFamily(subject, claim)
        );
    }

    private static bool RefutesFamily(Subject subject, Claim claim) =>
        new Verifier(new VerifyOptions { Certified = 0 }, subject).Run([claim])[0] is { Verdict: Verdict.Refuted } result
        && !result.Reason.Contains(Rules.Crash);

    private static bool Refutes(Subject subject, RandomClaim claim) =>
        Enumerable
            .Range(0, 40)
            .Any(seed =>
            {
                try
                {
                    return claim
                        .Test(
                            new Trial(
                                (claim.Pool with { Points = Math.Min(claim.Pool.Points, 3), Requests = Math.Min(claim.Pool.Requests, 8) })
                                    .Draw(seed, 1)
                                    .ToInstance(),
                                seed,
                                subject,
                                claim.NeedsZ3
                            )
                        )
                        .Failure
                        is not null;
                }
                catch (InfeasibleException)
                {
                    return claim.Name.EndsWith("-feasible", StringComparison.Ordinal);
                }
            });

    private static bool IsBlockProblem(Instance instance) =>
        instance.FacilityLeaseLengths is [1] && instance.Definition.Facilities.All(offer => offer.Costs[0] == 0);

    private static CheckResult Overpriced(Instance instance)
    {
        var optimal = ExactSolver.Solve(instance).Solution;
        return Checker.Check(
            instance,
            new(optimal.FacilityLeases, [.. optimal.CoreEdges, .. Many([new CoreEdge(0, instance.Points.Length - 1)])], optimal.Assignments)
        );
    }

    private static ImmutableArray<T> Many<T>(IEnumerable<T> items) => [.. items.SelectMany(item => Enumerable.Repeat(item, Waste))];

    private static FacilityLeasingResult Padded(FacilityLeasingResult result) =>
        result with
        {
            Leases = [.. result.Leases, .. Many(result.Leases)],
        };

    private static Subject Editing(Func<string, bool> applies, Func<Instance, Solution, Solution> edit) =>
        Subject.Real with
        {
            Algorithm = (name, blocks, options) =>
                AlgorithmCatalogue.Create(name, blocks, options) switch
                {
                    var real when !applies(name) => real,
                    IOfflineAlgorithm real => new OfflineOf(
                        real.Solves,
                        (instance, random) => edit(instance, real.Solve(instance, random)),
                        100
                    ),
                    var real => new OnlineOf(
                        Problems.All.Single(real.Solves),
                        (network, random) =>
                        {
                            var run = ((IOnlineAlgorithm)real).Start(network, random);
                            return (time, requests) => edit(network, run.Serve(time, requests));
                        },
                        100
                    ),
                },
        };

    private sealed class PaddedFacilities(IOnlineFacilityLeasing real) : IOnlineFacilityLeasing
    {
        public FacilityLease? Serve(Client client) => real.Serve(client);

        public FacilityLeasingResult Result() => Padded(real.Result());
    }

    private sealed class PaddedPermits(IOnlinePermits real) : IOnlinePermits
    {
        public IReadOnlyList<Permit> Bought => [.. real.Bought.SelectMany(permit => Enumerable.Repeat(permit, 50))];

        public IEnumerable<(long Day, Fraction Dual)> Duals => real.Duals;

        public Permit? Cover(long day) => real.Cover(day);
    }
}
