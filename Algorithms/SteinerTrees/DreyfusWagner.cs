using System.Numerics;

namespace Leasehold.Algorithms.SteinerTrees;

/// <summary>Optimal Steiner trees for subsets of at most 64 terminals, each subset a bit mask. Takes O(3^t n) time for t terminals.</summary>
internal abstract class DreyfusWagner
{
    /// <summary>A table in 64-bit numbers, which vector instructions can add, where the distances allow it.</summary>
    public static DreyfusWagner Over(Metric metric, int[] terminals) =>
        metric.Row(terminals[0]).Max() * 4 * (terminals.Length + 1) < long.MaxValue
            ? new Table<long>(metric, terminals)
            : new Table<Ticks>(metric, terminals);

    /// <summary>The work of one shortest-path pass over the metric, in steps of roughly a nanosecond.</summary>
    public static double PassWork(Metric metric) =>
        metric is GraphMetric ? 20.0 * metric.LinkCount + 200.0 * metric.Count : 4.0 * metric.LinkCount;

    public abstract Ticks Cost(ulong subset);

    public abstract IEnumerable<Edge> Tree(ulong subset);

    private sealed class Table<T>(Metric metric, int[] terminals) : DreyfusWagner
        where T : struct, IBinaryInteger<T>, IMinMaxValue<T>
    {
        private readonly Dictionary<ulong, T[]> costs = [];

        public override Ticks Cost(ulong subset) => Ticks.CreateChecked(CostsTo(subset & (subset - 1))[Lowest(subset)]);

        public override IEnumerable<Edge> Tree(ulong subset)
        {
            var edges = new List<Edge>();
            Collect(subset & (subset - 1), Lowest(subset), edges);
            return edges.Where(edge => edge.From != edge.To);
        }

        /// <summary>Each way to split a subset in two, as the part without its lowest terminal.</summary>
        private static IEnumerable<ulong> Parts(ulong subset)
        {
            ulong rest = subset & (subset - 1);
            for (ulong part = rest; part != 0; part = (part - 1) & rest)
                yield return part;
        }

        private static void LowerToSum(T[] best, T[] first, T[] second)
        {
            int point = 0;
            for (; Vector<T>.IsSupported && point + Vector<T>.Count <= best.Length; point += Vector<T>.Count)
                Vector.Min(new Vector<T>(best, point), new Vector<T>(first, point) + new Vector<T>(second, point)).CopyTo(best, point);
            for (; point < best.Length; point++)
                best[point] = T.Min(best[point], first[point] + second[point]);
        }

        private int Lowest(ulong subset) => terminals[BitOperations.TrailingZeroCount(subset)];

        /// <summary>For each point, the cheapest tree on it and the subset.</summary>
        private T[] CostsTo(ulong subset)
        {
            if (costs.TryGetValue(subset, out var known))
                return known;
            if (BitOperations.IsPow2(subset))
                return costs[subset] = Array.ConvertAll(metric.Row(Lowest(subset)), T.CreateChecked);
            var labels = Array.ConvertAll(BranchingAt(subset), Ticks.CreateChecked);
            metric.Spread(labels);
            return costs[subset] = Array.ConvertAll(labels, T.CreateChecked);
        }

        /// <summary>For each point, the cheapest two trees that meet there and share the subset between them.</summary>
        private T[] BranchingAt(ulong subset)
        {
            var best = new T[metric.Count];
            Array.Fill(best, T.MaxValue);
            foreach (ulong part in Parts(subset))
                LowerToSum(best, CostsTo(part), CostsTo(subset ^ part));
            return best;
        }

        private void Collect(ulong subset, int point, List<Edge> edges)
        {
            if (BitOperations.IsPow2(subset))
            {
                edges.Add(new Edge(point, Lowest(subset)));
                return;
            }
            var branching = BranchingAt(subset);
            var distances = metric.Row(point);
            int fork = Enumerable.Range(0, metric.Count).MinBy(other => distances[other] + Ticks.CreateChecked(branching[other]));
            ulong part = Parts(subset).First(part => CostsTo(part)[fork] + CostsTo(subset ^ part)[fork] == branching[fork]);
            edges.Add(new Edge(point, fork));
            Collect(part, fork, edges);
            Collect(subset ^ part, fork, edges);
        }
    }
}
