using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Shrinking;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Claims;

/// <summary>One row under test.</summary>
internal sealed class RowRun(Row row, Judge judge, VerifyOptions options)
{
    private readonly ClaimTally tally = new(judge, row.Claim);
    private readonly RowStatistics statistics = new();
    private volatile Ruling? concluded;
    private Outlook? outlook;
    private volatile bool isFinished,
        isDropped;

    public Row Row => row;

    public bool IsRefuted => tally.Refutation is not null;

    /// <summary>Whether it needs no more cases.</summary>
    public bool IsOver => IsRefuted || isDropped;

    /// <summary>Whether it is refuted by something that would make each further case slow.</summary>
    public bool EndsRun => tally.Refutation is { } found && (row.EndsRun || found.TimeOut != TimeOut.None);

    public Ruling? Failure => tally.Failure;

    public bool HasTimedOut => tally.HasTimedOut;

    /// <summary>Any change of the algorithm sends the search to other instances, so its ratios cannot be compared between runs.</summary>
    public IReadOnlyList<CaseRatio> Ratios => row.IsSearched ? [] : statistics.Ratios;

    /// <summary>How those compare with a baseline's; null if they were not compared.</summary>
    public RowChanges? Changes { get; set; }

    private SingleRuns SingleRuns => new(judge, row.Claim, options.Seed, options.Threads);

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

    /// <summary>Does the first runs of a case, which workers can do ahead of time and in any order.</summary>
    public void Prepare(Trial trial) => judge.Rule(row.Claim, trial, Purpose.Steering);

    /// <summary>The final word on a case, which is yet to be added.</summary>
    public Ruling Rule(Trial trial) => tally.Rule(trial);

    public void Add(Ruling final)
    {
        tally.Count(final);
        Keep(final);
    }

    /// <summary>Adds what a search has judged, but for its counterexample, which may belong to another row.</summary>
    public void Add(HuntResult searched)
    {
        tally.Count(searched.Cases, searched.Unjudged, searched.Unmeasured, searched.Scales);
        outlook = searched.Outlook;
        if (searched.Worst?.Ruling is { } worst)
            statistics.Add(worst);
        if (searched.Undecided?.Ruling is { } doubt)
            tally.Keep(doubt);
    }

    /// <summary>Takes a final ruling, without counting its case.</summary>
    public void Keep(Ruling final)
    {
        tally.Keep(final);
        statistics.Add(final);
        if (final.IsRefuted && !row.IsKnownFalse)
            options.Found?.Invoke(row.Name, final);
    }

    /// <summary>What a baseline keeps of it.</summary>
    /// <exception cref="FailedRunException">A further run broke a rule.</exception>
    public IReadOnlyDictionary<string, StoredRatio> Stored() => SingleRuns.Stored(Ratios);

    public RowComparer ComparerWith(Baseline baseline) => new(baseline, row.Name, judge, row.Claim, SingleRuns);

    /// <summary>Shrinks a counterexample. It stands only if Z3 does not dispute the optima that it rests on.</summary>
    public void Finish()
    {
        if (tally.Refutation is { } found && concluded is null)
        {
            // The user knows an instance of their own, and can replay its file.
            var final = found.Case.Budget with { UsesZ3 = options.Certified > 0 && row.Pool.GoesToZ3 };
            concluded =
                found.Case.Kind == CaseKind.Own || row.Family is not null
                    ? judge.Conclude(row.Claim, found)
                    : Minimizer.Shrink(judge, row.Claim, found, final, options.Class);
        }
        isFinished = true;
    }

    public ClaimResult Result()
    {
        if (Untested is { } untested)
            return untested;
        var failure = concluded ?? tally.Failure;
        var verdict = VerdictGiven(failure);
        bool cannotFail = !row.IsSearched && Changes is null && statistics.RefutesDirectService == false;
        return new ClaimResult(row, verdict)
        {
            Refutation = failure?.Violation is null ? null : failure,
            Doubt = failure?.Doubt is null ? null : failure,
            WasCutShort = !isFinished && failure is null,
            Cases = tally.Judged,
            Unjudged = tally.Unjudged,
            Scales = tally.Scales,
            Outlook = outlook,
            Certified = statistics.Certified,
            Sampled = statistics.Sampled,
            SampledTests = statistics.SampledTests,
            Worst = statistics.Worst,
            Closest = statistics.Closest,
            CannotFail = verdict == Verdict.NoCounterexample && cannotFail,
            Ratios = Ratios,
            Changes = Changes,
            Counterexample = failure?.Violation is null ? null : failure.Case.Instance,
            Reason = failure?.Reason ?? ReasonWithoutFailure(verdict),
        };
    }

    private Verdict VerdictGiven(Ruling? failure)
    {
        // A known-false claim must fail by its ratio. A crash or an infeasible run is a fault like any other.
        if (failure?.Violation is { } violation)
            return row.IsKnownFalse && violation.Rule == Rules.Ratio ? Verdict.RefutedAsExpected : Verdict.Refuted;
        if (!isFinished || tally.Verdict != Verdict.NoCounterexample || Changes is { Regression: null, Doubt: not null })
            return Verdict.Undecided;
        if (row.IsKnownFalse)
            return Verdict.NoLongerRefuted;
        return row.Family is null ? Verdict.NoCounterexample : Verdict.Reproduced;
    }

    private string? ReasonWithoutFailure(Verdict verdict) =>
        verdict switch
        {
            Verdict.Undecided => isFinished ? Changes?.Doubt ?? "no case measured it" : "the run ended before it had all its cases",
            Verdict.NoLongerRefuted => "the known counterexample no longer refutes it",
            _ => null,
        };
}
