namespace Leasehold.Adversaries.Extremes;

/// <summary>A round number, with the way that people write it.</summary>
internal sealed record Magnitude(string Text, decimal Value)
{
    /// <summary>Where a number type ends: a byte, 16 bits, a float's whole numbers, the usual "infinity", 32 bits, and a double's.</summary>
    public static ImmutableArray<Magnitude> TypeLimits { get; } = [Two(8), Two(15), Two(16), Two(24), Ten(9), Two(31), Two(32), Two(53)];

    public long Whole => (long)Value;

    public static Magnitude Ten(int power) =>
        new(Invariant($"10^{power}"), power < 0 ? 1 / (decimal)Exact.PowerOfTen(-power) : (decimal)Exact.PowerOfTen(power));

    public static Magnitude Plain(long value) => new(Invariant($"{value}"), value);

    public Magnitude Plus(int offset) => offset == 0 ? this : new(Invariant($"{Text}{offset:+0;-0}"), Value + offset);

    private static Magnitude Two(int power) => new(Invariant($"2^{power}"), 1L << power);
}
