using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class AdversaryCommand : LeaseholdCommand
{
    private readonly Func<string> name;
    private readonly Func<int?> size;
    private readonly AlgorithmChoice choice;
    private readonly Func<AlgorithmClaim?> claim;
    private readonly Func<string?> output,
        report,
        figure;

    public AdversaryCommand(Terminal terminal)
        : base(terminal, "adversary", "Build a known bad instance, and run an algorithm on it.")
    {
        name = Positional<string>("name", string.Join("\n", Adversary.All.Select(adversary => $"{adversary.Name}: {adversary.Summary}")));
        Arguments[0].CompletionSources.Add([.. Adversary.All.Select(adversary => adversary.Name)]);
        size = Whole("--size", "The size. Without it, print a table over several sizes.");
        choice = new AlgorithmChoice(this, "By default the one that the instance is made for.");
        claim = ClaimOption();
        output = Text("--out", "FILE", "Write the instance.");
        report = ReportOption();
        figure = FigureOption();
    }

    protected override Exit Run()
    {
        RequireWritable(output(), report(), figure());
        var adversary = Adversary.Named(name());
        var victim = choice.IsGiven ? choice.Start(choice.Target(adversary.Victim.Name)) : adversary.Victim;
        var judge = new Judge(Subject.Of(victim), Interruption) { Clock = Terminal.Clock };
        Attack[] At(int[] sizes) => UntilStopped(sizes, each => adversary.Run(each, judge, claim()?.Formula!.Text, Seed()));
        var attacks = At(size() is { } chosen ? [chosen] : adversary.SizesAgainst(judge));

        // The page's curve takes further runs. Their ratios were not asked for, but a rule that one of them breaks counts.
        var curve = report() is null || size() is null || attacks[0].Cost is null ? attacks : At(adversary.SizesAgainst(judge));
        if (curve is [.., { Cost: null } broken] && !attacks[0].Ruling.IsRefuted && size() is not null)
            attacks = [broken];
        if (WantsJson)
            Terminal.Json(
                size() is null
                    ? new JsonObject { ["sizes"] = JsonText.List(attacks, attack => ToJson(adversary, attack)) }
                    : ToJson(adversary, attacks[0])
            );
        else
            Print(adversary, attacks);
        WriteIfAsked(output(), () => InstanceFile.ToJson(attacks[^1].Instance));
        WriteIfAsked(report(), () => Pages.Adversary(adversary, curve, attacks[^1]));
        if (figure() is { } file)
            Scenes.Of(attacks[^1]).Export(file, Terminal.Caution);
        var worst = attacks.MaxBy(attack => attack.Ruling.Outcome)!;
        if ((worst.Violation?.ToString() ?? worst.Ruling.Doubt) is { } problem)
            Terminal.Warn(Invariant($"at size {worst.Size}, {problem}"));
        if (worst.Verdict == Verdict.Undecided)
            Notices.Undecided(Terminal, adversary.Name, worst.Ruling, directory: null);
        Terminal.Traceback(worst.Violation?.StandardError, isError: true);
        return worst.Verdict.ToExit();
    }

    /// <summary>The attacks up to an interruption or a run that fails. If none finishes, the interruption ends the command.</summary>
    private Attack[] UntilStopped(int[] sizes, Func<int, Attack> run)
    {
        var attacks = new List<Attack>();
        try
        {
            foreach (int each in sizes.TakeWhile(_ => attacks is not [.., { Cost: null }]))
                attacks.Add(Terminal.UntilInterrupted(() => run(each)));
        }
        catch (OperationCanceledException) when (attacks.Count > 0)
        {
            Terminal.Warn("interrupted");
        }
        return [.. attacks];
    }

    private static JsonObject ToJson(Adversary adversary, Attack attack) =>
        new()
        {
            ["adversary"] = adversary.Name,
            ["size"] = attack.Size,
            ["algorithm"] = attack.Victim.Name,
            ["steiner"] = Descriptions.Tree(attack.Victim, attack.Instance),
            ["rule"] = attack.Violation?.Rule,
            ["message"] = attack.Violation?.Message ?? attack.Ruling.Doubt,
            ["algorithmCost"] = JsonText.Number(attack.Cost),
            ["optimum"] = JsonText.Number(attack.Optimum),
            ["ratio"] = JsonText.Number(attack.Ratio),
            ["exact"] = attack.Ruling.RunsOfEstimate == 0,
            ["runs"] = attack.Expectation?.Runs,
            ["interval"] = attack.Interval is var (low, high)
                ? new JsonObject
                {
                    ["low"] = Math.Floor(low * 1000) / 1000,
                    ["high"] = high is { } top ? Math.Ceiling(top * 1000) / 1000 : null,
                    ["confidence"] = 1 - 2 * (decimal)Attack.LimitError,
                }
                : null,
        };

    private static string How(Attack attack) =>
        attack.Interval is var (low, high)
            ? Invariant(
                $"mean of {attack.Samples} runs; {(high is null ? Invariant($"at least {low:0.###}") : Invariant($"within [{low:0.###}, {high:0.###}]"))} with confidence 1 − {2 * Attack.LimitError:0e0}"
            )
        : attack.Expectation is not { } cost ? "unknown, since a run failed"
        : !cost.IsExact ? Invariant($"an estimate, the same in all {cost.RunsOfEstimate} runs")
        : cost.Runs > 1 ? Invariant($"exact expectation over {cost.Runs} outcomes")
        : "one deterministic run";

    private void Print(Adversary adversary, Attack[] attacks)
    {
        Terminal.Line($"{adversary.Name} against {attacks[0].Victim.Name}: {adversary.Summary}");
        Terminal.Table(
            [adversary.SizeName + ":", "algorithm cost:", "optimum:", "ratio:", "cost is"],
            attacks.Select(attack =>
                new[]
                {
                    Invariant($"{attack.Size}"),
                    Terminal.Rounded(attack.Cost, 6),
                    Terminal.Number(attack.Optimum),
                    Terminal.Rounded(attack.Ratio, 4),
                    How(attack) + (Descriptions.Tree(attack.Victim, attack.Instance) is { } tree ? $", Steiner tree {tree}" : ""),
                }
            )
        );
    }
}
