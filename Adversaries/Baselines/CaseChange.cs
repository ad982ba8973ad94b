namespace Leasehold.Adversaries.Baselines;

/// <summary>How a case's ratio compares with the baseline's.</summary>
internal enum Change
{
    Better,
    Same,

    /// <summary>The ratio is sampled, and the difference may be noise.</summary>
    Unclear,

    Worse,
}

/// <summary>One row's ratio on one case, in the baseline and now. Both are means of single runs if the baseline has such.</summary>
internal sealed record CaseChange(string Row, CaseRatio Measured, StoredRatio Stored, Fraction Before, Fraction Now, Change Change)
{
    /// <summary>The new single runs, if any were made.</summary>
    public ImmutableArray<Fraction> Runs { get; init; } = [];

    public bool IsEstimate => Measured.IsSampled || Runs.Distinct().Count() > 1 || Stored.Runs.Distinct().Count() > 1;

    public string CaseName => Measured.Key == CaseRatio.WorstKey ? "the worst case" : Measured.Case.Name;

    /// <summary>Now over before.</summary>
    public Fraction Factor => Now == Before ? Fraction.One : Exact.Ratio(Now, Before);

    /// <summary>The change in words, if it is a rise.</summary>
    public string Rise =>
        (Measured.Key == CaseRatio.WorstKey ? "the worst ratio" : $"the {(IsEstimate ? "mean " : "")}ratio on {CaseName}")
        + $" rose from {Exact.Text(Before)} to {Exact.Text(Now)}";
}

/// <summary>What the comparison of one row with the baseline came to.</summary>
/// <param name="Changes">The cases that both have.</param>
/// <param name="Regression">What rose by more than the tolerance, or null if nothing is proved to.</param>
internal sealed record RowChanges(IReadOnlyList<CaseChange> Changes, string? Regression)
{
    /// <summary>The geometric mean of the factors by which the ratios changed, but for those from or to 0 or infinity.</summary>
    public static double TypicalFactor(IEnumerable<CaseChange> changes) =>
        Math.Exp(changes.Select(change => Math.Log(change.Factor.ToDouble())).Where(double.IsFinite).DefaultIfEmpty().Average());
}
