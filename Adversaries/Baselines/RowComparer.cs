using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Baselines;

/// <summary>
/// Compares one row's ratios with a baseline's. A ratio that was stored as exact is a claim like any other, which the judge refutes or
/// not. Where single runs were stored, a <see cref="RankTest"/> compares new runs with them: on each case, and on all cases together.
/// </summary>
internal sealed class RowComparer(Baseline baseline, string row, Judge judge, Claim claim, SingleRuns runs, decimal tolerance)
{
    // Of a run's 10^-9, this much is shared among the rows' tests, and as much among the cases'. The rest is left to the judge.
    private const double FalseAlarm = 4e-10;

    // Below this chance, a sampled case is reported as better or worse. It takes far less to fail the run.
    private const double ClearChance = 1e-3;

    // One proof fails the row, and a suspect is seldom cleared, so only the strongest few are pursued.
    private const int MostSuspects = 3;

    // A suspect gets this many new runs for each stored one. More add little, since the stored ones are then the limit.
    private const int RunsPerStoredRun = 4;

    private readonly IReadOnlyDictionary<string, StoredRatio> stored = baseline.Rows[row];

    /// <exception cref="FailedRunException">A further run broke a rule, or left a rise unsettled.</exception>
    public RowChanges Compare(IReadOnlyList<CaseRatio> measured)
    {
        CaseChange[] changes = [.. measured.Where(each => stored.ContainsKey(each.Key)).Select(ByRatio)];

        // With the same seeds, an unchanged algorithm gives the same ratios, so it needs no test and cannot fail one by chance.
        bool hasChanged = changes.Any(change => change.Change != Change.Same);
        bool varies = judge.Subject.Sampling.HasVaried || changes.Any(change => change.IsEstimate);
        bool NeedsRuns(CaseChange change) => !change.Stored.Runs.IsEmpty && hasChanged && (varies || change.Change != Change.Same);
        changes = runs.InParallel(changes, change => NeedsRuns(change) ? ByRuns(change, change.Stored.Runs.Length) : change);

        // The worst ratio is that of one of the cases, so it says something new only in a baseline that does not list those.
        CaseChange[] singleCases = Array.FindAll(changes, change => change.Measured.Key != CaseRatio.WorstKey);
        var worst = Array.Find(changes, change => change.Measured.Key == CaseRatio.WorstKey);
        bool listsEachCase = singleCases.Any(change => change.Measured.Case == worst?.Measured.Case);
        if (stored.Values.Any(each => !each.Runs.IsEmpty))
            changes = singleCases;
        var proved = ExactRise(changes);
        string? regression = proved?.Rise ?? (varies ? TypicalRise(changes) : null) ?? SampledRise(changes);

        // A sampled ratio was unclear until the judge proved its rise.
        CaseChange Settled(CaseChange change) =>
            change.Measured.Case == proved?.Measured.Case && change.Change == Change.Unclear
                ? change with { Change = Change.Worse }
                : change;
        return new(Array.ConvertAll(listsEachCase ? singleCases : changes, Settled), regression);
    }

    private static Fraction Mean(ImmutableArray<Fraction> ratios) =>
        StoredRatio.Rounded(ratios.Aggregate(Fraction.Zero, (sum, ratio) => sum + ratio) / ratios.Length);

    private CaseChange ByRatio(CaseRatio measured)
    {
        var before = stored[measured.Key];
        var now = before.Comparable(measured.Ratio, measured);
        var change = now.CompareTo(before.Ratio) switch
        {
            0 => Change.Same,
            _ when measured.IsSampled => Change.Unclear,
            < 0 => Change.Better,
            _ => Change.Worse,
        };
        return new(row, measured, before, before.Ratio, now, change);
    }

    private CaseChange ByRuns(CaseChange byRatio, int count)
    {
        var (earlier, later) = (byRatio.Stored.Runs, runs.Fresh(byRatio.Measured, byRatio.Stored, count));
        var (before, now) = (Mean(earlier), Mean(later));
        var change = byRatio.Change == Change.Same ? Change.Same : Change.Unclear;
        if (now > before && RankTest.Of(earlier, later).Chance < ClearChance)
            change = Change.Worse;
        if (now < before && RankTest.Of(later, earlier).Chance < ClearChance)
            change = Change.Better;
        return byRatio with { Before = before, Now = now, Change = change, Runs = later };
    }

    private bool IsPastTolerance(CaseChange change) => change.Now > StoredRatio.Allowed(change.Before, tolerance);

