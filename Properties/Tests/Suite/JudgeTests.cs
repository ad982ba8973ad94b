using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

public sealed class JudgeTests : Workspace
{
    private static readonly Instance Pair = Parse(
        Edited("""  "problem": "mcfle", "root": null, "scale": 1, "facilities": [], "requests": [{"time": 1, "from": "r", "to": "f"}]  """)
    );

    // With one pair, going directly is optimal.
    private static readonly HuntOptions OnePair = new()
    {
        Problem = Problem.MCfle,
        Points = 3,
        Requests = 1,
        Cases = 300,
        FromScratch = true,
        Threads = 1,
        Clock = new TestClock(),
    };

    /// <summary>One run in so many pays this many times the optimum, and the others the optimum.</summary>
    public static TheoryData<int, int, bool> Coins =>
        new()
        {
            { 2, 3, false },
            { 20, 21, false },
            { 20, 21, true },
        };

    [Theory]
    [MemberData(nameof(Coins))]
    public void ATrueClaimAtTheEdgeIsNeverRefuted(int oneIn, int ratio, bool hidesItsCoin) =>
        Assert.DoesNotContain(Verdict.Refuted, VerdictsOver200Seeds(oneIn, ratio, hidesItsCoin, claim: 2, cases: 3));

    [Theory]
    [MemberData(nameof(Coins))]
    public void AnExpectationAFifthAboveTheClaimIsNeverGreen(int oneIn, int ratio, bool hidesItsCoin) =>
        Assert.DoesNotContain(Verdict.NoCounterexample, VerdictsOver200Seeds(oneIn, ratio, hidesItsCoin, claim: new(5, 3), cases: 300));

    [Fact]
    public void TheLawsRefuteThriceTheGuaranteeHoweverManyOutcomesThereAre()
    {
        var algorithm = new OfflineOf(
            Problem.MCfle,
            (instance, random) => Paying(instance, random.Shuffled("abcdefghi").Length / 3),
            guarantee: 1
        );
        var failure = Assert.Throws<LawViolationException>(() =>
            AlgorithmLaws.Check(
                algorithm,
                new()
                {
                    FailureDirectory = Folder,
                    Clock = new TestClock(),
                    Requests = 1,
                    Scale = 1,
                }
            )
        );

        Assert.Equal("ratio", failure.Law);
        Assert.Contains("the mean cost is 3", failure.Message);
    }

    [Fact]
    public void AMeanThatStaysAboveTheClaimWithoutProofIsUndecided()
    {
        var algorithm = new OfflineOf(
            Problem.MCfle,
            (instance, random) => Paying(instance, random.Shuffled("abcdefghi").Length - 7),
            new(19_999, 10_000)
        );
        var result = Hunt.Run(algorithm, OnePair with { Cases = 30 });

        Assert.Equal((Verdict.Undecided, null), (result.Verdict, result.Counterexample));
        Assert.Contains("do not settle it", result.Undecided.Doubt);
        Assert.InRange(result.Unjudged, 1, 30);
        Assert.Equal(
            "undecided",
            Assert
                .Throws<LawViolationException>(() =>
                    AlgorithmLaws.Check(
                        algorithm,
                        new()
                        {
                            FailureDirectory = Folder,
                            Clock = new TestClock(),
                            Requests = 1,
                            Cases = 20,
                            Scale = 1,
                        }
                    )
                )
                .Law
        );
    }

    [Fact]
    public void OutcomesTooManyForTheSearchAreStillEnumeratedForTheVerdict()
    {
        var algorithm = new OfflineOf(
            Problem.MCfle,
            (instance, random) => Paying(instance, random.Shuffled("abcd").Length - 2),
            new(19_999, 10_000)
        );

        Assert.StartsWith("the expected cost is 2,", Hunt.Run(algorithm, OnePair).Counterexample.Violation.Message);
    }

    [Fact]
    public void ARareDearRunOfItsOwnCoinIsNotThrownAway()
    {
        var result = Hunt.Run(Coin(100, 301, new SeededSource(Seed)), OnePair with { Claim = 2, Cases = 3_000 });

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.InRange(result.Counterexample.Ratio.Value, 2, 6);
    }

    [Fact]
    public void ARareCheapRunKeepsATrueClaimFromBeingRefuted()
    {
        // Its first 500 answers are all above the claim.
        int runs = 0;
        var algorithm = new OfflineOf(Problem.MCfle, (instance, _) => Paying(instance, ++runs > 500 && runs % 50 == 0 ? 1 : 2));

        Assert.Null(Hunt.Run(algorithm, OnePair with { Claim = 1.995m }).Counterexample);
    }

