using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Families;

namespace Leasehold.Snapshots;

public sealed class AlgorithmSnapshots
{
    public static TheoryData<string> Algorithms => [.. AlgorithmCatalogue.Names];

    public static TheoryData<string> OnlineAlgorithms =>
        [.. AlgorithmCatalogue.Names.Where(name => AlgorithmCatalogue.Create(name) is IOnlineAlgorithm)];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public Task Solutions(string name)
    {
        var algorithm = AlgorithmCatalogue.Create(name);
        return Snapshot.Matches(
            $"solutions.{name}",
            Named(algorithm)
                .SelectMany(named =>
                {
                    var result = Referee.Run(algorithm, named.Instance, RandomSource.FromSeed(1));
                    return Added(named.Instance, Solution.Empty, result.Solution)
                        .Prepend($"{named.Name}: {result.FeasibleCost}")
                        .Append("");
                })
        );
    }

    [Theory]
    [MemberData(nameof(OnlineAlgorithms))]
    public Task Traces(string name)
    {
        var algorithm = (IOnlineAlgorithm)AlgorithmCatalogue.Create(name);
        var instance = Named(algorithm).First().Instance;
        var (lines, previous) = (new List<string>(), Solution.Empty);
        Referee.Play(algorithm.Start(instance.WithRequests([]), RandomSource.FromSeed(1)), instance, observe: (time, step) =>
        {
            var arrivals = instance
                .Requests.Where(request => request.Time == time)
                .Select(request => string.Join("~", new[] { request.From, request.To }.Distinct().Select(end => instance.Points[end])));
            lines.AddRange([$"time {time}: {string.Join(", ", arrivals)}", .. Added(instance, previous, step)]);
            previous = step;
        });
        return Snapshot.Matches($"trace.{name}", lines);
    }

    [Fact]
    public Task DualBounds() =>
        Snapshot.Matches(
            "totals.dual-bound",
            Problems.All.Select(problem =>
                $"{problem.Name()}, 100 instances: {Exact.Text(Generated(problem, 100).Select(instance => instance.InUnits(QuickBound.Of(instance))).Aggregate((sum, bound) => sum + bound))}"
            )
        );

    private static IEnumerable<Instance> Generated(Problem problem, int count) =>
        Enumerable
            .Range(0, count)
            .Select(seed =>
                InstanceGenerator.Generate(
                    new()
                    {
                        Problem = problem,
                        Points = 14,
                        Requests = 20,
                        Scale = 1 + seed % 3 / 2,
                    },
                    RandomSource.FromSeed(seed)
                )
            );

    private static IEnumerable<(string Name, Instance Instance)> Named(IAlgorithm algorithm)
    {
        var depots = InstanceFile.Read(Repository.Example("depots.json")).Definition;
        Instance Depots(Problem problem) =>
            new(
                depots with
                {
                    Problem = problem,
                    Root = problem.HasPairs() ? null : 0,
                    Facilities = problem.HasPairs() ? [.. depots.Facilities, new(0, [1, 3])] : depots.Facilities,
                    EdgeLeases = problem.LeasesCore() ? [new(1, 1), new(8, 2)] : [],
                    Requests = [.. depots.Requests.Select(request => problem.HasPairs() ? request with { To = 0 } : request)],
                }
            );
        (string Name, Instance Instance)[] all =
        [
            .. Problems.All.Select(problem => ($"depots as {problem.Name()}", Depots(problem))),
            ("omega-n 4", PaperFamilies.OmegaN(4)),
            ("tight-cfle 3", PaperFamilies.TightCfle(3)),
            ("tight-mcfle 2", PaperFamilies.TightMCfle(2)),
            ("shared-endpoint 3", PaperFamilies.SharedEndpoint(3)),
        ];
        return all.Where(named => algorithm.Solves(named.Instance.Problem));
    }

    private static IEnumerable<string> Added(Instance instance, Solution before, Solution after) =>
        [
            .. after
                .FacilityLeases.Index()
                .Skip(before.FacilityLeases.Count)
                .Select(lease =>
                    $"  lease {lease.Index}: {instance.Points[lease.Item.At]}, type {lease.Item.Type} from {lease.Item.Start}"
                ),
            .. after
                .CoreEdges.Skip(before.CoreEdges.Count)
                .Select(edge => $"  edge {instance.Points[edge.From]}-{instance.Points[edge.To]}, type {edge.Type} from {edge.Start}"),
            .. after.Assignments.Count > before.Assignments.Count
                ? [$"  assign to {string.Join(' ', after.Assignments.Skip(before.Assignments.Count))}"]
                : Array.Empty<string>(),
        ];
}
