namespace Leasehold.Algorithms.Model;

/// <summary>An instance as a file states it, not yet validated. Points are named by their index.</summary>
public sealed record InstanceDefinition
{
    /// <summary>Which of the four problems this is.</summary>
    public required Problem Problem { get; init; }

    /// <summary>The points' names, all different.</summary>
    public required ImmutableArray<string> Points { get; init; }

    /// <summary>Where the distances come from.</summary>
    public required Geometry Geometry { get; init; }

    /// <summary>The root of a client problem; null for a pair problem.</summary>
    public int? Root { get; init; }

    /// <summary>The length of each facility lease type.</summary>
    public required ImmutableArray<long> FacilityLeaseLengths { get; init; }

    /// <summary>The facilities on offer. The root is a free facility whether listed or not.</summary>
    public ImmutableArray<FacilityOffer> Facilities { get; init; } = [];

    /// <summary>M, the factor of a bought core edge.</summary>
    public decimal Scale { get; init; } = 1;

    /// <summary>The edge lease types of a leased core; empty for a bought one.</summary>
    public ImmutableArray<EdgeLeaseType> EdgeLeases { get; init; } = [];

    /// <summary>The requests, in any order. Equal requests count separately.</summary>
    public ImmutableArray<Request> Requests { get; init; } = [];

    /// <summary>The dates that its times stand for, if it was imported with dates.</summary>
    internal InstanceCalendar? Calendar { get; init; }
}

/// <summary>A point where a facility can be leased, with its price for each lease type.</summary>
public readonly record struct FacilityOffer(int At, ImmutableArray<decimal> Costs);

/// <summary>A way to lease a core edge: for <paramref name="Length"/> instants, at <paramref name="Factor"/> times its distance.</summary>
public readonly record struct EdgeLeaseType(long Length, decimal Factor)
{
    /// <summary>The length of a bought edge, which outlasts every request.</summary>
    public const long Forever = Limits.Time;
}
