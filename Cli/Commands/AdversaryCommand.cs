using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class AdversaryCommand : LeaseholdCommand
{
    private readonly Func<string> name;
    private readonly Func<int?> size;
    private readonly AlgorithmChoice choice;
    private readonly Func<string?> output,
        report;

    public AdversaryCommand(Terminal terminal)
        : base(terminal, "adversary", "Build a bad instance and run its victim.")
    {
        name = Positional<string>("name", string.Join("\n", Adversary.All.Select(adversary => $"{adversary.Name}: {adversary.Summary}")));
        size = Whole("--size", "The size. Without it, print a table over several sizes.");
        choice = new AlgorithmChoice(this, "By default the adversary's own victim.");
        output = Text("--out", "FILE", "Write the instance.");
        report = ReportOption();
    }

    protected override Exit Run()
    {
        var adversary = Adversary.Named(name());
        var victim = choice.IsGiven ? choice.Target(adversary.Victim.Name).BuiltIn() : adversary.Victim;
        Attack[] Curve() => [.. adversary.Sizes.Select(each => adversary.Run(each, Seed(), victim, Interruption))];
        Attack[] attacks = UntilInterrupted(
            size() is { } chosen ? [chosen] : adversary.Sizes,
            each => adversary.Run(each, Seed(), victim, Interruption)
        );
        if (WantsJson)
            Terminal.Json(
                size() is null
                    ? new JsonObject { ["sizes"] = JsonText.List(attacks, attack => ToJson(adversary, attack)) }
                    : ToJson(adversary, attacks[0])
            );
        else
            Print(adversary, attacks);
        WriteIfAsked(output(), () => InstanceFile.ToJson(attacks[^1].Instance));
        WriteIfAsked(report(), () => Pages.Adversary(adversary, size() is null ? attacks : Curve(), attacks[^1]));
        var worst = attacks.Select(attack => attack.Ruling).MaxBy(ruling => ruling.Outcome)!;
        if ((worst.Violation?.ToString() ?? worst.Doubt) is { } problem)
            Terminal.Warn(problem);
        return Docket.VerdictOf(worst.Violation is not null, worst.Doubt is not null, attacks.Length).ToExit();
    }

    /// <summary>The attacks that finish. If none does, the interruption ends the command.</summary>
    private Attack[] UntilInterrupted(int[] sizes, Func<int, Attack> run)
    {
        var attacks = new List<Attack>();
        try
        {
            foreach (int each in sizes)
                attacks.Add(Watchdog.Supervise(() => run(each), Interruption));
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
            ["algorithm"] = attack.Victim,
            ["algorithmCost"] = JsonText.Number(attack.Cost.Mean),
            ["optimum"] = JsonText.Number(attack.Optimum.FeasibleCost.Total),
            ["ratio"] = JsonText.Number(attack.Ratio),
            ["exact"] = !attack.Cost.IsSampled,
            ["runs"] = attack.Cost.Runs,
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
                $"mean of {attack.Cost.Runs} runs; {(high is null ? Invariant($"at least {low:0.###}") : Invariant($"within [{low:0.###}, {high:0.###}]"))} with confidence 1 − {2 * Attack.LimitError:0e0}"
            )
        : attack.Cost.Runs > 1 ? Invariant($"exact expectation over {attack.Cost.Runs} outcomes")
        : "one deterministic run";

    private void Print(Adversary adversary, Attack[] attacks)
    {
        Terminal.Line($"{adversary.Name} against {attacks[0].Victim}: {adversary.Summary}");
        Terminal.Table(
            [adversary.SizeName + ":", "algorithm cost:", "optimum:", "ratio:", "cost is"],
            attacks.Select(attack =>
                new[]
                {
                    Invariant($"{attack.Size}"),
                    Terminal.Rounded(attack.Cost.Mean, 6),
                    Terminal.Number(attack.Optimum.FeasibleCost.Total),
                    Terminal.Rounded(attack.Ratio, 4),
                    How(attack),
                }
            )
        );
    }
}
