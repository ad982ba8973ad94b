namespace Leasehold.Algorithms.Randomness;

/// <summary>SplitMix64. The framework's generator does not promise the same sequence in later versions, and stored seeds must replay.</summary>
internal sealed class SeededSource(long seed) : RandomSource
{
    private const ulong Increment = 0x9E3779B97F4A7C15;
    private ulong state = Mix(unchecked((ulong)seed));

    public long Seed { get; } = seed;

    /// <summary>The seed of an independent stream, so that parallel work does not depend on which thread does it.</summary>
    public static long Derive(long seed, long stream) =>
        unchecked((long)(Mix(Mix((ulong)seed + Increment) + (ulong)stream * Increment) >> 1));

    public double NextDouble() => (double)NextGridPoint() / UniformDraw.GridSize;

    private protected override int Pick(int count) => (int)Math.BigMul(NextBits(), (ulong)count, out _);

    private protected override bool Flip(Fraction probability) => NextDouble() < probability.ToDouble();

    private protected override void Split(UniformDraw draw, long gridPoint)
    {
        long value = NextGridPoint();
        draw.Range = (value, value + 1);
    }

    private static ulong Mix(ulong bits)
    {
        bits = unchecked((bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9);
        bits = unchecked((bits ^ (bits >> 27)) * 0x94D049BB133111EB);
        return bits ^ (bits >> 31);
    }

    private long NextGridPoint() => (long)(NextBits() >> 11);

    private ulong NextBits() => Mix(state = unchecked(state + Increment));
}
