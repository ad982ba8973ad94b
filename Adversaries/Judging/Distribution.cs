namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The results of a computation that may be randomized, in rounds that are made on demand. A round is all outcomes with their
/// probabilities if those are few, and else one run. Only a user's algorithm can differ from one whole round to the next.
/// </summary>
internal sealed class Distribution<T>
{
    private readonly Func<RandomSource, T> run;
    private readonly long seed;
    private readonly Care care;
    private readonly Contender? stranger;
    private readonly List<List<(Fraction Probability, T Value)>> rounds = [];

    /// <param name="run">The computation.</param>
    /// <param name="seed">The seed of the first run, from which those of the samples derive.</param>
    /// <param name="care">How many outcomes to enumerate or sample at first.</param>
    /// <param name="stranger">The algorithm that it runs, if that may have randomness of its own.</param>
    public Distribution(Func<RandomSource, T> run, long seed, Care care, Contender? stranger = null)
    {
        (this.run, this.seed, this.care, this.stranger) = (run, seed, care, stranger);
        var random = RandomSource.FromSeed(seed);
        First = run(random);
        if ((random.WasUsed ? Outcomes.Enumerate(run, care.Outcomes) : [(Fraction.One, First)]) is { } all)
            (OutcomeCount, rounds) = (all.Count, [all]);
    }

    /// <summary>The run on the seed itself.</summary>
    public T First { get; }

    /// <summary>Every outcome, or the first samples.</summary>
    public IEnumerable<T> Values =>
        Enumerable.Range(0, OutcomeCount is null ? care.Samples : 1).SelectMany(Round).Select(outcome => outcome.Value);

    private int? OutcomeCount { get; }

    /// <summary>The expectation of a non-negative quantity.</summary>
    public Expectation Expect(Func<T, Fraction> quantity) =>
        new(round => Mean(Round(round), quantity), OutcomeCount, care.Samples, stranger)
        {
            Enumerated = () =>
                OutcomeCount is null
                && care.Outcomes < Care.Thorough.Outcomes
                && new Distribution<T>(run, seed, Care.Thorough, stranger) is { OutcomeCount: not null } all
                    ? all.Expect(quantity)
                    : null,
        };

    private static Fraction Mean(List<(Fraction Probability, T Value)> round, Func<T, Fraction> quantity) =>
        round is [var only]
            ? quantity(only.Value)
            : round.Aggregate(Fraction.Zero, (sum, outcome) => sum + outcome.Probability * quantity(outcome.Value));

    private List<(Fraction Probability, T Value)> Round(int index)
    {
        while (rounds.Count <= index)
        {
            rounds.Add(
                (OutcomeCount > 1 ? Outcomes.Enumerate(run, care.Outcomes) : null)
                    ?? [(Fraction.One, run(RandomSource.FromSeed(SeededSource.Derive(seed, rounds.Count))))]
            );
        }
        return rounds[index];
    }
}
