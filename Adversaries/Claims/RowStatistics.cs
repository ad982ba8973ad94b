using System.Collections.Concurrent;
using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Claims;

/// <summary>The figures that a row reports beside its verdict.</summary>
internal sealed class RowStatistics
{
    // Each is kept with its instance, and is a line of a baseline. Past this many, only the worst ratio is.
    private const int MostRandomCasesKept = 3_000;

    // An interrupted run is read while its worker may still be adding.
    private readonly ConcurrentQueue<CaseRatio> ratios = [];
    private CaseRatio? worstRandom;
    private int randomCases;

    /// <summary>The cases whose expectation was sampled.</summary>
    public long Sampled { get; private set; }

    /// <summary>The comparisons on those cases, each of which could raise a false alarm.</summary>
    public long SampledTests { get; private set; }

    public long Certified { get; private set; }

    public Ruling? Worst { get; private set; }

    /// <summary>The ruling whose ratio uses most of its bound.</summary>
    public Ruling? Closest { get; private set; }

    /// <summary>Whether some case would have refuted an algorithm that buys nothing; null if the claim is not of that kind.</summary>
    public bool? RefutesDirectService { get; private set; }

    /// <summary>What a baseline keeps. Two files may hold the same instance, which it keeps once.</summary>
    public IReadOnlyList<CaseRatio> Ratios
    {
        get
        {
            var each = ratios.DistinctBy(measured => measured.Key);
            return worstRandom is null ? [.. each] : [worstRandom with { Key = CaseRatio.WorstKey }, .. each];
        }
    }

    public void Add(Ruling ruling)
    {
        if (ruling.Samples > 0)
        {
            Sampled++;
            SampledTests += ruling.Evidence!.Value.Measurement.Comparisons.Length;
        }
        if (ruling.IsCertified)
            Certified++;
        if (CaseRatio.Of(ruling) is { } measured)
            Keep(measured, isMeasured: ruling.Ratio is not null);
        if (ruling is not { Ratio: { } ratio, Comparison: { } comparison })
            return;

        if (Worst is null || ratio > Worst.Ratio)
            Worst = ruling;
        if (ruling.Share is { } share && (Closest is null || (share, ratio).CompareTo((Closest.Share!.Value, Closest.Ratio!.Value)) > 0))
            Closest = ruling;
        if (RefutesDirectService != true)
            RefutesDirectService = comparison.RefutesDirectService ?? RefutesDirectService;
    }

    private void Keep(CaseRatio measured, bool isMeasured)
    {
        bool isRandom = measured.Case.Kind == CaseKind.Random;
        if (!isRandom || ++randomCases <= MostRandomCasesKept)
            ratios.Enqueue(measured);
        bool countsTowardWorst = isMeasured && (isRandom || measured.Case.Size is not null);
        if (countsTowardWorst && (worstRandom is null || measured.Ratio > worstRandom.Ratio))
            worstRandom = measured;
    }
}
