using System.Collections.Concurrent;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Claims;

/// <summary>The figures that a row reports beside its verdict.</summary>
internal sealed class RowStatistics
{
    // An interrupted run is read while its worker may still be adding.
    private readonly ConcurrentDictionary<string, Fraction> ratios = [];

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

    /// <summary>The worst ratio under each key of a baseline.</summary>
    public IReadOnlyDictionary<string, Fraction> Ratios => ratios.ToImmutableSortedDictionary(StringComparer.Ordinal);

    public void Add(Ruling ruling)
    {
        if (ruling.Samples > 0)
        {
            Sampled++;
            SampledTests += ruling.Evidence!.Value.Measurement.Comparisons.Length;
        }
        if (ruling.IsCertified)
            Certified++;
        if (ruling is not { Ratio: { } ratio, Comparison: { } comparison })
            return;

        string key = ruling.Evidence!.Value.Trial.Shared.Get("baseline key", () => Baseline.KeyOf(ruling.Case));
        ratios.AddOrUpdate(key, ratio, (_, before) => Exact.Max(before, ratio));
        if (Worst is null || ratio > Worst.Ratio)
            Worst = ruling;
        if (ruling.Share is { } share && (Closest is null || (share, ratio).CompareTo((Closest.Share!.Value, Closest.Ratio!.Value)) > 0))
            Closest = ruling;
        if (RefutesDirectService != true)
            RefutesDirectService = comparison.RefutesDirectService ?? RefutesDirectService;
    }
}
