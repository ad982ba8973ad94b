namespace Leasehold.Properties.Tests;

public sealed class InstanceTests
{
    [Fact]
    public void DecimalsAreExact()
    {
        var instance = Parse(Edited("""  "distances": [[0, 0.1, 0.3], [0.1, 0, 0.2], [0.3, 0.2, 0]], "scale": 1.1  """));

        Assert.Equal(new Fraction(33, 100), Checker.Check(instance, new([new(0, 1, 2)], [new(0, 1), new(1, 2)], [0, 0])).FeasibleCost.Core);
        Assert.Contains(
            "triangle",
            ErrorOf(() =>
                Parse(Edited("""  "distances": [[0, 0.1, 0.30000000000000000001], [0.1, 0, 0.2], [0.30000000000000000001, 0.2, 0]]  """))
            )
        );
    }

    [Fact]
    public void ANonMetricNamesItsThreePoints() =>
        Assert.StartsWith(
            "distances: not a metric, the triangle inequality fails: d('r', 'c') = 12 is more than d('r', 'f') = 10 plus d('f', 'c') = 1",
            ErrorOf(() => Parse(Edited("""  "distances": [[0, 10, 12], [10, 0, 1], [12, 1, 0]]  """)))
        );

    [Theory]
    [InlineData(1)]
    [InlineData(20)]
    [InlineData(37)]
    public void ALargeMatrixIsCheckedThroughEveryPoint(int via)
    {
        long Distance(int from, int to) =>
            from == to ? 0
            : (Math.Min(from, to), Math.Max(from, to)) is (0, 38) ? 4
            : from == via || to == via ? 1
            : 2;

        Assert.Contains(
            $"d(0, {via}) = 1",
            ErrorOf(() =>
                Metric.FromMatrix(Enumerable.Range(0, 39).Select(from => Enumerable.Range(0, 39).Select(to => Distance(from, to))))
            )
        );
    }

    [Fact]
    public void TheMetricClosureMendsANearMetric()
    {
        var instance = InstanceFile.Parse(
            Edited("""  "distances": [[0, 10, 12], [9.5, 0, 1], [12, 1, 0]]  """),
            new() { MetricClosure = true }
        );

        Assert.Equal((9.5m, 10.5m), (instance.Distance(0, 1), instance.Distance(2, 0)));
    }

    [Fact]
    public void TheRootIsFreeWhetherListedOrNot()
    {
        Assert.Equal(0, Parse(Edited("""  "facilities": [{"at": "r", "costs": [5, 6]}]  """)).Price(0, 1));
        Assert.Equal([0, 1], Parse(ThreePoints).Facilities.ToArray());
    }

    [Theory]
    [InlineData("coordinates", "[[0, 0], [3, 4], [1, 1]]", "5", "1.414214")]
    [InlineData("coordinates", "[[0.1, 0.2], [0.4, 0.6], [0.1, 0.2]]", "0.5", "0")]
    [InlineData("coordinates", "[[1e11, 0], [100000000000.0000001, 0], [1e11, 1]]", "0.000001", "1")]
    [InlineData("latLon", "[[0, 0], [0, 1], [90, 0]]", "111.194927", "10007.543399")]
    [InlineData("edges", """[["r", "f", 4], ["f", "r", 2], ["f", "c", 0], ["c", "c", 1]]""", "2", "2")]
    public void ComputedDistancesAreRoundedUp(string field, string value, string toF, string toC)
    {
        var instance = Parse(Edited($"\"distances\": null, \"{field}\": {value}"));

        Assert.Equal((toF, toC), (Exact.Text(instance.Distance(0, 1)), Exact.Text(instance.Distance(2, 0))));
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void CollinearCoordinatesStayAMetric(bool isLatLon)
    {
        var random = Draws();
        var metric = new CoordinateMetric(
            new Coordinates(
                [.. Enumerable.Range(0, 60).Select(_ => random.Below(9000) / 100m).Select(along => (along, isLatLon ? 7 : along * 4 / 3))],
                isLatLon
            ),
            6
        );

        Assert.Null(
            Record.Exception(() => new MatrixMetric([.. Enumerable.Range(0, 60).Select(metric.Row)], 1).Validate(point => $"{point}"))
        );
    }

    [Fact]
    public void ALargeGraphGivesTheSameDistancesWithoutRows()
    {
        var random = Draws();
        Link[] links =
        [
            .. Enumerable
                .Range(1, 399)
                .SelectMany(point => new[] { point - 1, random.Below(point) }, (point, other) => new Link(point, other, random.Below(30))),
        ];
        GraphMetric searched = new(400, links, 1, point => ""),
            tabulated = new(400, links, 1, point => "");

        Assert.All(
            links.Concat(links.Select(link => link with { To = 0 })),
            link => Assert.Equal(tabulated.Row(link.From)[link.To], searched[link.From, link.To])
        );
    }

    [Fact]
    public void SimplerInstancesAreValidAndStrictlySmaller()
    {
        foreach (var instance in Problems.All.SelectMany(problem => Generated(problem, 15, points: 4, requests: 4)))
            Assert.All(
                FsCheckInstances.Simpler(instance, new()),
                simpler => Assert.True(Shrinker.Size(Sketch.Of(simpler)).CompareTo(Shrinker.Size(Sketch.Of(instance))) < 0)
            );
    }

    [Fact]
    public void TheGeneratorsReachTheAwkwardCases()
    {
        var instances = Generated(Problem.MLeCfle, 500).ToList();
        int Count(Func<Instance, bool> has) => instances.Count(has);

        Assert.All(
            new[]
            {
                Count(instance => instance.Metric.Links().Any(link => link.Length == 0)),
                Count(instance => instance.Metric.Links().CountBy(link => link.Length).Any(tie => tie.Value > 1)),
                Count(instance => instance.Demands.Length < instance.Requests.Length),
                Count(instance =>
                    instance.EdgeLeases.Any(one =>
                        instance.EdgeLeases.Any(other => other.Length > one.Length && other.Factor <= one.Factor)
                    )
                ),
                Count(instance => instance.Facilities.Any(facility => instance.Market.CheapestPrice(facility) == 0)),
                Count(instance => instance.Requests.Any(request => request.Time > 1_000_000)),
                Count(instance => !instance.Requests.SequenceEqual(instance.Requests.OrderBy(request => request.Time))),
            },
            count => Assert.InRange(count, 15, 500)
        );
    }
}
