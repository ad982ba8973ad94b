using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Baselines;

/// <summary>
/// Compares one row's ratios with a baseline's. A ratio that was stored as exact is a claim like any other, which the judge refutes or
/// not. Where single runs were stored, a <see cref="RiseTest"/> compares new runs with them: on groups of cases, and on each alone.
/// Its methods throw a <see cref="FailedRunException"/> if a further run breaks a rule.
/// </summary>
internal sealed class RowComparer(Baseline baseline, string row, Judge judge, Claim claim, SingleRuns runs)
{
    // Below this chance, a sampled case is listed as better or worse. It takes far less to fail the run.
    private const double ListedChance = 1e-3;

    // One proof fails the row, and a suspect is seldom cleared, so only the strongest few are pursued.
    private const int MostSuspects = 3;

    // A suspect's new runs are multiplied by four before each further look. More add little, since the stored ones are then the limit.
    private const int Growth = 4,
        MostLooksAtCase = 5,
        MostLooksAtGroup = 3,
        MostNewRuns = 16_384;

    // Two choices of cases in two units, for the user's own instances and for the others.
    private const int GroupTests = 8;

    // So many standard errors suggest that a version avoids dear runs. A false hint only turns a failure into a doubt.
    private const double HintErrors = 2.5;

    // Equal ratios over this many runs with the same seeds show that a version has not changed.
    private const int RunsOfSameVersion = 16;

    private const string NoProof = ", but the runs do not prove it";

    private const string BlindSpot =
        "; but the old version had dear runs that the new one avoids, and the baseline may hold too few of them: "
        + "hunt --against runs both versions";

    private readonly IReadOnlyDictionary<string, StoredRatio> stored = baseline.Rows[row];

    /// <summary>The change on each case that the baseline has too.</summary>
    public CaseChange[] Measure(IReadOnlyList<CaseRatio> measured)
    {
        CaseChange[] changes = [.. measured.Where(each => stored.ContainsKey(each.Key)).Select(ByRatio)];
        bool seemsUnchanged = changes.All(change => change.Change == Change.Same);
        int NewRuns(CaseChange change)
        {
            if (change.Stored.Runs.IsEmpty)
                return seemsUnchanged && change.Measured.IsSampled ? 0 : runs.CountFor(change.Measured, measured.Count);
            return seemsUnchanged && change.Measured.Runs >= RunsOfSameVersion ? 0 : change.Stored.Runs.Length;
        }
        changes = runs.InParallel(changes, change => NewRuns(change) is > 0 and var count ? ByRuns(change, count) : change);

        // The worst ratio is that of one of the cases, so it is left out unless it says something new.
        CaseChange[] singleCases = Array.FindAll(changes, change => change.Measured.Key != CaseRatio.WorstKey);
        var worst = Array.Find(changes, change => change.Measured.Key == CaseRatio.WorstKey);
        bool listsEachCase = singleCases.Any(change => change.Measured.Case == worst?.Measured.Case);
        bool isOnlyRise = worst?.Change == Change.Worse && singleCases.All(change => change.Change != Change.Worse);
        return (listsEachCase && !isOnlyRise) || stored.Values.Any(each => !each.Runs.IsEmpty) ? singleCases : changes;
    }

    /// <summary>Looks for a case, or a group of them, whose expected ratio has risen past a tolerance.</summary>
    public RowChanges FindRise(IReadOnlyList<CaseChange> changes, decimal tolerance)
    {
        var result = new RowChanges(changes);
        foreach (
            var (rise, text, single) in ExactRises(changes, tolerance)
                .Concat(SampledRises(changes, tolerance))
                .Concat(RisesOverExactRatios(changes, tolerance))
        )
        {
            if (rise == Rise.None)
                continue;
            CaseChange Settled(CaseChange change) => change.Measured == single?.Measured ? single with { Change = Change.Worse } : change;
            if (rise == Rise.Proved)
                return new([.. changes.Select(Settled)]) { Regression = text };
            result = result with { Doubt = result.Doubt ?? text };
        }

        // Among many cases some look worse by chance, and none may be called so if the tests have let it pass.
        CaseChange Excused(CaseChange change) =>
            change.Change == Change.Worse && change.IsPast(tolerance) ? change with { Change = Change.Unclear } : change;
        return result with { Changes = [.. changes.Select(Excused)] };
    }

    private static Fraction Mean(ImmutableArray<Fraction> ratios) =>
        StoredRatio.Rounded(ratios.Aggregate(Fraction.Zero, (sum, ratio) => sum + ratio) / ratios.Length);

    private static Change Direction(Fraction before, Fraction now, bool isEstimate) =>
        now.CompareTo(before) switch
        {
            0 => Change.Same,
            _ when isEstimate => Change.Unclear,
            < 0 => Change.Better,
            _ => Change.Worse,
        };

