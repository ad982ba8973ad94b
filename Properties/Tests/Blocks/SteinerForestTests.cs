using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Properties.Tests;

public sealed class SteinerForestTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void PrimalDualMatchesTheSimpleVersion(bool asGraph)
    {
        foreach (
            var instance in Generated(Problem.MCfle, 250, points: 14, requests: 5)
                .Select(instance => asGraph ? AsGraph(instance) : instance)
        )
        {
            Edge[] pairs = [.. instance.Requests.Select(pair => new Edge(pair.From, pair.To))];
            var (tuned, simple) = (PrimalDualForest.Solve(instance.Metric, pairs), SimpleForests.PrimalDual(instance.Metric, pairs));

            Assert.Equal(simple.Edges.ToArray(), tuned.Edges.ToArray());
            Assert.Equal(simple.Moats.ToArray(), tuned.Moats.ToArray());
            Assert.True(tuned.MoatsAreFeasible());
        }
    }

    [Fact]
    public void WideningAMoatIsInfeasibleExactlyWhenASimpleCheckSaysSo()
    {
        var random = Draws();
        foreach (var instance in Generated(Problem.MCfle, 250, points: 16, requests: 4))
        {
            var forest = PrimalDualForest.Solve(instance.Metric, instance.Requests.Select(pair => new Edge(pair.From, pair.To)));
            ImmutableArray<Moat> moats =
            [
                .. forest.Moats.Select(moat =>
                    moat with
                    {
                        TwiceWidth = random.OneIn(2) ? moat.TwiceWidth / 2 : moat.TwiceWidth + (random.OneIn(8) ? 1 : 0),
                    }
                ),
            ];
            bool Holds(int moat, int? member) => member is { } inner && (inner == moat || Holds(moat, moats[inner].Parent));
            bool Separates(int moat, int from, int to) => Holds(moat, from) != Holds(moat, to);
            var all = Enumerable.Range(0, moats.Length);
            bool feasible =
                all.All(moat => moats[moat].TwiceWidth == 0 || forest.Pairs.Any(pair => Separates(moat, pair.From, pair.To)))
                && instance
                    .Metric.Links()
                    .All(link =>
                        all.Where(moat => Separates(moat, link.From, link.To)).Total(moat => moats[moat].TwiceWidth) <= 2 * link.Length
                    );

            Assert.Equal(feasible, (forest with { Moats = moats }).MoatsAreFeasible());
        }
    }

    [Fact]
    public void MoatsThatAreNoLaminarFamilyAreInfeasible()
    {
        var forest = PrimalDualForest.Solve(Line(0, 4), [new(0, 1)]);
        bool Feasible(params Moat[] moats) => (forest with { Moats = [.. moats] }).MoatsAreFeasible();

        Assert.Equal(4, forest.DualValue);
        Assert.False(Feasible(new Moat(null, 0)));
        Assert.False(Feasible(new(2, -1), new(2, 0), new(null, 0)));
        Assert.False(Feasible(new(1, 0), new(2, 0), new(null, 0)));
        Assert.False(Feasible(new(2, 0), new(2, 0), new(2, 0)));
        Assert.False(Feasible(new(3, 0), new(2, 0), new(null, 0)));
    }

    [Fact]
    public void BermanCoulstonMatchesTheSimpleVersion()
    {
        foreach (var instance in Generated(Problem.MCfle, 200, points: 10))
        {
            var (tuned, simple) = (new BermanCoulstonForest(instance.Metric), SimpleForests.BermanCoulston(instance.Metric));
            Assert.All(
                instance.Requests,
                pair =>
                    Assert.Equal(
                        instance.Metric.Length(simple(pair.From, pair.To)),
                        instance.Metric.Length(tuned.Connect(pair.From, pair.To))
                    )
            );
        }
    }

    [Theory]
    [InlineData(0, 2)]
    [InlineData(2, 10)]
    [InlineData(4, 18)]
    [InlineData(5, 26)]
    public void TheOnlineFactorIsAsStated(int terminals, int factor) => Assert.Equal(factor, BermanCoulstonForest.Factor(terminals));

    [Fact]
    public void RefusesAHugeDenseMetric()
    {
        var metric = new CoordinateMetric(new Coordinates([.. new (decimal, decimal)[6_000]]), 6);

        Assert.Contains("give the network as a graph", ErrorOf(() => PrimalDualForest.Solve(metric, [])));
    }
}