    private CaseChange? ExactRise(CaseChange[] changes) =>
        changes
            .Where(change => change.Stored.Runs.IsEmpty && IsPastTolerance(change))
            .OrderByDescending(change => (!change.Measured.IsSampled, change.Measured.Key == CaseRatio.WorstKey, change.Factor))
            .Take(MostSuspects)
            .FirstOrDefault(IsConfirmed);

    private bool IsConfirmed(CaseChange change)
    {
        var limit = StoredRatio.Allowed(change.Before, tolerance) / change.Stored.Conversion(change.Measured);
        Measurement WithinLimit(Trial trial) => claim(trial).WithFactor(limit);
        var ruling = judge.Rule(WithinLimit, judge.NewTrial(change.Measured.Case, change.Measured.Optima), Purpose.Baseline);
        return ruling switch
        {
            { Outcome: Outcome.AboveBound } => true,

            // A slow program has run out of time, with all its answers equal.
            { Outcome: Outcome.Unsettled, Samples: 0 } => true,
            { Doubt: { } doubt } => throw new FailedRunException(ruling.Undecided(ruling.Outcome, $"{change.Rise}: {doubt}")),
            { IsRefuted: true } => throw new FailedRunException(ruling),
            _ => false,
        };
    }

    /// <summary>Ranks alone would blame a version that is a little dearer in most runs and much cheaper in the rest, so means count too.</summary>
    private string? TypicalRise(CaseChange[] changes)
    {
        CaseChange[] sampled = Array.FindAll(changes, change => !change.Runs.IsEmpty);
        double factor = RowChanges.TypicalFactor(sampled);

        // A geometric mean understates rare dear runs, so plain sums must agree. Each case is scaled by a ratio from yet other runs.
        double Total(Func<CaseChange, Fraction> mean) =>
            sampled.Select(change => (mean(change) / change.Measured.Ratio).ToDouble()).Where(double.IsFinite).Sum();
        double leastFactor = Math.Min(factor, Total(change => change.Now) / Total(change => change.Before));
        return leastFactor > 1 + (double)tolerance && AreDearer(sampled, FalseAlarm / baseline.Rows.Count)
            ? Invariant($"the ratio of a typical case rose by {100 * (factor - 1):0.0}%")
            : null;
    }

    private string? SampledRise(CaseChange[] changes)
    {
        double falseAlarm = FalseAlarm / baseline.Rows.Values.Sum(each => each.Count);

        // Among many cases, the stored runs of some have missed the dear ones. So each is taken to be as skewed as the row's most skewed.
        static Fraction Median(CaseChange change) => change.Stored.Runs.Order().ElementAt(change.Stored.Runs.Length / 2);
        var skew = changes
            .Where(change => !change.Stored.Runs.IsEmpty)
            .Select(change => Mean(change.Stored.Runs) / Median(change))
            .Where(quotient => double.IsFinite(quotient.ToDouble()))
            .Aggregate(Fraction.One, Exact.Max);
        bool HasRisen(CaseChange change) =>
            IsPastTolerance(change) && change.Now > StoredRatio.Allowed(skew * Median(change), tolerance);
        return changes
            .Where(change => change is { Change: Change.Worse, Runs.IsEmpty: false } && HasRisen(change))
            .OrderBy(change => RankTest.Of(Allowed(change), change.Runs).Chance)
            .ThenByDescending(change => change.Factor)
            .Take(MostSuspects)
            .Select(suspect => ByRuns(suspect, RunsPerStoredRun * suspect.Stored.Runs.Length))
            .FirstOrDefault(change => HasRisen(change) && AreDearer([change], falseAlarm))
            ?.Rise;
    }

    /// <summary>The test's bound is for equal distributions, so a rise past the tolerance must also be proved to be a rise at all.</summary>
    private bool AreDearer(CaseChange[] changes, double falseAlarm)
    {
        bool AreAbove(Func<CaseChange, ImmutableArray<Fraction>> earlier) =>
            RankTest.Together(runs.InParallel(changes, change => RankTest.Of(earlier(change), change.Runs))).Chance <= falseAlarm;
        return AreAbove(change => change.Stored.Runs) && (tolerance == 0 || AreAbove(Allowed));
    }

    private ImmutableArray<Fraction> Allowed(CaseChange change) =>
        [.. change.Stored.Runs.Select(run => StoredRatio.Allowed(run, tolerance))];
}
