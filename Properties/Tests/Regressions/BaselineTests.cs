using System.Xml.Linq;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Claims;

namespace Leasehold.Properties.Tests;

public sealed class BaselineTests : ProgramTest
{
    private const string OnePair = """{"time": 1, "from": "r", "to": "f"}""";

    private static readonly VerifyOptions OnRandomCases = new()
    {
        Only = "ratio/random",
        Cases = 60,
        Certified = 0,
    };

    private string Stored => PathOf("baseline.json");

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public void ARandomizedAlgorithmPassesInAnyOrderOfDrawsAndFailsIfItIsAFifthDearer(long seed)
    {
        var options = OnRandomCases with { Seed = seed };
        var old = Wasteful.Paying((_, random) => 5 * Wasteful.Luck(random));
        var dearer = Wasteful.Paying((_, random) => 6 * Wasteful.Luck(random));
        Store(old, options);
        var reordered = Compare(Wasteful.Paying((_, random) => 5 * Wasteful.Luck(random, isReordered: true)), options);

        Assert.All(Compare(old, options).Changes, change => Assert.Equal(Change.Same, change.Change));
        Assert.Equal(Verdict.NoCounterexample, reordered.Verdict);
        Assert.Contains(reordered.Changes, change => change.Change == Change.Unclear);
        Assert.Contains("the mean ratio", Compare(dearer, options).Claims[0].Regression);
        Assert.Equal(Verdict.NoCounterexample, Compare(dearer, options with { Tolerance = 0.2m }).Verdict);
    }

    [Fact]
    public void AVersionThatIsMostlyDearerButCheaperOnAverageIsNoRegression()
    {
        Store(Wasteful.Paying((_, random) => Wasteful.Luck(random) > 2 ? 30 : 2), OnRandomCases);

        Assert.Equal(Verdict.NoCounterexample, Compare(Wasteful.Paying((_, _) => 3), OnRandomCases).Verdict);
    }

    [Fact]
    public void ASampledCaseWhoseRiseIsProvedIsListedAsWorse()
    {
        Store(Wasteful.Paying((_, _) => 1), OnRandomCases);
        var result = Compare(Wasteful.Paying((_, random) => 1 + Wasteful.Luck(random)), OnRandomCases);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Contains(result.Changes, change => change is { Change: Change.Worse, IsEstimate: true });
    }

    [Fact]
    public void OneSampledCaseFailsTheRunByItself()
    {
        var options = OnRandomCases with { Only = "ratio/instances", Instances = [Pairs, Save("other.json", PairsAt(OnePair))] };
        Store(Wasteful.Paying((_, random) => 2 * Wasteful.Luck(random)), options);

        // The other case gains as much, so the typical one is unharmed.
        var result =
            Compare(Wasteful.Paying((instance, random) => (instance.Requests.Length == 2 ? 6 : 1) * Wasteful.Luck(random)), options);

        Assert.Equal(Verdict.Refuted, result.Verdict);
        Assert.Equal([Change.Worse, Change.Better], result.Changes.Select(change => change.Change));
        Assert.StartsWith(
            $"the mean ratio on {Pairs} rose",
            Compare(Wasteful.Paying((instance, random) => instance.Requests.Length == 2 ? 4 * Wasteful.Luck(random) : 1), options)
                .Claims[0]
                .Regression
        );
    }

    [Fact]
    public void HarmToOtherCasesThanTheWorstIsSeenUnlessItIsTolerated()
    {
        static OfflineOf Version(int usual) => Wasteful.Paying((instance, _) => instance.Requests.Length % 2 == 0 ? 10_000 : usual);
        Store(Version(20), OnRandomCases);
        var harmed = Compare(Version(21), OnRandomCases);

        Assert.StartsWith("the ratio on a random instance with", harmed.Claims[0].Regression);
        Assert.Equal(Verdict.Refuted, Compare(Version(21), OnRandomCases with { Tolerance = 0.049m }).Verdict);
        Assert.Equal(Verdict.NoCounterexample, Compare(Version(21), OnRandomCases with { Tolerance = 0.05m }).Verdict);
        Assert.Equal(Verdict.NoCounterexample, Compare(Version(19), OnRandomCases).Verdict);
    }

