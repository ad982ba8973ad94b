using System.Xml.Linq;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Claims;
using Leasehold.Cli;
using Leasehold.Cli.Commands;

namespace Leasehold.Properties.Tests;

public sealed class VerifyTests : Workspace
{
    private static readonly Subject Mended = Subject.Real with
    {
        Algorithm = (name, blocks, options) =>
            AlgorithmCatalogue.Create(name.Replace("-as-printed", "", StringComparison.Ordinal), blocks, options),
    };

    private static readonly (string Row, decimal Ratio)[] Reached =
    [
        ("table-1/cfle-offline-mst", 7.5m),
        ("table-1/mcfle-offline", 7.5m),
        ("table-1/cfle-offline-exact", 6.5m),
        ("facility-leasing/offline", 2.7m),
        ("steiner-tree/mst", 1.9m),
        ("steiner-forest/primal-dual", 1.8m),
        ("steiner-tree/byrka", 1.05m),
    ];

    [Fact]
    public void EveryClaimHoldsAndOnlyTheMisreadingIsRefuted()
    {
        // With the default seed and cases, the whole baselines that the releases saved must pass too.
        var options = new VerifyOptions { Seed = Seed, Cases = new LawOptions().Cases };
        bool isPlain = options == new VerifyOptions();
        var result = Verifier.Run(options with { Baseline = isPlain ? Repository.File("Snapshots/Stored/baseline-0.1.0.json") : null });
        var claims = JsonNode.Parse(VerifyOutput.ToJson(result).ToJsonString())["claims"].AsArray();
        var table = new StringWriter();
        VerifyOutput.Print(new Terminal(table, TextWriter.Null, columns: 80), result);

        Assert.Equal(
            ["as-printed/mcfle-offline-as-printed refuted-as-expected"],
            claims
                .Where(claim => (string)claim["verdict"] is not ("no-counterexample" or "reproduced"))
                .Select(claim => $"{claim["name"]} {claim["verdict"]}{claim["regression"]}")
        );
        Assert.Equal(Verdict.NoCounterexample, result.Verdict);
        Assert.Empty(isPlain ? Regressions(result, "Snapshots/Stored/0.2.0/baseline.json") : []);
        Assert.InRange(table.ToString().Split('\n').Length, 10, 48);
        Assert.Empty(isPlain ? ManualTests.NotPrinted("README.md", table.ToString()) : []);
        Assert.All(claims, claim => Assert.Equal($"{claim["name"]} false 0", $"{claim["name"]} {claim["cannotFail"]} {claim["unjudged"]}"));
        Assert.InRange(claims.Sum(claim => (decimal)claim["falseAlarmProbability"]), 1e-21m, 1e-9m);
        Assert.All(Reached, least =>
            Assert.InRange((decimal)claims.Single(claim => (string)claim["name"] == least.Row)["worstRatio"], least.Ratio, 8)
        );
        Assert.InRange((decimal)claims.Single(claim => (string)claim["name"] == "theorem-3/core-cost")["worstRatio"], 0.001m, 0.5m);
        Assert.All(claims.Where(claim => ((string)claim["name"]).StartsWith("table-1", StringComparison.Ordinal)), claim =>
            Assert.InRange((int)claim["certified"], 1, 10)
        );
        Assert.Equal(
            ClaimCatalogue.All.Length,
            XDocument.Parse(Cli.Reports.JUnitReport.Of(result.Claims, null)).Descendants("testcase").Count()
        );
    }

    [Fact]
    public void TheKnownFalseClaimFailsTheRunOnceItIsNoLongerRefuted() =>
        Assert.Equal(Verdict.NoLongerRefuted, Verify(Mended, "as-printed/mcfle-offline-as-printed").Verdict);

    [Fact]
    public void AClaimWhosePreconditionFailsIsNotApplicable()
    {
        var run = Tool("verify", "--json", "--scale", "2", "--only", "table-1", "--junit", PathOf("claims.xml"));

        Assert.All(run.Json["claims"].AsArray(), claim =>
            Assert.Equal(("not-applicable", 0), ((string)claim["verdict"], (int)claim["cases"]))
        );
        Assert.Equal(10, XDocument.Load(PathOf("claims.xml")).Descendants("skipped").Count());
    }

    [Fact]
    public void WhereTheSolverGivesUpTheBoundsJudgeAndTheRestIsCounted()
    {
        var result = Verify(Subject.Real with { Solve = (_, _) => null }, "optima/cfle-z3");
        var bounded = Verify(Subject.Real with { Solve = (_, _) => null }, "permits/exact");

        Assert.Equal((Verdict.Undecided, "no case measured it"), (result.Verdict, result.Reason));
        Assert.True(bounded is { Cases: > 0, Unjudged: > 0, Certified: 0 });
    }

    [Fact]
    public void AWrongOptimumIsNeverTakenForACounterexample() =>
        Assert.Equal(
            Verdict.Undecided,
            Verify(Subject.Real with { Solve = (instance, _) => Completion.Direct(instance) }, "any-scale/cfle-feasible").Verdict
        );

    [Fact]
    public void TheResultsDoNotDependOnTheThreads() =>
        Assert.Equal(
            Tool("verify", "--only", "theorem-4", "--cases", "40", "--certify", "0", "--threads", "1", "--json").Output,
            Tool("verify", "--only", "theorem-4", "--cases", "40", "--certify", "0", "--threads", "5", "--json").Output
        );

