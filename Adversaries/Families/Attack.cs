using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Families;

/// <summary>What a victim paid on a bad instance.</summary>
public sealed class Attack
{
    internal const double LimitError = 1e-9;

    internal Attack(int size, IAlgorithm victim, CheckResult optimum, Ruling ruling) =>
        (Size, Victim, Best, Ruling) = (size, victim, optimum, ruling);

    /// <summary>The adversary's size.</summary>
    public int Size { get; }

    /// <summary>The bad instance.</summary>
    public Instance Instance => Ruling.Case.Instance;

    /// <summary>The victim's expected cost; null if a run broke a rule.</summary>
    public Fraction? Cost => Expectation?.Mean;

    /// <summary>The optimal cost.</summary>
    public Fraction Optimum => Best.FeasibleCost.Total;

    /// <summary>The one over the other.</summary>
    public Fraction? Ratio => Ruling.Ratio;

    /// <summary>The runs averaged, if the expectation could not be enumerated; else 0.</summary>
    public int Samples => Ruling.Samples;

    /// <summary>The rule or the claim that the victim broke, if any.</summary>
    public Violation? Violation => Ruling.Violation;

    /// <summary>Whether the victim kept the rules and its claim.</summary>
    public Verdict Verdict => Verdicts.Of(Violation is not null, Ruling.Doubt is not null, measured: 1);

    internal IAlgorithm Victim { get; }

    internal CheckResult Best { get; }

    internal Ruling Ruling { get; }

    internal Expectation? Expectation => Ruling.Comparison?.Value;

    /// <summary>The victim's dearest feasible run.</summary>
    internal CheckResult? Dearest { get; init; }

    /// <summary>The most that any run can cost, if that is known.</summary>
    internal double? Ceiling { get; init; }

    /// <summary>Limits of a sampled cost, each wrong with probability at most <see cref="LimitError"/>. An upper one needs a <see cref="Ceiling"/>.</summary>
    internal (double Low, double? High)? Interval =>
        Samples == 0 ? null : (Limit(draw => draw), Ceiling is { } most ? most - Limit(draw => most - draw) : null);

    private double Limit(Func<double, double> side) =>
        SequentialMeanTest.LowerLimit([.. Expectation!.Samples.Select(draw => side(draw.ToDouble()))], LimitError);
}
