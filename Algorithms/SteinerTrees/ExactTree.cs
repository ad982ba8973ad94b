namespace Leasehold.Algorithms.SteinerTrees;

/// <summary>Optimal Steiner trees: by Dreyfus–Wagner, or where few points are not terminals, by trying every set of those.</summary>
internal static class ExactTree
{
    // Work is counted in steps of roughly a nanosecond. Counting, not timing, keeps the choice the same on every machine.
    private const double CheapWork = 5e8,
        PossibleWork = 2e11,
        PossibleEntries = 1e8;

    public static bool IsCheap(Metric metric, int terminals) =>
        Math.Min(TableWork(metric, terminals), EnumerationWork(metric, terminals)) <= CheapWork;

    public static bool IsPossible(Metric metric, int terminals) =>
        Math.Min(TableWork(metric, terminals), EnumerationWork(metric, terminals)) <= PossibleWork;

    public static ImmutableArray<Edge> Solve(Metric metric, int[] terminals)
    {
        if (TableWork(metric, terminals.Length) < EnumerationWork(metric, terminals.Length))
            return [.. DreyfusWagner.Over(metric, terminals).Tree((1UL << terminals.Length) - 1)];
        int[] others = [.. Enumerable.Range(0, metric.Count).Except(terminals)];
        return Enumerable
            .Range(0, 1 << others.Length)
            .Select(subset => SpanningTree.Of(metric, [.. terminals, .. Bits.Of(subset).Select(bit => others[bit])]))
            .MinBy(tree => metric.Length(tree));
    }

    private static double TableWork(Metric metric, int terminals) =>
        Math.Pow(2, terminals - 1) * metric.Count > PossibleEntries
            ? double.PositiveInfinity
            : Math.Pow(3, terminals - 1) / 2 * (30 + metric.Count / 2.0) + Math.Pow(2, terminals - 1) * DreyfusWagner.PassWork(metric);

    // With no other point, the one spanning tree costs no more than `mst` would.
    private static double EnumerationWork(Metric metric, int terminals) =>
        (Math.Pow(2, metric.Count - terminals) - 1) * (300 + 2 * DreyfusWagner.PassWork(metric));
}
