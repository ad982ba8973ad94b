using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The only code that says whether a claim holds on a case.
/// <para>
/// The <em>subject</em> is the code under test, a <em>case</em> is an instance with a seed, and a <em>trial</em> holds the subject's
/// runs and the optima on one case. A claim reads the trial and returns a <em>measurement</em>: comparisons of the form
/// "expected value ≤ factor × reference". The reference, usually the optimum, is known to lie between a proven lower bound and the
/// cost of a checked solution. A comparison holds only against the former, and is refuted only against the latter.
/// </para>
/// <para>
/// The result is a <em>ruling</em>, reached in three steps: <see cref="Evaluate(Claim, Case)"/> measures, <see cref="SampleFurther"/>
/// settles a sampled mean that is above its bound, and <see cref="Confirm"/> brings a failure about again.
/// </para>
/// </summary>
internal sealed record Judge(Subject Subject, CancellationToken Cancellation = default)
{
    /// <summary>The false-alarm probability of one test. Even 10^11 tests, which would take years, use only a tenth of a run's 10^-9.</summary>
    public const double FalseAlarm = 1e-21;

    /// <summary>About a second of a C# algorithm on a small case. It proves a mean that is 0.1% above its bound, if the cost hardly varies.</summary>
    public const int DefaultMostRuns = 50_000;

    // Enough for most means that are above their bound by chance to fall back, and to prove a cost of 1.5 times the bound.
    private const int MostRunsAtFirst = 200;

    // This many requests take about as long as the rest of a small run, so a case gets fewer runs for each such number.
    private const int RequestsPerRun = 50;

    // A fault that shows in one run of twenty recurs within these with probability 1 − 4 × 10^-5.
    private const int MostRunsToRecur = 200;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The runs after which a mean that is still above its bound is left unsettled.</summary>
    public int MostRuns { get; init; } = DefaultMostRuns;

    /// <summary>Once it has passed, no case is sampled further. Only work that a verdict does not depend on is given one.</summary>
    public Budget? Deadline { get; init; }

    /// <summary>Set by a caller that supervises many trials on one thread, which saves starting a thread for each.</summary>
    public Watchdog? SharedWatchdog { get; init; }

    /// <summary>Told of each rule that the subject's rival breaks.</summary>
    public Action<Violation>? RivalFailed { get; init; }

    /// <summary>All three steps: the final word on one case.</summary>
    public Ruling Decide(Claim claim, Case @case) => Confirm(claim, SampleFurther(Evaluate(claim, @case)));

    /// <summary>The first step, with fewer samples if a deadline passes. The other steps are not held to it.</summary>
    public Ruling EvaluateBefore(Budget? deadline, Claim claim, Case @case) => (this with { Deadline = deadline }).Evaluate(claim, @case);

    /// <summary>A trial that several claims can share. By default it finds each optimum in full.</summary>
    public Trial NewTrial(Case @case, CaseOptima? optima = null) =>
        new(
            @case,
            Subject,
            optima ?? new(@case, Subject, Cancellation),
            SharedWatchdog ?? new(Clock, Cancellation),
            Deadline,
            Cancellation
        );

    public Ruling Evaluate(Claim claim, Case @case) => Evaluate(claim, NewTrial(@case));

    /// <summary>Step 1: measures the claim, and rules on it with few samples.</summary>
    public Ruling Evaluate(Claim claim, Trial trial) => CatchingFailures(trial, () =>
        {
            int certifiedBefore = trial.Optima.CertifiedReads;
            var ruling = RuleOn(trial, claim(trial), MostRunsAtFirst);
            return trial.Optima.CertifiedReads > certifiedBefore ? ruling with { IsCertified = true } : ruling;
        });

    /// <summary>Step 2: goes on with an unsettled mean. It is replaced by the exact expectation if more work can give that.</summary>
    public Ruling SampleFurther(Ruling ruling, int? mostRuns = null)
    {
        if (ruling.State != RulingState.Unsettled)
            return ruling;
        var (trial, measurement) = ruling.Evidence!.Value;
        var unsettled = ruling.Comparison!;
        return CatchingFailures(trial, () =>
        {
            measurement = measurement.Replacing(unsettled, unsettled.Enumerated());
            return RuleOn(trial, measurement, mostRuns ?? MostRuns) with { IsCertified = ruling.IsCertified };
        });
    }

