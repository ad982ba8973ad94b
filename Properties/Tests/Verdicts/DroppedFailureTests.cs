using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Comparing;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

/// <summary>A rule that is broken once counts, whatever the run was made for.</summary>
public sealed class DroppedFailureTests : ProgramTest
{
    private static readonly Simulated Faulty = new(Form.ProtocolTwo, IsOnline: true, Problem.Cfle, Times: [1], ClaimPercent: 100, Seed: 1)
    {
        Fault = Fault.Infeasible,
        FaultsOnce = true,
    };

    [ProgramFact("python3")]
    public void ACrashOnTheSeedOfAnAdaptivePlayRefutes()
    {
        // The judged runs have other seeds than the one that the adversary watches.
        long played = ~9L & int.MaxValue;
        string command =
            $$"""read line; echo '{"protocol": 2}'; while read line; do case $line in *'"seed":{{played}}}') exit 1;; esac; echo {}; done""";
        var run = Verify("mcfle", command, "--online", "--only", "ratio/known", "--seed", "9", "--json");

        Assert.Equal((1, "crash: the program exited with code 1"), (run.Exit, (string)run.Json["claims"][0]["reason"]));
    }

    [ProgramFact("python3")]
    public void AnInfeasibleAnswerToAnAdaptiveAdversaryRefutes()
    {
        var run = Untimed(["adversary", "diamond", "--size", "2", "--json", .. Faulty.AsProgram(Folder)]);

        Assert.Equal((1, Rules.WellFormed), (run.Exit, (string)run.Json["rule"]));
        Assert.Equal(Rules.WellFormed, Adversary.Named("diamond").Run(2, Faulty.AsClass(Folder)).Violation.Rule);
    }

    [ProgramFact("python3")]
    public void AnInfeasibleAnswerForTheCurveOfAnAdversarysPageRefutes()
    {
        // The size that is asked for takes two runs.
        var late = Faulty with
        {
            IsOnline = false,
            IsDeclared = true,
            FaultNumber = 4,
        };

        Assert.Equal(1, Untimed(["adversary", "omega-m", "--size", "1", "--report", PathOf("r.html"), .. late.AsProgram(Folder)]).Exit);
    }

    [Fact]
    public void AnInfeasibleAnswerStandsWhenItsRepeatIsOnlyAboveTheClaim()
    {
        int runs = 0;
        var costly = Wasteful.Paying((_, random) => 1 + Wasteful.Luck(random));
        var algorithm = new OfflineOf(
            Problem.MCfle,
            (instance, random) => ++runs == 1 ? new([], [new(0, 0, 9)], []) : costly.Solve(instance, random)
        );
        var judge = new Judge(Subject.Of(algorithm)) { MostRuns = 300 };
        var ruling = judge.FinalWord(AlgorithmClaim.Factor("2.9").Measure, new(InstanceFile.Read(Pairs), Seed: 1, CaseBudget.Quick));

        Assert.Equal((Rules.WellFormed, false), (ruling.Violation.Rule, ruling.Recurs));
    }

    [ProgramFact("python3")]
    public void AnInfeasibleAnswerInTheRunsForABaselineFailsTheRun()
    {
        var late = Faulty with { Problem = Problem.MCfle, Times = [1, 2], IsDeclared = true, FaultNumber = 40 };
        var run = Untimed(
            [
                .. "verify --problem mcfle --only instances --certify 0 --instances".Split(' '),
                Pairs,
                "--save-baseline",
                PathOf("b.json"),
                .. late.AsProgram(Folder),
            ]
        );

        Assert.Equal((1, false), (run.Exit, File.Exists(PathOf("b.json"))));
        Assert.Contains("well-formed", run.Output);
        Assert.EndsWith("FAILED. 1 claim: 1 REFUTED.\n", run.Output);
    }

    [Fact]
    public void AnInfeasibleAnswerWhileAContestWarmsUpCounts() =>
        Assert.StartsWith(
            "on the first request alone",
            Contest.Run(Parse(ThreePoints), [Faulty.AsClass(Folder)]).Single().Violation.Message
        );

    [Fact]
    public void ACostThatWasTakenForFixedRefutesNothingOnceTheAlgorithmHasVaried()
    {
        int runs = 0;
        var judge = new Judge(Subject.Of(Wasteful.Paying((_, _) => ++runs < 3_000 || runs % 2 == 0 ? 3 : 1)));
        var (claim, @case) = (AlgorithmClaim.Factor("2.999").Measure, new Case(InstanceFile.Read(Pairs), Seed: 1, CaseBudget.Thorough));
        var refuted = judge.FinalWord(claim, @case);

        Assert.True(judge.Conclude(claim, refuted).IsRefuted);
        judge.FinalWord(claim, @case);
        Assert.Equal(Outcome.NotConfirmed, judge.Conclude(claim, refuted).Outcome);
    }

