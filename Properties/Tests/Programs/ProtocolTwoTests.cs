using Leasehold.Adversaries.Programs;

namespace Leasehold.Properties.Tests;

public sealed class ProtocolTwoTests : ProgramTest
{
    private const string Handshake = """read line; echo '{"protocol": 2}'""";

    [Theory]
    [InlineData]
    [InlineData("--online")]
    public void TheFirstLineIsProtocolOneAndTheSameProcessIsThenSentTheSeed(params string[] flags)
    {
        var run = Untimed(["solve", Pairs, "--seed", "77", "--exec", $"tee -a '{PathOf("sent")}' | ({Handshake}; {Direct})", .. flags]);
        string[] sent = File.ReadAllLines(PathOf("sent"));
        bool isOnline = flags.Length > 0;

        Assert.Equal((0, isOnline ? 4 : 2), (run.Exit, sent.Length));
        Assert.Equal(isOnline ? 0 : 2, Parse(sent[0]).Requests.Length);
        Assert.Equal($"{sent[0][..^1]},\"protocol\":2,\"online\":{(isOnline ? "true" : "false")},\"seed\":77}}", sent[1]);
    }

    [Fact]
    public void OnlineRepliesAddUpAndStartAtTheirInstant()
    {
        string instance = Save("i.json", Edited("""  "problem": "lecfle", "scale": null, "edgeLeases": [{"length": 9, "factor": 1}]  """));
        string command = Replying(
            """{"coreEdges": [{"from": "r", "to": "f", "type": 0}]}""",
            """{"facilityLeases": [{"at": "r", "type": 0}, {"at": "f", "type": 1}], "coreEdges": null, "assignments": [1]}""",
            """{"coreEdges": [{"from": "f", "to": "c", "type": 0}], "assignments": [1]}"""
        );
        var run = Untimed("solve", instance, "--online", "--json", "--exec", command);

        Assert.Equal((0, 17.5m), (run.Exit, (decimal)run.Json["cost"]["total"]));
        Assert.Equal([2, 2], run.Json["facilityLeases"].AsArray().Select(lease => (int)lease["start"]));
        Assert.Equal([1, 4], run.Json["coreEdges"].AsArray().Select(edge => (int)edge["start"]));
    }

    [Theory]
    [InlineData("no-backdating", "with start 1", "{}", """{"facilityLeases": [{"at": "r", "type": 1, "start": 1}], "assignments": [0]}""")]
    [InlineData("well-formed", "'x'", """{"facilityLeases": [{"at": "x", "type": 0}]}""")]
    [InlineData(
        "well-formed",
        "lists only what is new",
        "{}",
        """{"facilityLeases": [{"at": "r", "type": 1}], "assignments": [0]}""",
        """{"assignments": [0, 0]}"""
    )]
    public void AWrongOnlineReplyBreaksItsRule(string rule, string message, params string[] replies)
    {
        var violation = Untimed("solve", Save("i.json", ThreePoints), "--online", "--json", "--exec", Replying(replies)).Json["violations"][
            0
        ];

        Assert.Equal(rule, (string)violation["rule"]);
        Assert.Contains(message, (string)violation["message"]);
    }

    [Theory]
    [InlineData("""{"protocol": 3}""", "asks for protocol 3")]
    [InlineData("""{"protocol": 2, "online": false}""", "it is an offline algorithm")]
    public void AProgramThatAsksForWhatTheRunCannotGiveIsBadInput(string reply, string error)
    {
        var run = Verify("mcfle", $"read line; echo '{reply}'; {Direct}", "--online");

        Assert.Equal(2, run.Exit);
        Assert.Contains(error, run.Errors);
    }

    [Fact]
    public void AProgramThatRemembersBreaksSameSeedAndIsShrunk()
    {
        var run = Verify("mcfle", Counting, "--only", "rules", "--json");
        var row = run.Json["claims"].AsArray().Single(claim => (string)claim["name"] == "rules/same-seed");

        Assert.Equal((1, "refuted"), (run.Exit, (string)row["verdict"]));
        Assert.Single(row["counterexample"]["points"].AsArray());
    }

    [ProgramFact("python3")]
    public void FilesThatListTheSameRequestsInAnotherOrderDoNotBreakSameSeed()
    {
        var instance = Parse(Edited("""  "requests": [{"time": 9, "at": "r"}, {"time": 2, "at": "r"}]  """));
        Assert.All([false, true], isOnline =>
        {
            string command = $"python3 '{Repository.File("examples/python/meyerson.py")}'";
            using var program = new ExternalAlgorithm(new(command, isOnline, TimeSpan.FromSeconds(5), default) { Clock = new TestClock() });
            var tested = Subject.Of(program).Tested;

            Assert.Equal([1, 0], tested.Run(instance, RandomSource.FromSeed(1)).Solution.Assignments.ToArray());
            Assert.Empty(tested.Run(instance.WithRequests(instance.Requests.Reverse()), RandomSource.FromSeed(1)).Violations);
        });
    }

    [Fact]
    public void ARuleIsListedOnlyInTheProtocolThatCanBreakIt()
    {
        // A crash after the first reply ends the run at once.
        string[] RowsOf(string first) => Rows(Verify("mcfle", $"read line; echo '{first}'", "--online", "--only", "rules/", "--json"));
        var (one, two) = (RowsOf("{}"), RowsOf("""{"protocol": 2}"""));

        Assert.Equal(["rules/same-seed"], two.Except(one));
        Assert.Equal(["rules/no-revocation"], one.Except(two));
    }

