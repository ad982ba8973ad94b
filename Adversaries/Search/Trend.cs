namespace Leasehold.Adversaries.Search;

/// <summary>How the ratio changes as a part of the simplified instance is repeated.</summary>
public sealed class Trend
{
    // Two ratios within this factor count as the same, since costs may be sampled and optima are only estimated.
    private const double Steady = 1.05;

    // A ratio counts as rising only by more than this factor, so that rounding and tie-breaks do not look like growth.
    private const double LeastRise = 1.001;

    // The limit is a guess, so more places would claim too much.
    private const int LimitPlaces = 3;

    internal Trend(ImmutableArray<Finding> members, bool? seemsToGrow, double? limit) =>
        (Members, SeemsToGrow, Limit) = (members, seemsToGrow, limit is { } level ? Math.Round(level, LimitPlaces) : null);

    /// <summary>
    /// The family's members by size. Each ratio is proved by a checked solution, though the algorithm's cost may be sampled.
    /// </summary>
    public ImmutableArray<Finding> Members { get; }

    /// <summary>A guess: whether the ratio grows without bound. Null if the members do not tell.</summary>
    public bool? SeemsToGrow { get; }

    /// <summary>A guess: the ratio that larger members tend to, if it levels off.</summary>
    public double? Limit { get; }

    internal string Guess =>
        SeemsToGrow switch
        {
            true => "it seems to grow",
            false => Invariant($"it seems to level off near {Limit:0.0#}"),
            null => "these sizes do not tell whether it levels off",
        };

    /// <summary>
    /// Guesses from the last three members. The <em>marginal ratio</em> is what further copies add to the cost, over what they add to the
    /// optimum. If it stays the same, the family's ratio tends to it. If it rises, the family's ratio seems to grow.
    /// </summary>
    internal static (bool? SeemsToGrow, double? Limit) Extrapolate(IReadOnlyList<(double Cost, double Optimum)> members)
    {
        if (members.Count < 3)
            return (null, null);
        var (first, second, last) = (members[^3], members[^2], members[^1]);
        static double Marginal((double Cost, double Optimum) from, (double Cost, double Optimum) to) =>
            (to.Cost - from.Cost) / Math.Max(to.Optimum - from.Optimum, 0);
        var (firstRatio, secondRatio, lastRatio) = (first.Cost / first.Optimum, second.Cost / second.Optimum, last.Cost / last.Optimum);

        bool rises = lastRatio > secondRatio * LeastRise;
        if (!rises)
            return lastRatio >= secondRatio / Steady ? (false, lastRatio) : (null, null);

        var (before, latest) = (Marginal(first, second), Marginal(second, last));
        if (double.IsPositiveInfinity(latest) || (latest > Steady * before && secondRatio > firstRatio))
            return (true, null);
        if (latest <= Steady * before && latest >= before / Steady)
            return (false, latest);
        return (null, null);
    }
}
