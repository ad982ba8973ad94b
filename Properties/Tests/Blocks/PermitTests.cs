using Leasehold.Algorithms.Permits;

namespace Leasehold.Properties.Tests;

public sealed class PermitTests
{
    private static readonly ImmutableArray<PermitType> DayOrWeek = [new(1, 2), new(7, 5)];

    [Fact]
    public void TheExactProgramStartsPermitsOnDemandDays() =>
        Assert.Equal(
            [new Permit(0, 1), new Permit(1, 9), new Permit(0, 17)],
            ExactPermits.Solve(DayOrWeek, [17, 9, 1, 12, 9, 10, 15, 11]).ToArray()
        );

    [Fact]
    public void TheDeterministicAlgorithmBuysWhatTheLastDaysPaidFor()
    {
        var permits = new DeterministicPermits(DayOrWeek);

        Assert.Equal(
            [new(0, 1), null, new(0, 2), new(0, 8), new(0, 9), new(1, 10), null, new(0, 17)],
            new long[] { 1, 1, 2, 8, 9, 10, 16, 17 }.Select(permits.Cover)
        );
        Assert.Equal([2, 2, 2, 2, 1, 2], permits.Duals.Select(day => day.Dual));
        Assert.Throws<ArgumentOutOfRangeException>(() => permits.Cover(16));
    }

    [Fact]
    public void OfTypesPaidAtOnceTheDeterministicAlgorithmTakesTheLongest() =>
        Assert.Equal(new Permit(1, 1), new DeterministicPermits([new(2, 3), new(5, 3), new(5, 3), new(1, 3)]).Cover(1));

    [Fact]
    public void NestingKeepsTypesThatAreShorterAndAtMostHalfThePrice() =>
        Assert.Equal(
            [new NestedType(3, 16, 8), new NestedType(1, 4, 4), new NestedType(5, 1, 1)],
            PermitTypes.Nested([new(31, 9), new(7, 4), new(9, 5), new(16, 8), new(4, 2 + 3), new(1, 1), new(3, 3)])
        );

    [Fact]
    public void TheRandomizedAlgorithmBuysEachTypeWithItsFraction()
    {
        // With prices 2 and 1, the fractions (e^(y/2) − 1)/2 and (e^y − 1)/2 sum to 1 where e^(y/2) = (√17 − 1)/2.
        double root = (Math.Sqrt(17) - 1) / 2;
        ImmutableArray<PermitType> types = [new(1, 1000), new(4, 2000)];
        var permits = new RandomizedPermits(types, Draws().Uniform());
        permits.Cover(1);

        Assert.Equal((root - 1) / 2, Mean(random => new RandomizedPermits(types, random.Uniform()).Cover(1).Value.Type).ToDouble(), 1e-9);
        Assert.Equal(2000 * Math.Log(root), Assert.Single(permits.Duals).Dual.ToDouble(), 1e-6);
        Assert.Null(permits.Cover(1));
        Assert.Single(permits.Duals);
        Assert.Throws<ArgumentOutOfRangeException>(() => permits.Cover(0));
    }

    [Fact]
    public void ASingleTypeIsBoughtOncePerAlignedWindow()
    {
        var permits = new RandomizedPermits([new(5, 3)], Draws().Uniform());

        Assert.Equal([new(0, 3), null, new(0, 5), null, new(0, 9)], new long[] { 3, 4, 5, 8, 9 }.Select(permits.Cover));
        Assert.Throws<ArgumentOutOfRangeException>(() => permits.Cover(8));
    }

    [Fact]
    public void WithAFreeTypeNothingElseIsBought()
    {
        var permits = new RandomizedPermits([new(8, 3), new(1, 0)], Draws().Uniform());

        Assert.All(Enumerable.Range(1, 9), day => Assert.Equal(new Permit(1, day), permits.Cover(day)));
        Assert.All(permits.Duals, day => Assert.Equal(0, day.Dual));
    }

    [Fact]
    public void TheRandomizedFactorIsRoundedUp() => Assert.Equal(new Fraction(26_366_695, 1_000_000), RandomizedPermits.Factor(2));

    [Fact]
    public void RefusesImpossibleTypes()
    {
        Assert.Throws<ArgumentException>(() => ExactPermits.Solve([], [1]));
        Assert.Throws<ArgumentException>(() => new DeterministicPermits([new(1, 1), new(0, 1)]));
        Assert.Throws<ArgumentException>(() => new RandomizedPermits([new(1, -1)], Draws().Uniform()));
    }
}
