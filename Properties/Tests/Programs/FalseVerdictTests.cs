using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Programs;
using Leasehold.Cli.Reports;

namespace Leasehold.Properties.Tests;

/// <summary>Correct programs in protocol 1 that must not be blamed, and wrong ones that must not pass.</summary>
public sealed class FalseVerdictTests : ProgramTest
{
    // With this seed the first draw of own_coin.py is dear.
    private static string FixedSeed => $"{Python("own_coin.py")} 1";

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"facilityLeases": null, "coreEdges": null, "assignments": null}""")]
    public void AListThatIsMissingOrNullIsEmpty(string reply) =>
        Assert.Equal(0, Untimed("solve", Pairs, "--online", "--exec", $"while read line; do echo '{reply}'; done").Exit);

    [Theory]
    [InlineData("{}")]
    [InlineData("""{"protocol": 2}""")]
    public void AnOnlineProgramWhoseFirstStartIsSlowIsNotReadOutOfStep(string firstReply)
    {
        // Time runs until the first process has been sent a second line, and only then does it answer.
        string slow = PathOf("slow");
        string command = $$"""
            if mkdir '{{PathOf("once")}}' 2>/dev/null; then
              read first; sleep 0.1; echo $$ > '{{slow}}'; read second; echo '{{firstReply}}'; echo {}; cat > /dev/null; exit
            fi
            read line; echo '{{firstReply}}'
            while read line; do case $line in *'"time":5'*) echo '{"coreEdges": [{"from": "r", "to": "f"}]}';; *) echo {};; esac; done
            """;
        var run = Tool(
            TestClock.RunningOnceWhileAlive(slow, readings: 1),
            "solve",
            Pairs,
            "--online",
            "--json",
            "--reply-seconds",
            "1",
            "--exec",
            command
        );

        Assert.Equal((0, 5), (run.Exit, (int)run.Json["coreEdges"][0]["start"]));
    }

    [ProgramFact("python3")]
    public void AProgramThatSeedsItselfIsUndecidedAndPointedToProtocolTwo()
    {
        // The first request draws nothing.
        string instance = Save("i.json", PairsAt("""{"time": 1, "from": "r", "to": "r"}, {"time": 1, "from": "r", "to": "f"}"""));
        Assert.All(new string[][] { [], ["--randomized"] }, flags =>
        {
            var run = Untimed(["replay", instance, "--claim", "2", "--runs", "200", "--online", "--exec", FixedSeed, .. flags]);
            Assert.Equal(3, run.Exit);
            Assert.Contains("seeds its own generator; protocol 2", run.Output.ReplaceLineEndings(" "));
        });
    }

    [Fact]
    public void EqualRunsOfAProgramThatIsDeclaredRandomizedProveNothing()
    {
        const string Dear = """while read line; do echo '{"coreEdges": [{"from": "r", "to": "f"}, {"from": "r", "to": "f"}]}'; done""";
        int Exit(params string[] flags) => Untimed(["replay", Pairs, "--claim", "1.5", "--exec", Dear, .. flags]).Exit;

        Assert.Equal((1, 3), (Exit(), Exit("--randomized")));
    }

    [Fact]
    public void ASlowProgramIsNotTakenToBeDeterministicUnlessItIsDeclaredSo()
    {
        // Every reply is there at once, but each look at the clock takes a second.
        const string Dear = """while read line; do echo '{"coreEdges": [{"from": "r", "to": "f"}]}'; done""";
        Invocation Replay(params string[] flags) =>
            Tool(
                TestClock.Ticking(TimeSpan.FromSeconds(1)),
                ["replay", Pairs, "--claim", "1.49", "--reply-seconds", "500", "--exec", Dear, .. flags]
            );
        var slow = Replay();

        Assert.Equal((3, 1), (slow.Exit, Replay("--deterministic").Exit));
        Assert.Contains("--deterministic settles it", slow.Errors);
    }

    [Fact]
    public void EveryAnswerThatIsAskedForIsJudged()
    {
        // It is right only if the first instant is 3, as in the instance but not in its delayed copies.
        const string Backdating =
            """while read line; do case $line in *format*) echo {};; *) echo '{"coreEdges": [{"from": "r", "to": "f", "start": 3}]}';; esac; done""";
        var run = Untimed("replay", Pairs, "--online", "--randomized", "--json", "--exec", Backdating);

        Assert.Equal((1, "no-backdating", 4), (run.Exit, (string)run.Json["rule"], (int)run.Json["instance"]["requests"][0]["time"]));
    }

    [ProgramFact("python3")]
    public void AnAttackThatFailsOnALaterCopyIsDrawnBesideThatCopysOptimum()
    {
        // Its leases start at 1, 2, 3 and so on, whatever the times are.
        string source = File.ReadAllText(Repository.File("examples/python/to_root.py"))
            .Replace("request[\"time\"]", "len(leases) + 1", StringComparison.Ordinal);
        var command = new OutsideCommand($"python3 '{Save("early.py", source)}'", isOnline: true, TimeSpan.FromSeconds(5), default)
        {
            Clock = new TestClock(),
        };
        using var program = new ExternalAlgorithm(command);

        // A cost above the claim calls for repeats, and so for the later copies.
        var attack = Adversary.Named("omega-n").Run(2, program, formula: "0.5");
        var scene = Scenes.Of(attack);

        Assert.Equal((Rules.NoBackdating, 2L), (attack.Violation.Rule, scene.Instance.Requests[0].Time));
        Assert.True(Checker.Check(scene.Instance, scene.Sides[^1].Result.Solution).IsFeasible);
    }

    [ProgramFact("python3")]
    public void ARandomizedOnlineProgramGetsNoBaseline()
    {
        var run = Untimed(
            "verify",
            "--problem",
            "mcfle",
            "--online",
            "--only",
            "random",
            "--cases",
            "100",
            "--certify",
            "0",
            "--exec",
            Python("own_coin.py"),
            "--save-baseline",
            PathOf("b.json")
        );

        Assert.Contains("randomness of its own", run.Errors);
        Assert.False(File.Exists(PathOf("b.json")));
    }

    [Fact]
    public void ABaselineThatSharesNothingWithTheRunIsNoPass()
    {
        Verify("mcfle", Direct, "--only", "ratio/random", "--save-baseline", PathOf("b.json"));
        var otherRow = Verify("mcfle", Direct, "--only", "ratio/known", "--baseline", PathOf("b.json"));
        string otherCases = File.ReadAllText(PathOf("b.json")).Replace("ratio/random", "ratio/known", StringComparison.Ordinal);

        Assert.Equal(2, otherRow.Exit);
        Assert.Contains("nothing would be compared", otherRow.Errors);
        Assert.Equal(2, Verify("mcfle", Direct, "--only", "ratio/known", "--baseline", Save("other.json", otherCases)).Exit);
    }

    [Theory]
    [InlineData("--claim", "n + 1 + lg(lg(n))")]
    [InlineData("--claim", "2*(n-1)", "--demand", "bursts")]
    [InlineData("--claim", "2*(n-1)", "--demand", "repeated")]
    public void ATrueClaimIsNotRefutedOnOneRequest(params string[] flags) =>
        Assert.Equal(0, Verify("mcfle", Direct, ["--only", "random", .. flags]).Exit);

    [Fact]
    public void AReplayAppliesTheClaimThatAProgramWasHuntedWith()
    {
        Untimed(
            "hunt",
            "--problem",
            "mcfle",
            "--points",
            "2",
            "--claim",
            "3",
            "--cases",
            "200",
            "--deterministic",
            "--exec",
            Direct,
            "--out",
            PathOf("own")
        );
        Untimed("hunt", "--problem", "mcfle", "--points", "2", "--cases", "20", "--out", PathOf("built-in"));
        string wasteful =
            $$"""while read line; do echo '{"coreEdges": [{{string.Join(',', Enumerable.Repeat("""{"from": "p0", "to": "p1"}""", 99))}}]}'; done""";
        var other = Untimed("replay", PathOf("built-in/worst.json"), "--exec", wasteful);

        Assert.Equal((1, 0), (Untimed("replay", PathOf("own/worst.json"), "--exec", Direct).Exit, other.Exit));
        Assert.Contains("is not applied", other.Errors);
    }

    [Fact]
    public void ASlowFirstReplyStartsNoOtherProcess()
    {
        // The clock passes the point at which the wait is mentioned, but not the limit.
        string command = $"echo >> '{PathOf("starts")}'; echo $$ > '{PathOf("slow")}'; sleep 0.3; {Direct}";
        var run = Tool(
            TestClock.RunningOnceWhileAlive(PathOf("slow"), readings: 3),
            "solve",
            Pairs,
            "--reply-seconds",
            "10000",
            "--exec",
            command
        );

        Assert.Equal((0, 1), (run.Exit, File.ReadAllLines(PathOf("starts")).Length));
    }

    [Fact]
    public void AReplyWithoutALineEndIsNamed()
    {
        string command = $"read line; printf {{}}; sleep 0.2; echo $$ > '{PathOf("done")}'; sleep 100";

        Assert.Contains("without a line end", Tool(TestClock.RunningWhileAlive(PathOf("done")), "solve", Pairs, "--exec", command).Output);
    }

    [Fact]
    public void EndlessOutputIsAnUnreadableReplyAndLeavesNoProcess()
    {
        var run = Untimed("solve", Pairs, "--json", "--exec", $"echo $$ > '{PathOf("pid")}'; read line; exec tr '\\0' . < /dev/zero");

        Assert.Matches(@"^the program wrote more than 1\d{6} bytes", (string)run.Json["violations"][0]["message"]);
        Assert.False(TestClock.IsAlive(PathOf("pid")));
    }
}
