using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The only code that says whether a claim holds on a case, and the whole rule for blaming an algorithm.
/// <para>
/// The <em>subject</em> is the code under test, a <em>case</em> is an instance with a seed, and a <em>trial</em> holds the subject's
/// runs and the optima on one case. A claim reads the trial and returns a <em>measurement</em>: comparisons of the form
/// "expected value ≤ factor × reference". The reference, usually the optimum, is known to lie between a proven lower bound and the
/// cost of a checked solution. A comparison holds only against the former, and is refuted only against the latter.
/// </para>
/// <para>
/// An algorithm is blamed for three things. One is a wrong answer or an exception, which is its own proof. Another is a time-out on a
/// small case or the death of a program, if that comes again in a fresh start. The last is an expected value above its bound that
/// is above it again in a fresh start. That value must be exact, or proved by a sequential test, or the same in thousands of runs of
/// an algorithm that never varies. Whatever else speaks against the claim leaves it undecided.
/// </para>
/// <para>
/// A command gets each <em>ruling</em> from <see cref="Rule(Claim, Trial, Purpose)"/>, and passes what it means to report through
/// <see cref="Conclude"/>.
/// </para>
/// </summary>
internal sealed record Judge(Subject Subject, CancellationToken Cancellation = default)
{
    /// <summary>The false-alarm probability of one test. Even 10^11 tests, which would take years, use only a tenth of a run's 10^-9.</summary>
    public const double FalseAlarm = 1e-21;

    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The runs after which a mean that is still above its bound is left unsettled.</summary>
    public int MostRuns { get; init; } = Purpose.DefaultMostRuns;

    /// <summary>Once it has passed, no case is sampled further. Only work that a verdict does not depend on is given one.</summary>
    public Budget? Deadline { get; init; }

    /// <summary>Set by a caller that supervises many trials on one thread, which saves starting a thread for each.</summary>
    public Watchdog? SharedWatchdog { get; init; }

    /// <summary>Told of each rule that the subject's rival breaks.</summary>
    public Action<Violation>? RivalFailed { get; init; }

    /// <summary>A trial, which several claims can share.</summary>
    /// <param name="case">The case.</param>
    /// <param name="optima">By default each optimum is found in full.</param>
    /// <param name="deadline">Cuts the first runs short. A mean that is above its bound is followed up all the same.</param>
    public Trial NewTrial(Case @case, CaseOptima? optima = null, Budget? deadline = null) =>
        new(@case, Subject, optima ?? new(@case, Subject, Cancellation), SharedWatchdog ?? NewWatchdog(), deadline ?? Deadline);

    public Watchdog NewWatchdog() => new(Clock, Cancellation);

    public Ruling Rule(Claim claim, Case @case, Purpose purpose) => Rule(claim, NewTrial(@case), purpose);

    /// <summary>The ruling on one case. Asked again about the same trial, the judge goes on from the runs that it has.</summary>
    public Ruling Rule(Claim claim, Trial trial, Purpose purpose)
    {
        var ruling = Evaluate(claim, trial, purpose);
        if (ruling.Outcome == Outcome.Unsettled && purpose.GoesFurther)
            ruling = SampleFurther(ruling, purpose);
        return purpose.Confirms ? Confirm(claim, ruling) : ruling;
    }

    /// <summary>
    /// What to report of a claim, in view of all that the algorithm has done during the command. A rule that it has broken in any run
    /// counts, whatever that run was made for. And a cost that was taken for fixed needs its test, if the algorithm has varied since.
    /// </summary>
    /// <param name="claim">The claim.</param>
    /// <param name="failure">The refutation or else the doubt that the command has kept; null if it would pass.</param>
    public Ruling? Conclude(Claim claim, Ruling? failure)
    {
        if (failure is { Outcome: Outcome.AboveBound, Samples: 0 } && failure.Comparison!.Sides.Any(side => side.Sampling.HasVaried))
        {
            // The command stopped at this case, so it cannot pass even if the case does.
            failure = Rule(claim, failure.Case, Purpose.FinalWord);
            if (!failure.Fails)
                failure = failure.Undecided(
                    Outcome.NotConfirmed,
                    "the cost seemed fixed and above the claim, but the algorithm has varied since"
                );
        }
        if (failure is { IsRefuted: true } || Subject.Tested?.BrokenRuns.MostTelling is not { } run)
            return failure;
        if (failure is not null && run.WasTriedAgain && !IsItsOwnProof(run.Violation))
            return failure;

        var trial = NewTrial(
            new(run.Instance, Seed: 1, CaseBudget.ForFinding(run.Instance)) { Kind = CaseKind.Grown, Name = "of a further run" }
        );
        trial.BrokenRun = run;
        var ruling = Rule(claim, trial, Purpose.FinalWord);
        return ruling.IsRefuted ? ruling : failure ?? ruling;
    }

