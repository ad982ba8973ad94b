using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Programs;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// One restart of the search: sample some instances, anneal from the best on the logarithm of the ratio, and grow the result. The
/// judge hears every case; the score only steers. What a chain does depends only on the hunt's settings, its shard and its own number.
/// </summary>
internal sealed class Chain(Judge judge, Claim claim, HuntOptions options, Commons commons, int number, long length)
{
    private const int StepsPerSampleSet = 250,
        StepsPerMeasure = 256,
        CasesPerGrowthStep = 4,
        LargeSamples = 4,
        FirstSampledPoints = 16,
        MostSampledPoints = 64,
        MostRedraws = 8,
        StepsPerDecimalCase = 8;

    private static readonly Care Hasty = Care.Quick with { Outcomes = 200, Samples = 200 };

    private readonly SeededSource random = new(SeededSource.Derive(options.Seed, (long)number * options.Shard.Count + options.Shard.Index));
    private readonly Docket docket = new(judge, claim);
    private readonly ExternalAlgorithm? program = judge.Subject.Contender?.Algorithm as ExternalAlgorithm;
    private (long Cases, long Unjudged, long Unmeasured) counts;
    private (Pattern? Last, Finding? Worst) measured;
    private Scored best = Scored.Nothing;

    public long Cases => counts.Cases;

    /// <summary>A run in this process that hangs on a large case refutes nothing, but it keeps a core busy for good.</summary>
    public bool EndsHunt => IsRefuted || (docket.Doubt is { TimedOut: true, Case.IsLarge: true } && judge.Subject.NeedsWatchdog);

    public HuntResult Result =>
        new()
        {
            Cases = counts.Cases,
            Unjudged = counts.Unjudged,
            Unmeasured = counts.Unmeasured,
            Worst = measured.Worst,
            Counterexample = Finding.Of(docket.Refutation),
            Undecided = Finding.Of(docket.Doubt),
        };

    private bool IsRefuted => docket.Refutation is not null;

    /// <summary>Chains grow, so that a short hunt still cools down and a long one anneals slowly. A pattern's steps are dearer.</summary>
    public static long Length(int number, HuntOptions options) =>
        1_000L << (Repeats(number, options) ? Math.Min(number / (options.Problem.LeasesCore() ? 5 : 2), 4) : Math.Min(number / 2, 7));

    public void Run(Func<bool> shouldStop)
    {
        try
        {
            Watchdog.Supervise(() => Search(shouldStop), judge.Cancellation);
        }
        catch (BrokenRun hang)
        {
            Count(docket.Enter(Judge.Broken(Pattern.CaseOf(hang.Instance, options.Seed, Care.Quick), hang)));
        }
        finally
        {
            // A randomized algorithm's best instance is measured only at the end, which an interruption leaves little time for.
            if (judge.Cancellation.IsCancellationRequested && best.IsRandomized && judge.Subject.Contender?.IsStranger != true)
                Keep(new Judge(judge.Subject).Hear(claim, best.Ruling!.Case with { Seed = options.Seed, Care = Hasty }), best.Pattern!);
        }
    }

    /// <summary>Whether a chain anneals a pattern that fills a room, and not a plain instance. Fewer do where there is no room for more points.</summary>
    private static bool Repeats(int number, HuntOptions options) =>
        !options.RandomOnly && number % 5 >= (options.Points > options.MotifRoom.Points ? 2 : 4);

    private bool Search(Func<bool> shouldStop)
    {
        Anneal(shouldStop);
        var lens = new Lens(random.Below(int.MaxValue), 0);
        Measure(best.Pattern, lens);
        if (options.RandomOnly || best.Pattern is null)
            return true;
        Measure(Grown(best.Pattern, lens), lens);
        foreach (var large in number == 0 ? commons.Known.Large : [])
            Try(large, lens, shouldStop);

        // A fault may need no more than a size, and no pattern.
        var mutator = MutatorFor(
            options.Limit with
            {
                Points = Math.Min(options.Points, Math.Min(FirstSampledPoints + 2 * number, MostSampledPoints)),
            }
        );
        for (int sample = 0; sample < LargeSamples && options.Points > options.MotifRoom.Points && !commons.LargeSamples.IsUsedUp; sample++)
            commons.LargeSamples.Spend(() => Try(mutator.Sample(), lens, shouldStop));
        return true;
    }

    /// <summary>Growth goes on past the deadline, so it gets only a share of the steps that the chain could take before it.</summary>
    private Pattern Grown(Pattern pattern, Lens lens)
    {
        long steps = Cases / CasesPerGrowthStep;
        double ScoreOf(Pattern member) =>
            IsRefuted || docket.HasTimedOut || steps-- <= 0 || commons.Growing.IsUsedUp
                ? double.NegativeInfinity
                : commons.Growing.Spend(() => Score(member, lens, double.NegativeInfinity).Score);
        return Growth.Grow(pattern, options.ComparingRoom, options.Limit, ScoreOf);
    }

    /// <summary>Judges an instance that is too large to anneal, and tells whether it is the worst so far.</summary>
    private bool Try(Sketch large, Lens lens, Func<bool> shouldStop)
    {
        bool isWorst =
            !IsRefuted && !docket.HasTimedOut && !shouldStop() && Score(new(large), lens, best.Score).Ruling!.Ratio > measured.Worst?.Ratio;
        Measure(isWorst ? new(large) : null, lens);
        return isWorst;
    }

