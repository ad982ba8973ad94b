using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Sources;

namespace Leasehold.Properties.Tests;

/// <summary>The search within a verification, its reach past the usual sizes, and the lower bounds among the fixed cases.</summary>
public sealed class GuidedSearchTests : ProgramTest
{
    private static readonly VerifyOptions Searching = new()
    {
        Only = "ratio/search",
        Cases = 100,
        Certified = 0,
        Clock = new TestClock(),
    };

    private static OfflineOf BuysNothing => new(Problem.Cfle, (instance, _) => Completion.Direct(instance).Solution);

    private static IOnlineAlgorithm PrimalDual => new MistakenAlgorithm(Problem.Cfle, Mistake.None).Online;

    [Fact]
    public void ItRefutesAClaimThatTheFixedCasesLeaveStanding()
    {
        var options = Searching with
        {
            Only = "ratio",
            Cases = 300,
            ExtremeCases = false,
            OwnClaim = AlgorithmClaim.Factor("max(2.9, n*n)"),
        };

        var result = Verifier.Algorithm(PrimalDual, Problem.Cfle, options);

        Assert.Equal(["ratio/search"], result.Claims.Where(claim => claim.Fails).Select(claim => claim.Name));
    }

    [Fact]
    public void ItRepeatsExactlyOnAnyNumberOfThreads()
    {
        (long, Fraction?) Found(int threads) =>
            Verifier
                .Algorithm(PrimalDual, Problem.Cfle, Searching with { Threads = threads })
                .Claims.Select(claim => (claim.Cases, claim.WorstRatio))
                .Single();

        Assert.Equal(1_800, Found(1).Item1);
        Assert.Equal(Found(1), Found(3));
    }

    [Fact]
    public void ARuleThatItFindsBrokenRefutesThatRulesRow()
    {
        // Only the search asks for distances in the thousands with three decimal places.
        var failsInSearch = new OfflineOf(Problem.MCfle, (instance, _) =>
            instance.Points.Length > 1 && Exact.Places(instance.Distance(0, 1)) == 3 && instance.Distance(0, 1) > 1
                ? throw new InvalidOperationException()
                : Solution.Empty
        );

        var result = Verifier.Algorithm(failsInSearch, Problem.MCfle, Searching with { Only = "", ExtremeCases = false });

        Assert.Equal(["rules/crash"], result.Claims.Where(claim => claim.Fails).Select(claim => claim.Name));
        Assert.InRange(result.Claims.Single(claim => claim.Name == "ratio/search").Cases, 1, 1_799);
    }

    [Fact]
    public void SecondsMakeItGoOn()
    {
        string[] flags = ["verify", "--problem", "cfle", "--only", "search", "--cases", "10", "--certify", "0", "--threads", "1", "--json"];
        long Cases(params string[] more) =>
            (long)Tool(TestClock.Ticking(TimeSpan.FromMilliseconds(1)), [.. flags, .. more]).Json["claims"][0]["cases"];

        Assert.Equal(180, Cases());
        Assert.True(Cases("--seconds", "1") > 180);
        Assert.Contains("needs an algorithm", Tool("verify", "--seconds", "1").Errors);
    }

    [Fact]
    public void ABaselineKeepsNoneOfItsRatios()
    {
        Verifier
            .Algorithm(PrimalDual, Problem.Cfle, Searching with { Only = "ratio", Cases = 10, ExtremeCases = false })
            .SaveBaseline(PathOf("baseline.json"));

        Assert.Contains("ratio/random", File.ReadAllText(PathOf("baseline.json")));
        Assert.DoesNotContain("ratio/search", File.ReadAllText(PathOf("baseline.json")));
    }

    [Fact]
    public void ItTriesLargerCrowdsUnlessTheRequestsAreLimited()
    {
        var options = new HuntOptions
        {
            Problem = Problem.Cfle,
            Cases = 1_000,
            FromScratch = true,
            OwnClaim = AlgorithmClaim.Factor("20*K*lg(n+1)"),
        };

        Assert.InRange(Hunt.Run(BuysNothing, options).Counterexample.Instance.Requests.Length, 100, 4_000);
        Assert.Equal(Verdict.NoCounterexample, Hunt.Run(BuysNothing, options with { Requests = 24 }).Verdict);
    }

    [Fact]
    public void ItTriesMoreLeaseTypesUnlessThoseAreLimited()
    {
        var options = new HuntOptions
        {
            Problem = Problem.Cfle,
            Cases = 2_000,
            FromScratch = true,
            Claim = 7,
        };

        Assert.InRange(Hunt.Run(PrimalDual, options).Counterexample.Instance.FacilityLeaseLengths.Length, 4, Limits.LeaseTypes);
        Assert.Equal(Verdict.NoCounterexample, Hunt.Run(PrimalDual, options with { LeaseTypes = 3 }).Verdict);
    }

    [Theory]
    [InlineData(Problem.Cfle, "6-facility-types", 3)]
    [InlineData(Problem.MCfle, "30-facility-types", 10)]
    [InlineData(Problem.LeCfle, "6-edge-types", 3)]
    [InlineData(Problem.MLeCfle, "6-edge-types", 3)]
    public void ManyLeaseTypesDefeatADeterministicOnlineAlgorithm(Problem problem, string name, int ratio) =>
        Assert.InRange(RatioOn(new KnownCases(problem, 1), problem, name), ratio, Limits.LeaseTypes);

    [Fact]
    public void FotakissTreeDefeatsAnOnlineAlgorithmWithOneLeaseType() =>
        Assert.InRange(RatioOn(new LargeCases(Problem.Cfle, 1), Problem.Cfle, "fotakis"), 3, 8);

    private static double RatioOn(CaseSource source, Problem problem, string name)
    {
        var subject = Subject.Of(new MistakenAlgorithm(problem, Mistake.None).Online);
        var @case = source.Cases(new(new Judge(subject), Seed, InstanceClass.Any)).Single(each => each.Name == name);
        return new Judge(subject).FinalWord(AlgorithmClaim.WithinFactor(null), @case).Ratio.Value.ToDouble();
    }
}
