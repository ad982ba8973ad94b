using Leasehold.Adversaries.Judging;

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

/// <summary>One row's ratio on one case, in the baseline and now. Both are means of single runs if such were compared.</summary>
internal sealed record CaseChange(string Row, CaseRatio Measured, StoredRatio Stored, Fraction Before, Fraction Now, Change Change)
{
    /// <summary>The stored single runs, or else the stored ratio, and the new runs; none if no new ones were made.</summary>
    public RunsOfCase Runs { get; init; } = new([], []);

    /// <summary>Whether the baseline's runs and new ones can be tested against each other.</summary>
    public bool HasRuns => !Stored.Runs.IsEmpty && Runs.Now.Length > 0;

    public bool VariesNow => Measured.IsSampled || Runs.Now.Distinct().Count() > 1;

    public bool IsEstimate => VariesNow || Stored.HasVaried;

    public bool IsOwn => Measured.Case.Kind == CaseKind.Own;

    public string CaseName => Measured.Key == CaseRatio.WorstKey ? "the worst case" : Measured.Case.Name;

    public string CaseInWords => Measured.Key == CaseRatio.WorstKey ? CaseName : Measured.Case.InWords;

    /// <summary>Now over before.</summary>
    public Fraction Factor => Now == Before ? Fraction.One : Exact.Ratio(Now, Before);

    /// <summary>The change in words, if it is a rise.</summary>
    public string Rise =>
        (Measured.Key == CaseRatio.WorstKey ? "the worst ratio" : $"the {(IsEstimate ? "mean " : "")}ratio on {CaseInWords}")
        + (CaseInWords == CaseName ? "" : $" ({CaseName})")
        + $" rose from {Exact.Text(Before)} to {Exact.Text(Now)}";

    public bool IsPast(decimal tolerance) => Now > StoredRatio.Allowed(Before, tolerance);
}

/// <summary>What the comparison of one row with the baseline came to.</summary>
/// <param name="Changes">The cases that both have.</param>
internal sealed record RowChanges(IReadOnlyList<CaseChange> Changes)
{
    /// <summary>What is proved to have risen by more than the tolerance.</summary>
    public string? Regression { get; init; }

    /// <summary>Or else what has clearly risen so, but without proof.</summary>
    public string? Doubt { get; init; }
}