    private CaseChange ByRatio(CaseRatio measured)
    {
        var before = stored[measured.Key];
        var now = before.Comparable(measured.Ratio, measured);
        return new(row, measured, before, before.Ratio, now, Direction(before.Ratio, now, measured.IsSampled));
    }

    private CaseChange ByRuns(CaseChange earlier, int count)
    {
        var (old, fresh) = (earlier.Stored.Runs, runs.Fresh(earlier.Measured, earlier.Stored, count));
        var change = earlier with
        {
            Before = old.IsEmpty ? earlier.Before : Mean(old),
            Now = Mean(fresh),
            Runs = RunsOfCase.Of(old.IsEmpty ? [earlier.Before] : old, fresh),
        };
        var direction = Direction(change.Before, change.Now, change.IsEstimate);
        if (direction == Change.Unclear && change.HasRuns)
        {
            var (dearer, listed) =
                change.Now > change.Before ? (change.Runs, Change.Worse) : (new(change.Runs.Now, change.Runs.Before), Change.Better);
            if (earlier is { Change: Change.Same, Now.IsPositiveInfinity: false } && baseline.HasVaried)
                direction = Change.Same;
            direction = dearer.ChanceOfDearerRuns() < ListedChance ? listed : direction;
        }
        return change with { Change = direction };
    }

    private IEnumerable<Tested> ExactRises(IReadOnlyList<CaseChange> changes, decimal tolerance)
    {
        // Equal stored runs stand for an exact ratio only if neither version has ever varied.
        bool neitherVaries = !baseline.HasVaried && !judge.Subject.Sampling.HasVaried && !changes.Any(change => change.VariesNow);
        bool IsClear(CaseChange change) => change.Runs.Now.Length > 0 && new RiseTest(tolerance, Tests: 1).IsClear(change.Runs);
        return changes
            .Where(change => (change.Stored.Runs.IsEmpty || neitherVaries) && change.IsPast(tolerance))
            .OrderByDescending(change => (!change.VariesNow, change.Measured.Key == CaseRatio.WorstKey, IsClear(change), change.Factor))
            .Take(MostSuspects)
            .Select(change => Judged(change, tolerance));
    }

    private Tested Judged(CaseChange change, decimal tolerance)
    {
        var limit = StoredRatio.Allowed(change.Before, tolerance) / change.Stored.Conversion(change.Measured);
        Measurement WithinLimit(Trial trial) => claim(trial).WithFactor(limit);
        var ruling = judge.Rule(WithinLimit, judge.NewTrial(change.Measured.Case, change.Measured.Optima), Purpose.Baseline);
        static bool IsClear(Comparison unsettled) =>
            new RiseTest(Tolerance: 0, Tests: 1).IsClear(
                RunsOfCase.Of([unsettled.Factor!.Value * unsettled.Reference.High], unsettled.Value.Samples)
            );
        var rise = ruling switch
        {
            { Outcome: Outcome.RuleBroken } => throw new FailedRunException(ruling),

            // It has varied after all, so the stored runs may have been lucky. They get their own test.
            { Samples: > 0 } when !change.Stored.Runs.IsEmpty => Rise.None,
            { Outcome: Outcome.AboveBound } => Rise.Proved,

            // A slow program has run out of time, with all its answers equal.
            { Outcome: Outcome.Unsettled, Samples: 0 } => Rise.Proved,
            { Outcome: Outcome.Unsettled } => IsClear(ruling.Comparison!) ? Rise.Clear : Rise.None,
            { Doubt: not null } => Rise.Clear,
            _ => Rise.None,
        };
        return new(rise, rise == Rise.Clear ? $"{change.Rise}: {ruling.Doubt}" : change.Rise, change);
    }

    private IEnumerable<Tested> SampledRises(IReadOnlyList<CaseChange> changes, decimal tolerance)
    {
        CaseChange[] sampled = [.. changes.Where(change => change.HasRuns)];

        // If the new version avoids dear runs, the cases whose stored runs have missed those look worse though they are not.
        int[] fallsOfDearest = [.. sampled.Select(change => change.Runs.Before.Max().CompareTo(change.Runs.Now.Max()))];
        bool avoidsDearRuns = fallsOfDearest.Sum() > HintErrors * Math.Sqrt(fallsOfDearest.Count(fall => fall != 0));
        bool OnlyLooksWorse(CaseChange change) =>
            change.IsPast(tolerance)
            && change.Now <= StoredRatio.Allowed(change.Stored.Ratio, tolerance)
            && (avoidsDearRuns || change.Stored.Ratio > change.Stored.Runs.Max());
        sampled = Array.FindAll(sampled, change => !OnlyLooksWorse(change));
        foreach (var found in GroupRises(sampled, tolerance).Concat(CaseRises(sampled, tolerance)))
        {
            if (avoidsDearRuns)
                yield return found with { Rise = found.Rise == Rise.None ? Rise.None : Rise.Clear, Text = found.Text + BlindSpot };
            else
                yield return found.Rise == Rise.Clear ? found with { Text = found.Text + NoProof } : found;
        }
    }

