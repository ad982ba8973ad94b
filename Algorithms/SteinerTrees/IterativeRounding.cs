using System.Numerics;

namespace Leasehold.Algorithms.SteinerTrees;

/// <summary>
/// Byrka, Grandoni, Rothvoß and Sanità: solve the directed-component cut relaxation, sample one component in proportion
/// to its weight, contract it, and repeat. A component is an optimal tree on at most k terminals, with one of them as its sink.
/// </summary>
internal static class IterativeRounding
{
    private const int MostTerminals = 64;
    private const double DefaultComponents = 6_000,
        MostComponents = 60_000,
        MostTableWork = 6e10;

    public static SteinerPlan Plan(Metric metric, int terminals, int? componentSize)
    {
        if (componentSize < 2)
            throw new InputException("k: components need at least 2 terminals");
        bool Fits(int size, double most) =>
            terminals <= MostTerminals
            && Components(terminals, size) <= most
            && Components(terminals, size - 1) * DreyfusWagner.PassWork(metric) <= MostTableWork;

        int k = Math.Min(componentSize ?? 3, Math.Max(terminals, 2));
        while (componentSize is null && k < terminals && Fits(k + 1, DefaultComponents))
            k++;
        if (!Fits(k, MostComponents))
        {
            throw new TooLargeException(
                Invariant(
                    $"iterative rounding with k = {k} on {terminals} terminals and {metric.Count} points needs {Components(terminals, k):G3} components, which is too many (at most {MostComponents} components and {MostTerminals} terminals, fewer on large graphs); lower k or use another method"
                )
            );
        }
        return new SteinerPlan(SteinerMethod.Byrka, (k >= terminals ? 1 : SteinerRatio(k)) * Exact.RoundedUp(Math.Log(4)), k);
    }

    public static ImmutableArray<Edge> Solve(Metric metric, int[] terminals, int k, RandomSource random)
    {
        var table = random.Reused((metric, k, string.Join(' ', terminals)), () => new ComponentTable(metric, terminals, k));

        // Each terminal is known by the lowest terminal it has been contracted with, so the root stays terminal 0.
        int[] names = [.. Enumerable.Range(0, terminals.Length)];
        var edges = new List<Edge>();
        while (names.Any(name => name != 0))
        {
            var (choices, weights) = random.Reused((table, string.Join(' ', names)), () => table.Relaxation(names));
            var (joins, subset, _) = choices[Sample(weights, random)];
            edges.AddRange(table.Trees.Tree(subset));
            names = Array.ConvertAll(names, name => Bits.Has(joins, name) ? BitOperations.TrailingZeroCount(joins) : name);
        }
        return [.. edges.DistinctBy(edge => edge.Ordered)];
    }

    /// <summary>Borchers and Du's ρ(k): how much dearer the best tree of k-terminal components can be.</summary>
    internal static Fraction SteinerRatio(int k)
    {
        int r = BitOperations.Log2((uint)k),
            s = k - (1 << r);
        return new Fraction(((r + 1) << r) + s, (r << r) + s);
    }

    private static int Sample(double[] weights, RandomSource random)
    {
        var draw = random.Uniform();
        double total = weights.Sum(),
            reached = 0;
        int last = Array.FindLastIndex(weights, weight => weight > 0),
            chosen = 0;
        while (chosen < last && !draw.IsBelow((reached += weights[chosen]) / total))
            chosen++;
        return chosen;
    }

    private static double Components(int terminals, int k)
    {
        double total = 0,
            subsets = terminals;
        for (int size = 2; size <= k; size++)
        {
            subsets *= (terminals - size + 1.0) / size;
            total += size * subsets;
        }
        return total;
    }

    private static IEnumerable<ulong> Subsets(int terminals, int most) =>
        Enumerable
            .Range(0, most > 0 ? terminals : 0)
            .SelectMany(highest => Subsets(highest, most - 1).Prepend(0UL).Select(rest => rest | 1UL << highest));

    /// <summary>A component: the contracted terminals that it joins, its own terminals, and the length of its tree.</summary>
    private readonly record struct Choice(ulong Joins, ulong Subset, Ticks Cost);

    private sealed record SolvedRelaxation(Choice[] Choices, double[] Weights);

    /// <summary>The optimal tree on each set of 2 to k terminals.</summary>
    private sealed class ComponentTable
    {
        private readonly (ulong Subset, Ticks Cost)[] components;

        public ComponentTable(Metric metric, int[] terminals, int k)
        {
            Trees = DreyfusWagner.Over(metric, terminals);
            components =
            [
                .. Subsets(terminals.Length, k)
                    .Where(subset => !BitOperations.IsPow2(subset))
                    .Select(subset => (subset, Trees.Cost(subset))),
            ];
        }

        public DreyfusWagner Trees { get; }

        /// <summary>The cheapest component for each set of contracted terminals, with its weight in the relaxation.</summary>
        public SolvedRelaxation Relaxation(int[] names)
        {
            ulong Contracted(ulong subset) => Bits.Of(subset).Aggregate(0UL, (mask, terminal) => mask | 1UL << names[terminal]);
            Choice[] choices =
            [
                .. components
                    .Select(component => new Choice(Contracted(component.Subset), component.Subset, component.Cost))
                    .Where(choice => !BitOperations.IsPow2(choice.Joins))
                    .OrderBy(choice => choice.Cost)
                    .DistinctBy(choice => choice.Joins),
            ];
            return new(choices, ComponentRelaxation.Solve([.. choices.Select(choice => (choice.Joins, (double)choice.Cost))]));
        }
    }
}
