using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

/// <summary>What a hunt makes of its worst instance: a larger one, a simpler one and a trend.</summary>
public sealed class FamilyTests : Workspace
{
    private static readonly IAlgorithm Mst = AlgorithmCatalogue.Create("cfle-offline", new() { Steiner = SteinerMethod.Mst });

    private static readonly IAlgorithm ToRoot = new OfflineOf(Problem.Cfle, (instance, _) => Completion.Direct(instance).Solution);

    private static readonly HuntOptions OnThirtyPoints = new()
    {
        Problem = Problem.Cfle,
        Points = 30,
        Cases = 3_000,
        FromScratch = true,
        Clock = new TestClock(),
    };

    [Fact]
    public void ARaggedWorstCaseComesBackAsAFamilyWithFewNumbers()
    {
        var ragged = HuntRecord.Load(Repository.File("Snapshots/Corpus/cfle-offline-mst.json")).Finding;
        var result = Hunt.Run(
            Mst,
            new HuntOptions
            {
                Problem = Problem.Cfle,
                Cases = 2_000,
                FromScratch = true,
                ResumeFrom = new() { Worst = ragged },
            }
        );

        Assert.InRange(DistinctNumbers(ragged.Instance), 15, 30);
        Assert.InRange(DistinctNumbers(result.Simplified.Instance), 4, 10);
        Assert.InRange(result.Simplified.Ratio.Value, result.Worst.Ratio.Value * new Fraction(98, 100), result.Worst.Ratio.Value);
        Assert.Equal([1, 2, 4], result.Trend.Members.Select(member => member.Copies));

        // The family tends to 8, but four copies are too far from that to name it.
        Assert.Equal((null, null), (result.Trend.SeemsToGrow, result.Trend.Limit));
        Assert.All(result.Trend.Members.Append(result.Simplified), AssertProved);
    }

    [Fact]
    public void MoreRoomGrowsWhatTheSameCasesFound()
    {
        Fraction Worst(int points) =>
            Hunt.Run(
                Mst,
                new HuntOptions
                {
                    Problem = Problem.Cfle,
                    Points = points,
                    Cases = 6_000,
                    FromScratch = true,
                    Seed = Seed,
                }
            ).Worst.Ratio.Value;
        Fraction[] ratios = [Worst(16), Worst(32), Worst(100)];

        Assert.True(ratios[0] > 3 && ratios[0] <= ratios[1] && ratios[1] <= ratios[2], string.Join(' ', ratios));
    }

    [Fact]
    public void RequestsMultiplyUntilACoreIsWorthBuying()
    {
        var options = new HuntOptions
        {
            Problem = Problem.Cfle,
            Scale = 50,
            Points = 3,
            Cases = 300,
            FromScratch = true,
            Seed = Seed,
        };
        var result = Hunt.Run(ToRoot, options);

        Assert.Equal(1, Hunt.Run(ToRoot, options with { Requests = 24 }).Worst.Ratio);
        Assert.InRange(result.Worst.Ratio.Value, 20, 24);
        Assert.True(result.Trend.SeemsToGrow);
    }

    [Fact]
    public void AFaultThatNeedsManyPointsIsFoundAndShrunk()
    {
        var algorithm = new OfflineOf(Problem.Cfle, (instance, _) =>
            instance.Points.Length > 17 ? Solution.Empty : Completion.Direct(instance).Solution
        );
        var found = Hunt.Run(algorithm, OnThirtyPoints).Counterexample;

        Assert.Equal((Rules.WellFormed, 18, 1), (found.Violation.Rule, found.Instance.Points.Length, found.Instance.Requests.Length));
    }

    [Fact]
    public void BeingSlowOnAGrownCaseIsNoCounterexample()
    {
        using var released = new ManualResetEventSlim();
        var clock = new TestClock();
        var algorithm = new OfflineOf(Problem.Cfle, (instance, _) =>
        {
            if (instance.Requests.Length > 24)
            {
                clock.Advance(TimeSpan.FromSeconds(6));
                released.Wait();
            }
            return Completion.Direct(instance).Solution;
        });
        var result = Hunt.Run(
            algorithm,
            new HuntOptions
            {
                Problem = Problem.Cfle,
                Requests = 200,
                Cases = 50_000,
                Threads = 1,
                FromScratch = true,
                Clock = clock,
            }
        );
        released.Set();

        Assert.Equal((Verdict.Undecided, null), (result.Verdict, result.Counterexample));
        Assert.Contains("grown by the search", result.Undecided.Doubt);
    }

    [Theory]
    [InlineData(24, true)]
    [InlineData(25, false)]
    public void AReplayExcusesWhatAHuntExcuses(int requests, bool isAnError)
    {
        var refusing = new OfflineOf(Problem.Cfle, (_, _) => throw new TooLargeException("too many requests"));
        var instance = Generated(Problem.Cfle, 50).First(each => each is { Points.Length: <= 8, Scale: 1 });

        var finding = new Finding(instance.WithRequests(Enumerable.Repeat(Request.Client(1, 0), requests)), 1);

        Assert.Equal(isAnError, Record.Exception(() => Hunt.Replay(refusing, finding)) is not null);
    }

