using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;

namespace Leasehold.Snapshots;

/// <summary>Files as a release wrote them, which every later release must open whole. Never edit or regenerate them.</summary>
public sealed class StoredFileTests
{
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
    public void ABaselineOfFormatOneOpens()
    {
        var claim = ClaimCatalogue.All.Single(claim => claim.Name == "section-2/omega-m");
        var baseline = Baseline.Read(Stored("baseline.json"), new VerifyOptions { Seed = 1, Cases = 300 });

        Assert.Equal(
            "the worst ratio rose from 50 to 51",
            baseline.Regression(
                new ClaimResult(claim, Verdict.Reproduced) { Ratios = new Dictionary<string, Fractions.Fraction> { [""] = 51 } }
            )
        );
    }

    private static string Stored(string name) => Repository.File($"Snapshots/Stored/format-1/{name}");
}
