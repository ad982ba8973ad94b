using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Claims;

/// <summary>One row under test.</summary>
internal sealed class RowRun(Row row, Judge judge, VerifyOptions options)
{
    private readonly ClaimTally tally = new(judge, row.Claim);
    private readonly RowStatistics statistics = new();
    private volatile Ruling? smallest;
    private volatile bool isFinished;

    public Row Row => row;

    public bool IsRefuted => tally.Refutation is not null;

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
            return null;
        }
    }

    public void Add(Ruling evaluated)
    {
        var ruling = tally.Add(evaluated);
        statistics.Add(ruling);
        if (ruling.Outcome == Outcome.Refuted && !row.IsKnownFalse)
            options.Found?.Invoke(row.Name, ruling);
    }

    /// <summary>Shrinks a counterexample. It stands only if Z3 does not dispute the optima that it rests on.</summary>
    public void Finish()
    {
        if (tally.Refutation is { } found && row.Family is null)
        {
            var final = found.Case.Budget with { UsesZ3 = options.Certified > 0 && row.Pool.GoesToZ3 };
            smallest = Minimizer.Shrink(judge, row.Claim, found, final, options.Class);
        }
        isFinished = true;
    }

    public ClaimResult Result()
    {
        if (Untested is { } untested)
            return untested;
        var failure = smallest ?? tally.Refutation ?? tally.Doubt;
        var verdict = VerdictGiven(failure);
        return new ClaimResult(row, verdict)
        {
            Violation = failure?.Violation,
            Doubt = failure?.Outcome == Outcome.Undecided ? failure : null,
            WasCutShort = !isFinished && failure is null,
            Cases = tally.Judged,
            Unjudged = tally.Unjudged,
            Certified = statistics.Certified,
            Sampled = statistics.Sampled,
            SampledTests = statistics.SampledTests,
            Worst = statistics.Worst,
            Closest = statistics.Closest,
            CannotFail = verdict == Verdict.NoCounterexample && statistics.RefutesDirectService == false,
            Ratios = statistics.Ratios,
            Counterexample = failure?.Violation is null ? null : failure.Case.Instance,
            Reason = failure?.Violation?.ToString() ?? failure?.Doubt ?? ReasonWithoutFailure(verdict),
        };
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
