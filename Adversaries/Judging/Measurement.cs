namespace Leasehold.Adversaries.Judging;

/// <summary>Something that is promised of a subject. It only measures; the <see cref="Judge"/> decides.</summary>
internal delegate Measurement Claim(Trial trial);

/// <summary>An optimum, as far as it is known: at least a proven bound, and at most the cost of a checked solution.</summary>
internal readonly record struct Bracket(Fraction Low, Fraction High)
{
    public static implicit operator Bracket(Fraction value) => new(value, value);

    public static Bracket operator +(Bracket bracket, Fraction amount) => new(bracket.Low + amount, bracket.High + amount);

    public static Bracket operator *(Fraction factor, Bracket bracket) => new(factor * bracket.Low, factor * bracket.High);
}

/// <summary>"The value is at most the factor times the reference." Without a factor it only gives a ratio, and with an infinite one it claims nothing.</summary>
internal sealed record Comparison(Expectation Value, Fraction? Factor, Bracket Reference)
{
    /// <summary>The rule that an excess breaks.</summary>
    public string Rule { get; init; } = Rules.Ratio;

    /// <summary>How much larger the value may be, where it is an optimum itself.</summary>
    public Fraction ValueUncertainty { get; init; } = Fraction.Zero;

    /// <summary>Where the reference is the instance's optimum: the cost of buying nothing and serving each request directly.</summary>
    public Fraction? DirectCost { get; init; }

    /// <summary>Whether an algorithm that buys nothing would be refuted here; null if the claim is not about a cost and the optimum.</summary>
    public bool? RefutesDirectService =>
        DirectCost is null ? null : Factor is { IsPositiveInfinity: false } && DirectCost > Factor * Reference.High;

    /// <summary>The ratio that a checked solution proves. 0/0 is no measurement.</summary>
    public Fraction? Ratio =>
        Reference.High.IsPositiveInfinity || (Value.Mean.IsZero && Reference.High.IsZero) ? null : Exact.Ratio(Value.Mean, Reference.High);

    /// <summary>Says that the value is above its bound, and what that rests on.</summary>
    public string DescribeExcess()
    {
        if (Value.IsSampled || Value.IsCertain)
            return Excess();
        string exception = Value.Runs > 1 ? " but for its RandomSource" : "";
        return $"{Excess()}; the algorithm is taken to be deterministic{exception}, since it has never varied";
    }

    /// <summary>Says that the mean is above its bound, and why that refutes nothing.</summary>
    public string DescribeDoubt()
    {
        if (Value.Sampling.WhyRepeatsProveNothing is { } reason)
            return $"{Excess()}, but these runs do not settle it: {reason}";
        return Value.IsSampled
            ? $"{Excess()}, but these runs do not settle it"
            : Invariant($"{Excess()}, but {Value.Samples.Count} equal runs are too few to take the algorithm to be deterministic");
    }

    private string Excess()
    {
        string noun = Rule == Rules.Ratio ? "cost" : "value";
        string value = Value switch
        {
            { IsSampled: true } => Invariant($"over {Value.Runs} runs, the mean {noun}"),
            { Runs: > 1 } => $"the expected {noun}",
            _ => $"the {noun}",
        };
        string reference = (DirectCost is null ? "" : "a solution of cost ") + Exact.Text(Reference.High);
        return $"{value} is {Exact.Text(Value.Mean)}, more than {Exact.Text(Factor!.Value)} times {reference}";
    }
}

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
