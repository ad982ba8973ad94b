using System.Numerics;

namespace Leasehold.Algorithms.Permits;

/// <summary>A kind of parking permit: how many days it lasts and what it costs.</summary>
public readonly record struct PermitType(long Length, Ticks Price);

/// <summary>A permit of a type numbered from 0, valid from a day on.</summary>
public readonly record struct Permit(int Type, long Start);

/// <summary>An online algorithm for parking permits.</summary>
public interface IOnlinePermits
{
    /// <summary>The permits bought so far.</summary>
    IReadOnlyList<Permit> Bought { get; }

    /// <summary>The duals that certify the run, in ticks. A day that is not listed has dual 0.</summary>
    IEnumerable<(long Day, Fraction Dual)> Duals { get; }

    /// <summary>Covers a demand day, and returns the permit if it bought one for that. Days must not go back.</summary>
    Permit? Cover(long day);
}

/// <summary>A permit type with its length rounded down to a power of two, so that aligned windows nest.</summary>
internal readonly record struct NestedType(int Type, long Length, Ticks Price)
{
    /// <summary>The number of the aligned window that holds a day.</summary>
    public long WindowOf(long day) => (day - 1) / Length;
}

internal static class PermitTypes
{
    /// <summary>An instance's edge lease types as permits, with prices proportional to the factors.</summary>
    public static ImmutableArray<PermitType> OfEdges(Instance instance) =>
        [.. instance.EdgeLeases.Select((lease, type) => new PermitType(lease.Length, instance.WholeFactor(type)))];

    public static ImmutableArray<PermitType> Validated(ImmutableArray<PermitType> types) =>
        types.IsEmpty || types.Any(type => type.Length is < 1 or > Limits.Time || type.Price < 0)
            ? throw new ArgumentException("There must be a permit type, with lengths from 1 to 10^18 and prices from 0.", nameof(types))
            : types;

    /// <summary>
    /// The types from the longest down, each shorter than the last one kept and at most half its price.
    /// Rounding and aligning the lengths loses a factor 3, and dropping types a factor 2.
    /// </summary>
    public static List<NestedType> Nested(IEnumerable<PermitType> types)
    {
        var kept = new List<NestedType>();
        var rounded = types.Select((type, index) => new NestedType(index, 1L << BitOperations.Log2((ulong)type.Length), type.Price));
        foreach (var type in rounded.OrderByDescending(type => type.Length).ThenBy(type => type.Price))
        {
            if (kept.Count == 0 || (type.Length < kept[^1].Length && 2 * type.Price <= kept[^1].Price))
                kept.Add(type);
        }
        return kept;
    }
}
