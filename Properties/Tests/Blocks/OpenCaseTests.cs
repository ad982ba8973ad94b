using Leasehold.Adversaries.Families;

namespace Leasehold.Properties.Tests;

public sealed class OpenCaseTests : Workspace
{
    private static readonly decimal[] Scales = [1, 1.5m, 2, 5, 20];

    [Theory]
    [InlineData("cfle-core-first", Problem.Cfle)]
    [InlineData("cfle-core-first-online", Problem.Cfle)]
    [InlineData("on-tree", Problem.Cfle)]
    [InlineData("on-tree", Problem.LeCfle)]
    [InlineData("on-tree", Problem.MCfle)]
    [InlineData("on-tree", Problem.MLeCfle)]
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
    public void TheGuaranteeFollowsThePriceSpread(string name, int low, int high, string? expected) =>
        Assert.Equal(
            expected,
            AlgorithmCatalogue.Create(name).Guarantee(Priced(low, high, scale: 7)) is { } factor ? Exact.Text(factor, 2) : null
        );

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
                problem == Problem.Cfle ? ["on-tree", "cfle-core-first"] : new[] { "on-tree" },
                name => Assert.True(Cost("practical", instance) <= Cost(name, instance))
            );
    }

    [Theory]
    [InlineData("cfle-offline", 1, 1, null)]
    [InlineData("cfle-offline", 3, 1, null)]
    [InlineData("cfle-offline", 4, 1, "cfle-core-first")]
    [InlineData("cfle-offline", 4, 0, null)]
    [InlineData("cfle-core-first", 4, 1, null)]
    [InlineData("cfle-online", 4, 1, "cfle-core-first-online")]
    public void SolvePointsToTheBetterGuarantee(string name, int scale, int low, string? better)
    {
        string file = PathOf("priced.json");
        InstanceFile.Write(file, Priced(low, 1, scale));
        string[] command = ["solve", file, "--algorithm", name];

        Assert.Equal(better, (string)Tool([.. command, "--json"]).Json["betterGuarantee"]);
        Assert.Equal(better is not null, Tool(command).Output.Contains($"--algorithm {better}"));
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
