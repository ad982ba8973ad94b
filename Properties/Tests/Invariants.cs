using FsCheck.Xunit;

namespace Leasehold.Properties.Tests;

/// <summary>The three invariants of the paper's algorithms, as FsCheck properties. Each is spelt out here, without the checker.</summary>
[Properties(Arbitrary = [typeof(Arbitraries)], MaxTest = 300, Replay = "1,3", QuietOnSuccess = true)]
public sealed class Invariants
{
    [Property]
    public bool EveryClientHasAnActiveLeaseAtItsTime(CfleInstance bought, LeCfleInstance leased, int seed) =>
        new[] { bought.Instance, leased.Instance }.All(instance =>
            Solutions(instance, seed).All(solution => LeasesAreActive(instance, solution))
        );

    [Property]
    public bool ActiveEdgeLeasesJoinEachClientsFacilityToTheRoot(LeCfleInstance drawn, int seed) =>
        Solutions(drawn.Instance, seed).All(solution => FacilitiesReachTheRoot(drawn.Instance, solution));

    [Property]
    public bool AnOnlineAlgorithmNeverRevokes(
        CfleInstance first,
        LeCfleInstance second,
        MCfleInstance third,
        MLeCfleInstance fourth,
        int seed
    ) => new DrawnInstance[] { first, second, third, fourth }.All(drawn => NothingIsRevoked(Steps(drawn.Instance, seed)));

    [Fact]
    public void EachOfThemCanFail()
    {
        var instance = Parse(Edited("""  "problem": "lecfle", "scale": null, "edgeLeases": [{"length": 2, "factor": 1}]  """));
        var (lease, edge) = (new FacilityLease(1, 1, 2), new CoreEdge(0, 1, 0, 2));
        var right = new Solution([lease], [edge, edge with { Start = 4 }], [0, 0]);

        Assert.True(
            LeasesAreActive(instance, right) && FacilitiesReachTheRoot(instance, right) && NothingIsRevoked([Solution.Empty, right])
        );
        Assert.False(LeasesAreActive(instance, new([lease with { Start = 1 }], right.CoreEdges, [0, 0])));
        Assert.False(FacilitiesReachTheRoot(instance, new([lease], [edge], [0, 0])));
        Assert.False(NothingIsRevoked([right, new([lease], [edge], [0, 0])]));
    }

    private static bool IsActive(long start, long length, long time) => start <= time && time - start < length;

    private static bool LeasesAreActive(Instance instance, Solution solution) =>
        solution.Assignments.Count == instance.Requests.Length
        && instance
            .Requests.Zip(solution.Assignments, (client, index) => (client.Time, Lease: solution.FacilityLeases[index]))
            .All(served => IsActive(served.Lease.Start, instance.FacilityLeaseLengths[served.Lease.Type], served.Time));

    private static bool FacilitiesReachTheRoot(Instance instance, Solution solution) =>
        instance
            .Requests.Zip(solution.Assignments)
            .All(served => ReachedFromRoot(instance, solution, served.First.Time).Contains(solution.FacilityLeases[served.Second].At));

    private static HashSet<int> ReachedFromRoot(Instance instance, Solution solution, long time)
    {
        CoreEdge[] active = [.. solution.CoreEdges.Where(edge => IsActive(edge.Start, instance.EdgeLeases[edge.Type].Length, time))];
        HashSet<int> reached = [instance.Root];
        foreach (var edge in instance.Points.SelectMany(_ => active).Where(edge => reached.Overlaps([edge.From, edge.To])))
            reached.UnionWith([edge.From, edge.To]);
        return reached;
    }

    private static bool NothingIsRevoked(Solution[] steps) =>
        steps
            .Zip(steps.Skip(1))
            .All(step =>
                step.Second.FacilityLeases.Take(step.First.FacilityLeases.Count).SequenceEqual(step.First.FacilityLeases)
                && step.Second.CoreEdges.Take(step.First.CoreEdges.Count).SequenceEqual(step.First.CoreEdges)
                && step.Second.Assignments.Take(step.First.Assignments.Count).SequenceEqual(step.First.Assignments)
            );

    private static IEnumerable<Solution> Solutions(Instance instance, int seed) =>
        new[] { AlgorithmCatalogue.OfflineName(instance.Problem), AlgorithmCatalogue.OnlineName(instance.Problem) }.Select(name =>
            Referee.Run(AlgorithmCatalogue.Create(name), instance, RandomSource.FromSeed(seed)).Solution
        );

    /// <summary>A copy of the solution after each instant.</summary>
    private static Solution[] Steps(Instance instance, int seed)
    {
        var algorithm = (IOnlineAlgorithm)AlgorithmCatalogue.Create(AlgorithmCatalogue.OnlineName(instance.Problem));
        var run = algorithm.Start(instance.WithRequests([]), RandomSource.FromSeed(seed));
        return
        [
            .. from instant in instance.Requests.GroupBy(request => request.Time).OrderBy(instant => instant.Key)
            let solution = run.Serve(instant.Key, [.. instant])
            select new Solution(solution.FacilityLeases, solution.CoreEdges, solution.Assignments),
        ];
    }
}
