using System.Diagnostics;

namespace Leasehold.Properties.Tests;

public sealed class ExternalAlgorithmTests : Workspace
{
    private const string Nothing = """echo '{"facilityLeases": []}'""";

    [Theory]
    [InlineData($"while read line; do {Nothing}; done")]
    [InlineData($"while read line; do {Nothing}; done", "--online")]
    public void AFeasibleProgramHasNoClaimAndNoFinding(string command, params string[] flags)
    {
        var run = Hunt(command, flags);

        Assert.Equal((0, 200, null), (run.Exit, (int)run.Json["cases"], run.Json["counterexample"]));
    }

    [Fact]
    public void AnOnlineProgramNeedNotAnswerTheLineThatStartsAnInstance()
    {
        string first = $"mkdir '{PathOf("once")}' 2>/dev/null && echo $$ > '{PathOf("silent")}'";
        var run = Hunt(
            TestClock.RunningWhileAlive(PathOf("silent")),
            $"{first}; while read line; do case $line in *format*) ;; *) {Nothing};; esac; done",
            "--online"
        );

        Assert.Equal((0, 200, null), (run.Exit, (int)run.Json["cases"], run.Json["counterexample"]));
    }

    [Theory]
    [InlineData("ratio", "more than 2 times", $"while read line; do {Nothing}; done", "--claim", "2")]
    [InlineData("crash", "exited with code 7: it broke", "read line; echo it broke >&2; exit 7")]
    [InlineData("unreadable-reply", "the reply 'thinking' is not a solution", "while read line; do echo thinking; done")]
    [InlineData("hang", "no reply within 0.05 s", "sleep 60", "--reply-seconds", "0.05")]
    [InlineData(
        "well-formed",
        "names the point 'nowhere'",
        """while read line; do echo '{"facilityLeases": [{"at": "nowhere", "type": 0, "start": 1}]}'; done"""
    )]
    [InlineData(
        "no-backdating",
        "was added with start 1",
        """while read line; do echo '{"facilityLeases": [], "coreEdges": [{"from": "p0", "to": "p0", "start": 1}]}'; done""",
        "--online"
    )]
    public void EachKindOfFailureIsAFindingSavedWithItsInstance(string rule, string message, string command, params string[] flags)
    {
        // These two wait for something that never comes, so a real clock decides nothing but when.
        var run = Hunt(rule is "crash" or "hang" ? TimeProvider.System : new TestClock(), command, [.. flags, "--out", Folder]);

        Assert.Equal((1, rule), (run.Exit, (string)run.Json["counterexample"]["rule"]));
        Assert.Contains(message, (string)run.Json["counterexample"]["message"]);
        Assert.Equal(Problem.MCfle, InstanceFile.Read(PathOf("counterexample.instance.json")).Problem);
        Assert.Equal(
            rule,
            (string)
                Tool(
                    "replay",
                    PathOf("counterexample.json"),
                    "--exec",
                    command,
                    "--reply-seconds",
                    rule == "hang" ? "0.05" : "1000",
                    "--json"
                ).Json["rule"]
        );
        Assert.Contains("a command from a file is never run", Tool("replay", PathOf("counterexample.json")).Errors);
    }

    [Fact]
    public void AMendedProgramIsNotBlamedForItsOldCounterexample()
    {
        string command = $"sh '{Save("program.sh", "read line; exit 1")}'";
        int before = Hunt(TimeProvider.System, command, "--out", Folder).Exit;
        Save("program.sh", $"while read line; do {Nothing}; done");
        var after = Hunt(command, "--out", Folder);

        Assert.Equal((1, 0), (before, after.Exit));
        Assert.Contains("no longer breaks a rule", after.Errors);
        Assert.True(File.Exists(PathOf("counterexample.json")));
    }

    [Fact]
    public void TheProgramIsStartedOnceAndSentSortedRequestsWithDistances()
    {
        Hunt($"echo >> '{PathOf("starts")}'; while read -r line; do echo \"$line\" >> '{PathOf("lines")}'; {Nothing}; done");

        Assert.Single(File.ReadAllLines(PathOf("starts")));
        Assert.All(File.ReadAllLines(PathOf("lines")).Select(Parse), instance =>
        {
            Assert.IsType<DistanceMatrix>(instance.Definition.Geometry);
            Assert.Equal(instance.Requests.OrderBy(request => request.Time), instance.Requests);
        });
    }

