namespace Leasehold.Adversaries.Judging;

/// <summary>An optimum, as far as it is known: at least a proven bound, and at most the cost of a checked solution.</summary>
internal readonly record struct Bracket(Fraction Low, Fraction High)
{
    public static implicit operator Bracket(Fraction value) => new(value, value);

    public static Bracket operator +(Bracket bracket, Fraction amount) => new(bracket.Low + amount, bracket.High + amount);

    public static Bracket operator *(Fraction factor, Bracket bracket) => new(factor * bracket.Low, factor * bracket.High);
}

/// <summary>
/// "The value is at most the factor times the reference." Without a factor it only gives a ratio, and with an infinite one it claims
/// nothing.
/// </summary>
internal sealed record Comparison(Expectation Value, Fraction? Factor, Bracket Reference)
{
    /// <summary>A rival's mean changes as it is sampled further.</summary>
    public Bracket Reference
    {
        get => Rival?.Mean ?? field;
        init;
    } = Reference;

    /// <summary>The expected cost of another algorithm, if that is the reference.</summary>
    public Expectation? Rival { get; private init; }

    /// <summary>The expectations in it.</summary>
    public Expectation[] Sides => Rival is null ? [Value] : [Value, Rival];

    /// <summary>The runs behind a side that is not exact; 0 if both are.</summary>
    public int RunsOfEstimate => Math.Max(Value.RunsOfEstimate, Rival?.RunsOfEstimate ?? 0);

    /// <summary>The same, but 0 also if those runs may all be one and the same.</summary>
    public int Samples => Math.Max(Value.IsSampled ? Value.Runs : 0, Rival is { IsSampled: true } ? Rival.Runs : 0);

    /// <summary>The outcomes or runs behind the side that has more. Above 1, an algorithm is randomized.</summary>
    public int Runs => Math.Max(Value.Runs, Rival?.Runs ?? 0);

    /// <summary>Why the runs of one side might not be independent; null if they are.</summary>
    public string? WhyRepeatsProveNothing => Value.Sampling.WhyRepeatsProveNothing ?? Rival?.Sampling.WhyRepeatsProveNothing;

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

    public static Comparison WithRival(Expectation cost, Fraction? factor, Expectation rival) =>
        new(cost, factor, rival.Mean) { Rival = rival };

    /// <summary>The same with exact expectations in place of sampled ones, as far as more work can give them.</summary>
    public Comparison Enumerated() => this with { Value = Value.Enumerated() ?? Value, Rival = Rival?.Enumerated() ?? Rival };

    /// <summary>Says that the value is above its bound, and what that rests on.</summary>
    public string DescribeExcess()
    {
        if (Samples > 0 || Sides.All(side => side.IsExact))
            return Excess();
        string exception = Value.Runs > 1 ? " but for its RandomSource" : "";
        return $"{Excess()}; the algorithm is taken to be deterministic{exception}, since it has never varied";
    }

    /// <summary>Says that the mean is above its bound, and why that refutes nothing.</summary>
    public string DescribeDoubt()
    {
        if (WhyRepeatsProveNothing is { } reason)
            return $"{Excess()}, but these runs do not settle it: {reason}";
        return Samples > 0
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
        string reference = this switch
        {
            { Rival.IsSampled: true } => "the other algorithm's mean of ",
            { Rival: not null } => "the other algorithm's ",
            { DirectCost: not null } => "a solution of cost ",
            _ => "",
        };
        return $"{value} is {Exact.Text(Value.Mean)}, more than {Exact.Text(Factor!.Value)} times {reference}{Exact.Text(Reference.High)}";
    }
}
