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
        Assert.StartsWith("the ratio of a typical case rose by", Compare(dearer, options).Claims[0].Regression);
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
            Compare(Wasteful.Paying((instance, random) => instance.Requests.Length == 2 ? 5 * Wasteful.Luck(random) : 1), options)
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

        Assert.StartsWith("the ratio on random-", harmed.Claims[0].Regression);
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
        Assert.Contains("typical case", XDocument.Load(PathOf("j.xml")).Descendants("failure").Single().Value);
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
        Assert.Contains(@"\<b\>\|\*x\*.json | \~1 | \~3 | +200.0% |", summary);
        Assert.Contains($"    leasehold replay {PathOf("regression.json")} --exec", summary);
        Assert.Contains("&lt;b&gt;|*x*.json", File.ReadAllText(PathOf("r.html")));
        Assert.Equal(1, Untimed("replay", PathOf("regression.json"), "--exec", Worse, "--deterministic").Exit);
        Assert.Equal(0, Untimed("replay", PathOf("regression.json"), "--exec", Direct).Exit);
    }

    [Fact]
    public void TheRankTestsChanceIsAtLeastTheShareOfArrangementsThatAreAsExtreme()
    {
        Fraction[] pooled = [1, 1, 2, 3, 3, 3, 4, 7, 9, 9];
        double[] chances =
        [
            .. from chosen in Enumerable.Range(0, 1 << pooled.Length)
            where int.PopCount(chosen) == 4
            let sides = pooled.Index().ToLookup(run => (chosen >> run.Index & 1) == 1, run => run.Item)
            select RankTest.Of([.. sides[true]], [.. sides[false]]).Chance,
        ];

        Assert.All(chances, chance => Assert.True(chances.Count(other => other <= chance) <= chance * chances.Length + 1e-9));
        Assert.Equal(3.0 / chances.Length, chances.Min(), 1e-9);
    }

    private void Store(IAlgorithm algorithm, VerifyOptions options) =>
        Verifier.Algorithm(algorithm, Problem.MCfle, options).SaveBaseline(Stored);

    private VerifyResult Compare(IAlgorithm algorithm, VerifyOptions options) =>
        Verifier.Algorithm(algorithm, Problem.MCfle, options with { Baseline = Stored });
}