    [Fact]
    public void AnAlgorithmThatHasOnceVariedIsNeverTakenToBeDeterministic()
    {
        int runs = 0;
        Ruling Second(bool varies)
        {
            var judge = JudgeOf(new OfflineOf(Problem.MCfle, (instance, _) => Paying(instance, varies && runs++ == 0 ? 1 : 2)));
            judge.FinalWord(AlgorithmClaim.WithinFactor(2), new Case(Pair, 1, CaseBudget.Thorough));
            return judge.FinalWord(
                AlgorithmClaim.WithinFactor(new(19_999, 10_000)),
                new Case(Pair.WithRequests([new(2, 0, 1)]), 1, CaseBudget.Thorough)
            );
        }

        Assert.Contains("is taken to be deterministic", Second(varies: false).Violation.Message);
        Assert.Equal(Outcome.Unsettled, Second(varies: true).Outcome);
    }

    [Fact]
    public void TheWorstRatioOfAnAlgorithmWithItsOwnCoinIsItsMean()
    {
        var coin = new SeededSource(Seed);
        var worst = Hunt.Run(new OfflineOf(Problem.MCfle, (instance, _) => Paying(instance, coin.OneIn(5) ? 1 : 10)), OnePair).Worst;

        Assert.InRange(worst.Ratio.Value.ToDouble(), 7.7, 8.7);
        Assert.Equal(2_000, worst.Samples);
    }

    [Fact]
    public void EveryCaseIsHeldToTheAlgorithmsOwnGuarantee()
    {
        // The cases that break the guarantee have a lower ratio than those that the search is drawn to.
        var result = Hunt.Run(new WorseThanItSaysOnOnePoint(), OnePair with { Points = 4, Cases = 5_000 });

        Assert.Equal(("ratio", 3), (result.Counterexample.Violation.Rule, result.Counterexample.Instance.Points.Length));
    }

    [Fact]
    public void WithoutAnOptimumACheaperSolutionStillRefutesAndTheRestIsCounted()
    {
        var large = Parse(Tool("generate", "--problem", "mlecfle", "--points", "9", "--requests", "30", "--metric", "plane").Output);
        var algorithm = AlgorithmCatalogue.Create("mlecfle-offline");
        Outcome Against(Fraction factor) =>
            JudgeOf(algorithm).FinalWord(AlgorithmClaim.WithinFactor(factor), new Case(large, 1, new(1, 50))).Outcome;
        Outcome Heuristic() =>
            JudgeOf(new OfflineOf(Problem.MLeCfle, (instance, _) => Optimum.Heuristic(new(instance)).Solution))
                .FinalWord(AlgorithmClaim.WithinFactor(new(21, 20)), new Case(large, 1, new(1, 1)))
                .Outcome;

        Assert.Null(ExactSolver.Solve(large));
        Assert.Equal((Outcome.AboveBound, Outcome.Unjudged, Outcome.Holds), (Against(1), Heuristic(), Against(100)));
    }

    [Fact]
    public void ZeroAgainstZeroIsNoMeasurement()
    {
        var result = Hunt.Run(AlgorithmCatalogue.Create("mcfle-offline"), OnePair with { Points = 1 });

        Assert.Equal((Verdict.Undecided, null, 0), (result.Verdict, result.Worst, result.Unjudged));
    }

    [Fact]
    public void AHangIsAFindingAndDoesNotBlock()
    {
        using var released = new ManualResetEventSlim();
        var clock = new TestClock();
        var algorithm = new OfflineOf(Problem.MCfle, (instance, _) =>
        {
            if (instance.Points.Length == 3)
            {
                clock.Advance(TimeSpan.FromSeconds(6));
                released.Wait();
            }
            return Solution.Empty;
        });
        var found = Hunt.Run(algorithm, OnePair with { Clock = clock }).Counterexample;
        var failure = Assert.Throws<LawViolationException>(() =>
            AlgorithmLaws.Check(algorithm, new() { Clock = clock, FailureDirectory = Folder })
        );
        released.Set();

        Assert.Equal(("hang", 3), (found.Violation.Rule, found.Instance.Points.Length));
        Assert.Equal(("hang", 3), (failure.Law, failure.Instance.Points.Length));
    }