    [Fact]
    public void AnExactExpectationIsComparedExactly()
    {
        Store(Wasteful.Paying((_, random) => random.Below(100) < 50 ? 2 : 1), OnRandomCases);

        Assert.Null(Compare(Wasteful.Paying((_, random) => random.Below(100) < 50 ? 1 : 2), OnRandomCases).Claims[0].Regression);
        Assert.NotNull(Compare(Wasteful.Paying((_, random) => random.Below(100) < 51 ? 2 : 1), OnRandomCases).Claims[0].Regression);
    }

    [Fact]
    public void ABetterKnownSolutionIsNoRegression()
    {
        var options = OnRandomCases with { Only = "ratio/instances", Instances = [Pairs] };
        Store(Wasteful.Paying((_, _) => 4), options);
        var stored = JsonNode.Parse(File.ReadAllText(Stored));
        var line = stored["claims"][0]["others"][0];
        line[1] = 2;
        stored["claims"][0]["runs"] = new JsonArray();
        stored["claims"][0]["bestKnown"] = new JsonArray(new JsonArray((string)line[0], 40));
        Save("baseline.json", stored.ToJsonString());

        Assert.Equal(Change.Same, Compare(Wasteful.Paying((_, _) => 4), options).Changes.Single().Change);
        Assert.EndsWith("rose from 2 to 2.5", Compare(Wasteful.Paying((_, _) => 5), options).Claims[0].Regression);
    }

    [Fact]
    public void ARuleThatOnlyAFurtherRunBreaksIsReported()
    {
        var options = OnRandomCases with { Only = "ratio/instances", Instances = [Pairs] };
        int runs = 0;
        var failsLate = Wasteful.Paying(
            (_, random) => ++runs > 1_050 ? throw new InvalidOperationException("late") : Wasteful.Luck(random)
        );

        Assert.Contains("a further run failed", Assert.Throws<InputException>(() => Store(failsLate, options)).Message);
        Store(Wasteful.Paying((_, random) => 2 * Wasteful.Luck(random)), options);
        runs = 0;
        Assert.Contains("crash: InvalidOperationException: late", Compare(failsLate, options).Claims[0].Reason);
    }

    [ProgramFact("python3")]
    public void ASeededProgramHasABaselineAndItsRegressionIsReportedForAReviewer()
    {
        Invocation Run(string version, params string[] flags) =>
            Verify("mcfle", $"{Python("wasteful.py")} {version}", ["--randomized", "--only", "random", .. flags]);
        Run("old", "--save-baseline", Stored);
        var dearer = Run("dearer", "--baseline", Stored, "--json", "--out", Folder, "--junit", PathOf("j.xml"));

        Assert.Equal(0, Run("reordered", "--baseline", Stored).Exit);
        Assert.Equal(1, dearer.Exit);
        Assert.InRange((double)dearer.Json["comparison"]["typicalFactor"], 1.05, 1.35);
        Assert.Contains("the mean ratio", XDocument.Load(PathOf("j.xml")).Descendants("failure").Single().Value);
        Assert.Null(XDocument.Load(PathOf("j.xml")).Root.Attribute("skipped"));
        Assert.Null(JsonNode.Parse(File.ReadAllText(PathOf("regression.json")))["claim"]);
    }

    [Fact]
    public void TheWorstRegressionReplaysUntilItIsMendedAndNamesStayTextInMarkdown()
    {
        const string Worse = """while read line; do echo '{"coreEdges": [{"from": "r", "to": "f"}, {"from": "r", "to": "f"}]}'; done""";
        string named = Save("<b>|*x*.json", PairsAt(OnePair));
        Invocation Run(string program, params string[] flags) =>
            Verify("mcfle", program, ["--only", "instances", "--instances", Pairs, named, .. flags]);
        Run(Direct, "--save-baseline", Stored);
        var run = Run(Worse, "--baseline", Stored, "--out", Folder, "--markdown", PathOf("summary.md"), "--report", PathOf("r.html"));
        string summary = File.ReadAllText(PathOf("summary.md"));

        Assert.Equal(1, run.Exit);
        Assert.Contains("0 better, 2 worse, 0 the same", run.Output);
        Assert.StartsWith("On the whole the new version is worse, by ", summary.Split("\n\n")[1]);
        Assert.Contains(@"\<b\>\|\*x\*.json | \~1 | \~3 | +200.0% |", summary);
        Assert.Contains($"    leasehold replay {PathOf("regression.json")} --exec", summary);
        Assert.Contains("&lt;b&gt;|*x*.json", File.ReadAllText(PathOf("r.html")));
        Assert.Equal(1, Untimed("replay", PathOf("regression.json"), "--exec", Worse, "--deterministic").Exit);
        Assert.Equal(0, Untimed("replay", PathOf("regression.json"), "--exec", Direct).Exit);
    }

