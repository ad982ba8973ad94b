using System.Globalization;
using System.Text.RegularExpressions;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Properties.Tests;

/// <summary>The ways in for a program: the commands, with their text or their JSON.</summary>
internal sealed class ProgramScenario(Simulated simulated) : Scenario(simulated)
{
    private bool WantsJson => Seed % 3 != 0;

    private string[] Claimed => ["--claim", Simulated.Claim];

    private string[] Suite =>
        ["--problem", Simulated.Problem.Name(), "--scale", IsAnyScale ? "any" : $"{Scale}", "--threads", "1", .. Claimed];

    public override void Verify()
    {
        string rows = SomeRows();
        var run = Verified(rows, "--out", PathOf("found"));
        AssertTrueVerdict(run.Exit, isTight: rows == "instances");
        if (rows == "instances" && WantsJson && run.Json["claims"][0] is var row)
            AssertExactIfSaidSo(Tight, NumberOf(row["worstRatio"]), (long?)row["worstSamples"]);
        if (
            rows == "instances"
            && !WantsJson
            && Regex.Match(run.Output, @"ratio/instances .*\(n/M\) +([\d.]+) ") is { Success: true } plain
        )
            Assert.Equal(Exact.Text(Simulated.ExpectedCost(Tight) / OptimumOf(Tight), 1), Exact.Text(NumberOf(plain.Groups[1].Value), 1));
        if (run.Exit == 1)
            ReplaySaved(Directory.GetFiles(PathOf("found/records")).Single());
    }

    public override void Hunt()
    {
        var run = Run(["hunt", .. Search, "--out", PathOf("found"), "--markdown", PathOf("summary.md")]);
        AssertTrueVerdict(run.Exit);
        Assert.StartsWith(
            $"## Leasehold: hunt, {new[] { "no counterexample", "COUNTEREXAMPLE", "", "UNDECIDED" }[run.Exit]}",
            File.ReadAllText(PathOf("summary.md"))
        );
        AssertSays(run, "result +no counterexample", "result +COUNTEREXAMPLE", "result +UNDECIDED");
        if (WantsJson && run.Json["worst"] is { } worst)
            AssertExactIfSaidSo(Parse(worst.ToJsonString()), NumberOf(run.Json["worstRatio"]), (long)run.Json["worstSamples"]);
        foreach (
            string file in new[] { run.Exit == 1 ? "counterexample" : "worst" }
                .Select(name => PathOf($"found/{name}.json"))
                .Where(File.Exists)
        )
            ReplaySaved(file);
        if (File.Exists(PathOf("found/simplified.json")) && HuntRecord.Load(PathOf("found/simplified.json")).Finding.IsExactMember)
            ReplaySaved(PathOf("found/simplified.json"), "--copies", "7");
    }

    public override void Replay()
    {
        var run = Run(["replay", TightFile, .. Claimed, .. Limit], asJson: true);
        AssertTrueVerdict(run.Exit, isTight: true);
        AssertExactIfSaidSo(Tight, NumberOf(run.Json["ratio"]), (long)run.Json["samples"]);
        ReplaySaved(Save("record.json", run.Output), isTight: true);
    }

    public override void Adversary()
    {
        // It has no --runs, so a claim at the edge would take it 50,000 runs.
        string[] claim = Simulated is { IsRandomized: true, ClaimPercent: > 50 and < 150 } ? [] : Claimed;
        var run = Run(["adversary", AdversaryName, "--size", "2", "--out", PathOf("bad.json"), .. claim], asJson: true);
        AssertTrueVerdict(run.Exit);
        Assert.Equal(run.Exit == 1, run.Json["rule"] is not null);
        AssertExactIfSaidSo(InstanceFile.Read(PathOf("bad.json")), NumberOf(run.Json["ratio"]), (bool)run.Json["exact"] ? 0 : 1);
    }

    public void Sweep()
    {
        var run = Run(["sweep", .. Search, "--over", "types", "--values", "1,2"], asJson: true);
        string[] verdicts = [.. run.Json["rows"].AsArray().Select(row => (string)row["verdict"])];

        AssertTrueVerdict(run.Exit);
        Assert.Equal(
            verdicts.Contains("refuted") ? 1
                : verdicts.Contains("undecided") ? 3
                : 0,
            run.Exit
        );
    }

