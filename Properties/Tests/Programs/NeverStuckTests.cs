using System.IO.Pipes;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Properties.Tests;

/// <summary>A user is told early what went wrong, and what to do next.</summary>
public sealed class NeverStuckTests : ProgramTest
{
    private const string Malformed = """while read line; do echo '{"assignments": [0]}'; done""";

    [Fact]
    public void ARefutedRuleComesDirectlyBeforeTheVerdictAndIsShownBeforeItIsShrunk()
    {
        var run = Verify("mcfle", Malformed, "--only", "rules");

        Assert.StartsWith("rules/well-formed: ", run.Output.Split("\n\n")[^2]);
        Assert.DoesNotContain("no case measured it", run.Output);
        Assert.Contains("rules/well-formed: found a counterexample, which is yet to be shrunk", run.Errors);
        Assert.Contains("yet to be shrunk", Untimed("hunt", "--problem", "mcfle", "--cases", "5", "--exec", Malformed).Errors);
    }

    [Theory]
    [InlineData(null)]
    [InlineData(3)]
    public void AllThatFollowsATimedSearchTakesAQuarterOfItsTime(int? claim)
    {
        // A run takes a hundredth of a second, and a finding has thousands of steps to be shrunk and simplified by.
        var clock = new TestClock();
        var algorithm = new OfflineOf(Problem.MCfle, (_, random) =>
        {
            clock.Advance(TimeSpan.FromMilliseconds(10));
            random.Below(1_000_000);
            return Solution.Empty;
        });
        var options = new HuntOptions
        {
            Problem = Problem.MCfle,
            Claim = claim,
            Time = TimeSpan.FromSeconds(100),
            Threads = 1,
            Clock = clock,
        };
        var result = Hunt.Run(algorithm, options);

        Assert.Equal(claim is null ? Verdict.NoCounterexample : Verdict.Refuted, result.Verdict);
        Assert.InRange(clock.GetElapsedTime(0).TotalSeconds, 50, 126);
    }

    [Theory]
    [InlineData("cannot be combined with --randomized", "verify", "--randomized", "--deterministic")]
    [InlineData("cannot be written", "verify", "--report", "/dev/null/r.html")]
    [InlineData("cannot be written", "hunt", "--report", "/")]
    [InlineData("needs at least 2", "hunt", "--demand", "bursts", "--requests", "1")]
    public void FlagsThatCannotWorkAreRefusedBeforeTheProgramStarts(string error, params string[] command)
    {
        var run = Untimed([.. command, "--problem", "mcfle", "--exec", $"touch '{PathOf("started")}'; {Direct}"]);

        Assert.Equal((2, false), (run.Exit, File.Exists(PathOf("started"))));
        Assert.Contains(error, run.Errors);
    }

    [ProgramFact("python3")]
    public void AnUndecidedRunSavesItsInstanceAndNamesTheFlagThatSettlesIt()
    {
        string[] program = ["--claim", "6", "--online", "--exec", $"{Python("coin.py")} 2 3"];
        var run = Untimed([
            "verify",
            "--problem",
            "mcfle",
            "--only",
            "random",
            "--cases",
            "3",
            "--certify",
            "0",
            "--runs",
            "1",
            "--out",
            Folder,
            .. program,
        ]);

        Assert.Equal(3, run.Exit);
        Assert.Contains($"saved as {PathOf("ratio.random.undecided.json")}. A larger --runs", run.Errors);
        Assert.Equal(1, Untimed(["replay", PathOf("ratio.random.undecided.json"), .. program]).Exit);
    }

    [Fact]
    public void ReplayTakesTheFileThatAFailedLawSaves()
    {
        var failure = Assert.Throws<LawViolationException>(() =>
            AlgorithmLaws.Check(new OfflineOf(Problem.MCfle, (_, _) => new([], [], [0])), new() { FailureDirectory = Folder })
        );

        Assert.Equal((0, 1), (Untimed("replay", failure.File).Exit, Untimed("replay", failure.File, "--exec", Malformed).Exit));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void ReplayReadsARecordOrAnInstanceFromAPipe(bool isRecord)
    {
        string file = isRecord
            ? Save("record.json", new HuntRecord(new Target("cfle-offline"), new Finding(Parse(ThreePoints), 1)).ToJson().ToJsonString())
            : Pairs;
        using var reader = new AnonymousPipeServerStream(PipeDirection.In);
        using (var writer = new AnonymousPipeClientStream(PipeDirection.Out, reader.ClientSafePipeHandle))
            writer.Write(File.ReadAllBytes(file));
        var run = Untimed("replay", $"/dev/fd/{reader.SafePipeHandle.DangerousGetHandle()}");

        Assert.Equal((0, Untimed("replay", file).Output), (run.Exit, run.Output));
    }

    [Fact]
    public void MergeIsUndecidedWhileAShardIsMissingOrUnfinished()
    {
        foreach (int shard in new[] { 1, 2, 3 })
            Tool("hunt", "--problem", "cfle", "--points", "2", "--cases", "5", "--shard", $"{shard}/3", "--out", PathOf($"{shard}"));
        var some = Tool("merge", PathOf("1"), PathOf("3"), "--out", PathOf("some"));
        int all = Tool("merge", PathOf("some"), PathOf("2")).Exit;
        Save(
            "2/state.json",
            File.ReadAllText(PathOf("2/state.json")).Replace("\"interrupted\": false", "\"interrupted\": true", StringComparison.Ordinal)
        );
        var unfinished = Tool("merge", PathOf("some"), PathOf("2"));

        Assert.Equal((3, 0, 3), (some.Exit, all, unfinished.Exit));
        Assert.Contains("shards are missing: 2/3", some.Errors);
        Assert.Contains("was interrupted or is still running", unfinished.Errors);
        Assert.Contains("count twice", Tool("merge", PathOf("some"), PathOf("3")).Errors);
    }
}
