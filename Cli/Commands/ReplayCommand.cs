using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class ReplayCommand : LeaseholdCommand
{
    private readonly Func<string> path;
    private readonly Func<string?> report,
        figure;
    private readonly Func<int?> copies,
        depth;
    private readonly Func<AlgorithmClaim?> claim;
    private readonly Func<int> runs;
    private readonly AlgorithmChoice choice;

    public ReplayCommand(Terminal terminal)
        : base(terminal, "replay", "Run an algorithm again on a saved finding or instance, and judge it.")
    {
        path = Positional<string>(
            "record",
            "A finding that hunt has saved, such as counterexample.json, or any instance file."
        );
        choice = new AlgorithmChoice(this, "By default the record's own, or for an instance the paper's offline one.")
        {
            Rival = new(this),
        };
        claim = ClaimOption();
        runs = RunsOption();
        copies = Whole("--copies", "Grow or shrink the instance to this many copies of its repeated part.");
        depth = Whole("--depth", "Grow or shrink a recursive instance to this many levels.");
        report = ReportOption();
        figure = FigureOption();
    }

    protected override Exit Run()
    {
        RequireWritable(report(), figure());

        // The file may be a pipe, which can be read only once.
        string text = InstanceFile.ReadText(path(), options: null);
        bool isRecord = HuntRecord.IsIn(text);
        var record = isRecord
            ? InputException.Within(path(), () => HuntRecord.Parse(text))
            : RecordOf(InstanceFile.ParseFile(path(), text, options: null));
        var target = (isRecord ? TargetOf(record.Target) : record.Target) with { Against = RivalOf(record.Target) };
        if (!isRecord && !choice.IsGiven)
            Terminal.Warn($"{path()}: names no algorithm, so {target.Name} is run; --exec or --algorithm chooses another");
        var recorded = ChosenMember(record.Finding);

        // A ratio or a claim that is about the optimum says nothing of a rival.
        if (target.Against is not null && record.Target.Against is null)
            recorded = recorded with { Ratio = null, Claim = null, OwnClaim = null };
        var finding = Replayed(target, recorded with { OwnClaim = claim() ?? recorded.OwnClaim });
        if (finding is { OwnClaim: null, Violation: null } && record.Finding.Claim is { } unapplied && finding.Ratio > unapplied)
            WarnOfUnappliedClaim(record, recorded);
        if (finding is { Doubt: not null, Ruling: { } open } && recorded.RefutedAtOtherSize is null)
            Notices.UndecidedAt(Terminal, Name, open, path());
        if (WantsJson)
            Terminal.Json(new HuntRecord(target, finding).ToJson());
        else
            Print(target, recorded, finding);
        WriteIfAsked(report(), () => HuntPages.Replay(target, finding.OwnClaim, finding));
        if (figure() is { } file)
            Scenes.Of(target, finding).Export(file, Terminal.Caution);
        return Verdicts.Of(finding.Violation is not null, finding.Doubt is not null, finding.IsJudged ? 1 : 0).ToExit();
    }

    private void WarnOfUnappliedClaim(HuntRecord record, Finding member)
    {
        string above = $"the ratio is above the record's claim of {Terminal.Number(record.Finding.Claim)}";
        if (member.Copies != record.Finding.Copies)
            Terminal.Warn($"{above}, which is its value at another size and is not applied; --claim applies one");
        else if (member is { IsAboutItsClaim: false, Claim: not null })
            Terminal.Warn($"{above}, which was made of {record.Target.Name} and is not applied; --claim applies one");
    }

    // For a recursive family, the copies are its levels.
    private Finding ChosenMember(Finding recorded)
    {
        if (copies() is not null && depth() is not null)
            throw new InputException("--depth: cannot be combined with --copies");
        if (depth() is not null && !recorded.IsRecursive)
            throw new InputException($"{path()}: --depth: this instance is not recursive; --copies grows one with a repeated part");
        return (depth() ?? copies()) is { } count
            ? InputException.Within($"{path()}: {(depth() is null ? "--copies" : "--depth")}", () => recorded.WithCopies(count))
            : recorded;
    }

    private HuntRecord RecordOf(Instance instance) => new(choice.Target(instance.Problem), new Finding(instance, Seed()));

    private Target TargetOf(Target recorded)
    {
        if (!choice.IsGiven)
            return SafeToRun(recorded, "--exec");
        RequireAlgorithm(recorded);
        return Succeeding(recorded, choice.Target(recorded.Algorithm ?? ""));
    }

    private Target? RivalOf(Target recorded)
    {
        if (choice.Against is not { } chosen)
            return recorded.Against is null ? null : SafeToRun(recorded.Against, "--against-exec");
        RequireAlgorithm(recorded);
        return Succeeding(recorded.Against ?? recorded, chosen);
    }

    private void RequireAlgorithm(Target recorded)
    {
        if (recorded.Row is { } row)
            throw new InputException($"{path()}: is a finding on the row {Spelling.Quote(row)}, so it takes no algorithm");
    }

    private Target SafeToRun(Target recorded, string flag) =>
        recorded.Exec is not { } command
            ? recorded
            : throw new InputException(
                $"{path()}: was found with the command {Spelling.Quote(command)}; "
                    + $"a command from a file is never run, so give it with {flag}"
            );

    /// <summary>A command is online or randomized if the record's algorithm was.</summary>
    private static Target Succeeding(Target recorded, Target chosen)
    {
        bool wasOnline = recorded.Exec is null ? recorded.BuiltIn() is IOnlineAlgorithm : recorded.Online;
        return chosen.Exec is null
            ? chosen
            : chosen with
            {
                Online = chosen.Online || wasOnline,
                Randomized = chosen.Randomized || (recorded.Randomized && !chosen.Deterministic),
            };
    }

    private Finding Replayed(Target target, Finding recorded)
    {
        var rival = target.Against is null ? null : choice.Start(target.Against);
        var subject = target.Row is null ? Subject.Of(choice.Start(target, forwardsErrors: true), rival: rival) : Subject.Real;
        var judge = new Judge(subject, Interruption) { Clock = Terminal.Clock, MostRuns = runs(), RivalFailed = choice.Rival!.NoteFailure };
        return Hunt.Replay(judge, recorded, target.Row);
    }

    private void Print(Target target, Finding recorded, Finding finding) =>
        Terminal.Facts(
            (target.Row is null ? "algorithm" : "row", target.Name),
            ("against", target.Against?.Name),
            ("Steiner tree", HuntText.TreeOf(target, finding)),
            ("instance", InstanceText.Summary(finding.Instance, target.Reads)),
            (
                "ratio",
                finding.Ratio is null
                    ? null
                    : HuntText.RatioOf(finding) + (recorded.Ratio is null ? "" : $", recorded as {Terminal.Rounded(recorded.Ratio, 4)}")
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