    /// <summary>Step 3: starts the algorithm afresh and brings its failure about again. The ruling says so if it does not recur.</summary>
    public Ruling Confirm(Claim claim, Ruling ruling)
    {
        if (ruling.Violation is not { } violation)
            return ruling;
        using var fresh = Subject.Tested?.StartAfresh();
        if (fresh is null)
            return ruling;

        using var freshRival = Subject.Rival?.StartAfresh();
        var freshJudge = this with { Subject = Subject with { Tested = fresh.Tested, Rival = freshRival?.Tested ?? Subject.Rival } };
        foreach (var budget in BudgetsToRecur(ruling))
        {
            // One answer above the bound is enough here, since the first ruling has done the repeating.
            var again = freshJudge.Evaluate(claim, ruling.Case with { Budget = budget with { RunsToAssumeDeterministic = 1 } });
            if (again.Violation is { } repeated)
                return repeated.Rule == violation.Rule ? ruling : again;

            // A sampled mean needs no second proof, only to be above its bound again. A cost that seemed fixed needs its test now.
            if (again.State == RulingState.Unsettled)
                return ruling.Samples > 0 ? ruling : freshJudge.SampleFurther(again);
        }

        // An infeasible solution is its own proof. A high cost is not, since the earlier cases may have caused it.
        string message = $"{violation.Message} (it did not recur when {fresh.How})";
        var unrepeated = ruling with { Recurs = false };
        return ruling.State == RulingState.RuleBroken && fresh.Tested.IsProvedByOneRun(violation.Rule)
            ? unrepeated.Refuted(RulingState.RuleBroken, violation with { Message = message })
            : unrepeated.Undecided(RulingState.NotConfirmed, $"{violation.Rule}: {message}");
    }

    /// <summary>A slow algorithm is no wrong one, so a time-out on a case that is large by design refutes nothing.</summary>
    public Ruling RuleOnBrokenRun(Case @case, BrokenRun run)
    {
        if (Subject.Rival is { } rival && run.Algorithm == rival)
            return RuleOnRivalsFailure(@case, run);

        // The run may have been on a variant of the case, which its planted solution does not fit.
        if (run.Instance != @case.Instance)
            @case = @case with { Instance = run.Instance, Planted = () => null, Extreme = null };
        var ruling = new Ruling(@case with { Seed = run.Seed ?? @case.Seed }) { Solution = run.Solution, TimeOut = TimeOutOf(run) };
        return ruling.TimeOut != TimeOut.None && @case.IsLarge
            ? ruling.Undecided(RulingState.TooSlow, $"on the large case {@case.Name}, {run.Violation.Message}")
            : ruling.Refuted(RulingState.RuleBroken, run.Violation);
    }

    private static TimeOut TimeOutOf(BrokenRun run)
    {
        if (run.Violation.Rule != Rules.Hang)
            return TimeOut.None;
        return run.IsStillRunning ? TimeOut.StillRunning : TimeOut.Ended;
    }

    /// <summary>The rival may be an old version whose fault has been mended, so such a case only goes without a verdict.</summary>
    private Ruling RuleOnRivalsFailure(Case @case, BrokenRun run)
    {
        var ruling = new Ruling(@case) { TimeOut = TimeOutOf(run) };
        if (ruling.TimeOut != TimeOut.None)
            return ruling.Undecided(RulingState.TooSlow, $"the other algorithm timed out: {run.Violation.Message}");
        RivalFailed?.Invoke(run.Violation);
        return ruling.As(RulingState.Unjudged);
    }

    /// <summary>The tries that a failure gets to recur, each with its own budget.</summary>
    private IEnumerable<CaseBudget> BudgetsToRecur(Ruling ruling)
    {
        var budget = ruling.Case.Budget;

        // A mean that rests on rare dear runs may need as many samples to show again as it took at first.
        if (ruling is { State: RulingState.AboveBound, Samples: > 0 })
            return [budget with { Samples = MostRunsAtFirst }, budget with { Samples = Subject.Sampling.SamplesFor(ruling.Samples) }];
        if (ruling.State == RulingState.AboveBound || ruling.Violation!.Rule == Rules.Hang)
            return [budget];
        return Enumerable.Repeat(budget, MostRunsToRecur / Subject.Sampling.RunWeight);
    }

    /// <summary>Turns whatever stops a trial into a ruling, and blames the subject only for what is its fault.</summary>
    private Ruling CatchingFailures(Trial trial, Func<Ruling> rule)
    {
        try
        {
            return trial.Supervise(rule);
        }
        catch (BrokenRun run)
        {
            return RuleOnBrokenRun(trial.Case, run);
        }
        catch (TooLargeException) when (trial.Case.MayBeRefused)
        {
            return new Ruling(trial.Case).As(RulingState.Unjudged);
        }
        catch (SolverFailedException error)
        {
            return new Ruling(trial.Case).Undecided(RulingState.SolverFailed, error.Message);
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            string doubt = $"a solver's native library could not be loaded: {error.GetBaseException().Message}";
            return new Ruling(trial.Case).Undecided(RulingState.SolverFailed, doubt);
        }
        // A single algorithm's failures all arrive as broken runs, so any other exception is the suite's own. But a claim about
        // building blocks calls them itself, and then whatever it throws is theirs.
        catch (Exception error) when (trial.Subject.Tested is null && error is not (OutOfMemoryException or OperationCanceledException))
        {
            var violation = (error as InfeasibleException)?.Violation ?? new(Rules.Crash, error.Message);
            return new Ruling(trial.Case).Refuted(RulingState.RuleBroken, violation);
        }
    }