    [ProgramFact("python3")]
    public void AnOnlineProgramGetsTheLongCasesInFullFromOneProcess()
    {
        var run = Verify(
            "mcfle",
            $"echo >> '{PathOf("starts")}'; tee -a '{PathOf("sent")}' | {Python("coin.py")} 1 1",
            "--online",
            "--only",
            "large",
            "--threads",
            "1"
        );

        Assert.Equal((0, 1), (run.Exit, File.ReadAllLines(PathOf("starts")).Length));
        Assert.Contains(File.ReadLines(PathOf("sent")), line => line.StartsWith("{\"time\":4000,", StringComparison.Ordinal));
    }

    [ProgramFact("python3")]
    public void AHuntOnASeededProgramRepeatsOnAnyThreadsAndItsFindingReplays()
    {
        string[] program = ["--online", "--exec", $"{Python("coin.py")} 2 5"];
        Invocation Hunt(string threads) =>
            Untimed([
                "hunt",
                "--problem",
                "mcfle",
                "--points",
                "2",
                "--requests",
                "1",
                "--claim",
                "2",
                "--cases",
                "50",
                "--json",
                "--threads",
                threads,
                "--out",
                PathOf(threads),
                .. program,
            ]);
        var run = Hunt("1");

        Assert.Equal((1, run.Output), (run.Exit, Hunt("3").Output));
        Assert.Equal(
            (string)run.Json["counterexample"]["message"],
            (string)Untimed(["replay", PathOf("1/counterexample.json"), "--json", .. program]).Json["message"]
        );
    }

    [Fact]
    public void AHuntWithABudgetOfCasesSimplifiesAsFarOnASlowMachine()
    {
        string runs = Save("runs", "");
        string command = $"{Handshake}; while read line; do echo >> '{runs}'; echo {{}}; done";
        string[] hunt = ["hunt", "--problem", "mcfle", "--cases", "30", "--threads", "1", "--json", "--exec", command];
        string onFastMachine = Untimed(hunt).Output;

        // Each run takes a second.
        long counted = new FileInfo(runs).Length;
        TimeSpan SinceLastReading()
        {
            long before = counted;
            counted = new FileInfo(runs).Length;
            return TimeSpan.FromSeconds(counted - before);
        }
        Assert.Equal(onFastMachine, Tool(new TestClock(SinceLastReading), hunt).Output);
    }

    [ProgramFact("python3")]
    public void ATrueClaimAtTheEdgeIsNeverRefutedAndAFifthLessIsNeverGreen()
    {
        Assert.DoesNotContain(Verdict.Refuted, VerdictsOverSeeds(oneIn: 20, ratio: 21, claim: 2, cases: 3));
        Assert.DoesNotContain(Verdict.NoCounterexample, VerdictsOverSeeds(oneIn: 20, ratio: 21, claim: new(5, 3), cases: 300));
    }

    [Fact]
    public void EverythingSentIsAscii()
    {
        string instance = Save("i.json", File.ReadAllText(Pairs).Replace("\"f\"", "\"Zürich 🚲\"", StringComparison.Ordinal));
        Untimed("solve", instance, "--online", "--exec", $"tee '{PathOf("sent")}' | {Direct}");

        Assert.True(System.Text.Ascii.IsValid(File.ReadAllBytes(PathOf("sent"))));
        Assert.Equal("Zürich 🚲", (string)JsonNode.Parse(File.ReadAllLines(PathOf("sent"))[1])["requests"][0]["to"]);
    }

    private static string Counting =>
        $$"""{{Handshake}}; n=0; while read line; do n=$((n + 1)); echo "{\"coreEdges\": [{\"from\": \"p0\", \"to\": \"p0\", \"start\": $n}]}"; done""";

    private static string Replying(params string[] replies) =>
        $"{Handshake}; {string.Concat(replies.Select(reply => $"read line; echo '{reply}'; "))}read line";

    /// <summary>A tenth as many seeds as LEASEHOLD_CASES says.</summary>
    private static List<Verdict> VerdictsOverSeeds(int oneIn, int ratio, Fraction claim, int cases)
    {
        var clock = new TestClock();
        using var program = new ExternalAlgorithm(
            new($"{Python("coin.py")} {oneIn} {ratio}", isOnline: true, TimeSpan.FromSeconds(5), default) { Clock = clock }
        );
        var pair = Parse(PairsAt("""{"time": 1, "from": "r", "to": "f"}"""));
        Verdict VerdictAt(int seed)
        {
            var judge = new Judge(Subject.Of(program)) { Clock = clock, MostRuns = 2 * new LawOptions().Cases };
            var tally = new ClaimTally(judge, AlgorithmClaim.WithinFactor(claim));
            for (int index = 0; index < cases && tally is { Refutation: null, Doubt: null }; index++)
                tally.Add(new Case(pair, SeededSource.Derive(SeededSource.Derive(Seed, seed), index), new CaseBudget(200, 200)));
            return tally.Verdict;
        }
        return [.. Enumerable.Range(0, new LawOptions().Cases / 10).Select(VerdictAt)];
    }
}
