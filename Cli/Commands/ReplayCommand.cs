using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;

namespace Leasehold.Cli.Commands;

internal sealed class ReplayCommand : LeaseholdCommand
{
    private readonly Func<string> path;
    private readonly Func<string?> exec;
    private readonly Func<TimeSpan?> replySeconds;

    public ReplayCommand(Terminal terminal)
        : base(terminal, "replay", "Run an algorithm again on what a hunt saved.")
    {
        path = Positional<string>("record", "worst.json or counterexample.json from a hunt's folder.");
        exec = Text("--exec", "CMD", "The command to run, if the record is of an outside algorithm.");
        replySeconds = SearchCommand.ReplyOption(this);
    }

    protected override Exit Run()
    {
        var record = HuntRecord.Load(path());
        var target = TargetOf(record.Target);
        var finding = Replayed(target, record.Finding);
        if (WantsJson)
            Terminal.Json(new HuntRecord(target, finding).ToJson());
        else
            Print(target, record.Finding, finding);
        return Docket.VerdictOf(finding.Violation is not null, finding.Doubt is not null, finding.IsJudged ? 1 : 0).ToExit();
    }

    private Target TargetOf(Target recorded) =>
        (exec(), recorded) switch
        {
            (null, { Exec: null }) => recorded,
            (null, _) => throw new InputException(
                $"{path()}: was found with the command {Spelling.Quote(recorded.Exec!)}; a command from a file is never run, so give it with --exec"
            ),
            (_, { Row: { } row }) => throw new InputException(
                $"--exec: {path()} is a finding on the row {Spelling.Quote(row)}, not on an algorithm"
            ),
            (var command, { Exec: null }) => new(null, Exec: command, Online: recorded.BuiltIn() is IOnlineAlgorithm),
            var (command, _) => recorded with { Exec = command },
        };

    private Finding Replayed(Target target, Finding recorded)
    {
        if (target.Row is { } row)
            return Hunt.ReplayRow(row, recorded, Interruption);
        var algorithm = SearchCommand.Start(target, replySeconds(), Interruption);
        using var program = algorithm as IDisposable;
        return Hunt.Replay(algorithm, recorded, Interruption);
    }

    private void Print(Target target, Finding recorded, Finding finding) =>
        Terminal.Facts(
            (target.Row is null ? "algorithm" : "row", target.Name),
            ("instance", Descriptions.Of(finding.Instance)),
            (
                "ratio",
                finding.Ratio is null
                    ? null
                    : HuntOutput.RatioOf(finding) + (recorded.Ratio is null ? "" : $", recorded as {Terminal.Rounded(recorded.Ratio, 4)}")
            ),
            (
                "broken rule",
                finding.Violation?.ToString()
                    ?? (
                        (recorded.Violation is not null || !recorded.Recurs) && finding.Doubt is null
                            ? "none; the recorded failure did not recur"
                            : "none"
                    )
            ),
            ("in doubt", finding.Doubt ?? (finding.IsJudged ? null : "the case got no verdict"))
        );
}
