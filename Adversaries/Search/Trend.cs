namespace Leasehold.Adversaries.Search;

/// <summary>
/// How the ratio changes within one family of instances, as a part is repeated or a recursion gets deeper. A family that levels off is
/// no evidence that the algorithm's ratio is bounded.
/// </summary>
public sealed class Trend
{
    /// <summary>The fewest levels of a recursion that a guess is made from.</summary>
    internal const int LeastLevels = 4;

    // Two ratios within this factor count as the same, since costs may be sampled and optima are only estimated.
    private const double Steady = 1.05;

    // A ratio counts as rising only by more than this factor, so that rounding and tie-breaks do not look like growth.
    private const double LeastRise = 1.001;

    // A recursion seems to grow if its last levels each add at least this much, and this share of what as many levels before them did.
    private const double LeastGainPerLevel = 0.05,
        LeastShareOfEarlierGain = 0.75;

    // Gains that rise by more than this factor are faster than linear in the depth, and those that fall by more are slower.
    // A difference of two sampled ratios is much less certain.
    private const double LinearWithin = 1.2,
        LinearWithinIfSampled = 2;

    // The limit is a guess, so more places would claim too much.
    private const int LimitPlaces = 3;

    // A limit is named only if it is within the first factor of a measured ratio. Past the second, the ratio has hardly begun to slow.
    private const double NearLimit = 1.5,
        FarLimit = 4;

    /// <summary>A stored trend comes through here too, since earlier releases named limits that were far off.</summary>
    internal Trend(ImmutableArray<Finding> members, bool? seemsToGrow, double? limit)
    {
        double? highest = members.Max(member => member.Ratio?.ToDouble());
        (Members, SeemsToGrow, Limit) = (members, seemsToGrow, limit is { } level ? Math.Round(level, LimitPlaces) : null);
        if (limit > NearLimit * highest)
            (SeemsToGrow, Limit) = (limit > FarLimit * highest ? true : null, null);
    }

    /// <summary>
    /// The family's members by size. Each ratio is proved by a checked solution, though the algorithm's cost may be sampled.
    /// </summary>
    public ImmutableArray<Finding> Members { get; }

    /// <summary>A guess: whether the family's ratio goes on growing far past the measured ones. Null if the members do not tell.</summary>
    public bool? SeemsToGrow { get; }

    /// <summary>A guess: the ratio that larger members tend to, if the measured ones are near it. It is never below the hunt's worst ratio.</summary>
    public double? Limit { get; }

    internal bool IsRecursive => Members is [.., { IsRecursive: true }];

    /// <summary>For a family that seems to grow: how, in words that follow "grows".</summary>
    internal string? Order
    {
        get
        {
            if (SeemsToGrow == true && !IsRecursive && Members is [.., { Ratio: { } before } smaller, { Ratio: { } after } larger])
                return LinearWithin * (after / before).ToDouble() >= (double)larger.Copies / smaller.Copies
                    ? "in proportion to the copies"
                    : null;
            if (!IsRecursive || SeemsToGrow != true || Members.Length < LeastLevels)
                return null;
            var (earlier, latest, _) = Gains([.. Members.Select(member => member.Ratio?.ToDouble() ?? 0)]);
            string measure = MeasureOfDepth();
            double within = Members[^1].Samples > 0 ? LinearWithinIfSampled : LinearWithin;
            if (latest > within * earlier)
                return $"faster than {measure}";
            return latest * within < earlier ? $"more slowly than {measure}" : $"like {measure}";
        }
    }

    internal string Guess =>
        (SeemsToGrow, Limit) switch
        {
            (true, _) => $"it seems to grow {Order}".TrimEnd(),
            (false, { } limit) => Invariant($"it seems to level off near {Math.Ceiling((decimal)limit * 100) / 100:0.0#}"),
            (false, null) => "it seems to level off, below the worst ratio found",
            (null, _) => "these sizes do not tell whether it levels off",
        };

    internal static Trend Of(ImmutableArray<Finding> members)
    {
        var sides = members.Select(member => member.Ruling!.Comparison!);
        var (seemsToGrow, limit) = members[^1].IsRecursive
            ? ByDepth([.. members.Select(member => member.Ratio!.Value.ToDouble())])
            : Extrapolate([.. sides.Select(side => (side.Value.Mean.ToDouble(), side.Reference.High.ToDouble()))]);
        bool mayBeChance = members[^1].Samples > 0 && members[^1].Ratio!.Value.ToDouble() < Steady * members[^2].Ratio!.Value.ToDouble();
        return new(members, seemsToGrow == true && mayBeChance ? null : seemsToGrow, limit);
    }

    /// <summary>Guesses from the ratio at each depth, by comparing what the last third of the levels adds with what the third before did.</summary>
    internal static (bool? SeemsToGrow, double? Limit) ByDepth(IReadOnlyList<double> ratios)
    {
        if (ratios.Count < LeastLevels)
            return (null, null);
        var (earlier, latest, levels) = Gains(ratios);
        if (ratios[^1] <= LeastRise * (ratios[^1] - latest))
            return (false, ratios.Max());
        if (earlier <= 0 || Steady * ratios[^1] < ratios.Max())
            return (null, null);
        if (latest >= LeastShareOfEarlierGain * earlier)
            return latest >= LeastGainPerLevel * levels ? (true, null) : (null, null);

        // Gains that go on falling by the same factor add up to this. Those of lg K fall too, but never to a half.
        double share = latest / earlier;
        return 2 * share <= 1 ? (false, ratios[^1] + latest * share / (1 - share)) : (null, null);
    }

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

    /// <summary>The same in a hunt that has proved some ratio. A limit just below that is raised to it, and one well below is left out.</summary>
    internal Trend Given(Fraction? proved)
    {
        if (Limit is not { } limit || proved?.ToDouble() is not { } least || limit >= least)
            return this;
        double unit = Math.Pow(10, LimitPlaces);
        return new(Members, SeemsToGrow, limit * Steady >= least ? Math.Ceiling(least * unit) / unit : null);
    }

    private static (double Earlier, double Latest, int Levels) Gains(IReadOnlyList<double> ratios)
    {
        int levels = (ratios.Count - 1) / 3;
        double between = ratios[^(1 + levels)];
        return (between - ratios[^(1 + 2 * levels)], ratios[^1] - between, levels);
    }

    /// <summary>What the depth is proportional to: the lease types, the requests, or their logarithm.</summary>
    private string MeasureOfDepth()
    {
        var (first, second, last) = (Members[^3].Instance, Members[^2].Instance, Members[^1].Instance);
        if (last.FacilityLeaseLengths.Length > second.FacilityLeaseLengths.Length)
            return "K";
        if (last.Requests.Length == second.Requests.Length)
            return "lg V";
        return last.Requests.Length - second.Requests.Length > second.Requests.Length - first.Requests.Length ? "lg n" : "n";
    }
}
