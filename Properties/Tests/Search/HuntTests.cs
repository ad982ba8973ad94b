using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

public sealed class HuntTests : Workspace
{
    private static readonly string[] Short = ["hunt", "--problem", "mcfle", "--from-scratch", "--json"];

    [Fact]
    public void GuidedSearchPassesWhatSamplingReaches()
    {
        var algorithm = AlgorithmCatalogue.Create("cfle-offline", new() { Steiner = SteinerMethod.Mst });
        var options = new HuntOptions
        {
            Problem = Problem.Cfle,
            FromScratch = true,
            Cases = 250_000,
        };

        Assert.InRange(Hunt.Run(algorithm, options).Worst.Ratio.Value, 4, 8);
        Assert.InRange(Hunt.Run(algorithm, options with { RandomOnly = true, Cases = 10_000 }).Worst.Ratio.Value, 2, new Fraction(7, 2));
    }

    [Fact]
    public void StartsFromTheKnownFamiliesUnlessToldNotTo() =>
        Assert.InRange(
            Hunt.Run(
                AlgorithmCatalogue.Create("cfle-offline", new() { Steiner = SteinerMethod.Mst }),
                new HuntOptions { Problem = Problem.Cfle, Cases = 500 }
            ).Worst.Ratio.Value,
            new Fraction(36989, 7010),
            8
        );

