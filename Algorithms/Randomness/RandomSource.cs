namespace Leasehold.Algorithms.Randomness;

/// <summary>
/// All the randomness an algorithm may use. Every draw has finitely many distinguishable outcomes,
/// so the suite can either sample a run from a seed or enumerate all runs for an exact expectation.
/// </summary>
public abstract class RandomSource
{
    private protected RandomSource() { }

    /// <summary>Whether anything was drawn. If not, the run was deterministic.</summary>
    internal bool WasUsed => OtherOutcomes > 0;

    /// <summary>The ways in which the draws so far could have fallen otherwise. Each leads to at least one more outcome of the run.</summary>
    internal long OtherOutcomes { get; private set; }

    /// <summary>A source that gives the same draws for the same seed, on every platform and in every release.</summary>
    public static RandomSource FromSeed(long seed) => new SeededSource(seed);

    /// <summary>A whole number from 0 to <paramref name="count"/> - 1, each equally likely.</summary>
    public int Below(int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(count);
        OtherOutcomes += count - 1;
        return count == 1 ? 0 : Pick(count);
    }

    /// <summary>True with the given probability.</summary>
    public bool Chance(Fraction probability)
    {
        if (probability <= Fraction.Zero || probability >= Fraction.One)
            return probability.IsPositive;
        OtherOutcomes++;
        return Flip(probability);
    }

    /// <summary>A number uniform in [0, 1), which can be compared but not read.</summary>
    public UniformDraw Uniform() => new(this);

    /// <summary>The items in a uniformly random order.</summary>
    public T[] Shuffled<T>(IEnumerable<T> items)
    {
        T[] order = [.. items];
        for (int position = 0; position < order.Length; position++)
        {
            int other = position + Below(order.Length - position);
            (order[position], order[other]) = (order[other], order[position]);
        }
        return order;
    }

    /// <summary>A whole number from <paramref name="least"/> to <paramref name="most"/>, both included.</summary>
    internal int Between(int least, int most) => least + Below(most - least + 1);

    internal bool OneIn(int count) => Below(count) == count - 1;

    internal T OneOf<T>(params ReadOnlySpan<T> choices) => choices[Below(choices.Length)];

    /// <summary>
    /// A dear step that draws nothing, and whose result follows from the key. An enumeration repeats a computation for each of its
    /// outcomes, and does such a step only once.
    /// </summary>
    internal virtual TResult Reused<TKey, TResult>(TKey key, Func<TResult> compute)
        where TKey : notnull
        where TResult : class => compute();

    /// <summary>Narrows a draw, known to lie on both sides of a grid point, to one side.</summary>
    internal void Narrow(UniformDraw draw, long gridPoint)
    {
        OtherOutcomes++;
        Split(draw, gridPoint);
    }

    private protected abstract int Pick(int count);

    private protected abstract bool Flip(Fraction probability);

    private protected abstract void Split(UniformDraw draw, long gridPoint);
}

/// <summary>A number uniform on the multiples of 2^-53 in [0, 1). It is decided only as far as comparisons need.</summary>
public sealed class UniformDraw
{
    internal const long GridSize = 1L << 53;

    internal UniformDraw(RandomSource source) => Source = source;

    internal RandomSource Source { get; }

    /// <summary>The grid points still possible: Low included, High not.</summary>
    internal (long Low, long High) Range { get; set; } = (0, GridSize);

    /// <summary>Whether the number is less than the value.</summary>
    public bool IsBelow(double value)
    {
        long gridPoint = (long)Math.Ceiling(Math.Clamp(value, 0, 1) * GridSize);
        if (Range.Low < gridPoint && gridPoint < Range.High)
            Source.Narrow(this, gridPoint);
        return Range.High <= gridPoint;
    }
}
