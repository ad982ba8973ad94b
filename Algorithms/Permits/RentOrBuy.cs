using System.Numerics;

namespace Leasehold.Algorithms.Permits;

/// <summary>
/// When to lease one edge, and when to let each request pay its length. It is optimal on aligned windows whose lengths are rounded
/// down to powers of two, and so within 3 of the optimum. Ties lease, and lease the longer window, so more demand never uncovers a day.
/// </summary>
internal static class RentOrBuy
{
    /// <summary>The edge leases for requests on the given days, which are in order and may repeat. The edge's length does not matter.</summary>
    public static ImmutableArray<Permit> Solve(Instance network, long[] days) =>
        Solve(PermitTypes.OfEdges(network), network.FactorUnit, days);

    /// <summary>The same for any prices, where a request that no lease covers pays the rent.</summary>
    public static ImmutableArray<Permit> Solve(ImmutableArray<PermitType> types, Ticks rent, long[] days)
    {
        NestedType[] levels =
        [
            .. types
                .Select((type, index) => new NestedType(index, Rounded(type.Length), type.Price))
                .OrderByDescending(type => type.Length),
        ];
        var permits = new List<Permit>();
        Plan(0, days);
        return [.. permits];

        Ticks Plan(int level, ReadOnlySpan<long> rest)
        {
            if (level == levels.Length)
                return rest.Length * rent;
            var (type, total) = (levels[level], Ticks.Zero);
            while (!rest.IsEmpty)
            {
                int count = 1,
                    before = permits.Count;
                while (count < rest.Length && type.WindowOf(rest[count]) == type.WindowOf(rest[0]))
                    count++;
                var inParts = Plan(level + 1, rest[..count]);
                if (type.Price <= inParts)
                {
                    permits.RemoveRange(before, permits.Count - before);
                    permits.Add(new Permit(type.Type, rest[0]));
                }
                total += Ticks.Min(type.Price, inParts);
                rest = rest[count..];
            }
            return total;
        }
    }

    private static long Rounded(long length) => length == EdgeLeaseType.Forever ? length : 1L << BitOperations.Log2((ulong)length);

    /// <summary>
    /// The days, of those given, that are in a permit's aligned window. A lease may outlast its window, but those days do not count:
    /// on them an edge could be leased where the next one toward the root is not.
    /// </summary>
    public static HashSet<long> Covered(Instance network, IEnumerable<Permit> permits, long[] days)
    {
        long[] distinct = Sorted.Distinct([.. days]);
        int From(long day) => Sorted.FirstAtLeast(distinct, day);
        long End(Permit permit)
        {
            long length = Rounded(network.EdgeLeases[permit.Type].Length);
            return permit.Start - (permit.Start - 1) % length + length;
        }
        return [.. permits.SelectMany(permit => distinct[From(permit.Start)..From(End(permit))])];
    }
}
