namespace Leasehold.Adversaries.Judging;

/// <summary>Something that is promised of a subject. It only measures; the <see cref="Judge"/> decides.</summary>
internal delegate Measurement Claim(Trial trial);

/// <summary>What one case shows about a claim.</summary>
/// <param name="Comparisons">The inequalities claimed on it.</param>
/// <param name="Broken">A side condition that fails on it.</param>
internal sealed record Measurement(ImmutableArray<Comparison> Comparisons, Violation? Broken = null)
{
    /// <summary>The rule that a side condition breaks.</summary>
    public const string Condition = "claim";

    /// <summary>The claim says nothing of this case.</summary>
    public static Measurement NotApplicable { get; } = new([]) { Applies = false };

    public bool Applies { get; private init; } = true;

    public static Measurement Holds(bool holds, string otherwise) => new Measurement([]).Given(holds, otherwise);

    public static Measurement AtMost(Expectation value, Fraction? factor, Bracket reference) => new([new(value, factor, reference)]);

    public static Measurement AtMost(Bracket value, Fraction factor, Bracket reference) =>
        new([new(Expectation.Certain(value.Low), factor, reference) { ValueUncertainty = value.High - value.Low }]);

    public static Measurement Equal(Fraction value, Bracket expected) =>
        AtMost(value, 1, expected).Given(value >= expected.Low, $"{Exact.Text(value)} is less than {Exact.Text(expected.Low)}");

    public static Measurement All(IEnumerable<Measurement> parts)
    {
        List<Measurement> all = [.. parts];
        return new([.. all.SelectMany(part => part.Comparisons)], all.Find(part => part.Broken is not null)?.Broken);
    }

    /// <summary>This measurement, failing also if a side condition does.</summary>
    public Measurement Given(bool holds, string otherwise) => holds ? this : this with { Broken = new(Condition, otherwise) };

    public Measurement Replacing(Comparison old, Comparison replacement) =>
        this with
        {
            Comparisons = Comparisons.Replace(old, replacement),
        };

    /// <summary>The same with another factor, if one is given.</summary>
    public Measurement Claiming(Fraction? factor) => factor is null ? this : WithFactor(factor);

    /// <summary>The same with one factor throughout. With none it only gives ratios.</summary>
    public Measurement WithFactor(Fraction? factor) =>
        this with
        {
            Comparisons = [.. Comparisons.Select(comparison => comparison with { Factor = factor })],
        };
}
