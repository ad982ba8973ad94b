using Leasehold.Adversaries.Families;

namespace Leasehold.Properties.Tests;

public sealed class OpenCaseTests : Workspace
{
    private static readonly decimal[] Scales = [1, 1.5m, 2, 5, 20];

    public static IEnumerable<object[]> HubsOnAllProblems =>
        new[] { "cluster-hubs", "cluster-hubs-online" }.SelectMany(_ => Problems.All, (name, problem) => new object[] { name, problem });

    [Theory]
    [InlineData("cfle-core-first", Problem.Cfle)]
    [InlineData("cfle-core-first-online", Problem.Cfle)]
    [InlineData("on-tree", Problem.Cfle)]
    [InlineData("on-tree", Problem.LeCfle)]
    [InlineData("on-tree", Problem.MCfle)]
    [InlineData("on-tree", Problem.MLeCfle)]
    [InlineData("cfle-sample-move", Problem.Cfle)]
    [MemberData(nameof(HubsOnAllProblems))]
    public void ItIsFeasibleOnTenThousandInstances(string name, Problem problem)
    {
        var (algorithm, random) = (AlgorithmCatalogue.Create(name), Draws());
        foreach (var (index, instance) in Scales.SelectMany(scale => Generated(problem, 2_000, points: 8, requests: 24, scale)).Index())
            Assert.Empty(Referee.Run(algorithm, index % 8 == 0 ? AsGraph(instance) : instance, random).Violations);
    }

    [Theory]
    [InlineData("cfle-core-first", 1, 1, "24")]
    [InlineData("cfle-core-first", 0, 0, "24")]
    [InlineData("cfle-core-first", 2, 20, "30")]
    [InlineData("cfle-core-first", 0, 1, null)]
    [InlineData("cfle-core-first-online", 1, 1, "59.33")]
    [InlineData("cfle-core-first-online", 2, 20, "331.33")]
    [InlineData("cfle-core-first-online", 0, 1, null)]
    [InlineData("on-tree", 1, 1, "179")]
    [InlineData("on-tree", 2, 20, "194")]
    [InlineData("on-tree", 0, 1, null)]
    [InlineData("cluster-hubs", 0, 1, "179")]
    [InlineData("cluster-hubs-online", 0, 1, "1512")]
    [InlineData("cfle-sample-move", 1, 1, "12.6")]
    [InlineData("cfle-sample-move", 2, 8, "14.4")]
    [InlineData("cfle-sample-move", 2, 20, "19")]
    [InlineData("cfle-sample-move", 0, 1, "19.9")]
    public void TheGuaranteeFollowsThePriceSpread(string name, int low, int high, string? expected) =>
        Assert.Equal(
            expected,
            AlgorithmCatalogue.Create(name).Guarantee(Priced(low, high, scale: 7)) is { } factor ? Exact.Text(factor, 2) : null
        );

    // With three facilities the stretch is 44. With eight lease types, the term for the core is the larger one.
    [Theory]
    [InlineData(Problem.Cfle, 8 * 44)]
    [InlineData(Problem.LeCfle, 3 * 8 * 44)]
    public void TheGuaranteeOfTheHubsGrowsWithTheLeaseTypes(Problem problem, int expected)
    {
        var manyTypes = Priced(1, 1, scale: 1).Definition with
        {
            Problem = problem,
            FacilityLeaseLengths = [1, 2, 3, 4, 5, 6, 7, 8],
            Facilities = [new(1, [.. Enumerable.Repeat(1m, 8)]), new(2, [.. Enumerable.Repeat(2m, 8)])],
            EdgeLeases = problem.LeasesCore() ? [new(1, 1)] : [],
        };

        Assert.Equal(expected, AlgorithmCatalogue.Create("cluster-hubs").Guarantee(new Instance(manyTypes)));
    }

