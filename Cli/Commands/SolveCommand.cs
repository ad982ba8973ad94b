using Leasehold.Adversaries.Bounds;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.SteinerTrees;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class SolveCommand : LeaseholdCommand
{
    private readonly Func<string> path;
    private readonly AlgorithmChoice choice;
    private readonly Func<TimeSpan?> seconds;
    private readonly Func<ReadOptions> reading;
    private readonly Func<string?> output,
        report;

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Run an algorithm, check its answer, and bound how far it is from the optimum.")
    {
        path = InstanceArgument();
        choice = new AlgorithmChoice(this, "By default the paper's offline one.");
        seconds = Seconds("--seconds", "Let practical improve for this much longer. Such a run does not repeat exactly.");
        output = Text("--out", "FILE", "Also write the solution.");
        report = ReportOption();
        reading = ReadingOptions();
    }

    protected override Exit Run()
    {
        var instance = InstanceFile.Read(path(), reading());
        var algorithm = AlgorithmCatalogue.Create(
            choice.Target(instance.Problem).Name,
            choice.Options with
            {
                ExtraTime = seconds() ?? default,
                Cancellation = Interruption,
            }
        );
        if (seconds() is not null && algorithm is not PracticalAlgorithm)
            throw new InputException("--seconds: applies only to --algorithm practical");

        var random = RandomSource.FromSeed(Seed());
        var result = InputException.Within(path(), () => Watchdog.Supervise(() => Referee.Run(algorithm, instance, random), Interruption));
        var guarantee = algorithm.Guarantee(instance);
        var bound = BoundOf(instance);
        SteinerPlan? plan =
            instance.Problem == Problem.Cfle && algorithm is IOfflineAlgorithm && guarantee is not null
                ? CfleOffline.Plan(instance, choice.Options)
                : null;

        var json = SolutionFile.Write(result.Solution, instance);
        json["algorithm"] = algorithm.Name;
        json["seed"] = Seed();
        json["steiner"] = plan is { } used ? Spelling.Name(used.Method) : null;
        json["feasible"] = result.IsFeasible;
        json["violations"] = Descriptions.Violations(result);
        json["cost"] = SolutionFile.Write(result.Cost);
        json["guarantee"] = JsonText.Number(guarantee);
        json["guaranteeInExpectation"] = guarantee is not null && random.WasUsed;
        json["lowerBound"] = JsonText.Number(bound.Value);
        json["lowerBoundFrom"] = bound.IsFromLp ? "lp" : "duals";
        json["gap"] = result.Cost is { } cost ? JsonText.Number(Descriptions.GapOf(cost.Total, bound.Value)) : null;
        if (WantsJson)
            Terminal.Json(json);
        else
            Print(instance, algorithm, plan, result, Promise(instance, guarantee, random.WasUsed), bound);
        WriteIfAsked(output(), () => JsonText.Indented(json));
        WriteIfAsked(report(), () => Pages.Solution(Path.GetFileName(path()), instance, algorithm.Name, result));
        return result.IsFeasible ? Exit.Holds : Exit.Broken;
    }

    private LowerBound BoundOf(Instance instance)
    {
        try
        {
            Interruption.ThrowIfCancellationRequested();
            return Watchdog.Supervise(() => LowerBound.Of(instance), Interruption);
        }
        catch (OperationCanceledException)
        {
            Terminal.Warn("interrupted, so the solution is the best so far and no lower bound was found");
            return new LowerBound(Fraction.Zero, IsFromLp: false);
        }
    }

    private static string Promise(Instance instance, Fraction? guarantee, bool isRandomized) =>
        guarantee is null
            ? instance.Scale > 1
                ? "none: the paper's bound needs M = 1"
                : "none"
            : $"{(isRandomized ? "expected cost" : "cost")} ≤ {Terminal.Rounded(Fraction.Round(guarantee.Value, 3, MidpointRounding.ToPositiveInfinity))} × optimum";

    private void Print(Instance instance, IAlgorithm algorithm, SteinerPlan? plan, CheckResult result, string promise, LowerBound bound) =>
        Terminal.Facts([
            ("instance", Descriptions.Of(instance)),
            (
                "algorithm",
                algorithm is PracticalAlgorithm
                    ? "practical, a heuristic that never costs more than the paper's offline algorithm"
                    : algorithm.Name
            ),
            (
                "Steiner tree",
                plan is { } used && algorithm is not PracticalAlgorithm
                    ? Spelling.Name(used.Method) + (used.ComponentSize > 0 ? Invariant($", k = {used.ComponentSize}") : "")
                    : null
            ),
            ("feasible", result.IsFeasible ? "yes" : "NO"),
            .. Descriptions.ViolationFacts(result),
            ("cost", result.Cost?.ToString()),
            ("guarantee", promise),
            (
                "lower bound",
                $"{Terminal.Number(bound.Value)}, from {(bound.IsFromLp ? "the linear relaxation" : "the blocks' duals")}, checked exactly"
            ),
            ("gap", result.Cost is { } cost ? Descriptions.Gap(cost.Total, bound.Value) : null),
            ("leases", result.IsFeasible ? Descriptions.Leases(instance, result.Solution) : null),
            ("core edges", result.IsFeasible ? Descriptions.Edges(instance, result.Solution) : null),
        ]);
}