    /// <summary>Step 1: measures the claim, and rules on it with few runs.</summary>
    private Ruling Evaluate(Claim claim, Trial trial, Purpose purpose)
    {
        if (trial.BrokenRun is { } run)
            return RuleOnBrokenRun(trial.Case, run);
        var earlier = trial.FirstRulings.GetValueOrDefault(claim);
        if (earlier is { Outcome: not (Outcome.Unsettled or Outcome.AboveBound) })
            return earlier;
        return trial.FirstRulings[claim] = CatchingFailures(trial, () =>
        {
            int certifiedBefore = trial.Optima.CertifiedReads;
            var ruling = RuleOn(trial, earlier?.Evidence?.Measurement ?? claim(trial), purpose with { MostRuns = Purpose.FirstRuns });
            return ruling with { IsCertified = earlier?.IsCertified ?? trial.Optima.CertifiedReads > certifiedBefore };
        });
    }

    /// <summary>Step 2: goes on with an unsettled mean. It is replaced by the exact expectation if more work can give that.</summary>
    private Ruling SampleFurther(Ruling ruling, Purpose purpose)
    {
        var (trial, measurement) = ruling.Evidence!.Value;
        var unsettled = ruling.Comparison!;
        return CatchingFailures(trial, () =>
            RuleOn(trial, measurement.Replacing(unsettled, unsettled.Enumerated()), purpose) with { IsCertified = ruling.IsCertified }
        );
    }

    /// <summary>Step 3: starts the algorithm afresh and brings its failure about again. The ruling says so if it does not recur.</summary>
    private Ruling Confirm(Claim claim, Ruling ruling)
    {
        if (ruling.Violation is not { } violation)
            return ruling;
        using var fresh = Subject.Tested?.StartAfresh();
        if (fresh is null)
            return ruling;

        using var freshRival = Subject.Rival?.StartAfresh();
        var freshJudge = this with { Subject = Subject with { Tested = fresh.Tested, Rival = freshRival?.Tested ?? Subject.Rival } };
        ruling.BrokenRun?.WasTriedAgain = true;
        var again =
            ruling.Outcome == Outcome.AboveBound ? freshJudge.RepeatExcess(claim, ruling) : freshJudge.RepeatBrokenRule(claim, ruling);
        if (again is not null)
            return again;

        // A high cost is no proof by itself, since the earlier cases may have caused it.
        string message = $"{violation.Message} (it did not recur when {fresh.How})";
        var unrepeated = ruling with { Recurs = false };
        return ruling.Outcome == Outcome.RuleBroken && IsItsOwnProof(violation)
            ? unrepeated.Refuted(Outcome.RuleBroken, violation with { Message = message })
            : unrepeated.Undecided(Outcome.NotConfirmed, $"{violation.Rule}: {message}");
    }

    /// <summary>A time-out may be the machine's doing, and so may the death of a process.</summary>
    private bool IsItsOwnProof(Violation violation) =>
        violation.Rule != Rules.Hang && (violation.Rule != Rules.Crash || Subject.Tested!.RunsInThisProcess);

    /// <summary>The ruling that stands after a second look at a value above its bound, or null if that did not come again.</summary>
    private Ruling? RepeatExcess(Claim claim, Ruling first)
    {
        // A mean that rests on rare costly runs may need as many samples to show again as it took at first.
        int[] sampleCounts =
            first.Samples > 0 ? [Purpose.FirstRuns, first.Samples * Subject.Sampling.Limits.SamplesPerRun] : [first.Case.Budget.Samples];
        foreach (int samples in sampleCounts)
        {
            // One answer above the bound is enough here, since the first ruling has done the repeating.
            var again = Rule(claim, first.Case with { Budget = first.Case.Budget with { Samples = samples } }, Purpose.Steering);
            if (again.Outcome == Outcome.AboveBound)
                return first;
            if (again.Outcome == Outcome.RuleBroken)
                return Confirm(claim, again);

            // A sampled mean needs no second proof, only to be above its bound again. A cost that seemed fixed needs its test now.
            if (again.Outcome == Outcome.Unsettled && first.Samples > 0)
                return first;
            if (again.Outcome == Outcome.Unsettled)
                return SampleFurther(again, Purpose.FinalWord) is var tested && tested.Outcome == Outcome.RuleBroken
                    ? Confirm(claim, tested)
                    : tested;
        }
        return null;
    }

