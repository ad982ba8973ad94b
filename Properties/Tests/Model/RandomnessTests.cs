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
        var tries = new Distribution<Fraction>(Tries, Seed, outcomeLimit: 1_000, samples: 2_000).Expect(count => count);

        Assert.False(tries.IsExact);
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
        var (low, high) = new Distribution<Fraction>(Draw, Seed, outcomeLimit: 0, samples: 5_000)
            .Expect(value => value)
            .Interval(largestPossible: 7);

        Assert.InRange(Mean(Draw).ToDouble(), low, high.Value);
        Assert.InRange(high.Value - low, 0, 0.5);
    }

    [Fact]
    public void OneUnluckyDrawRefutesNothing()
    {
        Assert.False(Expectation.Sampled([1_000_000, .. Enumerable.Repeat(Fraction.One, 199)]).Exceeds(2));
        Assert.True(Expectation.Sampled([.. Enumerable.Repeat((Fraction)3, 200)]).Exceeds(2));
        Assert.False(Expectation.Certain(2).Exceeds(2));
        Assert.True(Expectation.Certain(2 + new Fraction(1, long.MaxValue)).Exceeds(2));
    }

    [Fact]
    public void AHarmonicNumberIsNeverRoundedDown() =>
        Assert.All(
            Enumerable.Range(1, 60),
            n =>
                Assert.InRange(
                    Exact.Harmonic(n) - Enumerable.Range(1, n).Aggregate(Fraction.Zero, (sum, term) => sum + new Fraction(1, term)),
                    0,
                    new Fraction(1, 1000)
                )
        );
}
