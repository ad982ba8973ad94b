using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>Turns a hunt's worst instance into something to read: its simplified form, and the trend of that form's family.</summary>
internal sealed class Explainer
{
    // Simplifying gets runs in proportion to the search: enough for one pass after a tiny hunt, and no more than any instance has used.
    private const long LeastRuns = 3_000,
        RunsPerCase = 2,
        MostRuns = 400_000;

    // A run counts once more for each of these, since each takes about as long as a run on a small instance.
    private const int PointPairsPerRun = 400,
        RequestsPerRun = 50;

    // The share of the time that simplifying may take. The rest is for measuring its results.
    private const double SimplifyingShare = 0.6;

    // The same for a growing family that is not the worst one.
    private const double GrowingShare = 0.3;

    // A family's trend skips a power of two that is this close to the largest member, since the two would tell the same.
    private const double MostShareOfLargest = 0.8;

    // The simplifier compares thousands of similar instances on one seed, where a few samples already show a difference.
    private static readonly CaseBudget Rough = CaseBudget.Quick with { Outcomes = 200, Samples = 32 };

    private readonly Judge judge;
    private readonly Claim claim;
    private readonly HuntOptions options;
    private readonly ClaimTally tally;
    private readonly Budget time;
    private bool isRefuted;

    /// <summary>Without a deadline, only a program that gets no seed is held to the clock.</summary>
    public Explainer(Judge judge, Claim claim, HuntOptions options, Budget? deadline)
    {
        (this.judge, this.claim, this.options, tally) = (judge, claim, options, new(judge, claim));
        time = deadline ?? Budget.OfTime(judge.Subject.Sampling.TimeToSimplify, judge.Clock);
    }

    public HuntResult Explain(HuntResult result)
    {
        using var stage = Stage.BeginSealed("simplifying the worst case");
        static bool TimedOut(Finding? finding) => finding?.Ruling is { TimeOut: not TimeOut.None };
        if (result.Worst is not { Ratio.IsPositiveInfinity: false } worst || TimedOut(result.Counterexample) || TimedOut(result.Undecided))
            return result;
        isRefuted = result.Counterexample is not null;
        Budget Runs(double shareOfTime) =>
            Budget.OfStepsAndTime(
                Math.Min(LeastRuns + RunsPerCase * result.Cases, MostRuns),
                time.TimeLeft == TimeSpan.MaxValue ? null : shareOfTime * time.TimeLeft,
                judge.Clock
            );

        // Growth matters more than a higher ratio that levels off, so such a family is read first, with a part of the time.
        bool isWorstGrowing = result.Growing?.Instance == worst.Instance;
        var growingTrend = result.Growing is { } growing
            ? GrowingTrend(growing, Runs(isWorstGrowing ? SimplifyingShare : GrowingShare))
            : null;
        var ownTrend = isWorstGrowing ? growingTrend : null;
        var simplified = ownTrend?.Members[^1] ?? Simplified(worst, Runs(SimplifyingShare));
        ownTrend ??= TrendOf(simplified);

        // A rounder or larger member may be worse still. The largest of several estimates would be too high, though.
        Finding[] measured = [simplified, .. ownTrend?.Members ?? [], .. growingTrend?.Members ?? []];
        var highest = measured.Where(finding => finding.Samples == 0).MaxBy(finding => finding.Ratio);
        if (highest?.Ratio > worst.Ratio)
            worst = simplified = highest!;
        return result with
        {
            Worst = worst,
            Simplified = simplified,
            Growing = growingTrend?.Members[^1],
            Trend = ownTrend?.SeemsToGrow == true ? ownTrend : growingTrend ?? ownTrend,
            Counterexample = result.Counterexample ?? Finding.Of(tally.Refutation),
            Undecided = result.Undecided ?? Finding.Of(tally.Doubt),
        };
    }

    /// <summary>The trend of a recursion that seems to grow, simplified unless that spoils its growth. Null if a second look finds none.</summary>
    private Trend? GrowingTrend(Finding growing, Budget runs) =>
        new[] { Simplified(growing, runs), growing }.Distinct().Select(TrendOf).FirstOrDefault(trend => trend?.SeemsToGrow == true);