    [Fact]
    public void EachChanceIsAtLeastTheShareOfArrangementsThatAreAsExtreme()
    {
        double[] pooled = [1, 1, 2, 3, 3, 3, 4, 7, 9, 9];
        var subsets = Enumerable
            .Range(0, 1 << pooled.Length)
            .Select(chosen => pooled.Index().ToLookup(run => (chosen >> run.Index & 1) == 1, run => run.Item))
            .ToList();
        double[] ofCase =
        [
            .. subsets
                .Where(sides => sides[true].Count() == 4)
                .Select(sides => new RunsOfCase([.. sides[true]], [.. sides[false]]).ChanceOfDearerRuns()),
        ];
        double[] ofSum =
        [
            .. from sides in subsets
            where sides[true].Count() == 4
            let runs = new RunsOfCase([.. sides[true]], [.. sides[false]])
            select RiseTest.ChanceOfCheaperStoredRuns([runs]),
        ];

        foreach (double[] chances in new[] { ofCase, ofSum })
        {
            Assert.All(chances, chance => Assert.True(chances.Count(other => other <= chance) <= chance * chances.Length + 1e-9));
            Assert.InRange(chances.Min(), 0, 0.2);
        }
    }

    [ProgramFact("python3")]
    public void AVersionIsNotCalledTheSameBecauseItsFirstRunsAre()
    {
        foreach (int seed in Enumerable.Range(1, 4))
        {
            Invocation Run(string version, string flag) =>
                Verify(
                    "mcfle",
                    $"{Python("wasteful.py")} {version}",
                    "--only",
                    "instances",
                    "--instances",
                    Pairs,
                    "--seed",
                    $"{seed}",
                    flag,
                    Stored
                );
            Run("steady", "--save-baseline");

            Assert.Equal(1, Run("seldom-dear", "--baseline").Exit);
        }
    }

    /// <summary>Each version pays a usual multiple of the direct cost, and a dear one in so many of a thousand runs.</summary>
    [Theory]
    [InlineData(1, 201, 30, 2, 2, 0, Guard.Each, Verdict.Refuted)]
    [InlineData(10, 10, 0, 1, 1_000, 20, Guard.Each, Verdict.NoCounterexample)]
    [InlineData(10, 10, 0, 1, 3_000, 10, Guard.Typical, Verdict.NoCounterexample)]
    public void RareDearRunsGiveNoFalseVerdict(
        int usual,
        int dear,
        int chance,
        int usualNow,
        int dearNow,
        int chanceNow,
        Guard guard,
        Verdict wrong
    )
    {
        var options = OnOwnPairs(count: 20);
        Store(Wasteful.Paying((_, random) => chance == 0 ? random.Below(2) + usual : Rarely(random, chance) ? dear : usual), options);
        var now = Wasteful.Paying((_, random) => Rarely(random, chanceNow) ? dearNow : usualNow);

        Assert.NotEqual(wrong, Compare(now, options with { Guard = guard }).Verdict);
    }

    [Theory]
    [InlineData(Guard.Each, 20, 15)]
    [InlineData(Guard.Typical, 2, 100)]
    public void NoisyCasesDoNotHideAPlainRise(Guard guard, int cases, int risen)
    {
        var options = OnOwnPairs(cases);
        OfflineOf Version(int onFirst) =>
            Wasteful.Paying(
                (instance, random) =>
                    instance.Requests[0].Time == 1 ? onFirst + random.Below(2)
                    : Rarely(random, 10) ? 201
                    : 1
            );
        Store(Version(10), options);

        Assert.NotEqual(Verdict.NoCounterexample, Compare(Version(risen), options with { Guard = guard }).Verdict);
    }

