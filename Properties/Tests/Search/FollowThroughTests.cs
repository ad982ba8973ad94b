using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Shrinking;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Properties.Tests;

/// <summary>Families whose numbers scale with their size, and the search that follows them toward a claim.</summary>
public sealed class FollowThroughTests : Workspace
{
    private static readonly HuntOptions Brief = new()
    {
        Problem = Problem.Cfle,
        Cases = 300,
        FromScratch = true,
        Clock = new TestClock(),
    };

    private static OfflineOf BuysNothing => new(Problem.Cfle, (instance, _) => Completion.Direct(instance).Solution);

    /// <summary>Two clients, one step from a facility.</summary>
    private static Pattern TwoClients => new(Sketch.Of(Parse(ThreePoints)));

    [Fact]
    public void EachQuantityChangesAtItsOwnRate()
    {
        var family = new ScaledPattern(
            TwoClients,
            [
                (Quantities.Crowds(request => request.Time == 4), 1),
                (Quantities.Prices((_, type) => type == 0), 0.5),
                (Quantities.Scale(1_000), 2),
            ]
        );

        var member = family.OfSize(16).ToCase(InstanceClass.Any, Seed, CaseBudget.Quick).Instance;

        Assert.Equal([(2L, 1), (4L, 16)], member.Requests.CountBy(request => request.Time).Select(count => (count.Key, count.Value)));
        Assert.Equal((8m, 4.5m, 512m), (member.Price(1, 0), member.Price(1, 1), member.Scale));
        Assert.Equal([2, 4, 8, 16], family.Larger(new(3, 20)).Select(larger => ((ScaledPattern)larger).Size));
    }

    [Theory]
    [InlineData(Problem.Cfle, 1)]
    [InlineData(Problem.MCfle, 2.5)]
    [InlineData(Problem.LeCfle, 7)]
    [InlineData(Problem.MLeCfle, 1)]
    public void ADrawnFamilyKeepsItsScaleAndItsLimit(Problem problem, decimal scale)
    {
        var random = new SeededSource(Seed);
        var families = new RandomFamilies(new() { Problem = problem, Scale = scale }, random);
        var instances = (
            from number in Enumerable.Range(0, 150)
            let first = families.OnNewMotif(hasRoomForPoints: number % 2 == 0).Pattern
            where first is not null
            from member in families.OutOf(first).Larger(new(30, 200, Types: 3)).Take(3)
            select member.ToCase(InstanceClass.Any, Seed, CaseBudget.Quick).Instance
        ).ToList();

        Assert.InRange(instances.Count, 100, 450);
        Assert.All(instances, instance =>
            Assert.True(instance is { Points.Length: <= 30, Requests.Length: <= 200, MostLeaseTypes: <= 3 } && instance.Scale == scale)
        );
    }

    [Fact]
    public void ALinearRatioIsFollowedUntilItBreaksTheClaim()
    {
        var found = Hunt.Run(BuysNothing, Brief with { Claim = 6_000 }).Counterexample;

        Assert.InRange(found.Instance.Requests.Length, 6_001, 33_000);
        Assert.True(found.Ratio > 6_000);
    }

    [Theory]
    [InlineData(2.555)]
    [InlineData(50)]
    public void ItsCounterexampleKeepsTheScale(decimal scale)
    {
        var result = Hunt.Run(BuysNothing, Brief with { Claim = 40, Scale = scale, FromScratch = false });

        Assert.Equal((scale, scale), (result.Counterexample.Instance.Scale, result.Worst.Instance.Scale));
    }

    [Fact]
    public void ACrossingPastWhatCanBeRunIsAPassThatNamesTheSize()
    {
        var options = Brief with { Claim = 50_000, Requests = 1_000 };

        var result = Hunt.Run(BuysNothing, options);

        // The ratio is at most the number of requests.
        Assert.Equal(Verdict.NoCounterexample, result.Verdict);
        Assert.InRange(result.Outlook.Reached.Requests, 400, 1_000);
        Assert.InRange(result.Outlook.Needed.Requests, 45_000, 150_000);
        Assert.Contains("may cross the claim at about", Assert.Single(result.Warnings));
        var stored = HuntState.Parse(new HuntState(new("cfle-offline"), options, result).ToJson().ToJsonString());
        Assert.Equal(result.Warnings, stored.Result.Warnings);
    }