    private Trend? TrendOf(Finding finding) =>
        finding.Pattern is { } pattern && Members(pattern, finding).ToImmutableArray() is { Length: > 1 } members
            ? Trend.Of(members)
            : null;

    /// <summary>The simplest step that keeps its share of the ratio when it is measured in full, or else the worst itself.</summary>
    private Finding Simplified(Finding worst, Budget runs)
    {
        var costs = worst.Ruling!.Comparison!;
        var simplifier = new Simplifier(
            pattern => RoughRatio(pattern, worst.Seed, runs),
            options.Class,
            worst.IsRecursive ? options.ShallowLimit : options.AnnealingLimit
        )
        {
            IsNoisy = costs.Samples > 0 || costs.Runs > Rough.Outcomes,
        };
        var steps = simplifier.Steps(worst.Pattern ?? new Pattern(Sketch.Of(worst.Instance)));

        // Going back twice as far each time finds a good step with few measurements.
        for (int back = 1; back <= steps.Count; back *= 2)
        {
            if (KeepingRatio(steps[^back], worst) is { } finding)
                return finding;
        }
        return worst;
    }

    /// <summary>
    /// The steps are fitted to the runs that steered them, so they get fresh ones. But a sampled worst may owe much to its own lucky
    /// runs, and then a step may have those too, as long as it gains nothing more from them.
    /// </summary>
    private Finding? KeepingRatio(Pattern step, Finding worst)
    {
        var keptShare = (Fraction)Simplifier.KeptShare;
        if (Measured(step, SeededSource.Derive(worst.Seed, -1)) is { } fresh && fresh.Ratio >= worst.Ratio * keptShare)
            return fresh;
        var sameRuns = worst.Samples > 0 ? Measured(step, worst.Seed) : null;
        return sameRuns?.Ratio >= worst.Ratio * keptShare && sameRuns.Ratio * keptShare <= worst.Ratio ? sameRuns : null;
    }

    /// <summary>Every depth of a recursion; or the copies doubled up to the limit, and then the largest member.</summary>
    private IEnumerable<Finding> Members(Pattern pattern, Finding simplified)
    {
        int most = pattern.Filling(options.Limit).Copies;
        var doublings = Enumerable
            .Range(0, int.Log2(most) + 1)
            .Select(power => 1 << power)
            .Where(copies => copies <= MostShareOfLargest * most);
        return (pattern is Recursion ? Enumerable.Range(1, most) : doublings.Append(most))
            .Select(copies => copies == pattern.Copies ? simplified : Measured(pattern with { Copies = copies }, simplified.Seed))
            .OfType<Finding>();
    }

    private Finding? Measured(Pattern pattern, long seed)
    {
        if (tally.HasTimedOut || time.IsSpent)
            return null;

        // Once the claim is refuted, only the ratio is of interest, and proving the excess again would take thousands of runs.
        var trial = judge.NewTrial(pattern.ToCase(options.Class, seed), deadline: time);
        var ruling = judge.Rule(claim, trial, Purpose.Steering);
        if (!isRefuted || ruling.TimeOut != TimeOut.None)
            ruling = tally.Decide(trial);
        isRefuted |= tally.Refutation is not null;
        return ruling.Ratio is { IsPositiveInfinity: false } ? Finding.Of(ruling, pattern).WithoutFailure() : null;
    }

    /// <summary>A quick ratio that steers the simplifier; null once the budget is spent. A run that breaks a rule is a finding.</summary>
    private double? RoughRatio(Pattern pattern, long seed, Budget runs)
    {
        if (runs.IsSpent || tally.HasTimedOut)
            return null;
        var trial = judge.NewTrial(pattern.ToCase(options.Class, seed, Rough));
        var ruling = judge.Rule(each => claim(each).WithFactor(null), trial, Purpose.Steering);
        var (points, requests, _) = pattern.Size;
        int sizeWeight = 1 + points * points / PointPairsPerRun + requests / RequestsPerRun;
        runs.Spend(Math.Max(trial.Runs.Count, 1) * sizeWeight * judge.Subject.Sampling.Limits.RunWeight);
        if (ruling.Fails && ((!isRefuted && tally.Refutation is null) || ruling.TimeOut != TimeOut.None))
            tally.Decide(trial);
        return ruling.Ratio is { IsPositiveInfinity: false } ratio ? ratio.ToDouble() : 0;
    }
}
