namespace Leasehold.Algorithms.Generators;

/// <summary>Structures of generated lease types.</summary>
public enum LeaseFamily
{
    /// <summary>Each length divides the next, with economies of scale.</summary>
    Nested,

    /// <summary>Lengths with no common divisor.</summary>
    Coprime,

    /// <summary>Longer leases cost little more.</summary>
    EconomiesOfScale,

    /// <summary>Longer leases cost at least their share.</summary>
    NoEconomies,

    /// <summary>Some type is no longer and no cheaper than another.</summary>
    Dominated,

    /// <summary>Some prices are zero, and some far above any distance.</summary>
    FreeAndProhibitive,

    /// <summary>One type outlasts all requests.</summary>
    BeyondHorizon,
}

internal static class LeaseFamilies
{
    /// <summary>From one to three types in any order. A weight is a relative price in quarters.</summary>
    public static (long Length, int Weight)[] Draw(LeaseFamily family, RandomSource random)
    {
        int step = random.Between(2, 3);
        (long, int)[] types = family switch
        {
            LeaseFamily.Coprime => [(2, 4), (step + step - 1, random.Between(5, 8)), (7, random.Between(8, 12))],
            LeaseFamily.EconomiesOfScale =>
            [
                (1, 4),
                (random.Between(2, 5), random.Between(4, 6)),
                (random.Between(6, 12), random.Between(6, 9)),
            ],
            LeaseFamily.NoEconomies => [(1, 4), (step, 4 * step + random.Below(2)), (2 * step, 8 * step + random.Below(5))],
            LeaseFamily.Dominated => [(step + 1, 4), (random.Between(1, step + 1), random.Between(4, 9)), (8, random.Between(4, 10))],
            LeaseFamily.BeyondHorizon => [(random.OneOf(1_000L, 4_000_000_000_000L), random.Between(6, 16)), (1, 4), (step, 6)],
            _ => [(1, 4), (step, 2 * step + 2), (step * step, 4 * step + 2)],
        };
        return random.Shuffled(types[..random.OneOf(1, 2, 2, 3, 3)]);
    }

    /// <summary>One facility's prices, low enough against the distances that leasing it is often right.</summary>
    public static long[] Prices(LeaseFamily family, (long Length, int Weight)[] types, long diameter, RandomSource random)
    {
        long unit = 1 + random.Below((int)(diameter / random.OneOf(24, 12, 6, 2) + 1));
        return Array.ConvertAll(
            types,
            type =>
            {
                long price = (unit * type.Weight + 2) / 4;
                return family == LeaseFamily.FreeAndProhibitive ? random.OneOf(price, 0, 1_000_000 * unit) : price;
            }
        );
    }

    /// <summary>Edge lease types whose smallest factor is the scale.</summary>
    public static List<EdgeLeaseType> EdgeLeases((long Length, int Weight)[] types, decimal scale)
    {
        int lightest = types.Min(type => type.Weight);
        return [.. types.Select(type => new EdgeLeaseType(type.Length, scale * (4 * type.Weight / lightest) / 4))];
    }
}
