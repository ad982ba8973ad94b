using System.Numerics;

namespace Leasehold.Algorithms.Compositions;

/// <summary>The ways in which the proof of <see cref="CfleSampleMove"/> may group the virtual leases. The algorithm takes only the rate.</summary>
internal enum GroupingKind
{
    /// <summary>One group of all.</summary>
    Single,

    /// <summary>By type, and by price within a factor of 2.</summary>
    ByTypeAndPrice,

    /// <summary>By type, each group ordered from the cheapest.</summary>
    ByType,

    /// <summary>By price within a factor of 2, with all prices up to L′/n in one group. Each is ordered from the longest.</summary>
    ByPrice,
}

/// <summary>A way to group the virtual leases of an instance, with the constants that the proof gets from it.</summary>
/// <param name="Kind">The way.</param>
/// <param name="PriceFactor">a: moving the leases to their targets multiplies their price by at most this.</param>
/// <param name="TreeFactor">g: the factor of a spanning tree, or of the greedy tree if groups are ordered.</param>
/// <param name="MostGroups">G.</param>
/// <param name="Rate">t: a request is sampled with probability t/M.</param>
internal sealed record LeaseGrouping(GroupingKind Kind, Fraction PriceFactor, Fraction TreeFactor, int MostGroups, Fraction Rate)
{
    // The bound holds at any rate, so the best one may be rounded.
    private const int RateDenominator = 1_000;

    /// <summary>The expected factor: max(3 max(a, 1 + g + 2t) + g + 2t, 2 + gG/t).</summary>
    public Fraction Factor =>
        Exact.Max(3 * Exact.Max(PriceFactor, 1 + TreeFactor + 2 * Rate) + TreeFactor + 2 * Rate, 2 + TreeFactor * MostGroups / Rate);

    /// <summary>The one with the least factor.</summary>
    public static LeaseGrouping Best(Instance instance) => All(instance).MinBy(grouping => grouping.Factor)!;

    /// <summary>Those that apply. The first two need a finite price spread.</summary>
    public static IEnumerable<LeaseGrouping> All(Instance instance)
    {
        var (types, requests) = (instance.FacilityLeaseLengths.Length, Math.Max(instance.Requests.Length, 1));
        if (instance.PriceSpread is { IsPositiveInfinity: false } sigma)
        {
            yield return new(GroupingKind.Single, sigma, TreeFactor: 2, MostGroups: 1, new Fraction(1, 5));
            yield return Balanced(GroupingKind.ByTypeAndPrice, priceFactor: 2, treeFactor: 2, types * (1 + FloorLog2(sigma)));
        }
        var greedy = 2 * Exact.Harmonic(Math.Min(requests, instance.Facilities.Length));
        yield return Balanced(GroupingKind.ByType, priceFactor: 1, greedy, types);
        int ceilingLog2 = BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)requests));
        yield return Balanced(GroupingKind.ByPrice, priceFactor: 3, greedy, 1 + ceilingLog2);
    }

    /// <summary>⌊lg x⌋ for x ≥ 1.</summary>
    public static int FloorLog2(Fraction value) => (int)BigInteger.Log2(value.Numerator / value.Denominator);

    /// <summary>With the rate √(gG/8), at which both sides of the factor grow alike.</summary>
    private static LeaseGrouping Balanced(GroupingKind kind, int priceFactor, Fraction treeFactor, int groups)
    {
        double rate = Math.Sqrt(treeFactor.ToDouble() * groups / 8);
        return new(kind, priceFactor, treeFactor, groups, new Fraction((long)(rate * RateDenominator), RateDenominator));
    }
}
