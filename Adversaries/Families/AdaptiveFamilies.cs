using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Adversaries.Families;

/// <summary>What an adversary makes an algorithm lease again and again.</summary>
internal enum LeasedPart
{
    Facility,
    Edge,
}

/// <summary>
/// Adversaries that choose each request by what an online algorithm has done. They watch one run, and the requests that they made are
/// then an instance like any other. If that run fails halfway, the instance ends there.
/// </summary>
internal static class AdaptiveFamilies
{
    /// <summary>The whole diamond graph has about 4^rounds points.</summary>
    public const int MostRounds = 5;

    /// <summary>Meyerson's adversary on one leased edge, whose permits double in price.</summary>
    public static Instance EveryUncoveredDay(int types, OnlinePlay play)
    {
        var network = PaperFamilies.TwoPoints([], edgeLeases: OnlineFamilies.Doubling(types, 2 * types));
        return EveryUncoveredDay(network, LeasedPart.Edge, requestsPerDay: 1, mostDays: 2 << types, play);
    }

    /// <summary>
    /// Meyerson's adversary, on two points. Through one longest lease, it makes requests from point 1 to point 0 on every day on which
    /// the algorithm holds no lease of the part.
    /// </summary>
    /// <param name="network">The two points, with their lease types.</param>
    /// <param name="part">The facility at point 1, or the edge.</param>
    /// <param name="requestsPerDay">Enough for a lease to be cheaper than the direct way.</param>
    /// <param name="mostDays">An algorithm that never takes a long lease would be asked for ever.</param>
    /// <param name="play">The algorithm.</param>
    public static Instance EveryUncoveredDay(Instance network, LeasedPart part, int requestsPerDay, int mostDays, OnlinePlay play)
    {
        ImmutableArray<long> lengths =
            part == LeasedPart.Edge ? [.. network.EdgeLeases.Select(type => type.Length)] : network.FacilityLeaseLengths;
        IEnumerable<Permit> Held(Solution solution) =>
            part == LeasedPart.Edge
                ? solution
                    .CoreEdges.Where(edge => new Edge(edge.From, edge.To).Ordered == new Edge(0, 1))
                    .Select(edge => new Permit(edge.Type, edge.Start))
                : solution.FacilityLeases.Where(lease => lease.At == 1).Select(lease => new Permit(lease.Type, lease.Start));
        bool IsReal(Permit permit) => (uint)permit.Type < lengths.Length && permit.Start is >= 1 and <= Limits.Time;

        var requests = new List<Request>();
        play(network, run =>
        {
            for (long day = 1; day <= lengths.Max() && requests.Count < mostDays * requestsPerDay; day++)
            {
                Request[] asked = [.. Enumerable.Repeat(new Request(day, 1, network.Problem.HasPairs() ? 0 : 1), requestsPerDay)];
                requests.AddRange(asked);
                foreach (var (type, start) in Held(run.Serve(day, asked)).Where(IsReal).OrderBy(permit => permit.Start))
                    day = start <= day + 1 ? Math.Max(day, start + lengths[type] - 1) : day;
            }
        });
        return network.WithRequests(requests);
    }

    /// <summary>Imase and Waxman's adversary. Each round halves every edge of a path in two ways, and asks for the midpoint farther from the core.</summary>
    public static BadInstance Diamonds(int rounds, OnlinePlay play)
    {
        var (network, midpoints) = WholeDiamond(rounds);
        List<int> path = [0, 1];
        List<Request> requests = [Request.Client(1, 1)];
        play(network, run =>
        {
            var solution = run.Serve(1, [.. requests]);
            for (int time = 2; time <= rounds + 1; time++)
            {
                int[] core =
                [
                    0,
                    .. solution
                        .CoreEdges.SelectMany(edge => new[] { edge.From, edge.To })
                        .Where(end => (uint)end < network.Points.Length)
                        .Distinct(),
                ];
                int[] asked =
                [
                    .. path.Zip(path.Skip(1), (from, to) =>
                        midpoints[new(from, to)].MaxBy(mid => core.Min(end => network.Metric.Row(mid)[end]))
                    ),
                ];
                path = [0, .. asked.Zip(path.Skip(1)).SelectMany(step => new[] { step.First, step.Second })];
                Request[] clients = [.. asked.Select(at => Request.Client(time, at))];
                requests.AddRange(clients);
                solution = run.Serve(time, clients);
            }
        });
        var instance = network.WithRequests(requests);
        var leases = requests.Select(request => new FacilityLease(request.At, 0, request.Time));
        return new(instance, Completion.Of(instance, leases, path.Zip(path.Skip(1), (from, to) => new CoreEdge(from, to))).Solution);
    }

    private static (Instance Network, Dictionary<Edge, int[]> Midpoints) WholeDiamond(int rounds)
    {
        var midpoints = new Dictionary<Edge, int[]>();
        List<Edge> edges = [new(0, 1)];
        int points = 2;
        for (int round = 0; round < rounds; round++)
        {
            edges.ForEach(edge => midpoints[edge] = [points++, points++]);
            edges = [.. edges.SelectMany(edge => midpoints[edge].SelectMany(mid => new Edge[] { new(edge.From, mid), new(mid, edge.To) }))];
        }
        var network = new Instance(
            new InstanceDefinition
            {
                Problem = Problem.Cfle,
                Points = [.. Enumerable.Range(0, points).Select(point => Invariant($"p{point}"))],
                Geometry = new EdgeList([.. edges.Select(edge => new GraphEdge(edge.From, edge.To, 1))]),
                Root = 0,
                FacilityLeaseLengths = [1],
                Facilities = [.. Enumerable.Range(1, points - 1).Select(point => new FacilityOffer(point, [0]))],
            }
        );
        return (network, midpoints);
    }
}