    [Fact]
    public void ARefutationExitsOneAndLeavesItsInstance()
    {
        var output = new StringWriter();
        var command = new VerifyCommand(
            new Terminal(output, TextWriter.Null),
            PlantedFaults.All.Single(fault => fault.Name == "the tree leaves out the root").Subject
        );
        int exit = command
            .Parse([
                "--only",
                "cfle-offline-mst",
                "--certify",
                "0",
                "--out",
                Folder,
                "--junit",
                PathOf("claims.xml"),
                "--save-baseline",
                PathOf("base.json"),
            ])
            .Invoke();

        Assert.Equal(1, exit);
        Assert.Contains("REFUTED", output.ToString());
        Assert.Equal(2, InstanceFile.Read(PathOf("table-1.cfle-offline-mst.json")).Points.Length);
        Assert.Contains("core-path", (string)XDocument.Load(PathOf("claims.xml")).Descendants("failure").First().Attribute("message"));
        Assert.StartsWith("core-path: ", XDocument.Load(PathOf("claims.xml")).Descendants("failure").First().Value);
        Assert.False(File.Exists(PathOf("base.json")));
    }

    [Fact]
    public void ARatioAboveTheBaselineIsARegression()
    {
        string[] verify = ["verify", "--only", "table-1/cfle-offline-mst", "--certify", "0", "--cases", "50"];
        Tool([.. verify, "--save-baseline", PathOf("base.json")]);
        var stored = JsonNode.Parse(File.ReadAllText(PathOf("base.json")));
        stored["claims"][0]["worstRatio"] = (decimal)stored["claims"][0]["worstRatio"] - 0.000001m;
        var regressed = Tool([.. verify, "--baseline", Save("lower.json", stored.ToJsonString())]);

        Assert.Equal(0, Tool([.. verify, "--baseline", PathOf("base.json")]).Exit);
        Assert.Equal(1, regressed.Exit);
        Assert.Contains("the worst ratio rose from", regressed.Output);
        Assert.Contains("was made with --seed 1 --cases 50", Tool([.. verify, "--seed", "2", "--baseline", PathOf("base.json")]).Errors);
    }

    [Fact]
    public void ABaselineAlsoGuardsEachKnownCaseUntilThatCaseChanges()
    {
        string[] verify = ["verify", "--only", "table-1/cfle-offline-mst", "--certify", "0", "--cases", "5"];
        Tool([.. verify, "--save-baseline", PathOf("base.json")]);
        var stored = JsonNode.Parse(File.ReadAllText(PathOf("base.json")));
        var tight = stored["claims"]
            [0]["others"]
            .AsArray()
            .Single(other => ((string)other[0]).StartsWith("tight-cfle-50 ", StringComparison.Ordinal));
        tight[1] = 7;
        var regressed = Tool([.. verify, "--baseline", Save("lower.json", stored.ToJsonString())]);
        tight[0] = "tight-cfle-50 0000000000000000";

        Assert.Equal(1, regressed.Exit);
        Assert.Contains("requests (tight-cfle-50) rose from 7 to 7.617", regressed.Output);
        Assert.Equal(0, Tool([.. verify, "--baseline", Save("changed.json", stored.ToJsonString())]).Exit);
    }

    [Fact]
    public void ARowWhoseBoundNoCaseCanReachSaysThatItCannotFail()
    {
        var run = Tool("verify", "--only", "any-scale/cfle-offline", "--scale", "100000", "--cases", "5", "--certify", "0");

        Assert.Matches("(?s)buys nothing would have passed too.*\nPassed. 1 claim: 1 cannot fail.\n$", run.Output);
    }

    [Fact]
    public void TheClosestCaseIsNamedAndSaved()
    {
        var claim = Tool("verify", "--only", "steiner-tree/mst", "--cases", "5", "--certify", "0", "--json", "--closest", Folder).Json[
            "claims"
        ][0];

        Assert.Equal(("star", 42), ((string)claim["closestCase"], InstanceFile.Read(PathOf("steiner-tree.mst.json")).Points.Length));
    }

    [Theory]
    [InlineData("no claim's name contains", "--only", "nothing")]
    [InlineData("cannot be written", "--only", "omega-m", "--save-baseline", "/dev/null")]
    public void JUnitIsNotGreenWhenTheCommandFails(string reason, params string[] flags)
    {
        Save("claims.xml", "<testsuites/>");

        Assert.Equal(2, Tool(["verify", "--junit", PathOf("claims.xml"), .. flags]).Exit);
        Assert.Contains(reason, XDocument.Load(PathOf("claims.xml")).Descendants("error").Single().Value);
    }

    private static string[] Regressions(VerifyResult result, string file)
    {
        var (baseline, judge) = (Baseline.Read(Repository.File(file), result.Options.BaselineSettings), new Judge(Subject.Real));
        return
        [
            .. from claim in result.Claims
            where baseline.Rows.ContainsKey(claim.Name)
            let comparer =
                new RowComparer(baseline, claim.Name, judge, claim.Row.Claim, new(judge, claim.Row.Claim, seed: 1, threads: 1))
            let regression = comparer.FindRise(comparer.Measure(claim.Ratios), tolerance: 0).Regression
            where regression is not null
            select $"{claim.Name}: {regression}",
        ];
    }

    private static ClaimResult Verify(Subject subject, string claim) =>
        Verifier
            .Run(
                [ClaimCatalogue.Named(claim)],
                new VerifyOptions
                {
                    Cases = 60,
                    Certified = 2,
                    Subject = subject,
                },
                default
            )
            .Claims[0];
}
