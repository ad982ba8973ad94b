namespace Leasehold.Algorithms.Randomness;

/// <summary>The expectation of a non-negative quantity: exact if the randomness could be enumerated, else sampled.</summary>
internal sealed class Expectation
{
    /// <summary>The probability that a sampled expectation is wrongly said to be on one side of a value.</summary>
    public const double FalseAlarm = 1e-9;

    private static readonly double[] Stakes = [1.0 / 64, 1.0 / 16, 1.0 / 4, 1.0 / 2, 3.0 / 4, 1];
    private readonly double[] samples;

    private Expectation(Fraction mean, int runs, double[] samples)
    {
        Mean = mean;
        Runs = runs;
        this.samples = samples;
    }

    /// <summary>The expectation itself if <see cref="IsExact"/>, else the mean of the samples.</summary>
    public Fraction Mean { get; }

    public int Runs { get; }

    public bool IsExact => samples.Length == 0;

    public static Expectation Certain(Fraction value) => new(value, 1, []);

    public static Expectation Weighted(IReadOnlyList<(Fraction Probability, Fraction Value)> outcomes) =>
        new(Sum(outcomes.Select(outcome => outcome.Probability * outcome.Value)), outcomes.Count, []);

    public static Expectation Sampled(IReadOnlyList<Fraction> values) =>
        new(Sum(values) / values.Count, values.Count, [.. values.Select(value => value.ToDouble())]);

    /// <summary>Whether the expectation is above the bound: exactly, or but for a chance of <see cref="FalseAlarm"/>.</summary>
    public bool Exceeds(Fraction bound) => Mean > bound && (IsExact || bound.IsZero || Rejects(samples, bound.ToDouble()));

    /// <summary>Limits of a sampled expectation, each wrong with probability at most <see cref="FalseAlarm"/>. An upper one needs a bound on every run.</summary>
    public (double Low, double? High) Interval(double? largestPossible) =>
        (
            LowerLimit(samples),
            largestPossible is { } largest ? largest - LowerLimit([.. samples.Select(sample => largest - sample)]) : null
        );

    private static Fraction Sum(IEnumerable<Fraction> values) => values.Aggregate(Fraction.Zero, (sum, value) => sum + value);

    private static double LowerLimit(double[] values)
    {
        double low = 0,
            high = values.Average();
        for (int step = 0; step < 40 && high > 0; step++)
            (low, high) = Rejects(values, (low + high) / 2) ? ((low + high) / 2, high) : (low, (low + high) / 2);
        return low;
    }

    // Test by betting. If E[X] ≤ m and X ≥ 0, the product of 1 + stake × (X/m − 1) has expectation at most 1, and so has its
    // average over the stakes. By Markov's inequality it reaches 1/δ with probability at most δ, whatever the distribution.
    private static bool Rejects(double[] values, double bound) =>
        Stakes.Any(stake => values.Sum(value => Math.Log(1 + stake * (value / bound - 1))) >= Math.Log(Stakes.Length / FalseAlarm));
}
