namespace Leasehold.Properties.Tests;

public sealed class RandomnessTests
{
    [Fact]
    public void EnumerationGivesExactProbabilities()
    {
        Assert.Equal(new Fraction(1, 3) * 2 + 1, Mean(random => (random.Chance(new(1, 3)) ? 2 : 0) + random.Below(3)));
        Assert.Equal(new Fraction(1, 2), Mean(random => random.Uniform() is var draw && draw.IsBelow(0.75) && !draw.IsBelow(0.25) ? 1 : 0));
        Assert.Equal(
            24,
            Outcomes.Enumerate(random => string.Concat(random.Shuffled("abcd")), 100).DistinctBy(outcome => outcome.Value).Count()
        );
        Assert.Null(Outcomes.Enumerate(random => random.Shuffled("abcdef"), 100));
    }

    [Fact]
    public void ARunThatDrawsUntilItIsLuckyIsSampled()
    {
        static Fraction Tries(RandomSource random) => Enumerable.Range(1, int.MaxValue).First(_ => random.Below(2) == 1);
        var tries = new Distribution<Fraction>(Tries, Seed, new CaseBudget(Outcomes: 1_000, Samples: 2_000), () =>
            Adversaries.UnderTest.Sampling.Trusted
        ).Expect(count => count);

        Assert.True(tries.IsSampled);
        Assert.InRange(tries.Mean.ToDouble(), 1.8, 2.2);
    }

    [Fact]
    public void ACertainDrawLeavesARunDeterministic()
    {
        var random = Draws();

        Assert.Equal((0, true, false, true), (random.Below(1), random.Chance(1), random.Chance(0), random.Uniform().IsBelow(1)));
        Assert.False(random.WasUsed);
    }

    [Fact]
    public void SeededDrawsHaveTheEnumeratedMean()
    {
        static Fraction Draw(RandomSource random) =>
            (random.Chance(new(1, 4)) ? 1 : 0) + random.Below(3) + (random.Uniform().IsBelow(0.125) ? 4 : 0);
        double[] draws = [.. Enumerable.Range(0, 5_000).Select(stream => Draw(Draws(stream)).ToDouble())];
        var (low, high) = (
            SequentialMeanTest.LowerLimit(draws, 1e-9),
            7 - SequentialMeanTest.LowerLimit([.. draws.Select(draw => 7 - draw)], 1e-9)
        );

        Assert.InRange(Mean(Draw).ToDouble(), low, high);
        Assert.InRange(high - low, 0, 0.5);
    }

    [Fact]
    public void AHarmonicNumberIsNeverRoundedDown() =>
        Assert.All(Enumerable.Range(1, 60), n =>
            Assert.InRange(
                Exact.Harmonic(n) - Enumerable.Range(1, n).Aggregate(Fraction.Zero, (sum, term) => sum + new Fraction(1, term)),
                0,
                new Fraction(1, 1000)
            )
        );
}