    /// <summary>The ruling that stands after further runs on a case that broke a rule, or null if they prove nothing.</summary>
    private Ruling? RepeatBrokenRule(Claim claim, Ruling first)
    {
        long runsLeft = first.TimeOut == TimeOut.None ? Purpose.RunsToRecur / Subject.Sampling.Limits.RunWeight : 1;
        while (runsLeft > 0)
        {
            var trial = NewTrial(first.Case);
            var again = Rule(each => claim(each).WithFactor(null), trial, Purpose.Steering);
            if (again.BreaksSameRuleAs(first))
                return first;
            if (again.Violation is { } other)
                return IsItsOwnProof(other) ? again : null;
            runsLeft -= again.TimeOut == TimeOut.None ? Math.Max(trial.Runs.Count, 1) : runsLeft;
        }
        return null;
    }

    /// <summary>A slow algorithm is no wrong one, so a time-out on a case that is large by design refutes nothing.</summary>
    private Ruling RuleOnBrokenRun(Case @case, BrokenRun run)
    {
        if (Subject.Rival is { } rival && run.Algorithm == rival)
            return RuleOnRivalsFailure(@case, run);

        // The run may have been on a variant of the case, which its planted solution does not fit.
        if (run.Instance != @case.Instance)
            @case = @case with { Instance = run.Instance, Planted = () => null, Member = null };
        var ruling = new Ruling(@case with { Seed = run.Seed ?? @case.Seed }) { Solution = run.Solution, BrokenRun = run };
        return ruling.TimeOut != TimeOut.None && @case.IsLarge
            ? ruling.Undecided(Outcome.TooSlow, $"on the large case {@case.Name}, {run.Violation.Message}")
            : ruling.Refuted(Outcome.RuleBroken, run.Violation);
    }

