namespace Leasehold.Properties.Tests;

/// <summary>A record keeps its claim as it was stated, and a figure says whether it is exact.</summary>
public sealed class StatedClaimTests : ProgramTest
{
    private static readonly string ToRoot = $"python3 '{Repository.File("examples/python/to_root.py")}'";

    [Theory]
    [InlineData("n", 0, 200)]
    [InlineData("30", 1, 30)]
    public void AtAnotherSizeTheClaimIsComputedAnew(string claim, int exit, int factor)
    {
        var hunt = Untimed(
            "hunt",
            "--problem",
            "mcfle",
            "--deterministic",
            "--exec",
            Direct,
            "--claim",
            claim,
            "--requests",
            "24",
            "--cases",
            "1000",
            "--out",
            Folder
        );
        var run = Untimed("replay", PathOf("simplified.json"), "--exec", Direct, "--deterministic", "--copies", "200", "--json");

        Assert.Equal((0, exit, claim), (hunt.Exit, run.Exit, (string)run.Json["formula"]));
        Assert.InRange((int)run.Json["claim"], factor, factor + 24);
    }

    [ProgramFact("python3")]
    public void AReleasedRecordsValueRefutesNeitherAnotherSizeNorByItsRounding()
    {
        var larger = Untimed("replay", Stored("formula/simplified.json"), "--exec", ToRoot, "--copies", "200");

        Assert.Equal((0, true), (larger.Exit, larger.Errors.Contains("its value at another size", StringComparison.Ordinal)));
        Assert.Equal(0, Untimed("replay", Stored("rounded-claim-record.json"), "--exec", ToRoot).Exit);
    }

    [ProgramFact("python3")]
    public void AReleasedCounterexampleStillRefutesAtItsSizeAndIsUndecidedAtAnother()
    {
        var record = JsonNode.Parse(File.ReadAllText(Stored("formula/simplified.json")));
        record["claim"] = 20;
        int Exit(params string[] flags) =>
            Untimed(["replay", Save("r.json", record.ToJsonString()), "--exec", ToRoot, "--deterministic", .. flags]).Exit;

        Assert.Equal((1, 3, 1), (Exit(), Exit("--copies", "200"), Exit("--copies", "200", "--claim", "20")));
    }

    [Fact]
    public void ABuiltInAlgorithmsGuaranteeDoesNotStandInForAReleasedClaimAtAnotherSize()
    {
        var record = JsonNode.Parse(File.ReadAllText(Repository.File("Snapshots/Stored/0.2.0/hunt/simplified.json")));
        record["claim"] = 4;

        Assert.Equal(3, Tool("replay", Save("r.json", record.ToJsonString()), "--copies", "4").Exit);
    }

    [Fact]
    public void MergingAReleasedFolderGivesItsRecordsTheirFormula()
    {
        Tool("merge", Stored("formula"), "--out", PathOf("merged"));

        Assert.Equal("n", (string)JsonNode.Parse(File.ReadAllText(PathOf("merged/simplified.json")))["formula"]);
        Assert.Equal(1, (int)Tool("merge", Stored("formula"), "--json").Json["worstSamples"]);
    }

    [Fact]
    public void EqualRunsAreAnEstimateUnlessTheProgramIsDeclaredDeterministic()
    {
        string[] own = ["--only", "instances", "--instances", Pairs];

        Assert.Matches(" ~1 ", Verify("mcfle", Direct, own).Output);
        Assert.DoesNotContain("~", Verify("mcfle", Direct, [.. own, "--deterministic"]).Output);
        Assert.Equal(20, (int)Untimed("replay", Pairs, "--exec", Direct, "--json").Json["samples"]);
        Assert.False((bool)Untimed("adversary", "shared-endpoint", "--size", "2", "--exec", Direct, "--json").Json["exact"]);
    }

    private static string Stored(string name) => Repository.File($"Snapshots/Stored/f430c8a/{name}");
}
