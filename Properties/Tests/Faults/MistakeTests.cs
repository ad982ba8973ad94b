using Leasehold.Adversaries.Claims;

namespace Leasehold.Properties.Tests;

/// <summary>
/// Twenty mistakes of the kind that people make, which were written without sight of the suite's cases. To keep the tests quick, each
/// runs only the row of a plain verification that catches it.
/// </summary>
public sealed class MistakeTests : ProgramTest
{
    [Theory]
    [InlineData("bids-kept", "cfle", true, "ratio/extreme", "neighbours that each have a facility")]
    [InlineData("bisect-unsorted", "cfle", false, "rules/active-lease", "active only from")]
    [InlineData("epsilon", "mcfle", true, "ratio/extreme", "no distance or price above")]
    [InlineData("floor-half", "mcfle", false, "ratio/extreme", "no distance or price above")]
    [InlineData("hyphen-key", "mcfle", true, "rules/crash", "passes with the names p0, p1")]
    [InlineData("lower-case-names", "lecfle", false, "rules/core-path", "differ only in case")]
    [InlineData("root-priced", "cfle", true, "ratio/extreme", "the root listed among the facilities")]
    [InlineData("savings-per-point", "lecfle", true, "ratio/extreme", "neighbours that take turns")]
    [InlineData("types-by-length", "lecfle", false, "ratio/extreme", "lease types")]
    [InlineData("window-identity", "mlecfle", true, "ratio/extreme", "times")]
    [InlineData("zipped-types", "mlecfle", false, "ratio/extreme", "cost")]
    public void AMistakeInPythonIsCaught(string mistake, string problem, bool isOnline, string row, string message)
    {
        string claim = Problems.Named(problem).LeasesCore() ? "4*(K+KE)*lg(n+1)+8" : "4*K*lg(n+1)+8";
        string[] flags = ["--claim", claim, "--only", row, "--deterministic", "--json", .. isOnline ? ["--online"] : Array.Empty<string>()];
        var run = VerifyWithExtremes(problem, $"{Python("mistakes.py")} {mistake}", flags);

        Assert.Equal([row], Rows(run, "refuted"));
        Assert.Contains(message, (string)run.Json["claims"][0]["reason"]);
    }

    /// <summary>The one that no case shows, since a matrix of a thousand points would be too slow for many correct programs.</summary>
    [Fact]
    public void RecursionAlongAPathOfAThousandPointsFailsOnAnInstanceOfOnesOwn()
    {
        var path = new Adversaries.Families.Planting(Problem.Cfle, scale: 1, lengths: 1);
        for (int point = 1; point < 1_100; point++)
            path.Ask(1, path.Facility(path.Point(point - 1, 1, isCore: true), price: 0));
        InstanceFile.Write(PathOf("path.json"), path.Build().Instance);

        var run = Untimed("solve", PathOf("path.json"), "--exec", $"{Python("mistakes.py")} recursive-search");

        Assert.Equal(1, run.Exit);
        Assert.Contains("RecursionError", run.Output + run.Errors);
    }

    [Theory]
    [InlineData(nameof(Mistake.SubtractedTimes), Problem.LeCfle, false, "rules/crash")]
    [InlineData(nameof(Mistake.UnstableSort), Problem.Cfle, false, "ratio/large")]
    [InlineData(nameof(Mistake.SharedTypes), Problem.MCfle, false, "ratio/extreme")]
    [InlineData(nameof(Mistake.CrossMultipliedRates), Problem.MLeCfle, false, "rules/crash")]
    [InlineData(nameof(Mistake.Shortlist), Problem.Cfle, true, "ratio/extreme")]
    [InlineData(nameof(Mistake.NewestEdgeDecides), Problem.LeCfle, true, "rules/core-path")]
    [InlineData(nameof(Mistake.OneWordSet), Problem.MCfle, true, "rules/crash")]
    [InlineData(nameof(Mistake.ExpiryQueue), Problem.MLeCfle, true, "ratio/large")]
    public void AMistakeInCSharpIsCaught(string mistake, Problem problem, bool isOnline, string row) =>
        Assert.Equal(Verdict.Refuted, Verified(Enum.Parse<Mistake>(mistake), problem, isOnline, row).Verdict);

    [Theory]
    [InlineData(Problem.Cfle, true)]
    [InlineData(Problem.MLeCfle, false)]
    public void WithoutAMistakeEveryRowPasses(Problem problem, bool isOnline) =>
        Assert.All(Verified(Mistake.None, problem, isOnline, only: "").Claims, claim =>
            Assert.Equal(Verdict.NoCounterexample, claim.Verdict)
        );

    private static VerifyResult Verified(Mistake mistake, Problem problem, bool isOnline, string only)
    {
        var mistaken = new MistakenAlgorithm(problem, mistake);
        var options = new VerifyOptions
        {
            Only = only,
            Cases = mistake == Mistake.None ? 30 : 300,
            Certified = 0,
            Clock = new TestClock(),
        };
        return Verifier.Algorithm(isOnline ? mistaken.Online : mistaken.Offline, problem, options);
    }
}
