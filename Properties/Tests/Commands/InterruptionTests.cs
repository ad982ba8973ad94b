using System.Xml.Linq;
using Leasehold.Cli;

namespace Leasehold.Properties.Tests;

/// <summary>A stopped command exits 3 with what it has. Each of these would otherwise run for many minutes.</summary>
public sealed class InterruptionTests : Workspace
{
    [Fact]
    public void CtrlCInsideZ3LeavesVerifyUndecidedWithItsTableAndARedJUnitFile()
    {
        var run = Stopped(
            "INT",
            "verify --only table-1/cfle-o --certify 100000 --cases 100000 --threads 2 --junit claims.xml",
            "grep -qs 'verify: ' errors"
        );

        Assert.Equal(3, run.Exit);
        Assert.StartsWith("UNDECIDED. 4 claims: 4 UNDECIDED.\nThe run was interrupted.", run.Output);
        Assert.Equal(5, XDocument.Load(PathOf("claims.xml")).Descendants("error").Count());
    }

    [ProgramFact("ps")]
    public void AHangUpEndsTheProgramsToo()
    {
        const string Program = """echo $$ > child; trap "" HUP TERM; sleep 1000""";
        var run = Stopped("HUP", $"hunt --problem cfle --threads 1 --reply-seconds 1000 --exec '{Program}'", "test -s child");

        // An ended process may linger as a zombie where nothing reaps orphans.
        Assert.Equal(3, run.Exit);
        Assert.Matches(@"^\s*(Z.*)?\s*$", Shell("ps -o stat= -p $(cat child)").Output);
    }

    [Fact]
    public void ACommandThatCannotStopIsEnded() =>
        Assert.Equal(3, Stopped("TERM", "check fifo fifo", "exec 3> fifo", before: "mkfifo fifo").Exit);

    [Theory]
    [InlineData("optimum", "--seconds", "1000")]
    [InlineData("solve", "--seconds", "1000")]
    [InlineData("solve", "--algorithm", "practical", "--seconds", "1000")]
    public void AnInterruptedSolverGivesAFeasibleSolutionAndATrueBound(params string[] command)
    {
        Tool("generate", "--problem", "mlecfle", "--points", "30", "--requests", "60", "--metric", "plane", "--out", PathOf("i.json"));
        using var interruption = new CancellationTokenSource(TimeSpan.FromSeconds(2));
        var output = new StringWriter();
        int exit = App.Run(
            [.. command, PathOf("i.json"), "--json", "--out", PathOf("s.json")],
            new Terminal(output, TextWriter.Null) { Interruption = interruption.Token }
        );
        var json = JsonNode.Parse(output.ToString());

        Assert.Equal((3, 0), (exit, Tool("check", PathOf("i.json"), PathOf("s.json")).Exit));
        Assert.InRange((decimal)json["lowerBound"], 0, (decimal)json["cost"]["total"]);
    }

    private Invocation Stopped(string signal, string arguments, string ready, string before = "") =>
        Shell(
            $"""
            set -m
            {before}
            leasehold {arguments} 2> errors & command=$!
            until {ready}; do kill -0 $command || break; sleep 0.05; done
            kill -{signal} $command; wait $command
            """
        );
}
