namespace Leasehold.Algorithms.Randomness;

/// <summary>The results of a randomized computation: all of them with their probabilities if they are few, else a sample.</summary>
internal sealed class Distribution<T>
{
    private readonly List<(Fraction Probability, T Value)>? outcomes;

    public Distribution(Func<RandomSource, T> run, long seed, int outcomeLimit, int samples)
    {
        outcomes = Outcomes.Enumerate(run, outcomeLimit);
        Values =
            outcomes?.ConvertAll(outcome => outcome.Value)
            ?? [.. Enumerable.Range(0, samples).Select(sample => run(RandomSource.FromSeed(SeededSource.Derive(seed, sample))))];
    }

    public IReadOnlyList<T> Values { get; }

    /// <summary>The expectation of a non-negative quantity.</summary>
    public Expectation Expect(Func<T, Fraction> quantity) =>
        outcomes is null
            ? Expectation.Sampled([.. Values.Select(quantity)])
            : Expectation.Weighted(outcomes.ConvertAll(outcome => (outcome.Probability, quantity(outcome.Value))));
}
