using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;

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

    /// <summary>Whether the new version is better or worse on the whole, by how much, and where it is worst.</summary>
    public string Headline
    {
        get
        {
            if (Count(Change.Same) == changes.Length)
                return "The new version costs the same as the old one on every case.";
            var typical = TypicalChange.Of(changes);

            // A rise past the tolerance that the tests have let pass is not to be called real.
            bool isExcused =
                result.Verdict != Verdict.Refuted && typical.Noise > 0 && typical.Factor > 1 + (double)result.Options.Tolerance;
            string whole = typical switch
            {
                _ when isExcused || !typical.IsClear =>
                    $"cannot be told from the old one (a typical ratio changed by {Percent(typical.Factor)})",
                { Factor: > 1 } => Invariant($"is worse, by {typical.Factor - 1:0.0#%} on a typical case"),
                _ => Invariant($"is better, by {1 - typical.Factor:0.0#%} on a typical case"),
            };
            string worst = Largest(Change.Worse).FirstOrDefault() is { } rise
                ? $"it is worst on {rise.CaseInWords}, where the ratio went from {Shown(rise, rise.Before)} to {Shown(rise, rise.Now)}"
                : "no single case is clearly worse";
            return $"On the whole the new version {whole}, and {worst}.";
        }
    }

    public string Summary
    {
        get
        {
            string unclear = Count(Change.Unclear) is > 0 and var count ? Invariant($", {count:N0} too close to tell") : "";
            string guarded = result.Options.Guard == Guard.Each ? "Each" : "The typical ratio";
            return Invariant($"Against the baseline: {Count(Change.Better):N0} better, {Count(Change.Worse):N0} worse, ")
                + Invariant($"{Count(Change.Same):N0} the same{unclear}.")
                + (
                    result.CasesNotInBaseline is > 0 and var lacking
                        ? $" The baseline lacks {Spelling.Count(lacking, "case")} of this run."
                        : ""
                )
                + (
                    result.CasesNotRun is > 0 and var left
                        ? $" {Spelling.Count(left, "case")} of the baseline {(left == 1 ? "was" : "were")} not run."
                        : ""
                )
                + (result.Options.Tolerance > 0 ? $" {guarded} may rise by {Exact.Text(100 * (Fraction)result.Options.Tolerance)}%." : "");
        }
    }

    /// <summary>The largest changes each way. An estimate is marked with ~.</summary>
    public string[][] Rows =>
        [
            .. from change in Largest(Change.Worse).Concat(Largest(Change.Better))
            select new[]
            {
                Spelling.Name(change.Change),
                change.Row,
                change.CaseInWords,
                Shown(change, change.Before),
                Shown(change, change.Now),
                Percent(change.Factor.ToDouble()),
            },
        ];

    /// <summary>Null if nothing was compared.</summary>
    public static ChangeTable? Of(VerifyResult result) => result.Changes.Any() ? new(result) : null;

    public JsonObject ToJson()
    {
        static JsonObject Entry(CaseChange change) =>
            new()
            {
                ["claim"] = change.Row,
                ["case"] = change.CaseName,
                ["description"] = change.CaseInWords,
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
            ["notInBaseline"] = result.CasesNotInBaseline,
            ["notRun"] = result.CasesNotRun,
            ["typicalFactor"] = Math.Round(TypicalChange.Of(changes).Factor, 4),
            ["largestRises"] = JsonText.List(Largest(Change.Worse), Entry),
            ["largestFalls"] = JsonText.List(Largest(Change.Better), Entry),
        };
    }

    private static string Shown(CaseChange change, Fraction ratio) =>
        Descriptions.EstimateMark(change.IsEstimate || change.Measured.Runs > 0) + Terminal.Rounded(ratio);

    private static string Percent(double factor) => double.IsFinite(factor) ? Invariant($"{factor - 1:+0.0%;-0.0%;0%}") : "infinite";

    private int Count(Change kind) => changes.Count(change => change.Change == kind);

    private IEnumerable<CaseChange> Largest(Change kind) =>
        changes
            .Where(change => change.Change == kind)
            .OrderByDescending(change => kind == Change.Worse ? change.Factor : -change.Factor)
            .Take(ListedEachWay);
}