    [Fact]
    public void AnExceptionThatDoesNotRecurIsStillACrashAndSaysSo()
    {
        int runs = 0;
        var algorithm = new OfflineOf(Problem.MCfle, (_, _) => ++runs == 7 ? throw new InvalidOperationException("once") : Solution.Empty);

        Assert.Equal(
            "crash: InvalidOperationException: once (it did not recur when run again)",
            Hunt.Run(algorithm, OnePair).Counterexample.Violation.ToString()
        );
    }

    [Fact]
    public void AFaultOfTheSuiteIsNotBlamedOnTheAlgorithm()
    {
        var judge = JudgeOf(AlgorithmCatalogue.Create("mcfle-offline"));
        judge = judge with { Subject = judge.Subject with { Solve = (_, _) => throw new ArithmeticException() } };

        Assert.Throws<ArithmeticException>(() =>
            judge.FinalWord(AlgorithmClaim.WithinFactor(null), new Case(Pair, 1, CaseBudget.Thorough))
        );
    }

    [Fact]
    public void OneUnluckyDrawProvesNoExcessAndASteadyExcessDoes()
    {
        static bool Proves(IEnumerable<double> samples)
        {
            var test = new SequentialMeanTest(bound: 2, Judge.FalseAlarm);
            samples.ToList().ForEach(test.Add);
            return test.HasProvedMeanAbove;
        }

        Assert.False(Proves([1e9, .. Enumerable.Repeat(1.0, 199)]));
        Assert.False(Proves(Enumerable.Repeat(3.0, 125)));
        Assert.True(Proves(Enumerable.Repeat(3.0, 126)));
    }

    [Fact]
    public void AnExactCostIsComparedExactly()
    {
        Outcome At(Fraction cost) =>
            new Judge(Subject.Real)
                .FinalWord(_ => Measurement.AtMost(cost, 2, (Fraction)1), new Case(Pair, 1, CaseBudget.Thorough))
                .Outcome;

        Assert.Equal((Outcome.Holds, Outcome.AboveBound), (At(2), At(2 + new Fraction(1, long.MaxValue))));
    }

    private static Judge JudgeOf(IAlgorithm algorithm) => new(Subject.Of(algorithm)) { Clock = new TestClock() };

    /// <summary>Goes directly, and buys useless edges until it has paid that many times as much.</summary>
    private static Solution Paying(Instance instance, int ratio) =>
        new([], instance.Requests.SelectMany(pair => Enumerable.Repeat(new CoreEdge(pair.From, pair.To), ratio - 1)), []);

    /// <summary>It throws its own coin if it has one, and else draws from too many outcomes to enumerate.</summary>
    private static OfflineOf Coin(int oneIn, int ratio, RandomSource own) =>
        new(Problem.MCfle, (instance, random) => Paying(instance, (own ?? random).Below(oneIn * 100_000) < 100_000 ? ratio : 1));

    private static Verdict[] VerdictsOver200Seeds(int oneIn, int ratio, bool hidesItsCoin, Fraction claim, int cases) =>
        [
            .. Enumerable
                .Range(0, 200)
                .Select(index => SeededSource.Derive(Seed, index))
                .Select(seed =>
                {
                    var watchdog = new Watchdog(new TestClock(), default);
                    var judge = JudgeOf(Coin(oneIn, ratio, hidesItsCoin ? new SeededSource(seed) : null)) with
                    {
                        SharedWatchdog = watchdog,
                    };
                    var tally = new ClaimTally(judge, AlgorithmClaim.WithinFactor(claim));
                    return watchdog.Supervise(() =>
                    {
                        for (int index = 0; index < cases && tally.Refutation is null && tally.Doubt is null; index++)
                            tally.Add(new Case(Pair, SeededSource.Derive(seed, index), new CaseBudget(12, 12)));
                        return tally.Verdict;
                    });
                }),
        ];

    private sealed class WorseThanItSaysOnOnePoint : IOfflineAlgorithm
    {
        public bool Solves(Problem problem) => problem == Problem.MCfle;

        public Fraction? Guarantee(Instance instance) => IsWeak(instance) ? 1 : 100;

        public Solution Solve(Instance instance, RandomSource random) => Paying(instance, IsWeak(instance) ? 2 : 50);

        private static bool IsWeak(Instance instance) => instance is { Points.Length: 3, Requests: [{ Time: 7 }] };
    }
}
