using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Claims;

/// <summary>One row under test.</summary>
internal sealed class RowRun(Row row, Judge judge, VerifyOptions options)
{
    private readonly ClaimTally tally = new(judge, row.Claim);
    private readonly RowStatistics statistics = new();
    private readonly Budget evaluating = Budget.OfSteps(1);
    private volatile Ruling? smallest;
    private volatile RowChanges? changes;
    private volatile bool isFinished,
        isDropped;

    public Row Row => row;

    public bool IsRefuted => tally.Refutation is not null;

    /// <summary>Whether it needs no more cases.</summary>
    public bool IsOver => IsRefuted || isDropped;

    public bool HasTimedOut => tally.HasTimedOut;

    /// <summary>The row's result if it cannot be tested in this run.</summary>
    public ClaimResult? Untested
    {
        get
        {
            if (row.NeedsUnitScale && options.Scale > 1)
                return new(row, Verdict.NotApplicable) { Reason = "it needs M = 1" };
            if (row.NeedsZ3 && options.Certified == 0)
                return new(row, Verdict.NotApplicable) { Reason = "no case was to be certified" };
            if (row.NeedsZ3 && !Z3Library.IsAvailable)
                return new(row, Verdict.Undecided) { Reason = Certification.Missing.Explain() };
            if (row.NeedsExtremes && !options.ExtremeCases)
                return new(row, Verdict.NotApplicable) { Reason = "the extreme cases were left out" };
            if (row.IsSearched && !HuntOptions.TakesScale(options.Scale))
                return new(row, Verdict.NotApplicable) { Reason = "the search does not take this scale" };
            if (isDropped)
                return new(row, Verdict.NotApplicable) { Reason = "it was left out once another row had been refuted" };
            return null;
        }
    }

    /// <summary>Gives up a row that would take long, in a run that has failed already.</summary>
    public void Drop() => isDropped = true;

    /// <summary>The first ruling on a case. Workers do this ahead of time, so it is cut short once it is of no more use.</summary>
    public Ruling Evaluate(Trial trial) => (judge with { Deadline = evaluating }).Evaluate(row.Claim, trial);

    /// <summary>Says that no further ruling will be added.</summary>
    public void StopEvaluating() => evaluating.Spend(1);

    public void Add(Ruling evaluated) => Note(tally.Add(evaluated));

    /// <summary>Adds what a search has judged, but for its counterexample, which may belong to another row.</summary>
    public void Add(HuntResult searched)
    {
        tally.Count(searched.Cases, searched.Unjudged, searched.Unmeasured);
        if (searched.Worst?.Ruling is { } worst)
            statistics.Add(worst);
        if (searched.Undecided?.Ruling is { } doubt)
            tally.Keep(doubt);
    }

    /// <summary>Takes a counterexample or a doubt that is final already.</summary>
    public void Keep(Ruling final)
    {
        tally.Keep(final);
        Note(final);
    }

    /// <exception cref="FailedRunException">A further run broke a rule, or left a rise unsettled.</exception>
    public void CompareWith(Baseline baseline)
    {
        var runs = new SingleRuns(judge, row.ClaimAlone, options.Seed, options.Threads);
        changes = new RowComparer(baseline, row.Name, judge, row.ClaimAlone, runs, options.Tolerance).Compare(statistics.Ratios);
    }

    /// <summary>Shrinks a counterexample. It stands only if Z3 does not dispute the optima that it rests on.</summary>
    public void Finish()
    {
        // The user knows an instance of their own, and can replay its file.
        if (tally.Refutation is { Case.Kind: not CaseKind.Own } found && row.Family is null)
        {
            var final = found.Case.Budget with { UsesZ3 = options.Certified > 0 && row.Pool.GoesToZ3 };
            smallest = Minimizer.Shrink(judge, row.IsSearched ? row.ClaimAlone : row.Claim, found, final, options.Class);
        }
        isFinished = true;
    }

    public ClaimResult Result()
    {
        if (Untested is { } untested)
            return untested;
        var failure = smallest ?? tally.Refutation ?? tally.Doubt;
        var verdict = VerdictGiven(failure);
        bool cannotFail = !row.IsSearched && changes is null && statistics.RefutesDirectService == false;
        return new ClaimResult(row, verdict)
        {
            Refutation = failure?.Violation is null ? null : failure,
            Doubt = failure?.Outcome == Outcome.Undecided ? failure : null,
            WasCutShort = !isFinished && failure is null,
            Cases = tally.Judged,
            Unjudged = tally.Unjudged,
            Certified = statistics.Certified,
            Sampled = statistics.Sampled,
            SampledTests = statistics.SampledTests,
            Worst = statistics.Worst,
            Closest = statistics.Closest,
            CannotFail = verdict == Verdict.NoCounterexample && cannotFail,

            // Any change of the algorithm sends the search to other instances, so its ratios cannot be compared between runs.
            Ratios = row.IsSearched ? [] : statistics.Ratios,
            Changes = changes,
            Counterexample = failure?.Violation is null ? null : failure.Case.Instance,
            Reason = failure?.Reason ?? ReasonWithoutFailure(verdict),
        };
    }

    private void Note(Ruling ruling)
    {
        statistics.Add(ruling);
        if (ruling.Outcome == Outcome.Refuted && !row.IsKnownFalse)
            options.Found?.Invoke(row.Name, ruling);
    }

    private Verdict VerdictGiven(Ruling? failure)
    {
        // A known-false claim must fail by its ratio. A crash or an infeasible run is a fault like any other.
        if (failure?.Violation is { } violation)
            return row.IsKnownFalse && violation.Rule == Rules.Ratio ? Verdict.RefutedAsExpected : Verdict.Refuted;
        if (!isFinished || tally.Verdict != Verdict.NoCounterexample)
            return Verdict.Undecided;
        if (row.IsKnownFalse)
            return Verdict.NoLongerRefuted;
        return row.Family is null ? Verdict.NoCounterexample : Verdict.Reproduced;
    }

    private string? ReasonWithoutFailure(Verdict verdict) =>
        verdict switch
        {
            Verdict.Undecided => isFinished ? "no case measured it" : "the run ended before it had all its cases",
            Verdict.NoLongerRefuted => "the known counterexample no longer refutes it",
            _ => null,
        };
}
