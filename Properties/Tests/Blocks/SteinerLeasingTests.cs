using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerLeasing;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Properties.Tests;

public sealed class SteinerLeasingTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void TheEmbeddingMatchesSplittingByDefinition(bool asGraph)
    {
        foreach (
            var (index, instance) in Generated(Problem.Cfle, 150, points: 10)
                .Select(instance => asGraph ? AsGraph(instance) : instance)
                .Index()
        )
        {
            int[] points = [.. Enumerable.Range(0, instance.Points.Length).Where(point => point % 4 != 3)];
            var random = Draws(index);
            var (order, exponent) = (random.Shuffled(points), random.Uniform());
            IEnumerable<Edge> Split(int[] cluster, int level) =>
                level < -12
                    ? cluster.Skip(1).Select(point => new Edge(cluster[0], point))
                    : cluster
                        .GroupBy(point =>
                            order.First(centre => !exponent.IsBelow(Math.Log2((double)instance.Distance(point, centre)) - level))
                        )
                        .SelectMany(part => Split([.. part], level - 1).Prepend(new Edge(cluster[0], part.First())))
                        .Where(edge => edge.From != edge.To);

            Assert.Equal(Split(order, 12), TreeEmbedding.Draw(instance.Metric, points, Draws(index)).Edges);
        }
    }

    [Fact]
    public void APathRunsThroughTheTreeOnly()
    {
        var tree = new TreeEmbedding(5, [new(0, 1), new(1, 2), new(0, 3)]);

        Assert.Equal([new(1, 2), new(0, 1), new(0, 3)], tree.Path(3, 2).OrderByDescending(edge => edge.From).ThenBy(edge => edge.To));
        Assert.Throws<ArgumentException>(() => tree.Path(0, 4).ToList());
        Assert.Equal(
            [new(0, 1, 1, 1), new(1, 2, 0, 3)],
            EmbeddedSteinerLeasing.SolveOn(tree, [new(1, 2), new(4, 3)], [new(1, 0, 1), new(3, 2, 0)]).OrderBy(edge => edge.From)
        );
    }

    [Fact]
    public void BoostedSamplingRoundsPricesUpAndDropsUselessTypes() =>
        Assert.Equal(
            [new NestedType(4, 64, 8), new NestedType(2, 8, 2), new NestedType(0, 1, 1)],
            BoostedSampling.Levels([new(1, 3), new(2, 5), new(9, 6), new(16, 12), new(100, 13), new(128, 48)])
        );

    [Theory]
    [InlineData(1)]
    [InlineData(3)]
    [InlineData(8)]
    public void BoostedSamplingTakesTheLongLeaseAsOftenAsItsSampleHitsADemand(int days)
    {
        // A window has 8 children and σ = 8 × 1/4 = 2 draws.
        Request[] clients = [.. Enumerable.Range(1, days).Select(day => Request.Client(day, 1))];
        var chance = Mean(random =>
            BoostedSampling.Solve(Line(0, 1), [new(1, 1), new(8, 4)], 0, clients, random).Count(edge => edge.Type == 1)
        );

        Assert.Equal(1 - Math.Pow(1 - days / 8.0, 2), chance.ToDouble(), 1e-9);
    }

    [Fact]
    public void BoostedSamplingDoesNotDependOnTheNumberOfEmptyChildren()
    {
        var chance = Mean(random =>
            BoostedSampling.Solve(Line(0, 1), [new(1, 1), new(1L << 50, 2)], 0, [Request.Client(7, 1)], random).Single().Type
        );

        Assert.Equal(1 - Math.Exp(-0.5), chance.ToDouble(), 1e-9);
        Assert.Throws<ArgumentException>(() => BoostedSampling.Levels([new(1, 0)]));
    }

    [Fact]
    public void BoostedSamplingSamplesEachDrawOfAChildAnew()
    {
        // The top window draws its one occupied child Binomial(2, 1/4) times, and each draw finds the client with chance 7/16.
        ImmutableArray<PermitType> types = [new(1, 1), new(4, 2), new(16, 4)];
        var chance = Mean(random =>
            BoostedSampling.Solve(Line(0, 1), types, 0, [Request.Client(1, 1)], random).Count(edge => edge.Type == 2)
        );

        Assert.Equal(1 - Math.Pow(1 - 7.0 / 64, 2), chance.ToDouble(), 1e-9);
    }

    [Fact]
    public void BoostedSamplingDrawsAChildABinomialNumberOfTimes()
    {
        // Now the child is drawn Binomial(4, 1/8) times.
        ImmutableArray<PermitType> types = [new(1, 1), new(4, 2), new(32, 4)];
        var chance = Mean(random =>
            BoostedSampling.Solve(Line(0, 1), types, 0, [Request.Client(1, 1)], random).Count(edge => edge.Type == 2)
        );

        Assert.Equal(1 - Math.Pow(1 - 7.0 / 128, 4), chance.ToDouble(), 1e-9);
    }

    [Fact]
    public void TheFactorsAreAsStated()
    {
        Assert.Equal(
            (24, 36, 44, 36),
            (TreeEmbedding.Stretch(0), TreeEmbedding.Stretch(2), EmbeddedSteinerLeasing.Factor(3), BoostedSampling.Factor(3))
        );
        Assert.Equal(36 * RandomizedPermits.Factor(3), OnlineSteinerLeasing.Factor(types: 3, points: 2));
    }
}