    [Fact]
    public void ARunInWhichNoClaimAppliesIsNoPass()
    {
        var result = Verifier.Algorithm(
            Faulty.AsClass(Folder),
            Problem.Cfle,
            new()
            {
                Only = "extreme",
                ExtremeCases = false,
                Certified = 0,
            }
        );

        Assert.Equal((Verdict.Undecided, "none of the claims applies to this run, so nothing was tested"), (result.Verdict, result.Doubt));
    }

    [Fact]
    public void APassSaysSoIfTheAlgorithmNeverBoughtAnything()
    {
        const string Buying = """while read line; do echo '{"coreEdges": [{"from": "r", "to": "f"}]}'; done""";
        string Verified(string program) => Verify("mcfle", program, "--only", "instances", "--instances", Pairs).Output;

        Assert.Contains("never bought", Verified(Direct));
        Assert.DoesNotContain("never bought", Verified(Buying));
        Assert.Contains("never bought", Untimed("hunt", "--problem", "mcfle", "--cases", "5", "--deterministic", "--exec", Direct).Output);
    }

    [Theory]
    [InlineData("a solution", 2)]
    [InlineData("a record of another instance", 2)]
    [InlineData("its own record", 1)]
    public void AnInstanceInAFolderIsLeftOutOnlyBesideItsOwnRecord(string neighbour, int instances)
    {
        string other = Save("other.json", ThreePoints);
        Directory.CreateDirectory(PathOf("own"));
        File.Copy(Pairs, PathOf("own/week.instance.json"));
        Save(
            "own/week.json",
            neighbour == "a solution"
                ? """{"coreEdges": []}"""
                : Untimed("replay", neighbour == "its own record" ? Pairs : other, "--json").Output
        );
        if (neighbour == "a solution")
            File.Copy(other, PathOf("own/other.json"));

        Assert.Equal(instances, Adversaries.Storage.InstanceFiles.Read(PathOf("own")).Count());
    }

    [ProgramFact("python3")]
    public void AProgramThatIsStartedHundredsOfTimesLeavesNoPipeOpen()
    {
        string program = string.Join(
            ' ',
            (Faulty with { Form = Form.ProtocolOne, Fault = Fault.None, Times = [1, 2] })
                .AsProgram(Folder)
                .Select(word => $"\"{word.Replace("\"", "\\\"", StringComparison.Ordinal)}\"")
        );
        var run = Shell(
            $"ulimit -n 200; leasehold sweep --problem mcfle --over types --values 1,2 --points 2 --requests 1 --cases 20 --randomized {program}"
        );

        Assert.Equal((0, false), (run.Exit, run.Errors.Contains("open files", StringComparison.Ordinal)));
    }

    [Fact]
    public void AResumedHuntNeitherPassesNorFailsOnItsStoredCasesAlone()
    {
        var options = new HuntOptions
        {
            Problem = Problem.MCfle,
            Cases = 20,
            Claim = 2,
            Against = Wasteful.Paying((_, _) => 1),
        };
        var broken = new OfflineOf(Problem.MCfle, (_, _) => throw new InvalidOperationException());
        var (passed, failed) = (Hunt.Run(options.Against, options), Hunt.Run(broken, options));
        var interrupted = Hunt.Run(options.Against, options with { ResumeFrom = failed }, new CancellationToken(canceled: true));

        Assert.Equal((Verdict.NoCounterexample, Verdict.Refuted), (passed.Verdict, failed.Verdict));
        Assert.Equal(Verdict.Undecided, Hunt.Run(options.Against, options with { ResumeFrom = passed, Against = broken }).Verdict);
        Assert.Equal((Verdict.Undecided, failed.Counterexample.Instance), (interrupted.Verdict, interrupted.Undecided.Instance));
    }

    [Fact]
    public void TheAnswerThatShowsASilentProgramsProtocolIsChecked()
    {
        string command = $$"""
            if mkdir '{{PathOf("once")}}' 2>/dev/null; then
              read first; echo $$ > '{{PathOf("silent")}}'; read second; echo '{"assignments": [77]}'; cat > /dev/null; exit
            fi
            while read line; do case $line in *format*) ;; *) echo {};; esac; done
            """;
        var clock = TestClock.RunningOnceWhileAlive(PathOf("silent"), readings: 1);

        Assert.Equal(1, Tool(clock, "solve", Pairs, "--online", "--reply-seconds", "1", "--exec", command).Exit);
    }

    [Fact]
    public void ATimeOutOnManyRequestsReplaysAsUndecidedAtAnyScale()
    {
        var large = Parse(
            Edited($$""" "scale": 5, "requests": [{{string.Join(',', Enumerable.Repeat("""{"time": 1, "at": "c"}""", 60))}}] """)
        );
        string command = $"read line; echo $$ > '{PathOf("pid")}'; sleep 100";

        Assert.Equal(
            3,
            Tool(TestClock.RunningWhileAlive(PathOf("pid")), "replay", Save("i.json", InstanceFile.ToJson(large)), "--exec", command).Exit
        );
    }
}
