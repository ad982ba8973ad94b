using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Properties.Tests;

/// <summary>Patterns that contain themselves: how they are built, found, judged by their trend, stored and shown.</summary>
public sealed class RecursionTests : Workspace
{
    /// <summary>The root, a client at distance 2, and then one halfway. Both halves are replaced.</summary>
    private static SpaceRecursion Halving =>
        new(Pattern.Marked(OnALine([0, 2, 1], Request.Client(1, 1), Request.Client(1, 2)), _ => true)) { Period = 1 };

    [Fact]
    public void ReplacingEdgesHalvesALineLevelByLevel()
    {
        var member = (Halving with { Copies = 3 }).Expand();

        Assert.Equal([0, 8, 4, 2, 6, 1, 3, 5, 7], member.Distances[0]);
        Assert.Equal([1, 1, 2, 2, 3, 3, 3, 3], member.Requests.Select(request => request.Time));
        Assert.Equal(
            [3, 3, 3, 3, 2, 2, 1, 1],
            (Halving with { Copies = 3, DeepestFirst = true })
                .Expand()
                .Requests.Select(request =>
                    request.From > 4 ? 3
                    : request.From > 2 ? 2
                    : 1
                )
        );
    }

    [Fact]
    public void ReplacingAPointGivesEverLargerCrowdsAtEverShorterDistances()
    {
        var rule = new SpaceRecursion(Pattern.Marked(OnALine([0, 1], Request.Client(1, 1)), point => point == 1))
        {
            Shrink = 3,
            CrowdGrowth = 2,
            Copies = 3,
        };

        Assert.Equal([0, 9, 12, 13], rule.Expand().Distances[0]);
        Assert.Equal([1, 2, 2, 3, 3, 3, 3], rule.Expand().Requests.Select(request => request.From));
    }

    [Fact]
    public void ReplacingAnInstantGivesEachLevelALeaseTypeOfItsOwn()
    {
        var motif = Pattern
            .Marked(OnALine([0, 1], Request.Client(1, 1), Request.Client(2, 1)), _ => false)
            .With(copy => copy.Prices[1] = [10]);
        var member = new TimeRecursion(motif)
        {
            Instants = 0b11,
            SpeedUp = 4,
            PriceGrowth = 1_500,
            Copies = 3,
        }.Expand();

        Assert.Equal([1, 2, 5, 6, 17, 18, 21, 22], member.Requests.Select(request => request.Time));
        Assert.Equal([1, 4, 16], member.LeaseLengths);
        Assert.Equal([10, 15, 23], member.Prices[1]);
    }

    [Theory]
    [InlineData(Problem.Cfle)]
    [InlineData(Problem.LeCfle)]
    [InlineData(Problem.MCfle)]
    [InlineData(Problem.MLeCfle)]
    public void EveryMemberIsValidHasItsStatedSizeCarriesASolutionAndSurvivesAFile(Problem problem)
    {
        var options = new HuntOptions
        {
            Problem = problem,
            Scale = 1.5m,
            LeaseTypes = 2,
        };
        var (limit, random) = (new SizeLimit(30, 100, 8), new SeededSource(Seed));
        foreach (var kind in Enum.GetValues<RecursionKind>())
        {
            var motifs = new Mutator(options, new(4, 5), random, sortsRequests: false);
            var moves = new RecursionMutator(motifs, kind, limit, random);
            var (pattern, deep) = (moves.Start(motifs.Sample()), 0);
            for (int step = 0; step < 200; step++, pattern = step % 10 == 0 ? moves.Start(motifs.Sample()) : moves.Mutate(pattern))
            {
                if (pattern.Copies == 1)
                    continue;
                deep++;
                var @case = pattern.ToCase(InstanceClass.Any, Seed);
                var record = new HuntRecord(new Target("practical"), new Finding(@case.Instance, Seed) { Pattern = pattern });

                Assert.Equal(
                    (pattern.Size.Points, pattern.Size.Requests, 1.5m),
                    (@case.Instance.Points.Length, @case.Instance.Requests.Length, @case.Instance.Scale)
                );
                Assert.True(limit.Holds(pattern.Size) && @case.Instance.MostLeaseTypes <= limit.Types);
                Assert.True(Checker.Check(@case.Instance, @case.Planted()).IsFeasible);
                Assert.True(HuntRecord.Parse(record.ToJson().ToJsonString()).Finding is { IsRecursive: true, IsExactMember: true });
            }
            Assert.InRange(deep, 20, 200);
        }
    }

    [Fact]
    public void TheCarriedSolutionOfAHalvedLineIsTheLineItself()
    {
        var @case = (Halving with { Copies = 7 }).ToCase(InstanceClass.Any, Seed);

        Assert.Equal(128, Checker.Check(@case.Instance, @case.Planted()).FeasibleCost.Total);
    }

