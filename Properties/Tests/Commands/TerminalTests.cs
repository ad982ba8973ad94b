using System.Text.RegularExpressions;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Describing;
using Leasehold.Cli;
using Leasehold.Cli.Commands;

namespace Leasehold.Properties.Tests;

public sealed class TerminalTests : Workspace
{
    private const string Refuted = "--problem mcfle --algorithm mcfle-offline-as-printed --claim 2";

    private static readonly Instance Farm = InstanceFile.Read(Repository.File("examples/tutorial/farm.json"));

    [Theory]
    [InlineData(80)]
    [InlineData(60)]
    [InlineData(44)]
    public void EveryRowFitsTheScreenAndNoWordIsSplit(int columns)
    {
        var widest = new Ruling(new(Farm, 1, CaseBudget.Quick) { Name = "extreme/a-name-that-is-rather-long" })
        {
            Ratio = new Fraction(123_456_789_012, 100),
            RunsOfEstimate = 9,
            Comparison = new(Expectation.Certain(1), new Fraction(99_999_999, 100), (Fraction)1),
        };
        ClaimResult[] claims =
        [
            .. ClaimCatalogue.All.Select(row => new ClaimResult(row, Verdict.RefutedAsExpected)
            {
                Worst = widest,
                Closest = widest,
                Cases = 1217,
            }),
        ];
        var output = new StringWriter();
        var result = new VerifyResult(new(), claims, new Judge(Subject.Real));
        VerifyOutput.Print(new Terminal(output, TextWriter.Null, columns), result, listsAllRows: true);
        var words = output.ToString().Split(' ', '\n').ToHashSet();

        AssertFits(output.ToString(), columns);
        Assert.All(claims.SelectMany(claim => claim.Statement.Split(' ').Append(claim.Name)), word => Assert.Contains(word, words));
        Assert.Contains("\nTheorem 4: offline MCFLe, step by step\n", output.ToString());
        Assert.Contains("~1.23e9", output.ToString());
    }

    [Fact]
    public void ManyRowsAreListedOnRequest()
    {
        string[] command = ["verify", "--only", "theorem-", "--cases", "1", "--certify", "0"];

        Assert.DoesNotContain("theorem-4/core-cost", Tool(command).Output);
        Assert.Contains("theorem-4/core-cost", Tool([.. command, "--all-rows"]).Output);
    }

    [Fact]
    public void AFailedRunEndsWithItsCounterexampleAndTheVerdict()
    {
        var run = OnScreen(80, $"verify {Refuted} --only ratio/known --certify 0".Split(' '));
        string[] blocks = run.Output.Split("\n\n");

        AssertFits(run.Output + run.Errors, 80);
        Assert.Matches("(?s)^ratio/known: the cost is.*\nrequests ", blocks[^2]);
        Assert.Equal(Problem.MCfle, Parse(blocks[^2][blocks[^2].IndexOf('{')..]).Problem);
        Assert.EndsWith("\nFAILED. 1 claim: 1 REFUTED.\n", run.Output);
    }

    [Theory]
    [InlineData("hunt " + Refuted + " --cases 300")]
    [InlineData("hunt --row steiner-leasing/online --cases 20")]
    [InlineData("hunt --problem cfle --algorithm no-such-algorithm")]
    public void AHuntFitsTheScreen(string commandLine)
    {
        var run = OnScreen(80, commandLine.Split(' '));

        AssertFits(run.Output + run.Errors, 80);
    }

    [Fact]
    public void EveryHelpFitsAScreenEvenThroughAPipe()
    {
        string help = Tool("--help").Output;
        string[] commands = [.. Regex.Matches(help.Split("Commands:")[1], @"(?m)^  (\w+)").Select(match => match.Groups[1].Value)];

        Assert.Contains("verify", commands);
        Assert.All(commands.Select(command => Tool(command, "--help").Output).Append(help), text => AssertFits(text, 80));
    }

    [Theory]
    [InlineData("verify --metric graph", "graph-closure")]
    [InlineData("solve x --algorithm cluster-hubs-", "cluster-hubs-online")]
    [InlineData("hunt --problem mle", "mlecfle")]
    [InlineData("hunt --row permits/ex", "permits/exact")]
    [InlineData("adversary diam", "diamond")]
    public void TheShellIsToldHowValuesAreSpelt(string typed, string suggestion) =>
        Assert.Equal(suggestion, Tool($"[suggest:{typed.Length}]", typed).Output.Trim());

