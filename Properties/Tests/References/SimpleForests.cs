using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Properties.Tests;

/// <summary>The two Steiner forest algorithms straight from their descriptions.</summary>
internal static class SimpleForests
{
    public static SteinerForestResult PrimalDual(Metric metric, IEnumerable<Edge> demands, Slip slip = Slip.None)
    {
        ImmutableArray<Edge> pairs = [.. demands];
        int[] moatOf = [.. Enumerable.Range(0, metric.Count)];
        var loads = new Ticks[metric.Count];
        List<Moat> moats = [.. new Moat[metric.Count]];
        var edges = new List<Edge>();
        int Rate(int point) =>
            pairs.Any(pair =>
                slip == Slip.MoatsNeverStop
                    ? moatOf[pair.From] == moatOf[point] || moatOf[pair.To] == moatOf[point]
                    : moatOf[pair.From] == moatOf[point] != (moatOf[pair.To] == moatOf[point])
            )
                ? 1
                : 0;

        while (!Connects(metric, edges, pairs))
        {
            var (link, wait) = metric
                .Links()
                .Where(link => moatOf[link.From] != moatOf[link.To] && Rate(link.From) + Rate(link.To) > 0)
                .Select(link => (link, Wait: (2 * link.Length - loads[link.From] - loads[link.To]) / (Rate(link.From) + Rate(link.To))))
                .MinBy(next => next.Wait);
            int[] growing = [.. Enumerable.Range(0, metric.Count).Where(point => Rate(point) == 1)];
            Array.ForEach(growing, point => loads[point] += wait);
            foreach (int moat in growing.Select(point => moatOf[point]).Distinct())
                moats[moat] = moats[moat] with { TwiceWidth = moats[moat].TwiceWidth + wait };

            int[] merged = [moatOf[link.From], moatOf[link.To]];
            Array.ForEach(merged, moat => moats[moat] = moats[moat] with { Parent = moats.Count });
            moatOf = Array.ConvertAll(moatOf, moat => merged.Contains(moat) ? moats.Count : moat);
            moats.Add(default);
            edges.Add(new Edge(link.From, link.To));
        }
        return new(
            metric,
            pairs,
            [.. edges.Where(edge => slip == Slip.NoReverseDelete || !Connects(metric, edges.Except([edge]), pairs))],
            [.. moats]
        );
    }

    public static Func<int, int, ImmutableArray<Edge>> BermanCoulston(Metric metric, Slip slip = Slip.None)
    {
        const int LowestLevel = -12;
        var classes = new OrderedDictionary<int, int>();
        var components = new UnionFind(metric.Count);
        Fraction Distance(int from, int to) => Exact.Over(metric[from, to], metric.Unit);
        static Fraction Power(int level) => Fraction.Pow(2, level);
        return (from, to) =>
        {
            int pairClass = Enumerable.Range(LowestLevel, 80).First(level => Distance(from, to) < Power(level + 1));
            foreach (int end in new[] { from, to })
                classes[end] = Math.Max(classes.GetValueOrDefault(end, LowestLevel), pairClass);
            var joins =
                from level in Enumerable.Range(LowestLevel, pairClass - LowestLevel + (slip == Slip.SkipsTheTopLevel ? 0 : 1))
                from edge in new[] { @from, to }
                    .SelectMany(end => classes.Keys.Select(other => new Edge(end, other)))
                    .OrderBy(edge => metric[edge.From, edge.To])
                where classes[edge.To] >= level && Distance(edge.From, edge.To) < Power(level + 1)
                select edge;
            return [.. joins.Where(edge => components.Union(edge.From, edge.To))];
        };
    }

    public static bool Connects(Metric metric, IEnumerable<Edge> edges, IEnumerable<Edge> pairs)
    {
        var components = new UnionFind(metric.Count);
        foreach (var (from, to) in edges)
            components.Union(from, to);
        return pairs.All(pair => components.Connected(pair.From, pair.To));
    }
}
