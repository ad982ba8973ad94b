using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Baselines;

/// <summary>A further run of a case broke a rule or got no verdict.</summary>
internal sealed class FailedRunException(Ruling ruling) : Exception(ruling.Violation?.ToString() ?? ruling.Doubt)
{
    public Ruling Ruling => ruling;
}

/// <summary>
/// Makes the single runs that a baseline stores, and those that are compared with them. Each case and each of the two uses has
/// seeds of its own, so that all these runs are independent, even if one version only reorders the draws of the other.
/// </summary>
internal sealed class SingleRuns(Judge judge, Claim claim, long seed, int threads)
{
    // With this many, a case whose new runs are all dearer proves a regression by itself.
    private const int LeastRuns = 6;

    // A case on which the costs vary gets as many runs as the verification gave it, up to this number.
    private const int MostUsualRuns = 32;

    // A row of few small cases shares this many runs among them, so that their rare dear runs are stored too.
    private const int RunsOfRow = 512,
        MostRunsOfCase = 128;

    // The user's own instances matter most, and get this many times as many.
    private const int TimesIfOwn = 2;

    private enum Use
    {
        Storing,
        Comparing,
    }

    /// <summary>The single runs that one of so many cases needs. A few equal runs do not show that an algorithm has no coin.</summary>
    public int CountFor(CaseRatio measured, int casesOfRow)
    {
        var sampling = judge.Subject.Sampling;
        bool mayVary = measured.IsSampled || sampling.HasVaried || (sampling.MayVaryIndependently && !measured.IsEnumerated);
        if (measured.Key == CaseRatio.WorstKey || !mayVary)
            return 0;
        int usual = measured.IsSampled ? Math.Clamp(measured.Runs, LeastRuns, MostUsualRuns) : LeastRuns;
        int share = measured.Case.IsLarge ? 0 : Math.Min(RunsOfRow / casesOfRow, MostRunsOfCase);
        return Math.Max(usual, share) * (measured.Case.Kind == CaseKind.Own ? TimesIfOwn : 1);
    }

    /// <summary>What a baseline keeps of each case.</summary>
    /// <exception cref="FailedRunException">A run failed.</exception>
    public OrderedDictionary<string, StoredRatio> Stored(IReadOnlyList<CaseRatio> cases)
    {
        StoredRatio Of(CaseRatio measured) =>
            new(StoredRatio.Rounded(measured.Ratio))
            {
                BestKnown = measured.IsAgainstBestKnown ? measured.Reference : null,
                Runs = CountFor(measured, cases.Count) is > 0 and var count
                    ? [.. Ratios(measured, count, Use.Storing).Select(StoredRatio.Rounded).Order()]
                    : [],
            };
        return new(cases.Zip(InParallel(cases, Of), (measured, stored) => KeyValuePair.Create(measured.Key, stored)));
    }

    /// <summary>The ratios of new runs, to compare with the stored ones.</summary>
    /// <exception cref="FailedRunException">A run failed.</exception>
    public ImmutableArray<Fraction> Fresh(CaseRatio measured, StoredRatio stored, int count) =>
        [.. Ratios(measured, count, Use.Comparing).Select(ratio => stored.Comparable(ratio, measured))];

    /// <summary>Does something for each case. Of several failures it throws the first in order, so that none depends on the threads.</summary>
    public TResult[] InParallel<TCase, TResult>(IReadOnlyList<TCase> cases, Func<TCase, TResult> work)
    {
        var results = new TResult[cases.Count];
        var failures = new Exception?[cases.Count];
        var workers = new ParallelOptions { MaxDegreeOfParallelism = threads, CancellationToken = judge.Cancellation };
        Parallel.For(0, cases.Count, workers, (index, loop) =>
        {
            try
            {
                results[index] = work(cases[index]);
            }
            catch (Exception error)
            {
                failures[index] = error;
                loop.Break();
            }
        });
        if (Array.Find(failures, failure => failure is not null) is { } first)
            System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(first);
        return results;
    }

    private IEnumerable<Fraction> Ratios(CaseRatio measured, int count, Use use)
    {
        Measurement Sampled(Trial trial)
        {
            var measurement = claim(trial).WithFactor(null);
            foreach (var value in measurement.Comparisons.Select(comparison => comparison.Value))
            {
                while (!value.IsExact && value.Samples.Count < count)
                    value.AddSample();
            }
            return measurement;
        }

        long ownSeed = measured.Key.Aggregate(SeededSource.Derive(seed, (long)use), (hash, letter) =>
            SeededSource.Derive(hash, letter)
        );

        // Nothing is enumerated, so that a run is the same thing in every version of an algorithm.
        var @case = measured.Case with { Seed = ownSeed, Budget = CaseBudget.OneRun };
        var ruling = judge.Rule(Sampled, judge.NewTrial(@case, measured.Optima), Purpose.Baseline);
        if (ruling.Fails)
            throw new FailedRunException(ruling);

        // Of a claim with several inequalities, a run's ratio is the largest.
        Fraction RatioOf(int run) =>
            (ruling.Evidence?.Measurement.Comparisons ?? [])
                .Select(comparison => Exact.Ratio(comparison.Value.SampleAt(run), comparison.Reference.High))
                .DefaultIfEmpty(Fraction.One)
                .Max();
        return Enumerable.Range(0, count).Select(RatioOf);
    }
}
