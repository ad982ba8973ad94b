using System.Diagnostics;

namespace Leasehold.Properties.Tests;

public sealed class ExternalAlgorithmTests : Workspace
{
    private const string Nothing = """echo '{"facilityLeases": []}'""";

    [Theory]
    [InlineData($"while read line; do {Nothing}; done")]
    [InlineData($"while read line; do {Nothing}; done", "--online")]
    [InlineData($"while read line; do case $line in *format*) ;; *) {Nothing};; esac; done", "--online", "--reply-seconds", "1.5")]
    public void AFeasibleProgramHasNoClaimAndNoFinding(string command, params string[] flags)
    {
        var run = Hunt(command, flags);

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
        """while read line; do echo '{"facilityLeases": [], "coreEdges": [{"from": "p0", "to": "p0"}]}'; done""",
        "--online"
    )]
    public void EachKindOfFailureIsAFindingSavedWithItsInstance(string rule, string message, string command, params string[] flags)
    {
        var run = Hunt(command, [.. flags, "--out", Folder]);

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
                    rule == "hang" ? "0.05" : "10",
                    "--json"
                ).Json["rule"]
        );
        Assert.Contains("a command from a file is never run", Tool("replay", PathOf("counterexample.json")).Errors);
    }

    [Fact]
    public void AMendedProgramIsNotBlamedForItsOldCounterexample()
    {
        string command = $"sh '{Save("program.sh", "exit 1")}'";
        int before = Hunt(command, "--out", Folder).Exit;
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
        Assert.All(
            File.ReadAllLines(PathOf("lines")).Select(Parse),
            instance =>
            {
                Assert.IsType<DistanceMatrix>(instance.Definition.Geometry);
                Assert.Equal(instance.Requests.OrderBy(request => request.Time), instance.Requests);
            }
        );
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

    [Fact]
    public void ACommandThatDoesNotExistIsBadInput()
    {
        var run = Hunt("no-such-program");

        Assert.Equal(2, run.Exit);
        Assert.Contains("could not be started", run.Errors);
    }

    private static Invocation Hunt(string command, params string[] flags) =>
        Tool([
            "hunt",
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
            "--json",
            "--exec",
            command,
            .. flags,
        ]);
}
