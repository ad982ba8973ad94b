using Leasehold.Adversaries.Baselines;

namespace Leasehold.Adversaries.Claims;

/// <summary>Holds the rows of a verification to a baseline, under the chosen <see cref="Guard"/>.</summary>
internal static class BaselineComparison
{
    /// <param name="rows">The rows to compare.</param>
    /// <param name="baseline">The baseline.</param>
    /// <param name="options">The guard and the tolerance.</param>
    /// <param name="attempt">Does work for a row that makes further runs, and takes the blame to the row if one of them fails.</param>
    public static void Run(RowRun[] rows, Baseline baseline, VerifyOptions options, Action<RowRun, Action> attempt)
    {
        foreach (var row in rows)
            attempt(row, () => row.Changes = new(row.ComparerWith(baseline).Measure(row.Ratios)));
        rows = Array.FindAll(rows, row => row.Changes is not null);
        if (options.Guard == Guard.Each)
        {
            foreach (var row in rows)
                attempt(row, () => row.Changes = row.ComparerWith(baseline).FindRise(row.Changes!.Changes, options.Tolerance));
            return;
        }
        foreach (bool isOwn in new[] { true, false })
        {
            CaseChange[] CasesOf(RowRun row) => [.. row.Changes!.Changes.Where(change => change.IsOwn == isOwn)];
            var typical = TypicalChange.Of(rows.SelectMany(CasesOf));
            if (!typical.IsPast(options.Tolerance))
                continue;

            // A mean of logarithms has no exact test, so some row must also prove that there is a rise at all.
            string rise = Invariant(
                $"the typical ratio on {(isOwn ? "your instances" : "the suite's cases")} rose by {typical.Factor - 1:0.0%}"
            );
            foreach (var row in rows.OrderByDescending(row => TypicalChange.Of(CasesOf(row)).Factor))
            {
                void Examine()
                {
                    var found = row.ComparerWith(baseline).FindRise(CasesOf(row), tolerance: 0);
                    if (found.Regression is not null && typical.IsClearlyPast(options.Tolerance))
                        row.Changes = row.Changes! with { Regression = $"{rise}; in this row, {found.Regression}" };
                    else if ((found.Regression ?? found.Doubt) is { } evidence)
                        row.Changes = row.Changes! with { Doubt = $"{rise}, which the runs do not prove; in this row, {evidence}" };
                }
                attempt(row, Examine);
                if (row.Changes!.Regression is not null)
                    return;
            }
        }
    }
}