    // Three clients stand at c. They walk 1 each to "near", 2 each to "far", and 10 each to the root.
    [Theory]
    [InlineData(5, 4, "near")]
    [InlineData(9, 1, "far")]
    [InlineData(28, 25, "r")]
    public void ALeaseMovesToWhereItsPriceAndItsWalksAreLeast(int nearPrice, int farPrice, string expected)
    {
        var line = Parse(
            $$"""
            {"format": 1, "problem": "cfle", "points": ["r", "near", "far", "c"], "root": "r", "facilityLeaseLengths": [1],
             "distances": [[0, 9, 8, 10], [9, 0, 1, 1], [8, 1, 0, 2], [10, 1, 2, 0]], "requests": [{"time": 1, "at": "c"}],
             "facilities": [{"at": "near", "costs": [{{nearPrice}}]}, {"at": "far", "costs": [{{farPrice}}]}, {"at": "c", "costs": [0]}]}
            """
        );
        var moved = CfleSampleMove.Move(line.Market.Only([0, 1, 2]), new(At: 3, Type: 0, Start: 1), [new(3, 3)]);

        Assert.Equal(expected, line.Points[moved.At]);
    }

    [Theory]
    [InlineData("omega-m")]
    [InlineData("omega-n")]
    public void CoreFirstStaysBelow24OnThePapersBadInstances(string name)
    {
        var adversary = Adversary.Named(name);
        Assert.All(
            [2, 3, 5, 10, 40, 100, 400],
            size => Assert.InRange(adversary.Run(size, AlgorithmCatalogue.Create("cfle-core-first"), seed: Seed).Ratio.Value, 1, 3)
        );
    }

    [Theory]
    [MemberData(nameof(AllProblems), MemberType = typeof(Cases))]
    public void PracticalIsNoDearerThanThoseThatApply(Problem problem)
    {
        Fraction Cost(string name, Instance instance) =>
            Referee.Run(AlgorithmCatalogue.Create(name), instance, RandomSource.FromSeed(Seed)).FeasibleCost.Total;
        foreach (var instance in Generated(problem, 60, points: 8, requests: 24, scale: 3))
            Assert.All(
                AlgorithmCatalogue.ForAnyScale(problem, Blocks.Real).OfType<IOfflineAlgorithm>().Select(algorithm => algorithm.Name),
                name => Assert.True(Cost("practical", instance) <= Cost(name, instance))
            );
    }

    [Theory]
    [InlineData("cfle-offline", "practical", "cfle-sample-move")]
    [InlineData("practical", null, null)]
    [InlineData("cfle-sample-move", null, null)]
    [InlineData("cfle-online", null, null)]
    public void SolveAdvisesOnlyWhatCanHelp(string name, string? advice, string? betterGuarantee)
    {
        InstanceFile.Write(PathOf("omega.json"), PaperFamilies.OmegaM(50));
        string[] command = ["solve", PathOf("omega.json"), "--algorithm", name];
        var json = Tool([.. command, "--json"]).Json;

        Assert.Equal((advice, betterGuarantee), ((string)json["advice"], (string)json["betterGuarantee"]));
        Assert.Equal(advice is not null, Tool(command).Output.Contains($"--algorithm {advice}"));
    }

    [Fact]
    public void AnOnlineAlgorithmGivesWayOnlyToAnOnlineOneThatCostsLessHere()
    {
        InstanceFile.Write(PathOf("crowd.json"), PaperFamilies.TwoPoints([1], edgeLeases: [new(1, 50)]));
        var run = Tool("solve", PathOf("crowd.json"), "--algorithm", "lecfle-online");

        Assert.Contains("--algorithm cluster-hubs-online costs 98% less on this instance", run.Output);
    }

    [Fact]
    public void TheOnlineRentOrLeaseBlockPaysRentUntilALeaseIsPaidFor()
    {
        var block = Algorithms.Hubs.RentOrLease.Online([new(Length: 2, Price: 25), new(Length: 10, Price: 45)], rent: 10);
        long[] days = [1, 1, 2, 3, 4, 4, 13, 14];

        Assert.Equal([null, null, new(0, 2), new(0, 2), null, new(1, 4), new(1, 4), null], days.Select(day => block(day)));
    }

