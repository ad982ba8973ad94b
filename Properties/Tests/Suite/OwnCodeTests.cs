using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

/// <summary>A user's own claims, blocks and algorithms, through the library.</summary>
public sealed class OwnCodeTests : Workspace
{
    private static readonly IAlgorithm Mst = AlgorithmCatalogue.Create("cfle-offline", new() { Steiner = SteinerMethod.Mst });

    private static readonly Dictionary<string, (AlgorithmClaim True, AlgorithmClaim False)> Claims = new()
    {
        ["ratio"] = (AlgorithmClaim.Factor("8*M"), AlgorithmClaim.Factor("M + 1/2")),
        ["core"] = (
            AlgorithmClaim.AgainstOptimum("core", run => run.Cost.Core, _ => 5),
            AlgorithmClaim.AgainstOptimum("core", run => run.Cost.Core, _ => 1)
        ),
        ["edges"] = (
            AlgorithmClaim.AtMost("edges", run => run.Solution.CoreEdges.Count, instance => 2 * instance.Requests.Length),
            AlgorithmClaim.AtMost("edges", run => run.Solution.CoreEdges.Count, instance => instance.Requests.Length)
        ),
        ["leases"] = (
            AlgorithmClaim.Always("leases", run => run.Solution.FacilityLeases.Count <= run.Instance.Requests.Length),
            AlgorithmClaim.Always("leases", run => run.Solution.FacilityLeases.Count < 2)
        ),
    };

    public static TheoryData<string> ClaimNames => [.. Claims.Keys];

    private LawOptions Options =>
        new()
        {
            FailureDirectory = Folder,
            Cases = 40,
            Scale = 1,
            Time = default,
        };

    [Theory]
    [MemberData(nameof(ClaimNames))]
    public void AClaimIsRunByTheLawsAndByTheSearch(string name)
    {
        var (right, wrong) = Claims[name];
        var hunt = new HuntOptions
        {
            Problem = Problem.Cfle,
            Points = 4,
            Cases = 500,
            FromScratch = true,
        };
        var found = Hunt.Run(Mst, hunt with { OwnClaim = wrong }).Counterexample;
        var failure = Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(Mst, Options with { OwnClaim = wrong, Cases = 300 }));

