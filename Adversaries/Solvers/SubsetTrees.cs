namespace Leasehold.Adversaries.Solvers;

/// <summary>
/// Optimal Steiner trees on subsets of the facilities, and on the root if there is one. It is written apart from the algorithms'
/// own exact tree on purpose: each is the other's check.
/// </summary>
internal sealed class SubsetTrees(Metric metric, int[] facilities, int? root, Budget budget)
{
    // For a subset and a point, the shortest tree that holds them all.
    private readonly Ticks[]?[] lengths = new Ticks[1 << facilities.Length][];

    public Ticks Length(int subset) => Anchored(subset) is (var rest and not 0, var anchor) ? Reaching(rest)[anchor] : 0;

    public List<Edge> Edges(int subset)
    {
        var edges = new List<Edge>();
        if (Anchored(subset) is (var rest and not 0, var anchor))
            Trace(rest, anchor, edges);
        return edges;
    }

    private (int Others, int Anchor) Anchored(int subset) =>
        root is { } anchor ? (subset, anchor)
        : subset == 0 ? (0, 0)
        : (subset & (subset - 1), facilities[Bits.Lowest(subset)]);

    private Ticks[] Reaching(int subset)
    {
        if (lengths[subset] is { } known)
            return known;
        int rest = subset & (subset - 1);
        if (rest == 0)
            return lengths[subset] = metric.Row(facilities[Bits.Lowest(subset)]);

        budget.SpendOrThrow(metric.Count * (10 + Math.Pow(2, Bits.Count(rest))) + (metric is GraphMetric ? 20 : 2) * metric.LinkCount);
        var best = new Ticks[metric.Count];
        Array.Fill(best, Exact.Infinity);
        for (int part = rest; part != 0; part = (part - 1) & rest)
        {
            Ticks[] first = Reaching(part),
                second = Reaching(subset ^ part);
            for (int point = 0; point < best.Length; point++)
                best[point] = Ticks.Min(best[point], unchecked(first[point] + second[point]));
        }
        metric.Spread(best);
        return lengths[subset] = best;
    }

    private void Trace(int subset, int point, List<Edge> edges)
    {
        int rest = subset & (subset - 1);
        if (rest == 0)
        {
            edges.Add(new Edge(point, facilities[Bits.Lowest(subset)]));
            return;
        }
        var distances = metric.Row(point);
        for (int part = rest; ; part = (part - 1) & rest)
        {
            Ticks[] first = Reaching(part),
                second = Reaching(subset ^ part);
            for (int fork = 0; fork < distances.Length; fork++)
            {
                if (distances[fork] + first[fork] + second[fork] != Reaching(subset)[point])
                    continue;
                edges.Add(new Edge(point, fork));
                Trace(part, fork, edges);
                Trace(subset ^ part, fork, edges);
                return;
            }
        }
    }
}
