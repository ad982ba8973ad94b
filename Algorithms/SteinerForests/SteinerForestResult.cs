namespace Leasehold.Algorithms.SteinerForests;

/// <summary>A set of points with a dual variable. Moat p is the point p alone; later moats are unions of two earlier ones.</summary>
/// <param name="Parent">The index of the moat it merged into, if any.</param>
/// <param name="TwiceWidth">Twice its dual, in ticks. Duals are multiples of half a tick.</param>
public readonly record struct Moat(int? Parent, Ticks TwiceWidth);

/// <summary>A Steiner forest, and the moats that certify it.</summary>
/// <param name="Metric">The distances.</param>
/// <param name="Pairs">The pairs to connect.</param>
/// <param name="Edges">The forest.</param>
/// <param name="Moats">The dual solution.</param>
public sealed record SteinerForestResult(Metric Metric, ImmutableArray<Edge> Pairs, ImmutableArray<Edge> Edges, ImmutableArray<Moat> Moats)
{
    /// <summary>The sum of the duals in ticks: a lower bound on the optimum if <see cref="MoatsAreFeasible"/>.</summary>
    public Fraction DualValue => Exact.Over(Moats.Total(moat => moat.TwiceWidth), 2);

    /// <summary>Checks exactly that each moat with a width separates a pair, and that no edge crosses more width than its length.</summary>
    public bool MoatsAreFeasible()
    {
        if (
            Moats.Length < Metric.Count
            || Moats
                .Index()
                .Any(moat =>
                    moat.Item.TwiceWidth < 0
                    || moat.Item.Parent is { } parent && (parent <= moat.Index || parent < Metric.Count || parent >= Moats.Length)
                )
        )
            return false;

        // Index Moats.Length stands for the set of all points. Jump pointers find the smallest common moat in logarithmic time.
        int all = Moats.Length;
        int[] parents = [.. Moats.Select(moat => moat.Parent ?? all), all],
            jumps = new int[all + 1],
            depths = new int[all + 1];
        var widthOutward = new Ticks[all + 1];
        jumps[all] = all;
        for (int moat = all - 1; moat >= 0; moat--)
        {
            int parent = parents[moat],
                jump = jumps[parent];
            depths[moat] = depths[parent] + 1;
            jumps[moat] = depths[parent] - depths[jump] == depths[jump] - depths[jumps[jump]] ? jumps[jump] : parent;
            widthOutward[moat] = widthOutward[parent] + Moats[moat].TwiceWidth;
        }

        int Common(int first, int second)
        {
            (first, second) = depths[first] >= depths[second] ? (first, second) : (second, first);
            while (depths[first] > depths[second])
                first = depths[jumps[first]] >= depths[second] ? jumps[first] : parents[first];
            while (first != second)
                (first, second) = jumps[first] != jumps[second] ? (jumps[first], jumps[second]) : (parents[first], parents[second]);
            return first;
        }

        var separated = new long[all + 1];
        foreach (var (from, to) in Pairs)
        {
            separated[from]++;
            separated[to]++;
            separated[Common(from, to)] -= 2;
        }
        for (int moat = 0; moat < all; moat++)
        {
            if (Moats[moat].TwiceWidth > 0 && separated[moat] == 0)
                return false;
            separated[parents[moat]] += separated[moat];
        }
        return Metric
            .Links()
            .All(link => widthOutward[link.From] + widthOutward[link.To] - 2 * widthOutward[Common(link.From, link.To)] <= 2 * link.Length);
    }
}
