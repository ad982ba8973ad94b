using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The expectation of a non-negative quantity, as the mean of the samples taken so far. Where the outcomes of the random source can be
/// enumerated, one sample is the exact mean over all of them. Otherwise it is one run.
/// </summary>
internal sealed class Expectation
{
    // An algorithm that has never varied still gets one run for this many samples of the budget, to give it the chance.
    private const int SamplesPerRepeat = 100;

    private readonly Func<int, Fraction> sample;
    private readonly int? outcomes;
    private readonly Sampling sampling;
    private readonly List<Fraction> samples = [];
    private Fraction sum = Fraction.Zero;
    private Fraction? mean;
    private bool samplesDiffer;

    /// <param name="sample">The quantity in the sample of a given number.</param>
    /// <param name="outcomes">The outcomes that each sample enumerates; null if a sample is one run.</param>
    /// <param name="firstRuns">How many runs to begin with, if the quantity varies.</param>
    /// <param name="sampling">How the algorithm behind it may be sampled.</param>
    public Expectation(Func<int, Fraction> sample, int? outcomes, int firstRuns, Sampling sampling)
    {
        (this.sample, this.outcomes, this.sampling) = (sample, outcomes, sampling);
        using var stage = Stage.Begin("expected cost");
        do
        {
            AddSample();
            stage?.Done = (double)WeightedRuns / firstRuns;
        } while (!IsCertain && WeightedRuns < (IsSampled ? firstRuns : firstRuns / SamplesPerRepeat));
    }

    public Fraction Mean => mean ??= samples.Count == 1 ? sum : sum / samples.Count;

    public IReadOnlyList<Fraction> Samples => samples;

    /// <summary>The outcomes that the mean is over, or else the runs.</summary>
    public int Runs => IsSampled ? samples.Count * (outcomes ?? 1) : outcomes ?? 1;

    /// <summary>The runs made, each weighted by how slow it is.</summary>
    public long WeightedRuns => (long)samples.Count * (outcomes ?? 1) * sampling.RunWeight;

    /// <summary>Whether the mean is the expectation, with nothing taken on trust.</summary>
    public bool IsCertain => outcomes is not null && !sampling.MayHaveOwnRandomness;

    /// <summary>Whether the mean is an estimate. If it is neither this nor certain, all samples so far were equal.</summary>
    public bool IsSampled => outcomes is null || samplesDiffer || sampling.HasVaried;

    /// <summary>The exact expectation in place of a sampled one, if more work can give it.</summary>
    public Func<Expectation?> Enumerated { get; init; } = () => null;

    public static Expectation Certain(Fraction value) => new(_ => value, outcomes: 1, firstRuns: 0, Sampling.Trusted);

    public void AddSample()
    {
        var value = sample(samples.Count);
        sum = samples.Count == 0 ? value : sum + value;
        samples.Add(value);
        samplesDiffer = samplesDiffer || value != samples[0];
        mean = null;
    }
}