        Assert.Equal(Verdict.NoCounterexample, Hunt.Run(Mst, hunt with { OwnClaim = right }).Verdict);
        Assert.NotEmpty(AlgorithmLaws.Check(Mst, Options with { OwnClaim = right }));
        Assert.Equal((name, name, name), (found.Violation.Rule, failure.Law, Hunt.Replay(Mst, found).Violation.Rule));
        Assert.InRange(failure.Instance.Requests.Length, 1, 3);
    }

    [Fact]
    public void ATreeIsTestedAloneAndInsideAlgorithmOne()
    {
        static IEnumerable<Edge> Spanning(Metric metric, IReadOnlyList<int> terminals, RandomSource random) =>
            SteinerTree.Solve(metric, terminals, SteinerMethod.Mst, random);
        var rows = BlockLaws.Check(OwnBlock.SteinerTree(Spanning, 2), Options);
        var tooGood = Verifier.Block(
            OwnBlock.SteinerTree(Spanning, new(3, 2)),
            new()
            {
                Cases = 5,
                Certified = 0,
                Only = "cfle-offline",
            }
        );

        Assert.Equal(
            ["block/steiner-tree", "composition/cfle-offline", "composition/core-cost", "composition/cfle-offline-any-scale"],
            rows.Select(row => row.Name)
        );
        Assert.Contains("more than 7.5 times", tooGood.Claims[0].Reason);
    }

    [Fact]
    public void APermitAlgorithmIsTestedAloneAndInsideTheOnlineAlgorithms()
    {
        static Func<long, Permit?> Early(ImmutableArray<PermitType> types, RandomSource _) =>
            new DeterministicPermits(types) is var real
                ? day =>
                    real.Cover(day) is { } permit
                        ? permit with
                        {
                            Start = types[permit.Type].Length > 1 ? Math.Max(1, day - 1) : day,
                        }
                        : null
                : null;
        var rows = BlockLaws.Check(
            OwnBlock.OnlinePermits((types, _) => new DeterministicPermits(types).Cover, types => types),
            Options with
            {
                Cases = 12,
            }
        );
        var early = Verifier.Block(
            OwnBlock.OnlinePermits(Early, _ => 1_000),
            new()
            {
                Cases = 100,
                Certified = 0,
                Only = "/lecfle",
            }
        );

        Assert.Equal(["block/permits", "composition/lecfle-online", "composition/mlecfle-online"], rows.Select(row => row.Name));
        Assert.StartsWith("no-backdating", early.Claims.Single().Reason);
        Assert.Equal(
            "block/permits",
            Failure(OwnBlock.OnlinePermits((types, _) => new DeterministicPermits(types).Cover, _ => 1), "block").Name
        );
    }

    [Fact]
    public void AFacilityBlockIsTestedAloneAndInsideTheOfflineAlgorithms()
    {
        static IEnumerable<FacilityLease> Real(FacilityMarket market, ImmutableArray<Client> clients) =>
            PrimalDualFacilityLeasing.Solve(market, clients).Leases;

        Assert.Equal(6, BlockLaws.Check(OwnBlock.FacilityLeasing(Real, 3, handlesPenalties: true), Options with { Cases = 8 }).Count);
        Assert.StartsWith("ratio", Failure(OwnBlock.FacilityLeasing(Real, 1), "block").Reason);
        Assert.StartsWith("active-lease", Failure(OwnBlock.FacilityLeasing((_, _) => [], 3), "block").Reason);
        Assert.StartsWith("well-formed", Failure(OwnBlock.FacilityLeasing((_, _) => [new(-1, 0, 1)], 3), "block").Reason);
    }

    [Fact]
    public void ABlockThatHangsIsRefuted()
    {
        using var released = new ManualResetEventSlim();
        var block = OwnBlock.SteinerTree((_, _, _) => released.Wait(Timeout.Infinite) ? [] : null, 2);
        var result = Verifier.Block(block, new() { RunLimit = TimeSpan.FromSeconds(0.3), Only = "block" });
        released.Set();

        Assert.StartsWith("hang", result.Claims[0].Reason);
    }

    [Fact]
    public void ThePermitAdversaryAsksWheneverTheEdgeIsNotLeased()
    {
        long[] Days(int type) =>
            [.. Adversary.Named("permits-deterministic").Run(2, AlwaysLeasing(type)).Instance.Requests.Select(request => request.Time)];

        Assert.Equal([1, 2, 3, 4], Days(0));
        Assert.Equal([1], Days(1));
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void TheDiamondAdversaryAsksForTheMidpointThatTheCoreAvoids(int through)
    {
        var algorithm = new OnlineOf(
            Problem.Cfle,
            (_, _) =>
            {
                var builder = new SolutionBuilder();
                return (time, requests) =>
                {
                    builder.BuyEdge(0, through, time);
                    builder.BuyEdge(requests[0].At, time == 1 ? through : 0, time);
                    builder.Assign(builder.LeaseFacility(requests[0].At, 0, time));
                    return builder.Build();
                };
            }
        );
        var attack = Adversary.Named("diamond").Run(1, algorithm);

        Assert.Equal((5 - through, (Fraction)3, (Fraction)2), (attack.Instance.Requests[1].At, attack.Cost, attack.Optimum));
    }

    [Fact]
    public void TheWholeDiamondMakesTheGreedyTreePayAsBefore()
    {
        var greedy = (IOnlineAlgorithm)AlgorithmCatalogue.Create("cfle-online");
        var copy = new OnlineOf(Problem.Cfle, (network, random) => greedy.Start(network, random).Serve);
        var attack = Adversary.Named("diamond").Run(4, copy, formula: "2");

        Assert.Equal((172, (Fraction)3, Verdict.Refuted), (attack.Instance.Points.Length, attack.Ratio, attack.Verdict));
    }

    [Fact]
    public void AnAlgorithmThatThrowsAtAnAdversaryHasCrashed() =>
        Assert.Equal(
            "crash",
            Adversary.Named("diamond").Run(2, new OnlineOf(Problem.Cfle, (_, _) => throw new InvalidOperationException())).Violation.Rule
        );

    [Fact]
    public void TheBuildersAndTheExactOptimumNeedNoZ3()
    {
        Assert.Equal(2, Optimum.FindExact(PaperFamilies.OmegaN(40)).Cost.Value.Total);
        Assert.Equal("scale", Assert.Throws<ArgumentOutOfRangeException>(() => PaperFamilies.OmegaM(0)).ParamName);
    }

    private static ClaimResult Failure(OwnBlock block, string only) =>
        Verifier.Block(block, new() { Certified = 0, Only = only }).Claims.First(claim => claim.Fails);

    private static OnlineOf AlwaysLeasing(int type) =>
        new(
            Problem.LeCfle,
            (_, _) =>
            {
                var builder = new SolutionBuilder();
                return (time, _) =>
                {
                    builder.LeaseEdge(0, 1, type, time);
                    builder.Assign(builder.LeaseFacility(1, 0, time));
                    return builder.Build();
                };
            }
        );
}
