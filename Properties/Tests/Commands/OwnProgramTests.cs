using System.Xml.Linq;

namespace Leasehold.Properties.Tests;

/// <summary>A user's program in each command, and the help that it gets with its first mistakes.</summary>
public sealed class OwnProgramTests : Workspace
{
    private const string Nothing = """echo '{"facilityLeases": []}'""",
        Direct = $"while read line; do {Nothing}; done",
        Crashing = """read line; printf 'Traceback:\n  File "a.py", line 3\nKeyError: 7\n' >&2; exit 1""";

    private string Pairs =>
        Save(
            "pairs.json",
            Edited(
                """  "problem": "mcfle", "root": null, "requests": [{"time": 1, "from": "r", "to": "f"}, {"time": 2, "from": "r", "to": "f"}]  """
            )
        );

    [Fact]
    public void VerifyHasARowPerRuleAndKindOfCaseWithJUnitABaselineAndAReport()
    {
        string[] files = ["--junit", PathOf("j.xml"), "--report", PathOf("r.html"), "--save-baseline", PathOf("b.json")];
        var run = Verify(Direct, ["--claim", "max(1,n)", .. files]);
        const string Alternating =
            """while read line; do echo {}; read line; case $line in *p1*) echo '{"coreEdges": [{"from": "p0", "to": "p1"}]}';; *) echo {};; esac; done""";
        const string Worse =
            """while read line; do echo '{"facilityLeases": [], "coreEdges": [{"from": "p0", "to": "p0"}, {"from": "p0", "to": "p1"}]}'; done""";

        Assert.Equal(0, run.Exit);
        Assert.Equal(
            [
                "rules/hang",
                "rules/crash",
                "rules/unreadable-reply",
                "rules/well-formed",
                "ratio/random",
                "ratio/known",
                "ratio/large",
                "ratio/extreme",
                "ratio/search",
            ],
            XDocument.Load(PathOf("j.xml")).Descendants("testcase").Select(test => (string)test.Attribute("name"))
        );
        Assert.Contains("The suite on while read", File.ReadAllText(PathOf("r.html")));
        Assert.Equal(0, Verify(Direct, "--baseline", PathOf("b.json"), "--only", "random").Exit);
        Assert.Contains(
            "rose from",
            (string)Verify(Worse, "--baseline", PathOf("b.json"), "--only", "large").Json["claims"][0]["regression"]
        );
        Assert.Contains("was made with '--problem mcfle'", Verify(Direct, "--baseline", PathOf("b.json"), "--metric", "line").Errors);
        Assert.Equal(3, Verify(Alternating, "--baseline", PathOf("b.json"), "--only", "random").Exit);
    }

    [Fact]
    public void ABrokenRuleRefutesItsOwnRowOrElseTheOneThatWasAskedFor()
    {
        const string Malformed =
            """while read line; do case $line in *p3*) echo '{"facilityLeases": [{"at": "x", "type": 0, "start": 1}]}';; *) echo '{"facilityLeases": []}';; esac; done""";

        Assert.Equal(["rules/well-formed"], Refuted(Verify(Malformed, "--only", "rules")));
        Assert.Equal(["ratio/random"], Refuted(Verify(Malformed, "--only", "random")));
    }

    [Fact]
    public void ACrashEndsVerifyAndShowsItsTracebackAsPrinted()
    {
        const string Traceback = "Traceback:\n  File \"a.py\", line 3\nKeyError: 7\n";
        var run = Tool("verify", "--problem", "mcfle", "--exec", Crashing, "--junit", PathOf("j.xml"));

        Assert.Equal(1, run.Exit);
        Assert.Contains($"rules/crash: the program exited with code 1: KeyError: 7\n{Traceback}", run.Output);
        Assert.Contains(Traceback, XDocument.Load(PathOf("j.xml")).Descendants("failure").Single().Value);
        Assert.Contains(Traceback, Tool("hunt", "--problem", "mcfle", "--threads", "1", "--exec", Crashing).Output);
        Assert.EndsWith("two\n", Tool("hunt", "--problem", "cfle", "--exec", "printf 'one\\ntwo' >&2").Errors);
    }

