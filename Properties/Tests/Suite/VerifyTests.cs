using System.Xml.Linq;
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

    [Fact]
    public void EveryClaimHoldsAndOnlyTheMisreadingIsRefuted()
    {
        var run = Tool("verify", "--json", "--seed", $"{Seed}", "--cases", $"{new LawOptions().Cases}", "--junit", PathOf("claims.xml"));
        var claims = run.Json["claims"].AsArray();

        Assert.Equal(
            ["as-printed/mcfle-offline-as-printed refuted-as-expected"],
            claims
                .Where(claim => (string)claim["verdict"] is not ("no-counterexample" or "reproduced"))
                .Select(claim => $"{claim["name"]} {claim["verdict"]}{claim["regression"]}")
        );
        Assert.Equal(0, run.Exit);
        Assert.All(
            claims.Where(claim => ((string)claim["name"]).StartsWith("table-1", StringComparison.Ordinal)),
            claim => Assert.InRange((int)claim["certified"], 1, 10)
        );
        Assert.Equal(ClaimCatalogue.All.Length, XDocument.Load(PathOf("claims.xml")).Descendants("testcase").Count());
    }

    [Fact]
    public void TheKnownFalseClaimFailsTheRunOnceItIsNoLongerRefuted() =>
        Assert.Equal(Verdict.NoLongerRefuted, Verify(Mended, "as-printed/mcfle-offline-as-printed").Verdict);

    [Fact]
    public void AClaimWhosePreconditionFailsIsNotApplicable()
    {
        var run = Tool("verify", "--json", "--scale", "2", "--only", "table-1", "--junit", PathOf("claims.xml"));

        Assert.All(
            run.Json["claims"].AsArray(),
            claim => Assert.Equal(("not-applicable", 0), ((string)claim["verdict"], (int)claim["cases"]))
        );
        Assert.Equal(10, XDocument.Load(PathOf("claims.xml")).Descendants("skipped").Count());
    }

    [Fact]
    public void ASolverThatGivesUpLeavesTheClaimUndecided() =>
        Assert.Equal(Verdict.Undecided, Verify(Subject.Real with { Solve = _ => null }, "table-1/mcfle-offline").Verdict);

    [Fact]
    public void AWrongOptimumIsNeverTakenForACounterexample() =>
        Assert.Equal(
            Verdict.Undecided,
            Verify(Subject.Real with { Solve = instance => Completion.Of(instance, [], []) }, "any-scale/cfle-feasible").Verdict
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

    private static ClaimResult Verify(Subject subject, string claim) =>
        new Verifier(new VerifyOptions { Cases = 60, Certified = 2 }, subject).Run([
            ClaimCatalogue.All.Single(candidate => candidate.Name == claim),
        ])[0];
}
