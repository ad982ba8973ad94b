using System.Collections.Concurrent;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Claims;

/// <summary>One row under test.</summary>
internal sealed class RowRun(Row row, Judge judge, VerifyOptions options)
{
    private readonly Docket docket = new(judge, row.Claim);
    private readonly ConcurrentDictionary<string, Fraction> ratios = [];
    private volatile Ruling? smallest;
    private volatile bool isFinished;

    public Row Row => row;

    public bool IsRefuted => docket.Refutation is not null;

    public ClaimResult? Untested =>
        row.NeedsUnitScale && options.Scale > 1 ? new(row, Verdict.NotApplicable) { Reason = "it needs M = 1" }
        : row.NeedsZ3 && options.Certified == 0 ? new(row, Verdict.NotApplicable) { Reason = "no case was to be certified" }
        : row.NeedsZ3 && !Z3Library.IsAvailable ? new(row, Verdict.Undecided) { Reason = Certification.Missing.Explain() }
        : null;

    public void Enter(Ruling heard)
    {
        if (docket.Enter(heard) is { Ratio: { } ratio } ruling)
            ratios.AddOrUpdate(Baseline.KeyOf(ruling.Case), ratio, (_, before) => before > ratio ? before : ratio);
    }

    /// <summary>A counterexample stands only if Z3 does not dispute the optima that it rests on.</summary>
    public void Finish()
    {
        if (docket.Refutation is { } found && row.Family is null)
            smallest = Minimizer.Shrink(
                judge,
                row.Claim,
                found,
                found.Case.Care with
                {
                    UsesZ3 = options.Certified > 0 && row.Pool.GoesToZ3,
                },
                options.Class
            );
        isFinished = true;
    }

    public ClaimResult Result()
    {
        if (Untested is { } untested)
            return untested;
        var last = smallest ?? docket.Refutation ?? docket.Doubt;

        // A known-false claim must fail by its ratio. A crash or an infeasible run is a fault like any other.
        var verdict =
            last?.Violation is { } violation
                ? (row.IsKnownFalse && violation.Rule == Rules.Ratio ? Verdict.RefutedAsExpected : Verdict.Refuted)
            : !isFinished || docket.Verdict != Verdict.NoCounterexample ? Verdict.Undecided
            : row.IsKnownFalse ? Verdict.NoLongerRefuted
            : row.Family is null ? Verdict.NoCounterexample
            : Verdict.Reproduced;
        return new ClaimResult(row, verdict)
        {
            Violation = last?.Violation,
            WasCutShort = !isFinished && last is null,
            Cases = docket.Judged,
            Unjudged = docket.Unjudged,
            Certified = docket.Certified,
            Sampled = docket.Sampled,
            SampledTests = docket.SampledTests,
            Worst = docket.Worst,
            Closest = docket.Closest,
            CannotFail = verdict == Verdict.NoCounterexample && docket.RefutesStrawMan == false,
            Ratios = ratios.ToImmutableSortedDictionary(StringComparer.Ordinal),
            Counterexample = last?.Violation is null ? null : last.Case.Instance,
            Reason =
                last?.Violation?.ToString()
                ?? last?.Doubt
                ?? verdict switch
                {
                    Verdict.Undecided => isFinished ? "no case measured it" : "the run ended before it had all its cases",
                    Verdict.NoLongerRefuted => "the known counterexample no longer refutes it",
                    _ => null,
                },
        };
    }
}
