using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Adversaries.Families;

/// <summary>
/// Builds an instance of any of the four problems together with a cheap solution of it. Point 0 is the root, or in a pair problem
/// a free facility. The solution holds the planted facilities and edges on every day with a request, by the cheapest leases.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="scale">M, or the smallest edge factor.</param>
/// <param name="lengths">The lease lengths, of facilities and of leased edges. Each type costs twice the one before.</param>
internal sealed class Planting(Problem problem, decimal scale, params long[] lengths)
{
    public const int Root = 0;

    private readonly List<GraphEdge> edges = [];
    private readonly List<Edge> core = [];
    private readonly List<FacilityOffer> offers = [];
    private readonly List<int> leased = [Root];
    private readonly List<Request> requests = [];
    private int points = 1;

    /// <summary>Adds a point, joined to an earlier one.</summary>
    public int Point(int neighbour, long distance, bool isCore = false)
    {
        Join(neighbour, points, distance, isCore);
        return points++;
    }

    public void Join(int from, int to, long distance, bool isCore = false)
    {
        edges.Add(new(from, to, distance));
        if (isCore)
            core.Add(new(from, to));
    }

    /// <summary>Offers a facility at the point, with the given price for the shortest type.</summary>
    public int Facility(int at, long price, bool isLeased = true)
    {
        offers.Add(new(at, [.. lengths.Select((_, type) => (decimal)(price << type))]));
        if (isLeased)
            leased.Add(at);
        return at;
    }

    /// <summary>Adds a client, or in a pair problem its pair with the partner.</summary>
    public void Ask(long time, int at, int partner = Root) => requests.Add(new(time, at, problem.HasPairs() ? partner : at));

    public BadInstance Build()
    {
        var instance = new Instance(
            new InstanceDefinition
            {
                Problem = problem,
                Points = [.. Enumerable.Range(0, points).Select(point => Invariant($"p{point}"))],
                Geometry = new EdgeList([.. edges]),
                Root = problem.HasPairs() ? null : Root,
                FacilityLeaseLengths = [.. lengths],
                Facilities = [new(Root, [.. lengths.Select(_ => 0m)]), .. offers],
                Scale = problem.LeasesCore() ? 1 : scale,
                EdgeLeases = problem.LeasesCore()
                    ? [.. lengths.Select((length, type) => new EdgeLeaseType(length, scale * (1 << type)))]
                    : [],
                Requests = [.. requests],
            }
        );
        ImmutableArray<Permit> Cover(ImmutableArray<PermitType> types) => ExactPermits.Solve(types, instance.Timeline.Times);
        var (ofFacilities, ofEdges) = (
            Cover([.. lengths.Select((length, type) => new PermitType(length, 1 << type))]),
            Cover(PermitTypes.OfEdges(instance))
        );
        var planted = Completion.Of(
            instance,
            leased.SelectMany(_ => ofFacilities, (at, permit) => new FacilityLease(at, permit.Type, permit.Start)),
            core.SelectMany(_ => ofEdges, (edge, permit) => new CoreEdge(edge.From, edge.To, permit.Type, permit.Start))
        );
        return new(instance, planted.Solution);
    }
}
