using Fractions;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Snapshots;

/// <summary>Files as a release wrote them, which every later release must open whole. Never edit or regenerate them.</summary>
public sealed class StoredFileTests : Workspace
{
    private static readonly Instance AnyInstance = InstanceFile.Read(Stored("graph.instance.json"));

    [Theory]
    [InlineData("matrix", "mlecfle")]
    [InlineData("graph", "cfle")]
    [InlineData("globe", "mcfle")]
    public void AnInstanceAndItsSolutionOfFormatOneOpen(string name, string problem)
    {
        var instance = InstanceFile.Read(Stored($"{name}.instance.json"));
        var result = Checker.Check(instance, SolutionFile.Read(Stored($"{name}.solution.json"), instance));

        Assert.Equal(problem, instance.Problem.Name());
        Assert.Equal(
            JsonNode.Parse(File.ReadAllText(Stored($"{name}.solution.json")))["cost"]["total"].ToJsonString(),
            Exact.Text(result.FeasibleCost.Total)
        );
    }

    [Fact]
    public void AHuntStateOfFormatOneOpens()
    {
        var state = new HuntFolder(Stored("")).Load();

        Assert.Equal(("cfle-offline", 8m, 9m, (2, 3)), (state.Target.Name, state.Options.Claim, state.Options.Scale, state.Options.Shard));
        Assert.Equal(("ratio", 10), (state.Result.Counterexample.Violation.Rule, state.Result.Counterexample.Ratio));
        Assert.True(state.Result is { Cases: > 0, Worst.Solution: not null, Worst.Cheaper: not null });
    }

    [Fact]
    public void ABaselineOfFormatOneOpens() =>
        Assert.Equal(
            "the worst ratio rose from 50 to 51",
            RegressionAt(Baseline.Read(Stored("baseline.json"), new VerifyOptions().BaselineSettings), "section-2/omega-m", "", 51)
        );

    [Theory]
    [InlineData("baseline-0.1.0.json", "")]
    [InlineData("0.2.0/baseline.json", "")]
    [InlineData("0.2.0/program-baseline.json", "--problem cfle")]
    public void EveryRatioOfAReleasedBaselineIsGuarded(string file, string topic)
    {
        string path = Repository.File($"Snapshots/Stored/{file}");
        var baseline = Baseline.Read(path, new VerifyOptions { Topic = topic }.BaselineSettings);
        var stored = (
            from claim in JsonNode.Parse(File.ReadAllText(path))["claims"].AsArray()
            from entry in (claim["others"]?.AsArray() ?? [])
                .Select(other => (Key: (string)other[0], Ratio: other[1]))
                .Append((Key: "", Ratio: claim["worstRatio"]))
            where entry.Ratio?.GetValueKind() == System.Text.Json.JsonValueKind.Number
            select (Row: (string)claim["name"], entry.Key, Ratio: (Fraction)(decimal)entry.Ratio)
        ).ToList();

        Assert.InRange(stored.Count, 20, 10_000);
        Assert.All(stored, entry => Assert.Null(RegressionAt(baseline, entry.Row, entry.Key, entry.Ratio)));
        Assert.All(stored, entry => Assert.NotNull(RegressionAt(baseline, entry.Row, entry.Key, entry.Ratio + new Fraction(1, 1_000))));
    }

    [Fact]
    public void AReleasedHuntFolderWithAPatternOpensAndGoesOn()
    {
        File.Copy(Released("hunt/state.json"), PathOf("state.json"));
        var stored = new HuntFolder(Folder).Load().Result;
        var resumed = Tool(
            "hunt",
            "--problem",
            "cfle",
            "--steiner",
            "mst",
            "--points",
            "10",
            "--claim",
            "6",
            "--cases",
            "1",
            "--out",
            Folder,
            "--json"
        ).Json;

        Assert.Equal((300, 6, 7.992), (stored.Cases, stored.Worst.Copies, stored.Trend.Limit));
        Assert.Equal([1, 2, 4, 6], stored.Trend.Members.Select(member => member.Copies));
        Assert.Equal(301, (int)resumed["cases"]);
        Assert.InRange((decimal)resumed["worstRatio"], 5.884423226m, 8);
    }