    [Theory]
    [InlineData(new[] { 1.5, 2, 2.5, 3, 3.5 }, true, null)]
    [InlineData(new[] { 1, 2, 2.5, 2.75 }, false, 3.0)]
    [InlineData(new[] { 1, 3, 2.5, 2.4 }, false, 3.0)]
    [InlineData(new[] { 1.5, 2, 2.5 }, null, null)]
    [InlineData(new[] { 1, 1.6, 2, 2.25 }, null, null)]
    [InlineData(new[] { 1, 1.01, 1.02, 1.03 }, null, null)]
    [InlineData(new[] { 1, 1.4, 2, 2.4, 2.9, 5.8, 4.8 }, null, null)]
    public void TheGuessComparesWhatTheLastLevelsAdd(double[] ratios, bool? grows, double? limit) =>
        Assert.Equal((grows, limit), Trend.ByDepth(ratios));

    [Fact]
    public void NoLimitIsBelowARatioThatTheHuntHasProved()
    {
        Trend Shown(int worst) =>
            new HuntResult
            {
                Trend = new([], false, 100),
                Worst = new Finding(Halving.Motif.ToInstance(), Seed) { Ratio = worst },
            }.Trend;

        Assert.Equal([100, 102, null], new[] { 90, 102, 300 }.Select(worst => Shown(worst).Limit));
        Assert.DoesNotContain("100", Shown(300).Guess);
    }

    [Fact]
    public void AHuntFindsThatTheGreedyTreeGrowsLikeLgNAndReplaysItAtAnyDepth()
    {
        var hunt = Tool(
            "hunt",
            "--row",
            "steiner-tree/greedy-online",
            "--points",
            "33",
            "--from-scratch",
            "--cases",
            "4000",
            "--out",
            Folder,
            "--report",
            PathOf("r.html")
        );
        var deeper = Tool("replay", PathOf("growing.json"), "--depth", "7", "--json").Json;

        Assert.Matches(
            @"(?s)replaced +p\d–p\d at the scale .*depth +points.*this one family: it seems to grow\s+like\s+lg\s+n\.",
            hunt.Output
        );
        Assert.InRange((double)deeper["ratio"], 4.3, 5);
        Assert.Contains("The rule: this motif", File.ReadAllText(PathOf("r.html")));
        Assert.Contains("The rule: this motif", File.ReadAllText(PathOf("growing.svg")));
        Assert.Contains("from 1 to 10 levels", Tool("replay", PathOf("growing.json"), "--depth", "11").Errors);
        Assert.Contains("is not recursive", Tool("replay", Repository.File("examples/families/decoy.json"), "--depth", "2").Errors);
    }

    [Fact]
    public void AHuntFindsThatDeterministicPermitsGrowLikeKAndKeepsThatWhenResumed()
    {
        JsonNode Hunted(string cases) =>
            Tool(
                "hunt",
                "--row",
                "permits/deterministic",
                "--types",
                "12",
                "--from-scratch",
                "--cases",
                cases,
                "--out",
                Folder,
                "--json"
            ).Json;

        var (first, resumed) = (Hunted("4000"), Hunted("1"));

        Assert.InRange((double)first["worstRatio"], 10.5, 12);
        Assert.Equal("""{"grows":true,"limit":null,"order":"like K"}""", first["trend"]["guess"].ToJsonString());
        Assert.Equal(Enumerable.Range(1, 12), first["trend"]["members"].AsArray().Select(member => (int)member["depth"]));
        Assert.True((bool)resumed["trend"]["guess"]["grows"]);
    }

    [Fact]
    public void AFamilyThatGrowsIsShownEvenIfAnotherIsWorseAtThisSize()
    {
        var run = Tool(
            "hunt",
            "--problem",
            "cfle",
            "--algorithm",
            "cfle-online",
            "--types",
            "1",
            "--points",
            "33",
            "--cases",
            "8000",
            "--from-scratch"
        );

        Assert.Matches(@"(?s)simplified:\nratio.*\nA family that seems to grow:\nratio.*it seems to grow", run.Output);
    }

    private static Sketch OnALine(long[] places, params Request[] requests) =>
        new()
        {
            Problem = Problem.Cfle,
            Distances = [.. places.Select(from => places.Select(to => Math.Abs(from - to)).ToArray())],
            Prices = [.. places.Select(_ => new long[1])],
            LeaseLengths = [1],
            EdgeLeases = [new(EdgeLeaseType.Forever, 1)],
            Requests = [.. requests],
        };
}
