using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Programs;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// One restart of the search: sample some instances, then anneal from the best on the logarithm of the ratio. The judge hears every
/// case; the score only steers. What a chain does depends only on the hunt's settings, its shard and its own number.
/// </summary>
internal sealed class Chain(Judge judge, Claim claim, HuntOptions options, IReadOnlyList<Sketch> knownStarts, int number, long length)
{
    private const int StepsPerSampleSet = 250,
        MostRedraws = 8,
        StepsPerDecimalCase = 8;
    private const double LargestRatio = 1e9;

    // Among equally bad instances the search drifts toward small ones, which are much faster to solve.
    private const double SizePenalty = 3e-4;

    private static readonly Care Quick = new(Outcomes: 12, Samples: 12) { SolverWork = 1.5e6 },
        Hasty = Quick with { Outcomes = 200, Samples = 200 };

    private readonly SeededSource random = new(SeededSource.Derive(options.Seed, (long)number * options.Shard.Count + options.Shard.Index));
    private readonly Docket docket = new(judge, claim);
    private readonly ExternalAlgorithm? program = judge.Subject.Contender?.Algorithm as ExternalAlgorithm;
    private (long Cases, long Unjudged, long Unmeasured) counts;
    private (Sketch? Sketch, Ruling? Worst) measured;
    private Scored best = Scored.Nothing;

    public long Cases => counts.Cases;

    public bool IsRefuted => docket.Refutation is not null;

    public HuntResult Result =>
        new()
        {
            Cases = counts.Cases,
            Unjudged = counts.Unjudged,
            Unmeasured = counts.Unmeasured,
            Worst = Finding.Of(measured.Worst)?.AsMerelyBad(),
            Counterexample = Finding.Of(docket.Refutation),
            Undecided = Finding.Of(docket.Doubt),
        };

    /// <summary>Chains grow, so that a short hunt still cools down and a long one anneals slowly.</summary>
    public static long Length(int number) => 1_000L << Math.Min(number / 2, 7);

    public void Run(Func<bool> shouldStop)
    {
        try
        {
            Watchdog.Supervise(() => Anneal(shouldStop), judge.Cancellation);
        }
        catch (BrokenRun hang)
        {
            Count(docket.Enter(Judge.Broken(new Case(hang.Instance, options.Seed, Quick), hang)));
        }
        finally
        {
            // A randomized algorithm's best instance is measured only at the end, which an interruption leaves little time for.
            if (judge.Cancellation.IsCancellationRequested && best.IsRandomized && judge.Subject.Contender?.IsStranger != true)
                Keep(new Judge(judge.Subject).Hear(claim, best.Ruling!.Case with { Seed = options.Seed, Care = Hasty }));
        }
    }

    private Sketch? Anneal(Func<bool> shouldStop)
    {
        // An outside program is sent its requests in order of time, and a saved instance should be the one it was sent.
        var mutator = new Mutator(options, random, sortsRequests: program is not null);
        long sampling = options.RandomOnly ? length : Math.Min(length / 8, 400) + 1;
        double hottest = random.OneOf(0.01, 0.02, 0.04);
        double firstPadding = number % 2 == 1 && !options.RandomOnly ? random.OneOf(1.0, 2, 4) : 0;
        bool startsKnown = knownStarts.Count > 0 && number % 2 == 0;
        var current = Scored.Nothing;
        var lens = new Lens(0, 0);
        while (Cases < length && !IsRefuted && !shouldStop())
        {
            // Fresh draws keep the search from fitting the instance to a few unlucky runs.
            if (Cases % StepsPerSampleSet == 0)
            {
                lens = new(random.Below(int.MaxValue), firstPadding * Math.Pow(Math.Max(0, 1 - Cases / (0.7 * length)), 2));
                Scored Again(Scored old) => old.IsRandomized || firstPadding > 0 ? Score(old.Sketch!, lens, double.NegativeInfinity) : old;
                (current, best) = best.Sketch is null ? (current, best) : (Again(current), Again(best));
            }

            bool samples = Cases < sampling || current.Sketch is null;
            var candidate = Unseen(() =>
                !samples ? mutator.Mutate(current.Sketch!)
                : startsKnown && Cases < knownStarts.Count ? knownStarts[(int)Cases]
                : mutator.Sample()
            );
            if (Cases % StepsPerDecimalCase == StepsPerDecimalCase - 1 && judge.Subject.Contender is { IsStranger: true })
                candidate = WithDecimals(candidate);
            double heat = samples ? 0 : hottest * Math.Pow(0.03, (double)Cases / length);
            double needed = current.Score + heat * Math.Log(1 - random.NextDouble());
            var scored = Score(candidate, lens, needed);
            current = scored.Score > needed ? scored : current;
            best = current.Score > best.Score ? current : best;
            if (!best.IsRandomized && Cases % 256 == 255)
                Measure(best.Sketch, lens);
            Count(scored.Ruling!);
        }
        Measure(best.Sketch, lens);
        return best.Sketch;
    }

