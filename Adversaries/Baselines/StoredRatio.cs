namespace Leasehold.Adversaries.Baselines;

/// <summary>What a baseline keeps of one case.</summary>
/// <param name="Ratio">The ratio.</param>
internal sealed record StoredRatio(Fraction Ratio)
{
    // This many keep the last bits of a platform's exp and log out of the comparison.
    private const int Places = 6;

    /// <summary>The unit that ratios are rounded to.</summary>
    public static Fraction LastPlace { get; } = Exact.Over(1, Exact.PowerOfTen(Places));

    /// <summary>The cost that the ratios are to, if that was only the best solution known.</summary>
    public Fraction? BestKnown { get; init; }

    /// <summary>The ratios of some single runs, if the algorithm may be randomized on this case; else empty.</summary>
    public ImmutableArray<Fraction> Runs { get; init; } = [];

    /// <summary>Whether the algorithm is known to have been randomized on this case.</summary>
    public bool HasVaried => Runs.Any(run => run != Ratio);

    public static Fraction Rounded(Fraction ratio) => ratio.IsPositiveInfinity ? ratio : Fraction.Round(ratio, Places);

    /// <summary>The most that a stored ratio may rise to. A rise by exactly the tolerance passes, however both were rounded.</summary>
    public static Fraction Allowed(Fraction stored, decimal tolerance) =>
        tolerance == 0 ? stored : Rounded((stored + LastPlace) * (1 + (Fraction)tolerance));

    /// <summary>A ratio of this run, taken to the same cost as the stored ones.</summary>
    public Fraction Comparable(Fraction ratio, CaseRatio now) => Rounded(ratio * Conversion(now));

    /// <summary>The factor that takes this run's ratios to the stored reference.</summary>
    public Fraction Conversion(CaseRatio now) => BestKnown is { IsZero: false } then && !now.Reference.IsZero ? now.Reference / then : 1;
}
