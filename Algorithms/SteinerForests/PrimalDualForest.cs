namespace Leasehold.Algorithms.SteinerForests;

/// <summary>
/// The Steiner forest algorithm of Agrawal, Klein and Ravi, in Goemans and Williamson's form: grow moats around the components
/// that separate a pair, add each edge that goes tight, then delete the edges no pair needs. Factor 2 against the moats.
/// </summary>
public static class PrimalDualForest
{
    private const long MostLinks = 15_000_000;

    /// <summary>The approximation factor.</summary>
    public static Fraction Factor => 2;

    /// <summary>Connects each pair. Takes O(m lg m) time on m edges, plus that again for each stopped moat that grows anew.</summary>
    /// <exception cref="TooLargeException">The metric is not a sparse graph and has over about 5,000 points.</exception>
    public static SteinerForestResult Solve(Metric metric, IEnumerable<Edge> pairs)
    {
        using var stage = Stage.Begin("Steiner forest");
        if (metric.LinkCount > MostLinks)
            throw new TooLargeException(
                Invariant(
                    $"the Steiner forest algorithm takes at most {MostLinks} edges, and {metric.Count} points make {metric.LinkCount}; give the network as a graph"
                )
            );
        ImmutableArray<Edge> demands = [.. pairs];
        var growth = new MoatGrowth(metric, demands);
        return new SteinerForestResult(metric, demands, Needed(metric.Count, growth.TightEdges, demands), growth.Moats);
    }

    /// <summary>The edges of a forest that lie between the ends of some pair.</summary>
    internal static ImmutableArray<Edge> Needed(int points, IReadOnlyList<Edge> forest, IEnumerable<Edge> pairs)
    {
        var rooted = RootedForest.Of(points, forest);
        var needed = new bool[points];
        foreach (var (from, to) in Spanning(points, pairs))
        {
            foreach (int child in rooted.Path(from, to))
                needed[child] = true;
        }
        return [.. forest.Where(edge => needed[rooted.Parent(edge.From) == edge.To ? edge.From : edge.To])];
    }

    /// <summary>The pairs that earlier ones do not imply.</summary>
    internal static IEnumerable<Edge> Spanning(int points, IEnumerable<Edge> pairs)
    {
        var joined = new UnionFind(points);
        return [.. pairs.Where(pair => joined.Union(pair.From, pair.To))];
    }
}
