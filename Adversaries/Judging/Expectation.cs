using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The expectation of a non-negative quantity, as the mean of the samples taken so far. Where the outcomes of the random source can be
/// enumerated, one sample is the exact mean over all of them. Otherwise it is one run.
/// </summary>
internal sealed class Expectation
{
    private readonly Func<int, Fraction> sample;
    private readonly int? outcomes;
    private readonly List<Fraction> samples = [];
    private Fraction sum = Fraction.Zero;
    private Fraction? mean;
    private bool samplesDiffer,
        isUnderTest;

    /// <param name="sample">The quantity in the sample of a given number.</param>
    /// <param name="outcomes">The outcomes that each sample enumerates; null if a sample is one run.</param>
    /// <param name="budgetedSamples">The case's budget of samples, from which the first runs follow.</param>
    /// <param name="sampling">How the algorithm behind it may be sampled.</param>
    /// <param name="deadline">Cuts the first runs short.</param>
    public Expectation(Func<int, Fraction> sample, int? outcomes, int budgetedSamples, Sampling sampling, Budget? deadline = null)
    {
        (this.sample, this.outcomes, Sampling) = (sample, outcomes, sampling);
        using var stage = Stage.Begin("expected cost");
        int firstRuns;
        do
        {
            TakeSample();
            firstRuns = IsExact ? 1 : (IsSampled ? sampling.Limits.RunsIfRandomized : sampling.Limits.RunsIfEqual)(budgetedSamples);
            stage?.Done = (double)RunsMade / firstRuns;
        } while (RunsMade < firstRuns && deadline is not { IsSpent: true });
    }

    public Sampling Sampling { get; }

    public Fraction Mean => mean ??= samples.Count == 1 ? sum : sum / samples.Count;

    public IReadOnlyList<Fraction> Samples => samples;

    /// <summary>The outcomes that the mean is over, or else the runs.</summary>
    public int Runs => IsSampled ? samples.Count * (outcomes ?? 1) : outcomes ?? 1;

    /// <summary>The runs made, each weighted by how slow it is.</summary>
    public long WeightedRuns => RunsMade * Sampling.Limits.RunWeight;

    /// <summary>Whether all outcomes were tried, of an algorithm that is known or declared to have no other randomness.</summary>
    public bool IsExact => outcomes is not null && !Sampling.MayVary;

    /// <summary>The runs that the mean rests on; 0 if it is exact. Equal runs do not make it so.</summary>
    public int RunsOfEstimate => IsExact ? 0 : int.CreateSaturating(RunsMade);

    /// <summary>Whether the runs are known to differ. If it is neither this nor exact, all samples so far were equal.</summary>
    public bool IsSampled => outcomes is null || samplesDiffer || Sampling.SamplesEveryCase || (isUnderTest && Sampling.HasVaried);

    /// <summary>The exact expectation in place of a sampled one, if more work can give it.</summary>
    public Func<Expectation?> Enumerated { get; init; } = () => null;

    private long RunsMade => (long)samples.Count * (outcomes ?? 1);

    public static Expectation Certain(Fraction value) => new(_ => value, outcomes: 1, budgetedSamples: 0, Sampling.Trusted);

    /// <summary>A sample that has been taken. An exact expectation has only one, which stands for all.</summary>
    public Fraction SampleAt(int index) => samples[IsExact ? 0 : index];

    /// <summary>One more sample, for a test of a mean that is above its bound.</summary>
    public void AddSample()
    {
        isUnderTest = true;
        TakeSample();
    }

    private void TakeSample()
    {
        var value = sample(samples.Count);
        sum = samples.Count == 0 ? value : sum + value;
        samples.Add(value);
        samplesDiffer = samplesDiffer || value != samples[0];
        mean = null;
    }
}
