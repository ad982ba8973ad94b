using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

public sealed class AgainstTests : ProgramTest
{
    private static readonly HuntOptions OnPairs = new() { Problem = Problem.MCfle, Cases = 1_000 };

    private static readonly OfflineOf Plain = Wasteful.Paying((_, _) => 1);

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ASlipIsFoundAndCutDownToItsCause(bool isClaimed)
    {
        var slips = Wasteful.Paying((instance, _) =>
            instance.FacilityLeaseLengths.Length == 3 && instance.Timeline.Count < instance.Requests.Length ? 2 : 1
        );
        var result = Hunt.Run(slips, OnPairs with { Against = Plain, Claim = isClaimed ? 1 : null });
        var found = result.Counterexample ?? result.Simplified;

        Assert.Equal(isClaimed ? Verdict.Refuted : Verdict.NoCounterexample, result.Verdict);
        Assert.Equal(
            (3, 2, 1), (found.Instance.FacilityLeaseLengths.Length, found.Instance.Requests.Length, found.Instance.Timeline.Count)
        );
        Assert.Equal((2, 2, 1), (found.Ratio, Hunt.Replay(slips, found).Ratio, Hunt.Replay(Plain, found).Ratio));
        Assert.Empty(found.Cheaper.CoreEdges);
    }

    [Theory]
    [InlineData("cfle", "cfle-offline")]
    [InlineData("lecfle", "lecfle-online")]
    public void AnAlgorithmIsNeverWorseThanItself(string problem, string algorithm)
    {
        var run =
            Tool("hunt", "--problem", problem, "--algorithm", algorithm, "--against", algorithm, "--claim", "1", "--cases", "60", "--json");

        Assert.Equal((0, 1m, false), (run.Exit, (decimal)run.Json["worstRatio"], (bool)run.Json["worstCertifiedByZ3"]));
    }

    [Fact]
    public void AGuaranteeIsNotHeldAgainstARival()
    {
        var boastful = new OfflineOf(Problem.MCfle, (_, _) => Solution.Empty, guarantee: 1);
        var result = Hunt.Run(boastful, OnPairs with { Against = AlgorithmCatalogue.Create("mcfle-offline"), Points = 24, Cases = 300 });

        Assert.Equal(Verdict.NoCounterexample, result.Verdict);
        Assert.True(result.Worst.Ratio > 5);
    }

    [Fact]
    public void NoiseInBothMeansRefutesNothingButAFifthMoreDoes()
    {
        var old = Wasteful.Paying((_, random) => 5 * Wasteful.Luck(random));
        var judge = new Judge(Subject.Real) { MostRuns = 20_000 };
        Outcome Against(IAlgorithm version, long seed) =>
            (judge with { Subject = Subject.Of(version, rival: old) })
                .FinalWord(AlgorithmClaim.WithinFactor(1), new(InstanceFile.Read(Pairs), seed, CaseBudget.Quick))
                .Outcome;
        var reordered = Wasteful.Paying((_, random) => 5 * Wasteful.Luck(random, isReordered: true));

        Assert.DoesNotContain(Outcome.AboveBound, Enumerable.Range(1, 20).Select(seed => Against(reordered, seed)));
        Assert.Equal(Outcome.AboveBound, Against(Wasteful.Paying((_, random) => 6 * Wasteful.Luck(random)), seed: 1));
    }

    [Fact]
    public void TheRivalsFaultsAreNotBlamedOnTheAlgorithm()
    {
        const string Old = "while read line; do case $line in *p3*) echo oops;; *) echo {};; esac; done";
        Invocation Against(string rival) =>
            Untimed("hunt", "--problem", "mcfle", "--exec", Direct, "--against-exec", rival, "--cases", "20");
        var run = Against(Old);

        Assert.Equal(0, run.Exit);
        Assert.Contains("the other algorithm breaks a rule on some cases, which get no verdict: unreadable-reply", run.Errors);
        Assert.Equal(3, Against("while read line; do echo oops; done").Exit);
    }

    [Fact]
    public void ARivalThatHangsLeavesTheHuntUndecided()
    {
        using var release = new ManualResetEventSlim();
        var clock = new TestClock();
        var hangs = new OfflineOf(Problem.MCfle, (_, _) =>
        {
            clock.Advance(TimeSpan.FromMinutes(1));
            release.Wait();
            return Solution.Empty;
        });
        var result = Hunt.Run(Plain, OnPairs with { Against = hangs, Clock = clock, Threads = 1 });
        release.Set();

        Assert.Equal(Verdict.Undecided, result.Verdict);
        Assert.StartsWith("the other algorithm timed out", result.Undecided.Doubt);
    }

    [Fact]
    public void AFindingDrawsBothSolutionsAndReplaysOnlyWithTheCommandGivenAgain()
    {
        string[] hunt = ["hunt", "--problem", "mcfle", "--claim", "1.5", "--cases", "200", "--out", Folder];
        var run = Untimed([.. hunt, "--against-exec", Direct, "--deterministic", "--report", PathOf("r.html")]);
        string record = PathOf("counterexample.json");

        Assert.Equal(1, run.Exit);
        Assert.Contains($"leasehold replay {record} --against-exec '{Direct}'", run.Output);
        Assert.Contains("done, one run</h3>", File.ReadAllText(PathOf("r.html")));
        Assert.False(File.Exists(PathOf("counterexample.smt2")));
        Assert.Contains("give it with --against-exec", Untimed("replay", record).Errors);
        Assert.Equal(1, Untimed("replay", record, "--against-exec", Direct, "--deterministic").Exit);
        Assert.Equal(0, Untimed("replay", record, "--against", "mcfle-offline").Exit);
        Assert.Contains("holds a hunt whose target", Untimed(hunt).Errors);
    }
}
