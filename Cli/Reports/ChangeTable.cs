using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Claims;

namespace Leasehold.Cli.Reports;

/// <summary>How a run compares with its baseline, for the terminal, the pages and JSON alike.</summary>
internal sealed class ChangeTable
{
    // Enough to show whether the changes have something in common.
    private const int ListedEachWay = 5;

    private readonly VerifyResult result;
    private readonly CaseChange[] changes;

    private ChangeTable(VerifyResult result) => (this.result, changes) = (result, [.. result.Changes]);

    public static string[] Headings { get; } = ["", "claim", "case", "before:", "now:", "change:"];

    /// <summary>The largest rise in a row that has regressed, if there is one.</summary>
    public CaseChange? WorstRegression =>
        result
            .Claims.Where(claim => claim.Regression is not null)
            .SelectMany(claim => claim.Changes!.Changes)
            .MaxBy(change => (change.Change == Change.Worse, change.Factor));

    public string Summary
    {
        get
        {
            string unclear = Count(Change.Unclear) is > 0 and var count ? Invariant($", {count:N0} too close to tell") : "";
            string tolerance = result.Options.Tolerance > 0
                ? $" Each may rise by {Exact.Text(100 * (Fraction)result.Options.Tolerance)}%."
                : "";
            return Invariant($"Against the baseline: {Count(Change.Better):N0} better, {Count(Change.Worse):N0} worse, ")
                + Invariant($"{Count(Change.Same):N0} the same{unclear}.")
                + (Count(Change.Same) == changes.Length ? "" : $" A typical ratio changed by {Percent(RowChanges.TypicalFactor(changes))}.")
                + (NewCases == 0 ? "" : $" The baseline lacks {Spelling.Count(NewCases, "case")} of this run.")
                + tolerance;
        }
    }

    /// <summary>The largest changes each way. An estimate is marked with ~.</summary>
    public string[][] Rows =>
        [
            .. from change in Largest(Change.Worse).Concat(Largest(Change.Better))
            let mark = Descriptions.EstimateMark(change.IsEstimate || !change.Measured.IsExact)
            select new[]
            {
                Spelling.Name(change.Change),
                change.Row,
                change.CaseName,
                mark + Terminal.Rounded(change.Before),
                mark + Terminal.Rounded(change.Now),
                Percent(change.Factor.ToDouble()),
            },
        ];

    /// <summary>The ratios that were not compared, since the baseline does not have their cases.</summary>
    private int NewCases =>
        result.Claims.Where(claim => claim.Counterexample is null).Sum(claim => claim.Ratios.Count(each => each.Key != CaseRatio.WorstKey))
        - changes.Count(change => change.Measured.Key != CaseRatio.WorstKey);

    /// <summary>Null if nothing was compared.</summary>
    public static ChangeTable? Of(VerifyResult result) => result.Changes.Any() ? new(result) : null;

    public JsonObject ToJson()
    {
        static JsonObject Entry(CaseChange change) =>
            new()
            {
                ["claim"] = change.Row,
                ["case"] = change.CaseName,
                ["before"] = JsonText.Number(change.Before),
                ["now"] = JsonText.Number(change.Now),
                ["sampled"] = change.IsEstimate,
            };
        return new()
        {
            ["better"] = Count(Change.Better),
            ["worse"] = Count(Change.Worse),
            ["same"] = Count(Change.Same),
            ["unclear"] = Count(Change.Unclear),
            ["notInBaseline"] = NewCases,
            ["typicalFactor"] = Math.Round(RowChanges.TypicalFactor(changes), 4),
            ["largestRises"] = JsonText.List(Largest(Change.Worse), Entry),
            ["largestFalls"] = JsonText.List(Largest(Change.Better), Entry),
        };
    }

    private static string Percent(double factor) => double.IsFinite(factor) ? Invariant($"{factor - 1:+0.0%;-0.0%;0%}") : "infinite";

    private int Count(Change kind) => changes.Count(change => change.Change == kind);

    private IEnumerable<CaseChange> Largest(Change kind) =>
        changes
            .Where(change => change.Change == kind)
            .OrderByDescending(change => kind == Change.Worse ? change.Factor : -change.Factor)
            .Take(ListedEachWay);
}
