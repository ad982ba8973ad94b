using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The results of a computation that may be randomized, in samples that are made on demand. A sample is all outcomes with their
/// probabilities if those are few, and else one run. Two samples of all outcomes differ only if an algorithm has its own randomness.
/// </summary>
internal sealed class Distribution<T>
{
    private readonly Func<RandomSource, T> run;
    private readonly long seed;
    private readonly CaseBudget budget;
    private readonly Func<Sampling> sampling;
    private readonly List<List<(Fraction Probability, T Value)>> samples = [];

    /// <param name="run">The computation.</param>
    /// <param name="seed">The seed of the first run, from which those of the samples derive.</param>
    /// <param name="budget">How many outcomes to enumerate or sample at first.</param>
    /// <param name="sampling">How the algorithm that it runs may be sampled. A program tells that by its first answer.</param>
    public Distribution(Func<RandomSource, T> run, long seed, CaseBudget budget, Func<Sampling> sampling)
    {
        (this.run, this.seed, this.budget, this.sampling) = (run, seed, budget, sampling);
        var random = RandomSource.FromSeed(seed);
        First = run(random);
        if (!random.WasUsed)
            (OutcomeCount, samples) = (1, [[(Fraction.One, First)]]);
        else if (random.OtherOutcomes < budget.Outcomes && Outcomes.Enumerate(run, budget.Outcomes) is { } all)
            (OutcomeCount, samples) = (all.Count, [all]);
        else if (budget.CountsFirstRun)
            samples.Add([(Fraction.One, First)]);
    }

    /// <summary>When an expectation makes do with the samples that it has.</summary>
    public Budget? Deadline { get; init; }

    /// <summary>The run on the seed itself.</summary>
    public T First { get; }

    /// <summary>Every outcome, or the first samples.</summary>
    public IEnumerable<T> Values =>
        Enumerable.Range(0, OutcomeCount is null ? budget.Samples : 1).SelectMany(Sample).Select(outcome => outcome.Value);

    /// <summary>Null if the outcomes are too many to enumerate.</summary>
    public int? OutcomeCount { get; }

    /// <summary>The expectation of a non-negative quantity.</summary>
    public Expectation Expect(Func<T, Fraction> quantity) =>
        new(index => Mean(Sample(index), quantity), OutcomeCount, budget.Samples, sampling(), Deadline)
        {
            Enumerated = () => EnumeratedThoroughly()?.Expect(quantity),
        };

    private static Fraction Mean(List<(Fraction Probability, T Value)> sample, Func<T, Fraction> quantity) =>
        sample is [var only]
            ? quantity(only.Value)
            : sample.Aggregate(Fraction.Zero, (sum, outcome) => sum + outcome.Probability * quantity(outcome.Value));

    private Distribution<T>? EnumeratedThoroughly()
    {
        if (OutcomeCount is not null || budget.Outcomes >= CaseBudget.Thorough.Outcomes)
            return null;
        var thorough = new Distribution<T>(run, seed, CaseBudget.Thorough, sampling);
        return thorough.OutcomeCount is null ? null : thorough;
    }

    private List<(Fraction Probability, T Value)> Sample(int index)
    {
        while (samples.Count <= index)
        {
            var all = OutcomeCount > 1 ? Outcomes.Enumerate(run, budget.Outcomes) : null;
            samples.Add(all ?? [(Fraction.One, run(RandomSource.FromSeed(SeededSource.Derive(seed, samples.Count))))]);
        }
        return samples[index];
    }
}
