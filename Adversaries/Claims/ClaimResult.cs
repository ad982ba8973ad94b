using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;

namespace Leasehold.Adversaries.Claims;

/// <summary>One row of <c>verify</c>.</summary>
public sealed record ClaimResult
{
    internal ClaimResult(Row row, Verdict verdict) => (Row, Verdict) = (row, verdict);

    /// <summary>The claim's stable name.</summary>
    public string Name => Row.Name;

    /// <summary>What is claimed.</summary>
    public string Statement => Row.Statement;

    /// <summary>The verdict.</summary>
    public Verdict Verdict { get; internal init; }

    /// <summary>The cases that got a verdict. A refuted claim is not tested further.</summary>
    public long Cases { get; internal init; }

    /// <summary>The cases that got none.</summary>
    public long Unjudged { get; internal init; }

    /// <summary>The largest ratio, over every kind of case, of the claim's left side to what it is compared with.</summary>
    public Fraction? WorstRatio => Worst?.Ratio;

    /// <summary>Why it is refuted, undecided or not applicable.</summary>
    public string? Reason { get; internal init; }

    /// <summary>How a ratio rose above the baseline's, if one did.</summary>
    public string? Regression => Changes?.Regression;

    /// <summary>The instance that refutes it.</summary>
    public Instance? Counterexample { get; internal init; }

    internal Row Row { get; }

    /// <summary>The ruling on <see cref="Counterexample"/>.</summary>
    internal Ruling? Refutation { get; init; }

    internal Violation? Violation => Refutation?.Violation;

    /// <summary>The case that keeps it undecided, if there is one.</summary>
    internal Ruling? Doubt { get; init; }

    internal ScaleRange? Scales { get; init; }

    internal Outlook? Outlook { get; init; }

    /// <summary>Whether the run ended before this row had all its cases.</summary>
    internal bool WasCutShort { get; init; }

    /// <summary>The cases whose optimum Z3 certified.</summary>
    internal long Certified { get; init; }

    /// <summary>The cases whose expectation was sampled.</summary>
    internal long Sampled { get; init; }

    internal long SampledTests { get; init; }

    internal Ruling? Worst { get; init; }

    /// <summary>The case whose ratio uses most of its bound.</summary>
    internal Ruling? Closest { get; init; }

    /// <summary>Whether the bound is so loose on every case that an algorithm which buys nothing would have passed.</summary>
    internal bool CannotFail { get; init; }

    /// <summary>What a baseline keeps: the worst ratio on the random cases, and the ratio on each case.</summary>
    internal IReadOnlyList<CaseRatio> Ratios { get; init; } = [];

    /// <summary>How those compare with a baseline's; null if it was not compared.</summary>
    internal RowChanges? Changes { get; init; }

    internal bool Fails => Verdict is Verdict.Refuted or Verdict.NoLongerRefuted || Regression is not null;
}
