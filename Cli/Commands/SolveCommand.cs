using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Compositions;
using Leasehold.Cli.Pictures;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class SolveCommand : LeaseholdCommand
{
    private readonly Func<string> path;
    private readonly AlgorithmChoice choice;
    private readonly Func<TimeSpan?> seconds;
    private readonly Func<ReadOptions> reading;
    private readonly Func<string?> output,
        report,
        figure;

    public SolveCommand(Terminal terminal)
        : base(terminal, "solve", "Run an algorithm, check its answer, and bound how far it is from the optimum.")
    {
        path = InstanceArgument();
        choice = new AlgorithmChoice(this, "By default the paper's offline one.");
        seconds = Seconds(
            "--seconds",
            "Improve the lower bound, and the solution of practical, for this much longer. Such a run does not repeat exactly."
        );
        output = Text("--out", "FILE", "Also write the solution.");
        report = ReportOption();
        figure = FigureOption();
        reading = ReadingOptions();
    }

    protected override Exit Run()
    {
        RequireWritable(output(), report(), figure());
        var instance = InstanceFile.Read(path(), reading());
        var target = choice.Target(instance.Problem);
        var shared = new SharedWork(instance);
        var options = new AlgorithmOptions
        {
            Steiner = target.Steiner,
            ComponentSize = target.ComponentSize,
            ExtraTime = seconds() ?? default,
            Cancellation = Interruption,
            Clock = Terminal.Clock,
            Shared = shared,
        };
        var algorithm = target.Exec is null ? AlgorithmCatalogue.Create(target.Name, options) : choice.Start(target, forwardsErrors: true);

        // A heuristic and the bound share their first ascent, and then use the extra time side by side.
        var alongside = HeuristicPromise(algorithm) is not null && seconds() is not null ? Task.Run(() => BoundOf(shared)) : null;
        var random = RandomSource.FromSeed(Seed());
        var result = InputException.Within(path(), () => RunOnce(algorithm, instance, random, Terminal));
        var guarantee = algorithm.Guarantee(instance);
        var found = alongside is null ? BoundOf(shared) : alongside.GetAwaiter().GetResult();
        if (Interruption.IsCancellationRequested)
            Terminal.Warn(
                $"interrupted, so the solution is the best so far and {(found is null ? "no lower bound was found" : "so is the lower bound")}"
            );
        var bound = found ?? new LowerBound(Fraction.Zero, IsFromLp: false);
        var advice = result.IsFeasible ? AdviceOn(instance, algorithm, result.FeasibleCost.Total, bound) : null;
        var provedRatio = result.IsFeasible ? Exact.Ratio(result.FeasibleCost.Total, bound.Value) : Fraction.PositiveInfinity;
        var plan = guarantee is null ? null : AlgorithmCatalogue.TreeOf(algorithm, instance);

        var json = SolutionFile.Write(result.Solution, instance);
        json["algorithm"] = algorithm.Name;
        json["seed"] = Seed();
        json["steiner"] = plan is { } used ? Spelling.Name(used.Method) : null;
        json["feasible"] = result.IsFeasible;
        json["violations"] = Descriptions.Violations(result);
        json["cost"] = SolutionFile.Write(result.Cost);
        json["guarantee"] = JsonText.Number(guarantee);
        json["guaranteeInExpectation"] = guarantee is not null && random.WasUsed;
        json["betterGuarantee"] = Advice.BetterGuarantee(instance, algorithm, IsOnline(algorithm), provedRatio);
        json["advice"] = advice?.Algorithm;
        json["lowerBound"] = JsonText.Number(bound.Value);
        json["lowerBoundFrom"] = bound.IsFromLp ? "lp" : "duals";
        json["gap"] = result.Cost is { } cost ? JsonText.Number(Descriptions.GapOf(cost.Total, bound.Value)) : null;
        if (WantsJson)
            Terminal.Json(json);
        else
            Print(
                instance,
                algorithm,
                result,
                (guarantee is { } factor ? Promise(factor, random.WasUsed) : NoPromise(instance, algorithm), advice),
                bound
            );
        WriteIfAsked(output(), () => JsonText.Indented(json));
        var scene = new Lazy<Scene>(() => Scenes.Of(shared, algorithm.Name, result, bound));
        WriteIfAsked(report(), () => Pages.Page(Path.GetFileName(path()), Pages.Comparison(scene.Value)));
        if (figure() is { } file)
            scene.Value.Export(file);
        return result.IsFeasible ? Exit.Holds : Exit.Broken;
    }

    /// <summary>One run, feasible or not. A program's crash is its violation, and a built-in algorithm's is an internal error.</summary>
    public static CheckResult RunOnce(IAlgorithm algorithm, Instance instance, RandomSource random, Terminal terminal) =>
        terminal.UntilInterrupted(() => AlgorithmUnderTest.Of(algorithm).Run(instance, random));

    private static string? HeuristicPromise(IAlgorithm algorithm) => (algorithm as IBuiltInAlgorithm)?.HeuristicPromise;

    private LowerBound? BoundOf(SharedWork shared)
    {
        try
        {
            Interruption.ThrowIfCancellationRequested();
            return Terminal.UntilInterrupted(() => LowerBound.Of(shared, seconds() ?? default, Terminal.Clock, Interruption));
        }
        catch (OperationCanceledException)
        {
            return null;
        }
    }

    private Advice? AdviceOn(Instance instance, IAlgorithm algorithm, Fraction cost, LowerBound bound)
    {
        if (Interruption.IsCancellationRequested)
            return null;
        return IsOnline(algorithm) ? Advice.Online(instance, cost, Seed()) : Advice.Offline(algorithm, cost, bound.Value);
    }

    private static bool IsOnline(IAlgorithm algorithm) => AlgorithmUnderTest.Of(algorithm).IsOnline;

    private static string Promise(Fraction factor, bool isRandomized) =>
        $"{(isRandomized ? "expected cost" : "cost")} ≤ {Terminal.Rounded(Fraction.Round(factor, 3, MidpointRounding.ToPositiveInfinity))} × optimum";

    private static string NoPromise(Instance instance, IAlgorithm algorithm) =>
        (algorithm as IBuiltInAlgorithm)?.WhyNoGuarantee(instance) is { } reason ? $"none: {reason}" : "none";

    private void Print(
        Instance instance,
        IAlgorithm algorithm,
        CheckResult result,
        (string Own, Advice? Advice) promise,
        LowerBound bound
    ) =>
        Terminal.Facts([
            ("instance", Descriptions.Of(instance)),
            ("algorithm", HeuristicPromise(algorithm) is { } kept ? $"{algorithm.Name}, a heuristic that {kept}" : algorithm.Name),
            ("Steiner tree", HeuristicPromise(algorithm) is not null ? null : Descriptions.Tree(algorithm, instance)),
            ("feasible", result.IsFeasible ? "yes" : "NO"),
            .. Descriptions.ViolationFacts(result),
            ("cost", result.Cost?.ToString()),
            ("guarantee", promise.Own),
            (
                "lower bound",
                $"{Terminal.Number(bound.Value)}, from {(bound.IsFromLp ? "the linear relaxation" : "dual ascent")}, checked exactly"
            ),
            ("gap", result.Cost is { } cost ? Descriptions.Gap(cost.Total, bound.Value) : null),
            ("advice", promise.Advice is var (name, reason) ? $"--algorithm {name} {reason}" : null),
            ("leases", result.IsFeasible ? Descriptions.Leases(instance, result.Solution) : null),
            ("core edges", result.IsFeasible ? Descriptions.Edges(instance, result.Solution) : null),
        ]);
}
