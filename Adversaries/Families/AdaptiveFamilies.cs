using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Families;

/// <summary>
/// Adversaries that choose each request by what an online algorithm has done. They watch one run, and the requests that they made are
/// then an instance like any other. If that run fails halfway, the instance ends there.
/// </summary>
internal static class AdaptiveFamilies
{
    /// <summary>The whole diamond graph has about 4^rounds points.</summary>
    public const int MostRounds = 5;

    /// <summary>Meyerson's adversary, on one leased edge: through one longest permit, it makes a demand on every day that is not covered.</summary>
    public static Instance EveryUncoveredDay(int types, OnlinePlay play)
    {
        var leases = OnlineFamilies.Doubling(types, 2 * types);
        var days = new List<long>();
        bool IsReal(CoreEdge edge) => edge.From + edge.To == 1 && (uint)edge.Type < types && edge.Start is >= 1 and <= Limits.Time;
        play(PaperFamilies.TwoPoints([], edgeLeases: leases), run =>
        {
            // An algorithm that never takes a long permit would be asked for ever.
            for (long day = 1; day <= leases[^1].Length && days.Count < 2 << types; day++)
            {
                days.Add(day);
                foreach (var edge in run.Serve(day, [Request.Client(day, 1)]).CoreEdges.Where(IsReal).OrderBy(edge => edge.Start))
                    day = edge.Start <= day + 1 ? Math.Max(day, edge.Start + leases[edge.Type].Length - 1) : day;
            }
        });
        return PaperFamilies.TwoPoints(days, edgeLeases: leases);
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
