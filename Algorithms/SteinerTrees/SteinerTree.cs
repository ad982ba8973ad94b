namespace Leasehold.Algorithms.SteinerTrees;

/// <summary>How to build a Steiner tree.</summary>
public enum SteinerMethod
{
    /// <summary><see cref="Exact"/> where that is cheap, else <see cref="Mst"/>.</summary>
    Auto,

    /// <summary>Dreyfus–Wagner, or enumeration of the Steiner points if they are fewer. Factor 1, in exponential time.</summary>
    Exact,

    /// <summary>Byrka–Grandoni–Rothvoß–Sanità iterative rounding. Expected factor ρ(k) ln 4.</summary>
    Byrka,

    /// <summary>A minimum spanning tree of the terminals' metric, by Mehlhorn's construction on graphs. Factor 2.</summary>
    Mst,
}

/// <summary>The method that a run really uses, and the factor that holds for it.</summary>
/// <param name="Method">Never <see cref="SteinerMethod.Auto"/>.</param>
/// <param name="Factor">The approximation factor; for <see cref="SteinerMethod.Byrka"/> in expectation.</param>
/// <param name="ComponentSize">For <see cref="SteinerMethod.Byrka"/>, its k.</param>
public readonly record struct SteinerPlan(SteinerMethod Method, Fraction Factor, int ComponentSize = 0);

/// <summary>Offline Steiner trees.</summary>
public static class SteinerTree
{
    /// <summary>Settles the method for a number of distinct terminals.</summary>
    /// <param name="metric">The distances.</param>
    /// <param name="terminals">The number of distinct terminals.</param>
    /// <param name="method">The method asked for.</param>
    /// <param name="componentSize">The k of <see cref="SteinerMethod.Byrka"/>; by default the largest that is cheap.</param>
    /// <exception cref="TooLargeException">The method asked for would not finish.</exception>
    public static SteinerPlan Plan(Metric metric, int terminals, SteinerMethod method, int? componentSize = null) =>
        method switch
        {
            SteinerMethod.Mst => new(method, 2),
            SteinerMethod.Byrka => IterativeRounding.Plan(metric, terminals, componentSize),
            SteinerMethod.Auto => ExactTree.IsCheap(metric, terminals) ? new(SteinerMethod.Exact, 1) : new(SteinerMethod.Mst, 2),
            _ => ExactTree.IsPossible(metric, terminals)
                ? new(method, 1)
                : throw new TooLargeException(
                    Invariant(
                        $"an exact Steiner tree on {terminals} terminals and {metric.Count} points is out of reach; use the method auto or mst"
                    )
                ),
        };

    /// <summary>Edges that connect the terminals, which may repeat. Only <see cref="SteinerMethod.Byrka"/> draws randomness.</summary>
    /// <exception cref="TooLargeException">The method asked for would not finish.</exception>
    public static ImmutableArray<Edge> Solve(
        Metric metric,
        IEnumerable<int> terminals,
        SteinerMethod method,
        RandomSource random,
        int? componentSize = null
    )
    {
        using var stage = Stage.Begin("Steiner tree");
        int[] distinct = [.. terminals.Distinct()];
        var plan = Plan(metric, distinct.Length, method, componentSize);
        return distinct.Length < 2
            ? []
            : plan.Method switch
            {
                SteinerMethod.Mst => SpanningTree.Of(metric, distinct),
                SteinerMethod.Exact => ExactTree.Solve(metric, distinct),
                _ => IterativeRounding.Solve(metric, distinct, plan.ComponentSize, random),
            };
    }
}