    /// <summary>Imported data has decimals, so a user's algorithm must meet them. The ratio is the same in any unit.</summary>
    private Sketch WithDecimals(Sketch sketch) =>
        options.Class.Metric == MetricFamily.OneTwo ? sketch : sketch.With(copy => copy.Places = 3);

    /// <summary>An online program needs a new process for an instance that it has seen, so another is drawn if that is easy.</summary>
    private Sketch Unseen(Func<Sketch> draw)
    {
        var sketch = draw();
        for (int redraw = 0; program is { IsOnline: true } && redraw < MostRedraws && program.HasSeen(sketch.ToInstance()); redraw++)
            sketch = draw();
        return sketch;
    }

    /// <summary>Has the case judged. Its score is minus infinity if it is not above the one needed, which the solver need not look past.</summary>
    private Scored Score(Sketch sketch, Lens lens, double needed)
    {
        var instance = sketch.ToInstance();
        double penalty = SizePenalty * (instance.Requests.Length + instance.Facilities.Length + 2 * instance.Timeline.Count);
        double pad = lens.Padding == 0 ? 0 : lens.Padding * sketch.Distances.Max(row => row.Max()) / Math.Pow(10, sketch.Places);
        var trial = new Trial(new Case(instance, lens.Seed, Quick), judge.Subject, judge.Cancellation)
        {
            Cutoff = cost => cost == 0 ? 0 : cost / Math.Exp(needed + penalty) - pad,
        };
        var ruling = docket.Enter(judge.Hear(claim, trial));
        if (ruling.Outcome == Outcome.Refuted)
            Keep(ruling);

        // Where the exact solver gives up each case is slow, which is only worth it if the instances are large by design.
        if (
            ruling is not { Ratio: { } exact, Comparison: var (value, _, (low, high)) }
            || (low != high && instance.Points.Length <= SmallForests.MostPoints)
        )
            return new(sketch, double.NegativeInfinity, ruling);
        double tick = 0.1 / Math.Pow(10, sketch.Places);
        double ratio = pad == 0 ? exact.ToDouble() : (value.Mean.ToDouble() + tick) / (high.ToDouble() + pad + tick);
        return new(sketch, Math.Log(Math.Min(ratio, LargestRatio)) - penalty, ruling);
    }

    /// <summary>Finds the true ratio of the best instance so far.</summary>
    private void Measure(Sketch? sketch, Lens lens)
    {
        if (sketch is null || IsRefuted || ReferenceEquals(sketch, measured.Sketch))
            return;
        measured.Sketch = sketch;
        Keep(docket.Hear(new Case(sketch.ToInstance(), SeededSource.Derive(lens.Seed, -Cases), Care.Thorough)));
    }

    private void Keep(Ruling ruling)
    {
        if (ruling.Ratio is { } ratio && !(measured.Worst?.Ratio >= ratio))
            measured.Worst = ruling;
    }

    private void Count(Ruling ruling) =>
        counts = (
            counts.Cases + 1,
            counts.Unjudged + (ruling.Outcome is Outcome.Unjudged or Outcome.Undecided or Outcome.NotApplicable ? 1 : 0),
            counts.Unmeasured + (ruling.Outcome == Outcome.Unmeasured ? 1 : 0)
        );

    /// <summary>
    /// How scores are taken for a while: the seed of the runs, and a number of diameters added to the optimum. One badly served
    /// request is a strong local optimum, and padding favours instances in which many share the harm. It fades to nothing.
    /// </summary>
    private sealed record Lens(long Seed, double Padding);

    private sealed record Scored(Sketch? Sketch, double Score, Ruling? Ruling)
    {
        public static Scored Nothing { get; } = new(null, double.NegativeInfinity, null);

        public bool IsRandomized => Ruling?.Comparison?.Value is { IsSampled: true } or { Runs: > 1 };
    }
}
