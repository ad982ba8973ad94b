using System.Diagnostics;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>Turns a hunt's worst instance into something to read: its simplified form, and the trend of that form's family.</summary>
internal sealed class Explainer(Judge judge, Claim claim, HuntOptions options)
{
    // In runs on a small instance.
    private const long LeastWork = 3_000,
        WorkPerCase = 2,
        MostWork = 400_000;

    private const int MostOutcomes = 200;

    private static readonly TimeSpan LeastPatience = TimeSpan.FromSeconds(2);
    private static readonly Care Rough = Care.Quick with { Outcomes = MostOutcomes, Samples = 32 };

    private readonly Docket docket = new(judge, claim);
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <summary>How long the simplifier may take. With a budget of cases only a program is held to the clock.</summary>
    private TimeSpan? Patience => options.Cases is null ? LeastPatience + options.Time / 5 : judge.Subject.Contender?.Patience;

    public HuntResult Explain(HuntResult result)
    {
        using var stage = Stage.BeginSealed("simplifying the worst case");
        if (
            result.Worst is not { Ratio.IsPositiveInfinity: false } worst
            || new[] { result.Counterexample, result.Undecided }.Any(finding => finding?.Ruling?.TimedOut == true)
        )
            return result;
        var simplified = Simplified(worst, Math.Min(LeastWork + WorkPerCase * result.Cases, MostWork));
        Finding[] members = simplified.Pattern is { } pattern ? [.. Members(pattern, simplified)] : [];

        // A rounder or larger member may be worse still. The largest of several estimates would be too high, though.
        var highest = members.Prepend(simplified).Where(finding => finding.Samples == 0).MaxBy(finding => finding.Ratio);
        if (highest?.Ratio > worst.Ratio)
            worst = simplified = highest!;
        return result with
        {
            Worst = worst,
            Simplified = simplified,
            Trend = members.Length < 2 ? null : TrendOf(members),
            Counterexample = result.Counterexample ?? Finding.Of(docket.Refutation),
            Undecided = result.Undecided ?? Finding.Of(docket.Doubt),
        };
    }

    private static Trend TrendOf(Finding[] members)
    {
        var (seemsToGrow, limit) = Trend.Extrapolate([
            .. members
                .Select(member => member.Ruling!.Comparison!)
                .Select(sides => (sides.Value.Mean.ToDouble(), sides.Reference.High.ToDouble())),
        ]);
        return new([.. members], seemsToGrow, limit);
    }

    /// <summary>The simplest step that keeps its share of the ratio when measured with care, or else the worst itself.</summary>
    private Finding Simplified(Finding worst, long work)
    {
        var start = worst.Pattern ?? new Pattern(Sketch.Of(worst.Instance));
        var steps = new Simplifier(RatiosWithin(work, worst.Seed), options.Class, options.AnnealingRoom)
        {
            IsNoisy = worst.Ruling!.Comparison!.Value is { IsSampled: true } or { Runs: > MostOutcomes },
        }.Steps(start);

        // The steps are fitted to the runs that steered them, so they get fresh ones. But a sampled worst may owe much to its own
        // lucky runs, and then a step may have those too, as long as it gains nothing more from them.
        var (least, fresh) = (worst.Ratio * (Fraction)Simplifier.KeptShare, SeededSource.Derive(worst.Seed, -1));
        Finding? Confirmed(Pattern step)
        {
            if (Measured(step, fresh) is { } anew && anew.Ratio >= least)
                return anew;
            var again = worst.Samples > 0 ? Measured(step, worst.Seed) : null;
            return again?.Ratio >= least && again.Ratio * (Fraction)Simplifier.KeptShare <= worst.Ratio ? again : null;
        }
        return Enumerable
                .Range(0, int.Log2(steps.Count) + 1)
                .Select(power => Confirmed(steps[^(1 << power)]))
                .FirstOrDefault(finding => finding is not null)
            ?? worst;
    }

    /// <summary>Doubles the copies up to the limit, and ends with the largest member if that is much more than the last.</summary>
    private IEnumerable<Finding> Members(Pattern pattern, Finding simplified)
    {
        int most = pattern.Filling(options.Limit).Copies;
        return Enumerable
            .Range(0, int.Log2(most) + 1)
            .Select(power => 1 << power)
            .Where(copies => 5 * copies <= 4 * most)
            .Append(most)
            .Select(copies => copies == pattern.Copies ? simplified : Measured(pattern with { Copies = copies }, simplified.Seed))
            .OfType<Finding>();
    }

    private Finding? Measured(Pattern pattern, long seed)
    {
        if (docket.HasTimedOut || clock.Elapsed > 2 * Patience)
            return null;
        var ruling = docket.Hear(pattern.ToCase(options.Class, seed));
        return ruling.Ratio is { IsPositiveInfinity: false } ? Finding.Of(ruling, pattern).AsMerelyBad() : null;
    }

    /// <summary>Quick ratios that steer the simplifier, for as long as the work lasts. A run that breaks a rule is a finding.</summary>
    private Func<Pattern, double?> RatiosWithin(long work, long seed)
    {
        var contender = judge.Subject.Contender;
        Measurement Unclaimed(Trial trial) => claim(trial).WithFactor(null);
        return pattern =>
        {
            if (work <= 0 || docket.HasTimedOut || clock.Elapsed > Patience)
                return null;
            var trial = new Trial(pattern.ToCase(options.Class, seed, Rough), judge.Subject, judge.Cancellation);
            var ruling = judge.Hear(Unclaimed, trial);
            var (points, requests) = pattern.Size;
            work -= Math.Max(trial.Runs, 1) * (1 + points * points / 400 + requests / 50) * (contender?.RunPrice ?? 1);
            if (ruling.Outcome >= Outcome.Undecided && (docket.Refutation is null || ruling.TimedOut))
                docket.Enter(ruling);
            return ruling.Ratio is { IsPositiveInfinity: false } ratio ? ratio.ToDouble() : 0;
        };
    }
}