    /// <summary>The rival may be an old version whose fault has been mended, so such a case only goes without a verdict.</summary>
    private Ruling RuleOnRivalsFailure(Case @case, BrokenRun run)
    {
        var ruling = new Ruling(@case) { BrokenRun = run };
        if (ruling.TimeOut != TimeOut.None)
            return ruling.Undecided(Outcome.TooSlow, $"the other algorithm timed out: {run.Violation.Message}");
        RivalFailed?.Invoke(run.Violation);
        return ruling.As(Outcome.Unjudged);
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
            // A claim's own condition, or a call of a building block, does not concern the other claims.
            if (run.Algorithm is not null)
                trial.BrokenRun = run;
            return RuleOnBrokenRun(trial.Case, run);
        }
        catch (TooLargeException) when (trial.Case.MayBeRefused)
        {
            return new Ruling(trial.Case).As(Outcome.Unjudged);
        }
        catch (SolverFailedException error)
        {
            return new Ruling(trial.Case).Undecided(Outcome.SolverFailed, error.Message);
        }
        catch (Exception error) when (error is DllNotFoundException or TypeInitializationException)
        {
            string doubt = $"a solver's native library could not be loaded: {error.GetBaseException().Message}";
            return new Ruling(trial.Case).Undecided(Outcome.SolverFailed, doubt);
        }
        // A single algorithm's failures all arrive as broken runs, so any other exception is the suite's own. But a claim about
        // building blocks calls them itself, and then whatever it throws is theirs.
        catch (Exception error) when (trial.Subject.Tested is null && error is not (OutOfMemoryException or OperationCanceledException))
        {
            var violation = (error as InfeasibleException)?.Violation ?? new(Rules.Crash, error.Message);
            return new Ruling(trial.Case).Refuted(Outcome.RuleBroken, violation);
        }
    }

    /// <summary>The ruling on the comparison that comes closest to failing, unless a condition of the claim is false.</summary>
    private Ruling RuleOn(Trial trial, Measurement measurement, Purpose purpose)
    {
        Ruling? closest = null;
        foreach (var comparison in measurement.Comparisons)
        {
            var ruling = RuleOn(trial.Case, comparison, purpose);
            if (closest is null || ruling.Outcome > closest.Outcome || (ruling.Outcome == closest.Outcome && ruling.Ratio > closest.Ratio))
                closest = ruling;
        }
        closest ??= new Ruling(trial.Case).As(measurement.Applies ? Outcome.Holds : Outcome.NotApplicable);
        closest = closest with { Evidence = (trial, measurement), Solution = trial.Runs.FirstSolution };
        return measurement.Broken is { } condition ? closest.Refuted(Outcome.RuleBroken, condition) : closest;
    }

    private Ruling RuleOn(Case @case, Comparison comparison, Purpose purpose)
    {
        int mostRuns = (purpose.MostRuns ?? MostRuns) / (1 + @case.Instance.Requests.Length / Purpose.RequestsPerRun);
        var outcome = OutcomeOf(comparison, purpose.EqualRuns, mostRuns);
        var ruling = new Ruling(@case)
        {
            Comparison = comparison,
            Ratio = comparison.Ratio,
            Samples = comparison.Samples,
            RunsOfEstimate = comparison.RunsOfEstimate,
        };
        return outcome switch
        {
            Outcome.AboveBound => ruling.Refuted(outcome, new(comparison.Rule, comparison.DescribeExcess())),
            Outcome.Unsettled => ruling.Undecided(outcome, comparison.DescribeDoubt()),
            Outcome.Holds => ruling,
            _ => ruling.As(outcome),
        };
    }

    private Outcome OutcomeOf(Comparison comparison, int equalRuns, int mostRuns)
    {
        if (comparison.Factor is not { } factor)
            return Outcome.Holds;
        if (factor.IsPositiveInfinity)
            return Outcome.Unmeasured;

        bool? isAboveBound = IsAbove(comparison, factor, equalRuns, mostRuns);
        if (isAboveBound is null)
            return Outcome.Unsettled;
        if (isAboveBound.Value)
            return Outcome.AboveBound;

        // Where an optimum is known only within limits, the claim must hold for the least favourable of them.
        var (value, _, reference) = comparison;
        bool areBothKnown = reference.Low == reference.High && comparison.ValueUncertainty.IsZero;
        if (!areBothKnown && value.Mean + comparison.ValueUncertainty > factor * reference.Low)
            return Outcome.Unjudged;
        return value.Mean.IsZero && reference.High.IsZero ? Outcome.Unmeasured : Outcome.Holds;
    }

    /// <summary>
    /// Whether the expectation is above the bound. Runs are added for as long as their mean is, until a statistical test proves it or
    /// so many answers were equal that the algorithm is taken to be deterministic. Null if the runs or the time end first.
    /// </summary>
    private bool? IsAbove(Comparison comparison, Fraction factor, int equalRuns, int mostRuns)
    {
        bool IsMeanAbove() => comparison.Value.Mean > factor * comparison.Reference.High;
        if (!IsMeanAbove())
            return false;
        Expectation[] estimates = Array.FindAll(comparison.Sides, side => !side.IsExact);
        bool isBoundSurelyZero = comparison.Rival is not { IsExact: false } && !(factor * comparison.Reference.High).IsPositive;
        if (estimates.Length == 0 || isBoundSurelyZero)
            return true;

        var test = new ExcessTest(comparison, factor);
        var time = Budget.OfTime(estimates.Max(side => side.Sampling.TimeLimit), Clock);
        for (; IsMeanAbove(); AddSamples(estimates))
        {
            bool areRunsIndependent = comparison.WhyRepeatsProveNothing is null;
            if (areRunsIndependent && test.HasProvedExcess())
                return true;

            long runs = estimates.Max(side => side.WeightedRuns);
            bool seemsDeterministic = Array.TrueForAll(estimates, side => !side.IsSampled && !side.Sampling.HasVaried);
            if (seemsDeterministic && runs >= equalRuns)
                return true;

            // Runs that prove nothing go on only for as long as a first difference might still show them to be independent.
            bool isOutOfRuns = (!seemsDeterministic && runs >= mostRuns) || (!areRunsIndependent && runs >= equalRuns);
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