    [Fact]
    public void AClaimThatKeepsPaceHasNoOutlook() =>
        Assert.Empty(Hunt.Run(BuysNothing, Brief with { OwnClaim = AlgorithmClaim.Factor("2*n + 5*H(n)") }).Warnings);

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void AnAlgorithmThatGetsSlowIsSparedTheMemberThatWouldTimeOut(int power)
    {
        var clock = new TestClock();
        double longest = 0;
        var slow = new OfflineOf(Problem.Cfle, (instance, _) =>
        {
            double seconds = Math.Pow(instance.Requests.Length / 1_000.0, power);
            longest = Math.Max(longest, seconds);
            clock.Advance(TimeSpan.FromSeconds(seconds));
            return Completion.Direct(instance).Solution;
        });

        var result = Hunt.Run(slow, Brief with { Claim = 20_000, Clock = clock, Threads = 1 });

        Assert.Equal(Verdict.NoCounterexample, result.Verdict);
        Assert.InRange(longest, 0.25, Brief.RunLimit.TotalSeconds);
        Assert.NotNull(result.Outlook);
    }

    [Fact]
    public void VerifySaysSoInItsTextAndItsJson()
    {
        var options = new VerifyOptions
        {
            Only = "search",
            Cases = 10,
            Certified = 0,
            OwnClaim = AlgorithmClaim.Factor("1000000"),
            Clock = new TestClock(),
        };

        var result = Verifier.Algorithm(BuysNothing, Problem.Cfle, options);

        Assert.Equal(Verdict.NoCounterexample, result.Verdict);
        Assert.Contains(Assert.Single(result.Warnings), Cli.Reports.ClaimTable.Notes(result));
        Assert.InRange((double)Cli.Commands.VerifyOutput.ToJson(result)["outlook"]["needed"]["requests"], 900_000, 3_000_000);
    }

    [Fact]
    public void ALargeCounterexampleIsShrunkByItsFamilysSizeFirst()
    {
        // A hundred clients, each at a point of its own beside the facility.
        var member = new Pattern(Pattern.Marked(TwoClients.Motif, point => point == 2)) { Copies = 100 };
        var judge = new Judge(Subject.Of(BuysNothing));
        var claim = AlgorithmClaim.WithinFactor(3);
        var found = judge.FinalWord(claim, member.ToCase(InstanceClass.Any, Seed));

        Instance Shrunk(Ruling ruling) => Minimizer.Shrink(judge, claim, ruling, CaseBudget.Thorough, InstanceClass.Any).Case.Instance;

        Assert.Equal(2, Shrunk(found).Points.Length);
        Assert.Equal(102, Shrunk(found with { Case = found.Case with { Member = null } }).Points.Length);
    }

    [Theory]
    [InlineData(new[] { 2.96, 5.9, 11.76, 23.33 }, 1484.2, "it seems to grow in proportion to the copies")]
    [InlineData(new[] { 2.0, 3.2, 4.6, 5.8 }, 12, "these sizes do not tell whether it levels off")]
    [InlineData(new[] { 2.25, 4.2, 5.28, 6.26 }, 8, "it seems to level off near 8.0")]
    public void ALimitIsNamedOnlyIfTheRatiosAreNearIt(double[] ratios, double limit, string guess)
    {
        Finding Member(double ratio, int doublings) =>
            new(Parse(ThreePoints), Seed) { Ratio = (Fraction)(decimal)ratio, Pattern = TwoClients with { Copies = 1 << doublings } };

        var trend = new Trend([.. ratios.Select(Member)], seemsToGrow: false, limit);

        Assert.Equal((guess, guess.Contains("near")), (trend.Guess, trend.Limit is not null));
    }
}