    [Theory]
    [MemberData(nameof(AlgorithmLawTests.Algorithms), MemberType = typeof(AlgorithmLawTests))]
    public void ARightAlgorithmYieldsNoFinding(string name)
    {
        var algorithm = AlgorithmCatalogue.Create(name);
        var result = Hunt.Run(
            algorithm,
            new HuntOptions
            {
                Problem = Problems.All.Last(algorithm.Solves),
                Points = 4,
                Requests = 8,
                Cases = 400,
                Seed = Seed,
            }
        );

        Assert.Null(result.Counterexample);
        Assert.Equal(400, result.Cases);
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void EveryMoveKeepsTheInstanceValidAndWithinItsSizes(Problem problem)
    {
        var options = new HuntOptions
        {
            Problem = problem,
            Points = 6,
            Requests = 12,
            Scale = 1.5m,
        };
        var mutator = new Mutator(options, options.Limit, new SeededSource(Seed), sortsRequests: true);
        var sketch = Sketch.Of(Generated(problem, 1, scale: 1.5m).Single());
        for (int step = 0; step < 20_000; step++)
        {
            var instance = (sketch = mutator.Mutate(sketch)).ToInstance();
            Assert.True(
                instance
                    is
                {
                    Points.Length: <= 6,
                    Requests.Length: <= 12,
                    FacilityLeaseLengths.Length: <= 3,
                    EdgeLeases.Length: <= 3,
                    Scale: 1.5m
                }
            );
        }
    }

    [Fact]
    public void TheMisreadingIsRefutedShrunkSavedAndReplayed()
    {
        var run = Tool([
            .. Short,
            "--algorithm",
            "mcfle-offline-as-printed",
            "--claim",
            "8",
            "--cases",
            "100000",
            "--out",
            Folder,
            "--report",
            PathOf("hunt.html"),
        ]);
        var found = run.Json["counterexample"];
        decimal Cost(string file) =>
            (decimal)Tool("check", PathOf("counterexample.instance.json"), PathOf(file), "--json").Json["cost"]["total"];

        Assert.Equal((1, "ratio", true), (run.Exit, (string)found["rule"], (bool)found["certifiedByZ3"]));
        Assert.Equal(2, found["instance"]["points"].AsArray().Count);
        Assert.True(Cost("counterexample.solution.json") > 8 * Cost("counterexample.cheaper.json"));
        Assert.Equal("sat\nunsat", Smt.Output(File.ReadAllText(PathOf("counterexample.smt2"))));
        Assert.Equal(1, Shell(File.ReadAllText(PathOf("counterexample.replay.txt"))).Exit);
        Assert.Contains("The counterexample", File.ReadAllText(PathOf("hunt.html")));
    }

    [Fact]
    public void ARareDearRunIsNoRefutation()
    {
        // One run in a thousand wastes a hundred times the direct cost, so the expectation is at most 1.1 times it.
        var algorithm = new OfflineOf(Problem.MCfle, (instance, random) =>
            new(
                [],
                random.Chance(new(1, 1000))
                    ? instance.Requests.SelectMany(pair => Enumerable.Repeat(new CoreEdge(pair.From, pair.To), 100))
                    : [],
                []
            )
        );
        var options = new HuntOptions
        {
            Problem = Problem.MCfle,
            Requests = 1,
            Claim = 1.1m,
            Cases = 3_000,
            FromScratch = true,
            Seed = Seed,
        };
        var result = Hunt.Run(algorithm, options);

        Assert.Null(result.Counterexample);
        Assert.Equal(new Fraction(11, 10), result.Worst.Ratio);
        Assert.Equal("ratio", Hunt.Run(algorithm, options with { Claim = 1.09m }).Counterexample.Violation.Rule);
    }

    [Fact]
    public void ARowCanBeHuntedSavedAndReplayed()
    {
        var run = Tool(
            "hunt",
            "--row",
            "steiner-tree/mst",
            "--claim",
            "1.4",
            "--cases",
            "30000",
            "--from-scratch",
            "--out",
            Folder,
            "--json"
        );
        var replayed = Tool("replay", PathOf("counterexample.json"), "--json");

        Assert.Equal((1, 1), (run.Exit, replayed.Exit));
        Assert.InRange((decimal)replayed.Json["ratio"], 1.4m, 2);
        Assert.Equal("steiner-tree/mst", (string)replayed.Json["target"]["row"]);
        Assert.Contains("needs M = 1", Tool("hunt", "--row", "theorem-1/core-cost", "--scale", "2").Errors);
        Assert.Contains("is tested on cfle instances", Tool("hunt", "--row", "theorem-1/core-cost", "--problem", "mcfle").Errors);
    }

    [Fact]
    public void EveryRowCanBeHunted() => Assert.All(Adversaries.Catalogue.ClaimCatalogue.All.Where(row => !row.IsKnownFalse), row =>
        {
            var options = new HuntOptions
            {
                Problem = row.Pool.Problem,
                Scale = row.Pool.FixedScale(1),
                Points = 3,
                Requests = 4,
                Cases = row.NeedsZ3 ? 5 : 60,
                FromScratch = true,
            };
            Assert.Equal(Verdict.NoCounterexample, Hunt.Row(row.Name, options).Verdict);
        });

    [Fact]
    public void ASweepAndAReplayDrawTheirWorstInstances()
    {
        string[] search = ["--problem", "cfle", "--points", "3", "--from-scratch", "--cases", "4000"];
        Tool(["sweep", .. search, "--over", "scale", "--values", "2,5", "--out", Folder, "--report", PathOf("sweep.html")]);
        Tool("replay", PathOf("scale-5/worst.json"), "--report", PathOf("replay.html"));

        Assert.Matches(
            "(?s)scale 2<.*worst instance, simplified: ratio 5<.*<svg.*scale 5<.*worst instance, simplified: ratio 11<.*<svg",
            File.ReadAllText(PathOf("sweep.html"))
        );
        Assert.Matches("(?s)recorded instance: ratio 11<.*<svg", File.ReadAllText(PathOf("replay.html")));
    }

    [Fact]
    public void ARowAboutLargerScalesIsNotHuntedAtOne() =>
        Assert.Contains("needs a scale above 1", Tool("hunt", "--row", "core-first/total", "--cases", "10").Errors);

    [Fact]
    public void TheReplayCommandIsNeverWrapped()
    {
        var output = new StringWriter();
        string folder = PathOf("a rather long folder name that would not fit in the table");
        Cli.App.Run(
            ["hunt", "--problem", "cfle", "--cases", "20", "--out", folder], new Cli.Terminal(output, TextWriter.Null, columns: 50)
        );

        Assert.Contains($"leasehold replay '{folder}/worst.json'", output.ToString().Split('\n'));
    }

    [Fact]
    public void APositiveCostAgainstAZeroOptimumIsAnInfiniteRatio()
    {
        var result = Hunt.Run(
            new OfflineOf(Problem.MCfle, (instance, _) => new([], [new(0, instance.Points.Length - 1)], [])),
            new HuntOptions { Problem = Problem.MCfle, Cases = 300 }
        );

        Assert.Equal("\"infinity\"", JsonText.Number(result.Worst.Ratio).ToJsonString());
    }

    [Theory]
    [InlineData("mcfle-offline")]
    [InlineData("mcfle-offline-as-printed")]
    public void ACaseBudgetRepeatsExactlyOnAnyNumberOfThreads(string algorithm)
    {
        string[] hunt = [.. Short, "--algorithm", algorithm, "--claim", "8", "--cases", "6500", "--seed", $"{Seed}", "--points", "3"];
        static string Found(Invocation run) => $"{run.Json["cases"]} {run.Json["worst"]} {run.Json["counterexample"]?["instance"]}";

        Assert.Equal(Found(Tool([.. hunt, "--threads", "1"])), Found(Tool([.. hunt, "--threads", "4"])));
    }

    [Fact]
    public void ResumingGoesOnWhereTheHuntStopped()
    {
        string[] hunt = [.. Short, "--points", "3", "--out", Folder];
        var (first, resumed) = (Tool([.. hunt, "--cases", "2000"]).Json, Tool([.. hunt, "--cases", "4000"]).Json);
        Tool([.. Short, "--points", "3", "--cases", "6000", "--out", PathOf("whole")]);
        string state = File.ReadAllText(PathOf("state.json"));
        var other = Tool([.. hunt, "--cases", "10", "--scale", "2"]);

        Assert.Equal(
            (6000, new HuntFolder(PathOf("whole")).Load().Result.Restarts),
            ((int)resumed["cases"], HuntState.Parse(state).Result.Restarts)
        );
        Assert.InRange((decimal)resumed["worstRatio"], (decimal)first["worstRatio"], 8);
        Assert.Equal(2, other.Exit);
        Assert.Contains("holds a hunt whose scale is 1, not 2", other.Errors);
        Assert.Equal(state, File.ReadAllText(PathOf("state.json")));
    }

    [Fact]
    public void ShardsSearchApartAndMerge()
    {
        JsonNode[] shards =
        [
            .. Enumerable
                .Range(1, 2)
                .Select(shard =>
                    Tool([.. Short, "--points", "3", "--cases", "500", "--shard", $"{shard}/2", "--out", PathOf($"{shard}")]).Json
                ),
        ];
        var merged = Tool("merge", PathOf("2"), PathOf("1"), "--out", PathOf("all"), "--json").Json;

        Assert.NotEqual($"{shards[0]["worst"]}", $"{shards[1]["worst"]}");
        Assert.Equal((1000, shards.Max(shard => (decimal)shard["worstRatio"])), ((int)merged["cases"], (decimal)merged["worstRatio"]));
        Assert.Contains("count twice", Tool("merge", PathOf("1"), PathOf("1")).Errors);
        Assert.Contains("merge into a new folder", Tool("merge", PathOf("1"), "--out", PathOf("all")).Errors);
    }

    [Theory]
    [InlineData("INT", 3)]
    [InlineData("KILL", 137)]
    public void AStoppedHuntKeepsWhatItFound(string signal, int exit)
    {
        var stopped = Shell(
            $"""
            set -m
            leasehold hunt --problem cfle --points 4 --threads 1 --seconds 100 --out found & hunt=$!
            until grep -qs '"ratio"' found/state.json; do kill -0 $hunt || break; sleep 0.05; done
            kill -{signal} $hunt; wait $hunt
            """
        );

        Assert.Equal(exit, stopped.Exit);
        Assert.True(new HuntFolder(PathOf("found")).Load().Result.Worst.Ratio > 1);
    }

    [Fact]
    public void ASweepShowsTheRatioGrowingWithM()
    {
        var rows = Tool(
            "sweep",
            "--problem",
            "cfle",
            "--over",
            "scale",
            "--values",
            "2,20",
            "--from-scratch",
            "--points",
            "3",
            "--cases",
            "1000",
            "--json"
        )
            .Json["rows"]
            .AsArray();

        Assert.All(rows, row => Assert.InRange((decimal)row["worstRatio"], (decimal)row["value"], 7 * (decimal)row["value"]));
    }
}