    /// <summary>The ruling on the comparison that comes closest to failing, unless a condition of the claim is false.</summary>
    private Ruling RuleOn(Trial trial, Measurement measurement, int mostRuns)
    {
        Ruling? closest = null;
        foreach (var comparison in measurement.Comparisons)
        {
            var ruling = RuleOn(trial.Case, comparison, mostRuns / (1 + trial.Instance.Requests.Length / RequestsPerRun));
            if (closest is null || ruling.Outcome > closest.Outcome || (ruling.Outcome == closest.Outcome && ruling.Ratio > closest.Ratio))
                closest = ruling;
        }
        closest ??= new Ruling(trial.Case).As(measurement.Applies ? RulingState.Holds : RulingState.NotApplicable);
        closest = closest with { Evidence = (trial, measurement), Solution = trial.Runs.FirstSolution };
        return measurement.Broken is { } condition ? closest.Refuted(RulingState.RuleBroken, condition) : closest;
    }

    private Ruling RuleOn(Case @case, Comparison comparison, int mostRuns)
    {
        var state = StateOf(comparison, @case.Budget, mostRuns);
        var ruling = new Ruling(@case)
        {
            Comparison = comparison,
            Ratio = comparison.Ratio,
            Samples = comparison.Samples,
        };
        return state switch
        {
            RulingState.AboveBound => ruling.Refuted(state, new(comparison.Rule, comparison.DescribeExcess())),
            RulingState.Unsettled => ruling.Undecided(state, comparison.DescribeDoubt()),
            RulingState.Holds => ruling,
            _ => ruling.As(state),
        };
    }

    private RulingState StateOf(Comparison comparison, CaseBudget budget, int mostRuns)
    {
        if (comparison.Factor is not { } factor)
            return RulingState.Holds;
        if (factor.IsPositiveInfinity)
            return RulingState.Unmeasured;

        bool? isAboveBound = IsAbove(comparison, factor, budget, mostRuns);
        if (isAboveBound is null)
            return RulingState.Unsettled;
        if (isAboveBound.Value)
            return RulingState.AboveBound;

        // Where an optimum is known only within limits, the claim must hold for the least favourable of them.
        var (value, _, reference) = comparison;
        bool areBothKnown = reference.Low == reference.High && comparison.ValueUncertainty.IsZero;
        if (!areBothKnown && value.Mean + comparison.ValueUncertainty > factor * reference.Low)
            return RulingState.Unjudged;
        return value.Mean.IsZero && reference.High.IsZero ? RulingState.Unmeasured : RulingState.Holds;
    }

    /// <summary>
    /// Whether the expectation is above the bound. Runs are added for as long as their mean is, until a statistical test proves it or
    /// so many answers were equal that the algorithm is taken to be deterministic. Null if the runs or the time end first.
    /// </summary>
    private bool? IsAbove(Comparison comparison, Fraction factor, CaseBudget budget, int mostRuns)
    {
        bool IsMeanAbove() => comparison.Value.Mean > factor * comparison.Reference.High;
        if (!IsMeanAbove())
            return false;
        Expectation[] uncertain = Array.FindAll(comparison.Sides, side => !side.IsCertain);
        bool isBoundSurelyZero = comparison.Rival is not { IsCertain: false } && !(factor * comparison.Reference.High).IsPositive;
        if (uncertain.Length == 0 || isBoundSurelyZero)
            return true;

        var test = new ExcessTest(comparison, factor);
        var time = Budget.OfTime(uncertain.Max(side => side.Sampling.TimeLimit), Clock);
        for (; IsMeanAbove(); AddSamples(uncertain))
        {
            bool areRunsIndependent = comparison.WhyRepeatsProveNothing is null;
            if (areRunsIndependent && test.HasProvedExcess())
                return true;

            long runs = uncertain.Max(side => side.WeightedRuns);
            bool seemsDeterministic = Array.TrueForAll(uncertain, side => !side.IsSampled && !side.Sampling.HasVaried);
            bool areEqualRunsEnough = runs >= budget.RunsToAssumeDeterministic;
            if (seemsDeterministic && areEqualRunsEnough)
                return true;

            // Runs that prove nothing go on only for as long as a first difference might still show them to be independent.
            bool isOutOfRuns = (!seemsDeterministic && runs >= mostRuns) || (!areRunsIndependent && areEqualRunsEnough);
            if (isOutOfRuns || time.IsSpent || Deadline is { IsSpent: true })
                return null;
        }
        return false;
    }

    // A side that has fewer samples catches up first, so that both means come to be over the same seeds.
    private static void AddSamples(Expectation[] sides)
    {
        int fewest = sides.Min(side => side.Samples.Count);
        foreach (var side in Array.FindAll(sides, side => side.Samples.Count == fewest))
            side.AddSample();
    }
}
