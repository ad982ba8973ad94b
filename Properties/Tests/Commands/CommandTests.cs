using System.Globalization;
using System.Xml.Linq;
using Leasehold.Cli.Commands;

namespace Leasehold.Properties.Tests;

public sealed class CommandTests : Workspace
{
    [Theory]
    [InlineData("solve")]
    [InlineData("optimum")]
    public void WhatACommandPrintsIsASolutionThatCheckReads(string command)
    {
        foreach (var instance in Problems.All.SelectMany(problem => Generated(problem, 2, points: 3, requests: 4)))
        {
            var printed = Tool(command, Save("i.json", InstanceFile.ToJson(instance)), "--json");
            var check = Tool("check", PathOf("i.json"), Save("s.json", printed.Output), "--json");

            Assert.Equal((0, 0, true), (printed.Exit, check.Exit, (bool)check.Json["feasible"]));
            Assert.Equal($"{printed.Json["cost"]}", $"{check.Json["cost"]}");
        }
    }

    [Fact]
    public void AnInfeasibleSolutionExitsOneAndIsMarkedInTheReport()
    {
        string[] files =
        [
            Save("i.json", ThreePoints),
            Save(
                "s.json",
                """{"facilityLeases": [{"at": "f", "type": 0, "start": 2}], "coreEdges": [{"from": "r", "to": "f"}], "assignments": [0, 0]}"""
            ),
        ];
        var check = Tool(["check", .. files, "--json"]);

        Assert.Equal((1, "active-lease", 24), (check.Exit, (string)check.Json["violations"][0]["rule"], (int)check.Json["cost"]["total"]));
        Assert.Equal(1, Tool(["report", .. files, "--out", PathOf("r.html")]).Exit);
        Assert.Contains("<rect class=\"fault\"", File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void AnOptimumOutOfReachExitsThreeWithTheBestSolutionAndBound()
    {
        Tool(
            "generate",
            "--problem",
            "mlecfle",
            "--points",
            "22",
            "--requests",
            "40",
            "--metric",
            "plane",
            "--demand",
            "uniform",
            "--leases",
            "nested",
            "--out",
            PathOf("i.json")
        );
        var run = Tool("optimum", PathOf("i.json"), "--seconds", "0.001", "--json", "--smt2", PathOf("i.smt2"));

        Assert.Equal((3, null), (run.Exit, run.Json["certifiedBy"]));
        Assert.InRange((decimal)run.Json["lowerBound"], 1, (decimal)run.Json["cost"]["total"]);
        Assert.Equal(0, Tool("check", PathOf("i.json"), Save("s.json", run.Output)).Exit);
        Assert.False(File.Exists(PathOf("i.smt2")));
    }

    [Fact]
    public void ALargeExpectationIsSampledWithAStatedConfidence()
    {
        var json = Tool("adversary", "omega-n", "--size", "60", "--json", "--seed", $"{Seed}").Json;

        Assert.False((bool)json["exact"]);
        Assert.InRange(32, (double)json["interval"]["low"], (double)json["interval"]["high"]);
    }

    [Theory]
    [InlineData("Required command", new string[0])]
    [InlineData("did you mean '--seed'", new[] { "solve", "--sed" })]
    [InlineData("did you mean 'omega-m'", new[] { "adversary", "omega-x" })]
    [InlineData("omega-n takes a size from 2", new[] { "adversary", "omega-n", "--size", "1" })]
    [InlineData("does not solve mcfle", new[] { "hunt", "--problem", "mcfle", "--algorithm", "cfle-online" })]
    [InlineData("--shard: must be i/n", new[] { "hunt", "--problem", "cfle", "--shard", "3/2" })]
    [InlineData("cannot be combined", new[] { "hunt", "--problem", "cfle", "--cases", "1", "--seconds", "1" })]
    [InlineData("--cases: must be from 1", new[] { "verify", "--cases", "0" })]
    [InlineData("no claim's name contains", new[] { "verify", "--only", "nothing" })]
    [InlineData("--scale: '1,5' is not a number", new[] { "generate", "--scale", "1,5" })]
    public void BadUsageExitsTwo(string message, string[] arguments)
    {
        var run = Tool(arguments);

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.Contains(message, run.Errors);
    }

    [Fact]
    public void TheSameSeedGivesTheSameBytesInAnotherProcessAndCulture()
    {
        Tool("generate", "--problem", "mlecfle", "--points", "9", "--scale", "1.5", "--seed", $"{Seed}", "--out", PathOf("i.json"));
        var other = Shell(
            $"export LC_ALL=de_DE.UTF-8; leasehold generate --problem mlecfle --points 9 --scale 1.5 --seed {Seed}; leasehold solve i.json --algorithm practical --json"
        );

        Assert.Equal(
            File.ReadAllText(PathOf("i.json")) + Tool("solve", PathOf("i.json"), "--algorithm", "practical", "--json").Output,
            other.Output
        );
    }

    [Fact]
    public void TheLibrariesWriteTheSameUnderAnyCulture()
    {
        static string Everything()
        {
            var instance = Parse(ThreePoints);
            var optimum = ExactSolver.Solve(instance);
            return InstanceFile.ToJson(instance)
                + Run("cfle-offline", instance).Cost
                + CutEncoding.Of(instance, optimum.Solution).Query(-1, withWitness: true)
                + Checker.Check(instance, new([new(1, -1, -1_000)], [], [0, -1])).Violations[1]
                + ErrorOf(() => Parse(Edited("\"scale\": -0.5")));
        }
        string usual = Everything();
        var odd = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        (odd.NumberFormat.NumberDecimalSeparator, odd.NumberFormat.NegativeSign) = (",", "−");
        string other = null;
        var thread = new Thread(() => other = Everything()) { CurrentCulture = odd };
        thread.Start();
        thread.Join();

        Assert.Equal(usual, other);
    }

    [Theory]
    [InlineData("<script>")]
    [InlineData("[red]")]
    [InlineData("=1+1")]
    [InlineData("a|b)")]
    [InlineData("\"&'\n(assert false)\u001b[2J")]
    public void APointsNameStaysTextInEveryOutput(string name)
    {
        string instance = Save("i.json", Edited("\"scale\": 1").Replace("\"f\"", JsonValue.Create(name).ToJsonString())),
            shown = Spelling.Printable(name);
        var solve = Tool("solve", instance, "--report", PathOf("r.html"));
        var optimum = Tool("optimum", instance, "--smt2", PathOf("i.smt2"), "--json");
        var broken = Tool(
            "check",
            instance,
            Save("s.json", $$"""{"facilityLeases": {{optimum.Json["facilityLeases"].ToJsonString()}}, "assignments": [0, 0]}""")
        );
        string page = File.ReadAllText(PathOf("r.html"));
        var body = XElement.Parse(
            page[page.IndexOf("<body>", StringComparison.Ordinal)..page.IndexOf("</html>", StringComparison.Ordinal)]
        );

        Assert.Contains($"{shown} (type 0 from", solve.Output);
        Assert.Contains($"'{shown}'", broken.Output);
        Assert.Equal(name, (string)optimum.Json["facilityLeases"][0]["at"]);
        Assert.Equal("sat\nunsat", Smt.Output(File.ReadAllText(PathOf("i.smt2"))));
        Assert.Contains(shown, body.Descendants("title").Select(title => title.Value));
        Assert.Empty(body.Descendants("script"));
    }

    [Fact]
    public void LongWorkShowsItsStageAndHowFarItIs()
    {
        var errors = new StringWriter();
        var terminal = new Cli.Terminal(TextWriter.Null, errors) { ShowsStages = true };
        bool Wait()
        {
            using var stage = Stage.BeginSealed("waiting");
            stage.Done = 0.25;
            Assert.Null(Stage.Begin("one of very many"));
            return SpinWait.SpinUntil(() => errors.GetStringBuilder().Length > 0, TimeSpan.FromMinutes(2));
        }
        var algorithm = new OfflineOf(Problem.Cfle, (instance, _) => Wait() ? Completion.Direct(instance).Solution : null);

        terminal.Watched("solve", () => SolveCommand.RunOnce(algorithm, Generated(Problem.Cfle, 1).Single(), Draws(), terminal));

        Assert.Matches($@"^solve: {((IAlgorithm)algorithm).Name}: waiting, 25%, \d+ s so far\n", errors.ToString());
        Assert.Null(Stage.Begin("unwatched"));
    }

    [Fact]
    public void EveryKindOfInstanceCanBeDrawn()
    {
        foreach (var instance in Problems.All.SelectMany(problem => Generated(problem, 12, points: 5, requests: 5)))
        {
            Assert.Equal(
                0,
                Tool(
                    "report",
                    Save("i.json", InstanceFile.ToJson(instance)),
                    "--algorithm",
                    AlgorithmCatalogue.OnlineName(instance.Problem),
                    "--out",
                    PathOf("r.html")
                ).Exit
            );
            Assert.DoesNotMatch("NaN|Infinity|∞|https?:", File.ReadAllText(PathOf("r.html")));
        }
    }
}