    private void Anneal(Func<bool> shouldStop)
    {
        bool repeats = Repeats(number, options);
        var mutator = MutatorFor(
            options.RandomOnly ? options.Limit
            : repeats && !random.OneIn(4) ? options.TinyMotifRoom
            : options.MotifRoom
        );
        var patterns = repeats ? new PatternMutator(mutator, options.AnnealingRoom, random) : null;
        Pattern Start(Sketch sketch) => patterns?.Start(sketch) ?? new(sketch);
        long sampling = options.RandomOnly ? length : Math.Min(length / 8, 400) + 1;
        double hottest = random.OneOf(0.01, 0.02, 0.04);
        double firstPadding = number % 2 == 1 && !options.RandomOnly ? random.OneOf(1.0, 2, 4) : 0;
        var starts = number % 2 == 0 ? commons.Known.Small : [];
        var current = Scored.Nothing;
        var lens = new Lens(0, 0);
        while (Cases < length && !IsRefuted && !shouldStop())
        {
            // Fresh draws keep the search from fitting the instance to a few unlucky runs.
            if (Cases % StepsPerSampleSet == 0)
            {
                lens = new(random.Below(int.MaxValue), firstPadding * Math.Pow(Math.Max(0, 1 - Cases / (0.7 * length)), 2));
                Scored Again(Scored old) => old.IsRandomized || firstPadding > 0 ? Score(old.Pattern!, lens, double.NegativeInfinity) : old;
                (current, best) = best.Pattern is null ? (current, best) : (Again(current), Again(best));
            }

            bool samples = Cases < sampling || current.Pattern is null;
            var candidate = Unseen(() =>
                samples
                    ? Start(Cases < starts.Count ? starts[(int)Cases] : mutator.Sample())
                    : patterns?.Mutate(current.Pattern!) ?? new(mutator.Mutate(current.Pattern!.Motif))
            );
            if (Cases % StepsPerDecimalCase == StepsPerDecimalCase - 1 && judge.Subject.Contender is { IsStranger: true })
                candidate = WithDecimals(candidate);
            double heat = samples ? 0 : hottest * Math.Pow(0.03, (double)Cases / length);
            double needed = current.Score + heat * Math.Log(1 - random.NextDouble());
            var scored = Score(candidate, lens, needed);
            current = scored.Score > needed ? scored : current;
            best = current.Score > best.Score ? current : best;
            if (!best.IsRandomized && Cases % StepsPerMeasure == StepsPerMeasure - 1)
                Measure(best.Pattern, lens);
            Count(scored.Ruling!);
        }
    }

    // An outside program is sent its requests in order of time, and a saved instance should be the one it was sent.
    private Mutator MutatorFor(Room room) => new(options, room, random, sortsRequests: program is not null);

    /// <summary>Imported data has decimals, so a user's algorithm must meet them. The ratio is the same in any unit.</summary>
    private Pattern WithDecimals(Pattern pattern) =>
        options.Class.Metric == MetricFamily.OneTwo ? pattern : pattern.With(motif => motif.Places = 3);

    /// <summary>An online program needs a new process for an instance that it has seen, so another is drawn if that is easy.</summary>
    private Pattern Unseen(Func<Pattern> draw)
    {
        var pattern = draw();
        for (
            int redraw = 0;
            program is { IsOnline: true } && redraw < MostRedraws && program.HasSeen(pattern.Expand().ToInstance());
            redraw++
        )
            pattern = draw();
        return pattern;
    }

    /// <summary>Has the case judged. Its score is minus infinity if it is not above the one needed, which the solver need not look past.</summary>
    private Scored Score(Pattern pattern, Lens lens, double needed)
    {
        var view = lens.On(pattern.Motif);
        var trial = new Trial(pattern.ToCase(options.Class, lens.Seed, Care.Quick), judge.Subject, judge.Cancellation)
        {
            Cutoff = view.Cutoff(needed),
        };
        var ruling = docket.Enter(judge.Hear(claim, trial));
        if (ruling.Outcome == Outcome.Refuted)
            Keep(ruling, pattern);
        return new(pattern, view.Score(ruling), ruling);
    }

    /// <summary>Finds the true ratio of the best instance so far.</summary>
    private void Measure(Pattern? pattern, Lens lens)
    {
        if (pattern is null || IsRefuted || ReferenceEquals(pattern, measured.Last))
            return;
        measured.Last = pattern;
        Keep(docket.Hear(pattern.ToCase(options.Class, SeededSource.Derive(lens.Seed, -Cases))), pattern);
    }

    private void Keep(Ruling ruling, Pattern pattern)
    {
        if (ruling.Ratio is { } ratio && !(measured.Worst?.Ratio >= ratio))
            measured.Worst = Finding.Of(ruling, pattern).AsMerelyBad();
    }

    private void Count(Ruling ruling) =>
        counts = (
            counts.Cases + 1,
            counts.Unjudged + (ruling.Outcome is Outcome.Unjudged or Outcome.Undecided or Outcome.NotApplicable ? 1 : 0),
            counts.Unmeasured + (ruling.Outcome == Outcome.Unmeasured ? 1 : 0)
        );

    private sealed record Scored(Pattern? Pattern, double Score, Ruling? Ruling)
    {
        public static Scored Nothing { get; } = new(null, double.NegativeInfinity, null);

        public bool IsRandomized => Ruling?.Comparison?.Value is { IsSampled: true } or { Runs: > 1 };
    }
}
