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
    private readonly Func<bool> noBound;
    private readonly Func<string?> output,
        plan,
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
        noBound = Flag("--no-bound", "Skip the lower bound, which often takes far longer than the algorithm.");
        output = Text("--out", "FILE", "Also write the solution as JSON.");
        plan = Text("--plan", "DIR", "Also write the leases, edges and requests as CSV with dates and costs, and the network as GeoJSON.");
        report = ReportOption();
        figure = FigureOption();
        reading = ReadingOptions();
    }

    protected override Exit Run()
    {
        RequireWritable(output(), FileIn(plan()), report(), figure());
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
        var bound = alongside is null ? BoundOf(shared) : alongside.GetAwaiter().GetResult();
        if (Interruption.IsCancellationRequested)
            Terminal.Warn($"interrupted, so the solution is the best so far{(noBound() ? "" : ", and so is the lower bound")}");

        var outcome = new SolveOutput(instance, algorithm, result, bound)
        {
            Seed = Seed(),
            IsRandomized = random.WasUsed,
            Advice = AdviceOn(instance, algorithm, result, bound),
        };
        if (WantsJson)
            Terminal.Json(outcome.ToJson());
        else
            Terminal.Facts([.. outcome.Facts, .. outcome.Purchases]);
        WriteFiles(outcome);
        return result.IsFeasible ? Exit.Holds : Exit.Broken;
    }

    /// <summary>One run, feasible or not. A program's crash is its violation, and a built-in algorithm's is an internal error.</summary>
    public static CheckResult RunOnce(IAlgorithm algorithm, Instance instance, RandomSource random, Terminal terminal) =>
        terminal.UntilInterrupted(() => AlgorithmUnderTest.Of(algorithm).Run(instance, random));

    private static string? HeuristicPromise(IAlgorithm algorithm) => (algorithm as IBuiltInAlgorithm)?.HeuristicPromise;

    /// <summary>Null if none is wanted. An interruption leaves 0, which is true too.</summary>
    private LowerBound? BoundOf(SharedWork shared)
    {
        if (noBound())
            return null;
        try
        {
            Interruption.ThrowIfCancellationRequested();
            return Terminal.UntilInterrupted(() => LowerBound.Of(shared, seconds() ?? default, Terminal.Clock, Interruption));
        }
        catch (OperationCanceledException)
        {
            return new LowerBound(Fraction.Zero, IsFromLp: false);
        }
    }

    private Advice? AdviceOn(Instance instance, IAlgorithm algorithm, CheckResult result, LowerBound? bound)
    {
        if (!result.IsFeasible || bound is not { } lower || Interruption.IsCancellationRequested)
            return null;
        return AlgorithmUnderTest.Of(algorithm).IsOnline
            ? Advice.Online(instance, result.FeasibleCost.Total, Seed())
            : Advice.Offline(algorithm, result.FeasibleCost.Total, lower.Value);
    }

    private void WriteFiles(SolveOutput outcome)
    {
        var (instance, algorithm, result, _) = outcome;
        WriteJsonIfAsked(output(), () => JsonText.Indented(outcome.ToJson()), otherwise: "--plan DIR writes tables");
        if (plan() is { } directory && result.IsFeasible)
            new Plan(instance, result.Solution).Write(directory);
        else if (plan() is not null)
            Terminal.Warn("the solution breaks a rule, so no plan was written");
        var scene = new Lazy<Scene>(() => Scenes.BesideOptimum(instance, algorithm.Name, result));
        WriteIfAsked(report(), () => PlanPage.Of(Path.GetFileName(path()), outcome.Facts, scene.Value));
        if (figure() is { } file)
            scene.Value.Export(file, Terminal.Caution);
    }
}