    [Fact]
    public void AFolderWithAFormulaNamesItWhenANumberIsClaimed()
    {
        Invocation Hunt(string claim) => Tool("hunt", "--problem", "cfle", "--cases", "5", "--claim", claim, "--out", Folder);
        Hunt("20*n");

        Assert.Contains("whose claim is \"20*n\", not 10;", Hunt("10").Errors);
    }

    [Fact]
    public void ReplayingAPlainInstanceSaysWhichAlgorithmIsRun() =>
        Assert.Contains(
            "names no algorithm, so cfle-offline is run", Tool("replay", Repository.File("examples/tutorial/farm.json")).Errors
        );

    [Fact]
    public void ALongInstanceIsNotPrinted()
    {
        var run = Tool("hunt", "--problem", "cfle", "--steiner", "mst", "--points", "40", "--cases", "20");

        Assert.EndsWith("--out DIR saves it, and --json prints it.\n", run.Output);
        Assert.DoesNotContain("{", run.Output);
    }

    [Fact]
    public void AnInstanceIsNeverBrokenInsideAName()
    {
        string name = "a, \"b\", c\\, and a few more words, too";
        var instance = new Instance(Farm.Definition with { Points = [name, "b", "c"] });
        var output = new StringWriter();

        Assert.True(new Terminal(output, TextWriter.Null, columns: 60).TryInstance(instance));
        AssertFits(output.ToString(), 60);
        Assert.Equal(name, Parse(output.ToString()).Points[0]);
        Assert.False(new Terminal(output, TextWriter.Null, columns: 40).TryInstance(instance));
    }

    [Fact]
    public void ASlowStartIsLeftOutOfTheEstimate()
    {
        var estimate = new TimeEstimate(cases: 10_000);
        double? At(long done, double seconds) => estimate.SecondsLeft(done, TimeSpan.FromSeconds(seconds));

        Assert.Equal([null, null, null, 20], [At(4, 2), At(600, 5), At(800, 5.5), At(2_480, 10)]);
    }

    [Theory]
    [InlineData("steiner-tree/mst", "worst bound closest opt")]
    [InlineData("permits/deterministic-certificate", "worst bound closest K y")]
    [InlineData("theorem-4/lease-cost", "worst bound closest L ′")]
    public void TheLegendHasOnlyWhatTheRowsShow(string row, string symbols)
    {
        string legend = Tool("verify", "--only", row, "--cases", "2", "--certify", "0").Output.Split("\n\n")[^2];

        Assert.Equal(symbols, string.Join(' ', legend.Split('\n').Select(line => line.Split(' ')[0])));
    }

    [Theory]
    [InlineData("permits/deterministic", "permits days")]
    [InlineData("facility-leasing/online", "distances facilities clients")]
    [InlineData("penalties/offline", "distances facilities clients")]
    [InlineData("steiner-tree/mst", "distances terminals")]
    [InlineData("steiner-forest/certificate", "distances pairs")]
    [InlineData("steiner-leasing/online", "distances leases requests")]
    [InlineData("theorem-2/domination", "distances")]
    [InlineData("theorem-1/core-cost", "distances root facilities core requests")]
    public void ABlocksInstanceIsShownInItsOwnTerms(string name, string labels)
    {
        var row = ClaimCatalogue.Named(name);
        var instance = Generated(row.Pool.Problem, 1, points: 3, requests: 3).Single();

        Assert.Equal(labels, string.Join(' ', new InstanceText(instance, row.Reads).Facts().Select(fact => fact.Label)));
    }

    [Fact]
    public void APermitFindingHasPermitsAndDays()
    {
        var run = Tool("hunt", "--row", "permits/deterministic", "--claim", "1", "--cases", "200", "--out", Folder);

        Assert.Matches(@"\ninstance +2 permit types, \d days to cover\npermits +[\d.]+ for \d+ days?; .*\ndays +\d+, \d", run.Output);
        Assert.DoesNotMatch("root|facilities|requests", run.Output);
    }

    private static void AssertFits(string text, int columns)
    {
        Assert.NotEmpty(text);
        Assert.DoesNotContain(text.Split('\n'), line => line.Length > columns);
    }
}
