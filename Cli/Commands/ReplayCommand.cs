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

    protected override Exit Run() =>
        SearchCommand.Interruptibly(cancellation =>
        {
            var record = HuntRecord.Load(path());
            if (record.Target.Exec is { } recorded && exec() is null)
                throw new InputException(
                    $"{path()}: was found with the command {Spelling.Quote(recorded)}; a command from a file is never run, so give it with --exec"
                );
            var target = exec() is { } command
                ? new Target(
                    null,
                    Exec: command,
                    Online: record.Target.Exec is null ? record.Target.BuiltIn() is IOnlineAlgorithm : record.Target.Online
                )
                : record.Target;
            var algorithm = SearchCommand.Start(target, replySeconds(), cancellation);
            using var program = algorithm as IDisposable;

            var finding = record.Replay(algorithm);
            if (WantsJson)
            {
                Terminal.Json(new HuntRecord(target, finding).ToJson());
            }
            else
            {
                Terminal.Facts(
                    ("algorithm", target.Name),
                    ("instance", Descriptions.Of(finding.Instance)),
                    (
                        "ratio",
                        finding.Ratio is null
                            ? null
                            : $"{Terminal.Rounded(finding.Ratio, 4)}, recorded as {Terminal.Rounded(record.Finding.Ratio, 4)}"
                    ),
                    ("broken rule", finding.Violation?.ToString() ?? "none")
                );
            }
            return finding.Violation is null ? Exit.Holds : Exit.Broken;
        });
}