    [Fact]
    public void TheTypicalGuardHoldsYourInstancesAndTheOtherCasesApart()
    {
        var options = OnRandomCases with { Only = "ratio/", ExtremeCases = false, Instances = [Pairs] };
        var typical = options with { Guard = Guard.Typical, Tolerance = 0.05m };
        string own = InstanceFile.ToJson(InstanceFile.Read(Pairs));
        OfflineOf Version(int onOwn, int onFew, int onRest) =>
            Wasteful.Paying((instance, _) => instance.Requests.Length switch
            {
                2 when InstanceFile.ToJson(instance) == own => onOwn,
                5 => onFew,
                _ => onRest,
            });
        string Regression(VerifyResult result) => result.Claims.Select(claim => claim.Regression).SingleOrDefault(text => text is not null);
        Store(Version(20, 20, 20), options);

        Assert.Equal(Verdict.NoCounterexample, Compare(Version(21, 23, 20), typical).Verdict);
        Assert.Equal(Verdict.Refuted, Compare(Version(21, 23, 20), typical with { Guard = Guard.Each }).Verdict);
        Assert.StartsWith("the typical ratio on your instances rose by 10.0%", Regression(Compare(Version(22, 10, 10), typical)));
        Assert.StartsWith("the typical ratio on the suite's cases rose by", Regression(Compare(Version(1, 22, 22), typical)));
        Assert.Equal(
            "--guard: needs --baseline",
            Assert.Throws<InputException>(() => Store(Version(1, 1, 1), typical with { Tolerance = 0 })).Message
        );
    }

    [Fact]
    public void ABaselineDoesNotLoseItsReachSilently()
    {
        string other = Save("other.json", PairsAt(OnePair));
        Invocation Run(string rows, params string[] flags) => Verify("mcfle", Direct, ["--only", rows, .. flags]);

        Assert.DoesNotContain("warning", Run("instances", "--instances", Pairs, other, "--save-baseline", Stored).Errors);
        Assert.Contains("1 case of the baseline was not run.", Run("instances", "--instances", Pairs, "--baseline", Stored).Output);
        Assert.Contains("guards only 1 of this run's", Run("ratio", "--instances", Pairs, "--baseline", Stored).Errors);
        Assert.Contains("drops 1 case of ratio/instances", Run("instances", "--instances", Pairs, "--save-baseline", Stored).Errors);
        Assert.Contains("drops the row ratio/instances", (string)Run("random", "--save-baseline", Stored, "--json").Json["warnings"][0]);
        Assert.DoesNotContain("warning", Run("ratio", "--save-baseline", Stored).Errors);
    }

    [Fact]
    public void ALargeCounterexampleIsLeftOutOfTheJUnitFile()
    {
        string JUnitOf(int pairs)
        {
            string instance = Save("own.json", PairsAt(string.Join(',', Enumerable.Repeat(OnePair, pairs))));
            Verify("mcfle", Direct, "--only", "instances", "--instances", instance, "--claim", "0.5", "--junit", PathOf("j.xml"));
            return XDocument.Load(PathOf("j.xml")).Descendants("failure").Single().Value;
        }

        Assert.Contains("\"requests\"", JUnitOf(pairs: 3));
        Assert.Matches(@"^.*\nThe instance is too large for this file: .*$", JUnitOf(pairs: 1_000));
    }

    private static bool Rarely(RandomSource random, int perThousand) => random.Below(1_000_000) < 1_000 * perThousand;

    private VerifyOptions OnOwnPairs(int count) =>
        OnRandomCases with
        {
            Only = "ratio/instances",
            Instances = [.. Enumerable.Range(1, count).Select(time => Save($"{time}.json", PairsAt(OnePair.Replace("1", $"{time}"))))],
        };

    private void Store(IAlgorithm algorithm, VerifyOptions options) =>
        Verifier.Algorithm(algorithm, Problem.MCfle, options).SaveBaseline(Stored);

    private VerifyResult Compare(IAlgorithm algorithm, VerifyOptions options) =>
        Verifier.Algorithm(algorithm, Problem.MCfle, options with { Baseline = Stored });
}
