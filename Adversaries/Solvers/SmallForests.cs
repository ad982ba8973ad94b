using System.Collections.Concurrent;

namespace Leasehold.Adversaries.Solvers;

/// <summary>All forests on a few points, as bit masks over the edges of the complete graph.</summary>
internal static class SmallForests
{
    public const int MostPoints = 7;

    private static readonly ConcurrentDictionary<int, (int Edges, int Leaves)[]> TreesByPoints = new();
    private static readonly ConcurrentDictionary<long, int[]> ForestsByGroups = new();

    /// <summary>The edges in the order of their bits. The first n(n-1)/2 are those on n points.</summary>
    public static ImmutableArray<Edge> Edges { get; } =
    [.. Enumerable.Range(0, MostPoints).SelectMany(to => Enumerable.Range(0, to), (to, from) => new Edge(from, to))];

    public static int Bit(int first, int second) =>
        1 << (Math.Max(first, second) * (Math.Max(first, second) - 1) / 2 + Math.Min(first, second));

    /// <summary>The forests with one tree per group of points, in which every leaf belongs to its tree's group.</summary>
    public static int[] Connecting(int points, int[] groups) =>
        ForestsByGroups.GetOrAdd(
            groups.Aggregate((long)points, (key, group) => key << 8 | (uint)group),
            _ => [.. Forests(groups, groups.Aggregate((1 << points) - 1, (spare, group) => spare & ~group))]
        );

    private static IEnumerable<int> Forests(int[] groups, int spare) =>
        groups.Length == 0
            ? [0]
            : from extra in Enumerable.Range(0, spare + 1)
              where (extra & ~spare) == 0
              from tree in TreesByPoints.GetOrAdd(groups[0] | extra, Trees)
              where (tree.Leaves & extra) == 0
              from others in Forests(groups[1..], spare ^ extra)
              select tree.Edges | others;

    // Each tree is built once, by adding its lowest leaf last.
    private static (int Edges, int Leaves)[] Trees(int points) =>
        Bits.Count(points) == 2
            ? [(Bit(Bits.Lowest(points), Bits.Lowest(points & (points - 1))), points)]
            :
            [
                .. from leaf in Bits.Of(points)
                from tree in TreesByPoints.GetOrAdd(points ^ 1 << leaf, Trees)
                from parent in Bits.Of(points ^ 1 << leaf)
                let leaves = tree.Leaves & ~(1 << parent) | 1 << leaf
                where Bits.Lowest(leaves) == leaf
                select (tree.Edges | Bit(leaf, parent), leaves),
            ];
}
