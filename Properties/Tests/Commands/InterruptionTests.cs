using System.Xml.Linq;
using Leasehold.Cli;

namespace Leasehold.Properties.Tests;

/// <summary>A stopped command exits 3 with what it has. Each of these would otherwise run for many minutes.</summary>
public sealed class InterruptionTests : Workspace
{
    private static readonly Instance PastTheExactSolver = Parse(
        Tool("generate", "--problem", "mlecfle", "--points", "30", "--requests", "60", "--metric", "plane").Output
    );

    [Fact]
    public void CtrlCInsideZ3LeavesVerifyUndecidedWithItsTableAndARedJUnitFile()
    {
        var run = Stopped(
            "INT",
            "verify --only table-1/cfle-o --certify 100000 --cases 100000 --threads 2 --junit claims.xml",
            "grep -qs 'verify: ' errors"
        );

        Assert.Equal(3, run.Exit);
        Assert.Matches("(?s)The run was interrupted.*\nUNDECIDED. 4 claims: 4 UNDECIDED.\n$", run.Output);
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
    [InlineData(1, "optimum")]
    [InlineData(1, "solve")]
    [InlineData(2, "solve", "--algorithm", "practical")]
    public void AnInterruptedSolverGivesAFeasibleSolutionAndATrueBound(int timedThreads, params string[] command)
    {
        InstanceFile.Write(PathOf("i.json"), PastTheExactSolver);
        using var interruption = new CancellationTokenSource();
        var output = new StringWriter();
        int exit = App.Run(
            [.. command, PathOf("i.json"), "--seconds", "1000", "--json", "--out", PathOf("s.json")],
            new Terminal(output, TextWriter.Null)
            {
                Interruption = interruption.Token,
                Clock = InterruptingOnceReadBy(1 + timedThreads, interruption),
            }
        );
        var shared = new SharedWork(PastTheExactSolver);

        Assert.Equal((3, 0), (exit, Tool("check", PathOf("i.json"), PathOf("s.json")).Exit));
        Assert.InRange(
            (Fraction)(decimal)JsonNode.Parse(output.ToString())["lowerBound"],
            PastTheExactSolver.InUnits(shared.Ascent.Find().Bound),
            Optimum.Heuristic(shared).FeasibleCost.Total
        );
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void ScipStopsForAnInterruptionThatComesBeforeItStarts(int clockReadingsUntilThen)
    {
        // The first reading starts the time limit, and the second hands the rest of it to SCIP.
        using var interruption = new CancellationTokenSource();
        var clock = new TestClock(() =>
        {
            if (--clockReadingsUntilThen == 0)
                interruption.Cancel();
            return TimeSpan.Zero;
        });

        Assert.False(
            FlowModel
                .Of(PastTheExactSolver, double.MaxValue)
                .Solve(Budget.OfTime(TimeSpan.FromHours(1), clock, interruption.Token))
                .IsOptimal
        );
    }

    /// <summary>A solver first reads the clock when its fixed effort is over, and it starts to use the time that it was given.</summary>
    private static TestClock InterruptingOnceReadBy(int threads, CancellationTokenSource interruption)
    {
        var readers = new System.Collections.Concurrent.ConcurrentDictionary<Thread, bool>();
        return new(() =>
        {
            if (readers.TryAdd(Thread.CurrentThread, true) && readers.Count >= threads)
                interruption.Cancel();
            return TimeSpan.Zero;
        });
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