    [Fact]
    public void ATimeOutOnALargeCaseIsUndecided()
    {
        // The shell reads a byte at a time, which takes over a second for this instance on a busy machine.
        var run = Verify(
            $"while read line; do case $line in *p255*) sleep 100;; esac; {Nothing}; done",
            "--only",
            "large",
            "--reply-seconds",
            "5"
        );

        Assert.Equal(3, run.Exit);
        Assert.StartsWith("on the large case clusters, no reply within", (string)run.Json["claims"][0]["reason"]);
    }

    [Fact]
    public void SolveReportAndReplayRunItAndPassItsStandardErrorThroughOnce()
    {
        const string Chatty = $"while read line; do echo thinking >&2; {Nothing}; done";
        var solved = Tool("solve", Pairs, "--exec", Chatty, "--json");
        Tool("hunt", "--problem", "mcfle", "--cases", "20", "--out", Folder);
        var replayed = Tool("replay", PathOf("worst.json"), "--exec", Chatty);

        Assert.Equal((0, 20, "thinking\n"), (solved.Exit, (int)solved.Json["cost"]["total"], solved.Errors));
        Assert.Equal((0, "thinking\n"), (replayed.Exit, replayed.Errors));
        Assert.Equal(1, Tool("solve", Pairs, "--exec", Crashing).Exit);
        Assert.Equal(0, Tool("report", Pairs, "--exec", Direct, "--online", "--out", PathOf("r.html")).Exit);
        Assert.Equal(
            "practical",
            (string)Tool("replay", PathOf("worst.json"), "--algorithm", "practical", "--json").Json["target"]["algorithm"]
        );
    }

    [Fact]
    public void AnAdversaryRunsItAgainstAClaim()
    {
        var run = Tool("adversary", "shared-endpoint", "--size", "20", "--exec", Direct, "--claim", "8", "--json");

        Assert.Equal((1, 20020, "ratio"), (run.Exit, (int)run.Json["algorithmCost"], (string)run.Json["rule"]));
        Assert.Equal(1, Tool("adversary", "omega-m", "--exec", Direct, "--report", PathOf("r.html")).Exit);
    }

    [Theory]
    [InlineData("mst")]
    [InlineData("exact", "--algorithm", "cfle-offline")]
    public void AnAdversaryNamesTheSteinerTreeUsed(string tree, params string[] flags) =>
        Assert.Equal(tree, (string)Tool(["adversary", "tight-cfle", "--size", "5", "--json", .. flags]).Json["steiner"]);

    [Theory]
    [InlineData("send it to standard error", $"while read line; do echo got it; {Nothing}; done")]
    [InlineData("print json.dumps(solution)", """while read line; do echo "{'facilityLeases': []}"; done""")]
    [InlineData("not by its number", """while read line; do echo '{"facilityLeases": [{"at": 1, "type": 0, "start": 1}]}'; done""")]
    [InlineData("flush after each reply", $"while read line; do :; done; {Nothing}", "--reply-seconds", "1")]
    [InlineData(
        "not only the new items",
        """t=0; while read line; do echo "{\"facilityLeases\": [{\"at\": \"f\", \"type\": 0, \"start\": $t}]}"; t=$((t + 1)); done""",
        "--online"
    )]
    public void ACommonMistakeGetsItsLikelyCause(string hint, string command, params string[] flags)
    {
        var run = Tool(["solve", Pairs, "--json", "--exec", command, .. flags]);

        Assert.Equal(1, run.Exit);
        Assert.Contains(hint, (string)run.Json["violations"][0]["message"]);
    }

