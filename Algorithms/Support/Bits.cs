using System.Numerics;

namespace Leasehold.Algorithms.Support;

/// <summary>Small sets as bit masks.</summary>
internal static class Bits
{
    public static bool Has(ulong set, int member) => (set >> member & 1) != 0;

    public static bool Has(int set, int member) => (set >> member & 1) != 0;

    public static int Lowest(int set) => BitOperations.TrailingZeroCount(set);

    public static int Count(int set) => BitOperations.PopCount((uint)set);

    public static IEnumerable<int> Of(ulong set)
    {
        for (; set != 0; set &= set - 1)
            yield return BitOperations.TrailingZeroCount(set);
    }

    public static IEnumerable<int> Of(int set) => Of((ulong)set);
}