    [Fact]
    public void RentCountsOnlyTowardsALeaseThatWouldHaveCoveredIt()
    {
        var block = Algorithms.Hubs.RentOrLease.Online([new(Length: 2, Price: 15)], rent: 10);
        long[] days = [1, 3, 4];

        Assert.Equal([null, null, new(0, 4)], days.Select(day => block(day)));
    }

    [Fact]
    public void AnEdgeLeaseCountsOnlyWithinItsAlignedWindow()
    {
        long[] days = [3, 3, 4, 5];
        var edge = PaperFamilies.TwoPoints(days, edgeLeases: [new(6, 2)]);
        var permits = Algorithms.Permits.RentOrBuy.Solve(edge, days);

        Assert.Equal([3], permits.Select(permit => permit.Start));
        Assert.Equal([3, 4], Algorithms.Permits.RentOrBuy.Covered(edge, permits, days).Order());
    }

    [Fact]
    public void ASweepKeepsThePriceSpreadWithinItsValue()
    {
        var within = new Algorithms.Generators.InstanceClass { MostSpread = 4 };
        var spreads = Generated(Problem.Cfle, 300).Select(instance => within.Conform(instance).PriceSpread).ToList();

        Assert.InRange(spreads.Max(), 3, 4);
        Assert.Contains("a price spread is at least 1", Tool("sweep", "--problem", "cfle", "--over", "sigma", "--values", "0.5").Errors);
    }

    [Fact]
    public void ThePathOnEightVerticesHasItsKnownOptimum() =>
        Assert.Equal(
            (1_944, 729, 8_748),
            Domination.Path(8).Instance is var path ? (path.Requests.Length, path.Scale, OptimumOf(path)) : default
        );

    [Fact]
    public void TheWayBackFromTheOptimumOfAFiveCycleDominates()
    {
        var cycle = new Domination(5, Enumerable.Range(0, 5).Select(vertex => new Edge(vertex, (vertex + 1) % 5)));
        var best = ExactSolver.Solve(cycle.Instance);
        var set = cycle.DominatingSet(best.Solution);

        Assert.Equal(5_103, best.FeasibleCost.Total);
        Assert.All(Enumerable.Range(0, 5), vertex => Assert.Contains(cycle.Around(vertex), set.Contains));
        Assert.Throws<ArgumentException>(() => cycle.DominatingSet(new Solution([], [], [])));
    }

    [Fact]
    public void TheWayBackKeepsACoreThatDominates()
    {
        var star = new Domination(3, [new(0, 1), new(0, 2)]);
        var direct = Completion.Direct(star.Instance).Solution;

        Assert.Equal([0], star.DominatingSet(new Solution(direct.FacilityLeases, [new CoreEdge(0, 3)], direct.Assignments)));
    }

    [Fact]
    public void AGraphThatDoesNotFitIsRefused()
    {
        Assert.Contains(
            "would pass the limits",
            ErrorOf(() => new Domination(12, Enumerable.Range(1, 11).Select(leaf => new Edge(0, leaf))))
        );
        static Domination Forked(int path) =>
            new(path + 1, [.. Enumerable.Range(1, path - 1).Select(vertex => new Edge(vertex - 1, vertex)), new(5, path)]);
        Assert.Contains("requests", ErrorOf(() => Forked(1_000)));
        Assert.Contains("times above", ErrorOf(() => Forked(12)));
        Assert.Contains("vertex 2", ErrorOf(() => new Domination(3, [new(0, 1)])));
        Assert.Contains("must join vertices", ErrorOf(() => new Domination(2, [new(0, 2)])));
    }

    private static Instance Priced(decimal low, decimal high, decimal scale) =>
        new(
            Parse(ThreePoints).Definition with
            {
                Scale = scale,
                FacilityLeaseLengths = [2],
                Facilities = [new(1, [low]), new(2, [high])],
                Requests = [Request.Client(1, 2), Request.Client(2, 1)],
            }
        );
}