    [Fact]
    public void AnOnlineBoughtEdgeWithoutAStartStartsWhenItAppears()
    {
        const string Edge = """{"from": "r", "to": "f"}""";
        string command =
            $$"""read line; {{Nothing}}; read line; echo '{"facilityLeases": [], "coreEdges": [{{Edge}}]}'; read line; echo '{"facilityLeases": [], "coreEdges": [{{Edge}}, {{Edge}}]}'""";
        var run = Tool(
            "solve",
            Save("late.json", File.ReadAllText(Pairs).Replace("\"time\":1", "\"time\":5")),
            "--json",
            "--online",
            "--exec",
            command
        );

        Assert.Equal(0, run.Exit);
        Assert.Equal([2, 5], run.Json["coreEdges"].AsArray().Select(edge => (int)edge["start"]));
    }

    [Fact]
    public void CompareRanksAlgorithmsOverFoldersInEveryFormat()
    {
        Directory.CreateDirectory(PathOf("set"));
        File.Copy(Pairs, PathOf("set/a, \"b\".json"));
        Save("set/notes.txt", "not an instance");
        Tool("adversary", "shared-endpoint", "--size", "20", "--out", PathOf("set/shared.json"));
        string[] compare = ["compare", PathOf("set"), "--algorithm", "mcfle-offline", "--algorithm", "practical", "--exec", Direct];
        var run = Tool([.. compare, "--json", "--csv", PathOf("rows.csv"), "--report", PathOf("r.html")]);
        var last = run.Json["rows"][5];

        Assert.Equal(0, run.Exit);
        Assert.Equal(["practical", "mcfle-offline", Direct], run.Json["ranking"].AsArray().Select(rank => (string)rank["algorithm"]));
        Assert.Equal((20020, 9.910891089m, "optimum"), ((int)last["cost"], (decimal)last["ratio"], (string)last["against"]));
        Assert.StartsWith(
            $"instance,algorithm,cost,ratio,seconds,against,reference,steiner,failure\n\"{Folder}/set/a, \"\"b\"\".json\",mcfle-offline,",
            File.ReadAllText(PathOf("rows.csv"))
        );
        Assert.Contains("Performance profile", File.ReadAllText(PathOf("r.html")));
        Assert.Matches(@"\n +3  while read", Tool(compare).Output);
    }

    [Fact]
    public void CompareCountsFailuresFallsBackOnTheBoundAndKeepsTextFromSpreadsheets()
    {
        Tool("generate", "--problem", "mlecfle", "--points", "9", "--requests", "30", "--metric", "plane", "--out", PathOf("large.json"));
        var run = Shell(
            $"cp large.json =1.json; leasehold compare =1.json --algorithm mlecfle-offline --exec 'read line; exit 4' --json --csv rows.csv"
        );

        Assert.Equal(1, run.Exit);
        Assert.Equal(("lower-bound", null), ((string)run.Json["rows"][0]["against"], run.Json["rows"][1]["cost"]));
        Assert.Equal(1, (int)run.Json["ranking"][1]["failures"]);
        Assert.Contains("\n'=1.json,", File.ReadAllText(PathOf("rows.csv")));
        Assert.Contains(
            "none of the algorithms solves mlecfle",
            Tool("compare", PathOf("large.json"), "--algorithm", "cfle-online").Errors
        );
    }

    private static IEnumerable<string> Refuted(Invocation run) =>
        run.Json["claims"].AsArray().Where(claim => (string)claim["verdict"] == "refuted").Select(claim => (string)claim["name"]);

    // The shell reads a large case byte by byte, which on a busy machine can pass the default time limit.
    private static Invocation Verify(string command, params string[] flags)
    {
        string[] limit = flags.Contains("--reply-seconds") ? [] : ["--reply-seconds", "120"];
        return Tool(["verify", "--problem", "mcfle", "--cases", "20", "--certify", "0", "--json", "--exec", command, .. limit, .. flags]);
    }
}