    public override void Baseline()
    {
        string rows = OneOf("instances", "random");
        var saving = Verified(rows, "--save-baseline", PathOf("baseline.json"));
        Assert.Equal(saving.Exit == 0, File.Exists(PathOf("baseline.json")));

        // Such a program can have no baseline.
        bool isUnsuitable = Simulated is { Form: Form.ProtocolOne, IsRandomized: true };
        if (!(isUnsuitable && saving.Exit == 2 && !Simulated.HasFaulted(Folder)))
            AssertTrueVerdict(saving.Exit);
        if (saving.Exit == 0)
            AssertTrueVerdict(
                Verified(rows, "--baseline", PathOf("baseline.json"), "--guard", OneOf("each", "typical")).Exit,
                mustSettle: !isUnsuitable
            );
    }

    private static string[] Limit => ["--runs", $"{MostRuns}"];

    private string[] Search => [.. Suite, .. Limit, "--points", "2", "--requests", "4", "--types", "1", "--cases", "30"];

    private static Fraction? NumberOf(JsonNode number) => number is null ? null : NumberOf(number.ToJsonString());

    private static Fraction NumberOf(string number) => (Fraction)decimal.Parse(number, CultureInfo.InvariantCulture);

    /// <summary>
    /// No reply can time out. The clock must move, since a program that dies at once is watched for a moment to see if it can start.
    /// </summary>
    private Invocation Run(string[] arguments, bool asJson = false) =>
        Tool(
            TestClock.Ticking(TimeSpan.FromMilliseconds(100)),
            [
                .. arguments,
                .. Simulated.AsProgram(Folder),
                .. $"--seed {Seed} --reply-seconds 2000000".Split(' '),
                .. asJson || WantsJson ? new[] { "--json" } : [],
            ]
        );

    private Invocation Verified(string rows, params string[] flags)
    {
        string[] own = rows == "instances" ? ["--instances", TightFile] : [];
        string[] reports = ["--junit", PathOf("junit.xml"), "--markdown", PathOf("summary.md")];
        var run = Run(["verify", .. Suite, .. Limit, "--only", rows, "--cases", "4", "--certify", "0", .. own, .. reports, .. flags]);
        AssertJUnitAgrees(PathOf("junit.xml"), run.Exit);
        Assert.StartsWith(
            $"## Leasehold: {new[] { "Passed", "FAILED", "ERROR", "UNDECIDED" }[run.Exit]}",
            File.ReadAllText(PathOf("summary.md"))
        );
        AssertSays(run, @"^Passed\.", @"^FAILED\.", @"^UNDECIDED\.");
        return run;
    }

    /// <summary>The text has the pattern of its exit code and no other, or the JSON has that verdict.</summary>
    private void AssertSays(Invocation run, string passed, string refuted, string undecided)
    {
        (int Exit, string Pattern, string Verdict)[] all =
        [
            (0, passed, "no-counterexample"),
            (1, refuted, "refuted"),
            (3, undecided, "undecided"),
        ];
        bool Says(string pattern, string verdict) =>
            WantsJson
                ? run.Output != "" && (string)run.Json["verdict"] == verdict
                : Regex.IsMatch(run.Output, pattern, RegexOptions.Multiline);
        Assert.All(all, each => Assert.Equal(run.Exit == each.Exit, Says(each.Pattern, each.Verdict)));
    }

    private void ReplaySaved(string file, params string[] flags) => ReplaySaved(file, isTight: false, flags);

    private void ReplaySaved(string file, bool isTight, params string[] flags)
    {
        var saved = HuntRecord.Load(file).Finding;
        var run = Run(["replay", file, .. Limit, .. flags], asJson: true);
        Assert.Equal(run.Exit == 1, run.Json["rule"] is not null);
        if (AssertTrueVerdict(run.Exit, isTight))
            return;
        Assert.Equal(Exact.Text(Simulated.ClaimOn(Parse(run.Json["instance"].ToJsonString()))), run.Json["claim"].ToJsonString());
        if (flags.Length == 0 && saved.Violation is { } violation && MustRecur(violation.Rule))
            Assert.Equal(1, run.Exit);
    }
}
