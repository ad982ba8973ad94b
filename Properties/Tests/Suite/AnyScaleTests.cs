using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

/// <summary>Which values of M a run tests, and that it says so.</summary>
public sealed class AnyScaleTests : Workspace
{
    private static readonly VerifyOptions Brief = new()
    {
        Cases = 14,
        Certified = 0,
        ExtremeCases = false,
        Clock = new TestClock(),
    };

    private static readonly string[] Hunting = ["hunt", "--problem", "cfle", "--points", "2", "--requests", "2", "--cases", "3000"];

    /// <summary>It buys the edge of each pair beside walking it, which costs 1 + M times the walk.</summary>
    private static OfflineOf ForgetsM =>
        new(Problem.MCfle, (instance, _) =>
            new([], instance.Requests.Where(pair => pair.From != pair.To).Select(pair => new CoreEdge(pair.From, pair.To)), [])
        );

    [Theory]
    [InlineData("2*n", null, null, "only M = 1")]
    [InlineData("2*n", null, true, "refuted")]
    [InlineData("2*n + 0*M", null, null, "refuted")]
    [InlineData("2*n + 0*M", 1, null, "only M = 1")]
    [InlineData("2*n + 0*M", null, false, "only M = 1")]
    [InlineData("(1+M)*n", 3, null, "only M = 3")]
    [InlineData("(1+M)*n", null, null, "M from 1 to 1000")]
    public void AnyMIsTestedIfItIsAskedForOrTheClaimNamesM(string claim, int? scale, bool? anyScale, string expected)
    {
        var options = Brief with { OwnClaim = AlgorithmClaim.Factor(claim), GivenScale = scale, GivenAnyScale = anyScale };

        var result = Verifier.Algorithm(ForgetsM, Problem.MCfle, options);

        Assert.Equal(expected, result.Verdict == Verdict.NoCounterexample ? $"{result.Scales}" : Spelling.Name(result.Verdict));
    }

    [Fact]
    public void TheSearchCarriesAnInstanceToAnotherM()
    {
        // False only between the values of M that a restart anneals at.
        var options = new HuntOptions
        {
            Problem = Problem.MCfle,
            Cases = 1_000,
            OwnClaim = AlgorithmClaim.Factor("n * min(1+M, 300)"),
            Clock = new TestClock(),
        };

        Assert.InRange(Hunt.Run(ForgetsM, options).Counterexample.Instance.Scale, 299, 1_000);
        Assert.Equal(Verdict.NoCounterexample, Hunt.Run(ForgetsM, options with { Scale = 200 }).Verdict);
    }

    [Fact]
    public void ABaselineOfMEqualToOneGuardsTheSameCases()
    {
        var options = Brief with { Only = "ratio", OwnClaim = AlgorithmClaim.Factor("(1+M)*n") };
        var before = Verifier.Algorithm(ForgetsM, Problem.MCfle, options with { Scale = 1 });
        before.SaveBaseline(PathOf("baseline.json"));

        var result = Verifier.Algorithm(ForgetsM, Problem.MCfle, options with { Baseline = PathOf("baseline.json") });

        Assert.Equal((Verdict.NoCounterexample, 0, 1_000), (result.Verdict, result.CasesNotRun, result.Scales.Most));
    }

    [Fact]
    public void TheCommandsSayWhichMWereTested()
    {
        string[] verifying = ["verify", "--problem", "cfle", "--only", "scales", "--cases", "7", "--certify", "0", "--scale", "any"];

        Assert.Contains(
            "The cases had only M = 1; --scale any",
            Tool("verify", "--problem", "cfle", "--only", "random", "--cases", "7").Output
        );
        Assert.Equal("""{"least":1.5,"most":1000}""", Tool([.. verifying, "--json"]).Json["scales"].ToJsonString());
        Assert.Matches("tested +only M = 2.5", Tool([.. Hunting, "--scale", "2.5"]).Output);
        Assert.Matches("tested +M from 1 to ", Tool([.. Hunting, "--scale", "any"]).Output);
    }

    [Fact]
    public void AHuntAtMEqualToOneGoesOnAtAnyMButNotTheOtherWayRound()
    {
        string[] hunt = [.. Hunting, "--claim", "9*M", "--out", Folder, "--json"];

        Assert.Equal(1, (int)Tool([.. hunt, "--scale", "1"]).Json["scales"]["most"]);
        Assert.Equal(6_000, (int)Tool(hunt).Json["cases"]);
        Assert.Contains("holds a hunt whose scale is \"any\", not 1", Tool([.. hunt, "--scale", "1"]).Errors);
    }

    [Fact]
    public void AShardAtMEqualToOneMergesWithOneAtAnyM()
    {
        Tool([.. Hunting, "--shard", "1/2", "--out", PathOf("first")]);
        Tool([.. Hunting, "--shard", "2/2", "--out", PathOf("second"), "--scale", "any"]);

        var merged = Tool("merge", PathOf("first"), PathOf("second"), "--json");

        Assert.Equal((0, 6_000), (merged.Exit, (int)merged.Json["cases"]));
        Assert.True((decimal)merged.Json["scales"]["most"] > 1);
    }

    [Theory]
    [InlineData("verify --scale any", "--scale any: needs an algorithm")]
    [InlineData("hunt --row theorem-4/core-cost --scale any", "needs M = 1")]
    [InlineData("generate --problem cfle --scale any", "--scale")]
    public void ItIsRefusedWhereItCannotApply(string commandLine, string message)
    {
        var run = Tool(commandLine.Split(' '));

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Errors);
    }
}