    /// <summary>The run's own ratios come from other seeds than the single runs, so they may choose the cases and their units.</summary>
    private IEnumerable<Tested> GroupRises(CaseChange[] sampled, decimal tolerance)
    {
        var test = new RiseTest(tolerance, baseline.Rows.Count * GroupTests * MostLooksAtGroup);
        CaseChange[] risen = Array.FindAll(sampled, change => ByRatio(change.Measured).IsPast(tolerance));

        // The first unit keeps a few very dear runs from drowning the rest. The second lets new dear runs count in full.
        Func<CaseChange, RunsOfCase>[] units = [change => change.Runs.In(change.Runs.Mean), Relative];
        Rise Test(CaseChange[] group) => units.Max(unit => test.OfGroup([.. group.Select(unit)]));
        foreach (var group in new[] { sampled, risen }.Where(group => group.Length > 1))
            yield return OfGroup(group, Test);
    }

    /// <summary>Runs have no exact test against a mean that is all that was stored, so many cases together can only raise a doubt.</summary>
    private IEnumerable<Tested> RisesOverExactRatios(IReadOnlyList<CaseChange> changes, decimal tolerance)
    {
        CaseChange[] group = [.. changes.Where(change => !change.HasRuns && change.Runs.Now.Length > 0)];
        Rise Test(CaseChange[] cases) => new RiseTest(tolerance, Tests: 1).IsClear([.. cases.Select(Relative)]) ? Rise.Clear : Rise.None;
        if (group.Any(change => change.VariesNow) && OfGroup(group, Test) is var found)
            yield return found with { Text = found.Text + NoProof };
    }

    private static RunsOfCase Relative(CaseChange change) => change.Runs.In(RunsOfCase.AsDouble(change.Stored.Ratio));

    private Tested OfGroup(CaseChange[] group, Func<CaseChange[], Rise> test)
    {
        var (rise, pursued) = Pursue(group, test, MostLooksAtGroup);
        double factor = pursued.Sum(each => Relative(each).Now.Average()) / pursued.Sum(each => Relative(each).Before.Average());
        string change = pursued.Any(each => each.Factor.IsPositiveInfinity) ? "became infinite" : Invariant($"rose by {factor - 1:0.0%}");
        return new(rise, $"on {Spelling.Count(group.Length, "case")} together, the mean ratio {change}");
    }

    private IEnumerable<Tested> CaseRises(CaseChange[] sampled, decimal tolerance)
    {
        var test = new RiseTest(tolerance, (double)baseline.Rows.Count * stored.Count * MostLooksAtCase);
        Rise Test(CaseChange[] one) => test.OfCase(one[0].Runs);
        var suspects =
            from change in sampled
            where change.IsPast(tolerance)
            let prospect = Prospect([change], Test, MostLooksAtCase)
            where prospect != Rise.None
            orderby (prospect, change.Runs.Before.Length, change.Factor) descending
            select change;
        foreach (var (rise, pursued) in suspects.Take(MostSuspects).Select(suspect => Pursue([suspect], Test, MostLooksAtCase)))
            yield return new(rise, pursued[0].Rise, pursued[0]);
    }

    /// <summary>Cases get more new runs for as long as those would show more of a rise if they went on as they have.</summary>
    private (Rise Rise, CaseChange[] Cases) Pursue(CaseChange[] cases, Func<CaseChange[], Rise> test, int looks)
    {
        var time = Budget.OfTime(judge.Subject.Sampling.TimeLimit, judge.Clock);
        for (; looks > 1 && test(cases) is var rise && rise != Rise.Proved && rise < Prospect(cases, test, looks); looks--)
        {
            if (time.IsSpent)
                return (Rise.Clear, cases);
            cases = runs.InParallel(cases, change => ByRuns(change, RunsAtLastLook(change, looks: 2)));
        }
        return (test(cases), cases);
    }

    private static Rise Prospect(CaseChange[] cases, Func<CaseChange[], Rise> test, int looks) =>
        test([.. cases.Select(change => change with { Runs = change.Runs.ContinuedTo(RunsAtLastLook(change, looks)) })]);

    private static int RunsAtLastLook(CaseChange change, int looks) =>
        (int)Math.Min(MostNewRuns, change.Runs.Now.Length * Math.Pow(Growth, looks - 1));

    /// <summary>What one test has shown, in words, and the case if it was about a single one.</summary>
    private readonly record struct Tested(Rise Rise, string Text, CaseChange? Case = null);
}