    [ProgramFact("ps")]
    public void WhatTheProgramStartedIsEndedWithIt()
    {
        Hunt($"sleep 100 & echo $! > '{PathOf("child")}'; while read line; do {Nothing}; done");
        string child = File.ReadAllText(PathOf("child")).Trim();

        // An ended process may linger as a zombie where nothing reaps orphans.
        using var state = Process.Start(new ProcessStartInfo("ps", ["-o", "stat=", "-p", child]) { RedirectStandardOutput = true });
        Assert.Matches(@"^\s*(Z.*)?\s*$", state.StandardOutput.ReadToEnd());
    }

    [Theory]
    [InlineData("crash", "exit 9")]
    [InlineData("hang", "echo $$ > hung; sleep 100")]
    public void AFailureThatDoesNotRecurIsUndecidedAndSaysSo(string rule, string failure)
    {
        string command = $"cd '{Folder}'; while read line; do mkdir once 2>/dev/null && {{ {failure}; }}; {Nothing}; done";
        var run = Hunt(
            rule == "hang" ? TestClock.RunningWhileAlive(PathOf("hung")) : TimeProvider.System,
            command,
            "--out",
            PathOf("found")
        );

        Assert.Equal((3, 200, 1, null), (run.Exit, (int)run.Json["cases"], (int)run.Json["unjudged"], run.Json["counterexample"]));
        Assert.Matches($"^{rule}: .*did not recur when run again in a fresh process", (string)run.Json["undecided"]["message"]);
        Assert.Contains(
            "the recorded failure did not recur",
            Tool(new TestClock(), "replay", PathOf("found/undecided.json"), "--exec", command).Output
        );
    }

    [Fact]
    public void ACostThatOnlyAUsedProcessPaysIsUndecided()
    {
        // Only the first process pays for an edge that no request needs.
        const string Dear = """echo '{"facilityLeases": [], "coreEdges": [{"from": "p0", "to": "p1"}]}'""";
        string command =
            $"mkdir '{PathOf("once")}' && first=p1; while read line; do case $line in *\\\"${{first:-none}}\\\"*) {Dear};; *) {Nothing};; esac; done";
        var run = Hunt(command, "--claim", "6", "--cases", "12", "--from-scratch");

        Assert.Equal(3, run.Exit);
        Assert.Matches("^ratio: .*did not recur", (string)run.Json["undecided"]["message"]);
    }

    [Fact]
    public void AnOnlineProcessIsNeverShownASequenceTwice()
    {
        var run = Hunt($"while read -r line; do echo \"$line\" >> '{Folder}'/$$.log; {Nothing}; done", "--online", "--claim", "1.5");

        Assert.Equal(1, run.Exit);
        Assert.All(
            Directory
                .GetFiles(Folder, "*.log")
                .Select(log => File.ReadAllText(log).Split("{\"format\"", StringSplitOptions.RemoveEmptyEntries)),
            sequences => Assert.Equal(sequences.Distinct(), sequences)
        );
    }

    [Fact]
    public void AProgramDeclaredRandomizedIsSampled() =>
        Assert.Equal(2_000, (int)Hunt($"while read line; do {Nothing}; done", "--randomized", "--cases", "20").Json["worstSamples"]);

    [Theory]
    [InlineData("no-such-program")]
    [InlineData("sh no-such-script.sh")]
    [InlineData("echo cannot import >&2; exit 1")]
    public void AProgramThatCannotStartIsBadInput(string command)
    {
        var run = Hunt(command);

        Assert.Equal(2, run.Exit);
        Assert.Contains("could not be started", run.Errors);
    }

    private static Invocation Hunt(string command, params string[] flags) => Hunt(new TestClock(), command, flags);

    private static Invocation Hunt(TimeProvider clock, string command, params string[] flags)
    {
        string[] defaults =
        [
            "--problem",
            "mcfle",
            "--points",
            "3",
            "--requests",
            "6",
            "--cases",
            "200",
            "--threads",
            "1",
            "--reply-seconds",
            "1000",
        ];
        return Tool(
            clock,
            [
                "hunt",
                .. defaults.Chunk(2).Where(flag => !flags.Contains(flag[0])).SelectMany(flag => flag),
                "--json",
                "--exec",
                command,
                .. flags,
            ]
        );
    }
}