    [Fact]
    public void AnAlgorithmMayRefuseWhatTheSearchGrew()
    {
        var algorithm = new OfflineOf(Problem.Cfle, (instance, _) =>
            instance.Points.Length > 10 ? throw new TooLargeException("too many points") : Completion.Direct(instance).Solution
        );
        var result = Hunt.Run(algorithm, OnThirtyPoints);

        Assert.Equal(Verdict.NoCounterexample, result.Verdict);
        Assert.InRange(result.Unjudged, 1, 1_000);
    }

    [Fact]
    public void ARefutationKeepsBothTheSmallestInstanceAndThePattern()
    {
        var run = Tool("hunt", "--problem", "cfle", "--steiner", "mst", "--claim", "6", "--points", "30", "--cases", "100", "--json").Json;

        Assert.InRange((decimal)run["counterexample"]["ratio"], 6, 6.5m);
        Assert.InRange(run["counterexample"]["instance"]["points"].AsArray().Count, 9, 14);
        Assert.InRange((decimal)run["simplifiedRatio"], 7.2m, 8);
    }

    [Fact]
    public void TheFolderHoldsTheFamilyAndAnyMemberReplays()
    {
        string[] hunt = ["hunt", "--problem", "cfle", "--steiner", "mst", "--points", "20", "--cases", "100", "--out", PathOf("a")];
        var run = Tool([.. hunt, "--report", PathOf("r.html")]);
        var merged = Tool("merge", PathOf("a"), "--json").Json;
        decimal Replayed(params string[] arguments) => (decimal)Tool(["replay", .. arguments, "--json"]).Json["ratio"];

        Assert.Matches(
            @"(?s)distances +p\d–p\d: .*ε.*repeated +16 times: p\d with.*A guess about this one family: it seems to level off near (8\.0|7\.9)",
            run.Output
        );
        Assert.All(merged["trend"]["members"].AsArray(), member =>
            Assert.Equal((decimal)member["ratio"], Replayed(PathOf($"a/trend/copies-{member["copies"]}.json")))
        );
        Assert.Equal((decimal)merged["simplifiedRatio"], Replayed(PathOf("a/simplified.json")));
        Assert.InRange(Replayed(PathOf("a/simplified.json"), "--copies", "100"), 7.7m, 8);
        Assert.Contains("takes from 1 to 1021 copies", Tool("replay", PathOf("a/simplified.json"), "--copies", "2000").Errors);
        Assert.Contains(
            "no part of this instance repeats",
            Tool("replay", Repository.File("Snapshots/Corpus/cfle-offline.json"), "--copies", "2").Errors
        );
        Assert.Matches("(?s)level off.*, copy 3<", File.ReadAllText(PathOf("r.html")));
        Assert.True(File.Exists(PathOf("a/simplified.tex")) && File.Exists(PathOf("a/simplified.svg")));
    }

    [Fact]
    public void AStoredHuntKeepsItsLimitOnTheRequests()
    {
        string[] hunt = ["hunt", "--problem", "cfle", "--scale", "5", "--points", "3", "--cases", "50", "--out", Folder, "--json"];
        Tool([.. hunt, "--requests", "24"]);

        Assert.Equal(100, (int)Tool(hunt).Json["cases"]);
        Assert.Equal(24, new HuntFolder(Folder).Load().Options.Requests);
    }

    [Fact]
    public void ARecordWhoseCheaperSolutionIsInfeasibleProvesNothingWithIt()
    {
        var instance = PaperFamilies.TightCfle(30);
        var offers = Enumerable.Range(0, instance.Points.Length).Select(point => new FacilityOffer(point, [5000, 5000]));
        var forged = new Finding(new Instance(instance.Definition with { Facilities = [.. offers] }), 1) { Cheaper = Solution.Empty };

        AssertProved(Hunt.Replay(Mst, forged));
    }

    private static void AssertProved(Finding finding)
    {
        var (cost, cheaper) = (
            Referee.Run(Mst, finding.Instance, RandomSource.FromSeed(1)),
            Checker.Check(finding.Instance, finding.Cheaper)
        );
        Assert.Equal(finding.Ratio, cost.FeasibleCost.Total / cheaper.FeasibleCost.Total);
    }

    private static int DistinctNumbers(Instance instance) =>
        ((DistanceMatrix)instance.Definition.Geometry)
            .Rows.SelectMany(row => row)
            .Union(instance.Definition.Facilities.SelectMany(offer => offer.Costs))
            .Union(instance.FacilityLeaseLengths.Concat(instance.Timeline.Times).Select(time => (decimal)time))
            .Count();
}
