using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.SteinerLeasing;

/// <summary>
/// Anthony and Gupta's Steiner tree leasing, by multistage boosted sampling. From the longest windows down: sample the window's
/// clients, connect the sample to what the enclosing windows connected, and lease the new edges for the window.
/// </summary>
/// <remarks>
/// Prices are rounded up to powers of two, so that the number of children sampled is a whole number.
/// Rounding that number down instead can lose a factor of almost 2 at each of the K levels.
/// </remarks>
public static class BoostedSampling
{
    /// <summary>The expected factor 12K: 3 for nesting the lengths, 2 for rounding the prices and 2 for each stage.</summary>
    public static Fraction Factor(int types) => 12 * types;

    /// <summary>Edge leases that connect each client to the root at its time. A lease costs its edge's length times its type's price.</summary>
    public static ImmutableArray<CoreEdge> Solve(
        Metric metric,
        ImmutableArray<PermitType> types,
        int root,
        IEnumerable<Request> clients,
        RandomSource random
    ) => Solve(metric, types, root, clients, random, Draws);

    /// <summary>The same with another number of draws per window, which a test uses to show that the number matters.</summary>
    internal static ImmutableArray<CoreEdge> Solve(
        Metric metric,
        ImmutableArray<PermitType> types,
        int root,
        IEnumerable<Request> clients,
        RandomSource random,
        Func<NestedType, NestedType, long> drawsOf
    )
    {
        var levels = Levels(PermitTypes.Validated(types));
        var leases = ImmutableArray.CreateBuilder<CoreEdge>();
        foreach (
            var window in Windows([.. clients.Where(client => client.At != root).Distinct().OrderBy(client => client.Time)], levels, 0)
        )
            Lease(window, [root]);
        return leases.ToImmutable();

        void Lease(Window window, int[] connected)
        {
            int[] sample = [.. Sample(window, levels, drawsOf, random).Except(connected)];
            foreach (var (from, to) in SpanningTree.Extend(metric, connected, sample))
                leases.Add(new CoreEdge(from, to, levels[window.Level].Type, window.Clients[0].Time));
            foreach (var child in window.Children)
                Lease(child, [.. connected, .. sample]);
        }
    }

    /// <summary>The nested types from the longest down, each cheaper than tiling it with the next.</summary>
    internal static List<NestedType> Levels(ImmutableArray<PermitType> types)
    {
        var cheapest = types.Min(type => type.Price);
        if (cheapest == 0)
            throw new ArgumentException("Edge lease prices must be positive.", nameof(types));
        Ticks RoundedUp(Ticks price) => price == cheapest ? 1 : (Ticks)2 << (int)Ticks.Log2(Exact.CeilingDivide(price, cheapest) - 1);

        var levels = new List<NestedType>();
        foreach (var type in PermitTypes.Nested(types.Select(type => type with { Price = RoundedUp(type.Price) })).AsEnumerable().Reverse())
        {
            if (levels.Count == 0 || Draws(type, levels[0]) > 1)
                levels.Insert(0, type);
        }
        return levels;
    }

    /// <summary>σ: the number of children, times the price of one over the price of the parent.</summary>
    private static long Draws(NestedType parent, NestedType child) => (long)(parent.Length / child.Length / (parent.Price / child.Price));

    /// <summary>Only windows with a client exist, so that nothing grows with the horizon.</summary>
    private static Window[] Windows(Request[] clients, List<NestedType> levels, int level) =>
        level == levels.Count
            ? []
            :
            [
                .. clients
                    .GroupBy(client => levels[level].WindowOf(client.Time))
                    .Select(group => new Window(level, [.. group], Windows([.. group], levels, level + 1))),
            ];

    /// <summary>All clients of a shortest window; else the union of samples of σ children, drawn uniformly with replacement.</summary>
    private static List<int> Sample(Window window, List<NestedType> levels, Func<NestedType, NestedType, long> drawsOf, RandomSource random)
    {
        if (window.Level == levels.Count - 1)
            return [.. window.Clients.Select(client => client.At)];
        var (parent, child) = (levels[window.Level], levels[window.Level + 1]);
        long draws = drawsOf(parent, child),
            children = parent.Length / child.Length;
        var sample = new List<int>();
        foreach (var occupied in window.Children)
        {
            long hits = Binomial(draws, children--, random);
            draws -= hits;
            for (int hit = 0; hit < hits; hit++)
                sample.AddRange(Sample(occupied, levels, drawsOf, random));
        }
        return sample;
    }

    /// <summary>How many of some uniform draws fall on one of several slots, by inverting the distribution.</summary>
    private static long Binomial(long draws, long slots, RandomSource random)
    {
        if (slots == 1)
            return draws;
        double chance = 1.0 / slots;
        double logMiss = chance < 1e-5 ? -chance - chance * chance / 2 : Math.Log(1 - chance);
        double term = Math.Exp(draws * logMiss),
            reached = term;
        var draw = random.Uniform();
        long hits = 0;
        for (; hits < draws && term > 0 && !draw.IsBelow(reached); reached += term)
        {
            hits++;
            term *= (draws - hits + 1.0) / hits / (slots - 1);
            if (reached + term == reached)
                break;
        }
        return hits;
    }

    private sealed record Window(int Level, Request[] Clients, Window[] Children);
}
