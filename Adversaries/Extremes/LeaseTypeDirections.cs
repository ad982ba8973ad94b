using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Extremes;

/// <summary>
/// Up to 64 lease types, of facilities or of edges. The added ones are too dear to use, so the optimum stays the same. Some are longer
/// than the useful ones, some shorter and some equally long.
/// </summary>
internal static class LeaseTypeDirections
{
    // On both sides of the sizes of a small table, and of the bits in a mask.
    private static readonly int[] Counts = [4, 5, 9, 17, 32, 33, Limits.LeaseTypes];

    private static readonly Placement[] Placements =
    [
        new("last", "the useful ones last", spare => spare),
        new("first", "the useful ones first", _ => 0),
        new("middle", "the useful ones in the middle", spare => (spare + 1) / 2),
    ];

    public static IEnumerable<Direction> All =>
        [
            .. Placements.Select(placement =>
                Of($"types-{placement.Name}", $"lease types, {placement.Description}", (small, count) =>
                    OfFacilities(small, count, placement)
                )
            ),
            .. Placements.Select(placement =>
                Of($"edge-types-{placement.Name}", $"edge lease types, {placement.Description}", (small, count) =>
                    OfEdges(small, count, placement)
                )
            ),
            Of("types-scattered", "lease types, of which each facility has other useful ones", Scattered) with
            {
                StaysWithin = AmountDirections.TakesAnyPrices,
            },
        ];

    private static Direction Of(string name, string what, Func<SolvedInstance, int, Stretched?> pad) =>
        new(
            name,
            "only its useful lease types",
            [.. Counts.Select(count => new Stretch(Invariant($"{count}"), Invariant($"{count} {what}"), small => pad(small, count)))]
        )
        {
            StaysWithin = within => within is { Leases: null, Demand: not DemandFamily.LeaseBoundaries },
        };

    private static Stretched? OfFacilities(SolvedInstance small, int count, Placement placement)
    {
        var lengths = small.Definition.FacilityLeaseLengths;
        if (count <= lengths.Length)
            return null;
        var (before, price) = (placement.Before(count - lengths.Length), small.ProhibitivePrice);
        var definition = small.Definition with
        {
            FacilityLeaseLengths = Padded(lengths, count, before, added => AddedLength(lengths, added)),
            Facilities =
            [
                .. small.Definition.Facilities.Select(offer =>
                    offer with
                    {
                        Costs = Padded(offer.Costs, count, before, added => price + added),
                    }
                ),
            ],
        };
        return new(definition) { Lease = lease => lease with { Type = before + lease.Type } };
    }

    private static Stretched? OfEdges(SolvedInstance small, int count, Placement placement)
    {
        var types = small.Definition.EdgeLeases;
        if (types.IsEmpty || count <= types.Length)
            return null;
        int before = placement.Before(count - types.Length);
        EdgeLeaseType Added(int added) => new(AddedLength([.. types.Select(type => type.Length)], added), small.ProhibitiveFactor + added);
        return new(small.Definition with { EdgeLeases = Padded(types, count, before, Added) })
        {
            Edge = edge => edge with { Type = before + edge.Type },
        };
    }

    /// <summary>The list of lengths is repeated. Each facility has its own prices in one of the repeats, and is too dear in the others.</summary>
    private static Stretched? Scattered(SolvedInstance small, int count)
    {
        var lengths = small.Definition.FacilityLeaseLengths;
        var (repeats, price) = (count / lengths.Length, small.ProhibitivePrice);
        if (repeats < 2)
            return null;
        int Before(int facility) => (repeats - 1 - facility % repeats) * lengths.Length;
        var definition = small.Definition with
        {
            FacilityLeaseLengths = [.. Enumerable.Range(0, count).Select(type => lengths[type % lengths.Length])],
            Facilities =
            [
                .. small.Definition.Facilities.Select(offer =>
                    offer with
                    {
                        Costs = Padded(offer.Costs, count, Before(offer.At), _ => price),
                    }
                ),
            ],
        };
        return new(definition) { Lease = lease => lease with { Type = Before(lease.At) + lease.Type } };
    }

    /// <summary>In turn longer than all useful types, as long as one of them, and as short as can be.</summary>
    private static long AddedLength(ImmutableArray<long> useful, int added) =>
        (added % 3) switch
        {
            0 => 2 * useful.Max() + added,
            1 => useful[added % useful.Length],
            _ => 1,
        };

    private static ImmutableArray<T> Padded<T>(ImmutableArray<T> useful, int count, int before, Func<int, T> added) =>
        Enumerable.Range(0, count - useful.Length).Select(added).ToImmutableArray().InsertRange(before, useful);

    /// <summary>Where the useful types stand: <paramref name="Before"/> tells how many of the added ones precede them.</summary>
    private sealed record Placement(string Name, string Description, Func<int, int> Before);
}