    [Theory]
    [InlineData("hunt/worst.json", "5.884423226")]
    [InlineData("hunt/trend/copies-2.json", "4.197681391")]
    [InlineData("hunt/simplified.json", "5.282084226", "--copies", "4")]
    [InlineData("row-record.json", "2.90625")]
    public void AReleasedRecordReplays(string file, string ratio, params string[] flags) =>
        Assert.Equal(ratio, Tool(["replay", Released(file), "--json", .. flags]).Json["ratio"].ToJsonString());

    [ProgramFact("python3")]
    public void AReleasedBaselineOfASeededProgramPassesAndGuards()
    {
        Invocation Compare(string version) =>
            Tool([
                .. "verify --problem mcfle --only ratio/random --cases 20 --certify 0 --json --baseline".Split(' '),
                ThirdRelease("seeded-baseline.json"),
                "--exec",
                $"python3 '{Repository.File("Properties/Tests/Programs/wasteful.py")}' {version}",
            ]);
        var same = Compare("old");

        Assert.Equal((0, 20), (same.Exit, (int)same.Json["comparison"]["same"]));
        Assert.Equal((0, 1), (Compare("reordered").Exit, Compare("dearer").Exit));
    }

    [ProgramFact("python3")]
    public void AReleasedBaselineOfAProgramInProtocolOnePassesAndGuards()
    {
        int Compare(string program) =>
            Tool([
                .. "verify --problem cfle --only ratio/random --cases 20 --certify 0 --baseline".Split(' '),
                ThirdRelease("protocol-1-baseline.json"),
                "--exec",
                Example(program),
            ]).Exit;

        Assert.Equal((0, 1), (Compare("nearest.py"), Compare("to_root.py")));
    }

    [Theory]
    [InlineData(5, "3.5")]
    [InlineData(6, "4")]
    public void AReleasedRecursiveFindingReplaysAtAnyDepth(int depth, string ratio) =>
        Assert.Equal(
            ratio,
            Tool("replay", ThirdRelease("recursive-record.json"), "--depth", $"{depth}", "--json").Json["ratio"].ToJsonString()
        );

    [Fact]
    public void AReleasedFindingAgainstAnotherAlgorithmStillRefutes()
    {
        var run = Tool("replay", ThirdRelease("against/counterexample.json"), "--json");
        var state = new HuntFolder(ThirdRelease("against")).Load();

        Assert.Equal((1, "the cost is 5, more than 1.5 times the other algorithm's 3"), (run.Exit, (string)run.Json["message"]));
        Assert.Equal(("cfle-offline", 1.5m), (state.Target.Against.Name, state.Options.Claim));
    }

    [Fact]
    public void AReleasedDatedInstanceKeepsItsDatesAndItsSolution()
    {
        var instance = InstanceFile.Read(ThirdRelease("dated.instance.json"));
        var cost = Checker.Check(instance, SolutionFile.Read(ThirdRelease("dated.solution.json"), instance)).FeasibleCost;

        Assert.Equal(("2026-05-08", "21.368706"), (instance.Definition.Calendar.First(5), Exact.Text(cost.Total)));
    }

    /// <summary>What a baseline says of a row whose only case has the given key and ratio.</summary>
    private static string RegressionAt(Baseline baseline, string row, string key, Fraction ratio)
    {
        var judge = new Judge(Subject.Real);
        Measurement Claim(Trial trial) => Measurement.AtMost(Expectation.Certain(ratio), null, Fraction.One);
        var trial = judge.NewTrial(new(AnyInstance, Seed: 1, CaseBudget.Quick));
        var comparer = new RowComparer(baseline, row, judge, Claim, new(judge, Claim, seed: 1, threads: 1));
        return comparer.FindRise(comparer.Measure([new(key, trial.Case, trial.Optima, ratio)]), tolerance: 0).Regression;
    }

    private static string Released(string name) => Repository.File($"Snapshots/Stored/0.2.0/{name}");

    private static string ThirdRelease(string name) => Repository.File($"Snapshots/Stored/f430c8a/{name}");

    private static string Example(string program) => $"python3 '{Repository.File($"examples/python/{program}")}'";

    private static string Stored(string name) => Repository.File($"Snapshots/Stored/format-1/{name}");
}
