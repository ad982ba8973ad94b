namespace Leasehold.Adversaries.Families;

/// <summary>The bad instances of the paper's Section 2, and those that show its offline bounds to be tight or misread.</summary>
public static class PaperFamilies
{
    private const int Unit = 1000;

    /// <summary>One free facility at distance 1 from the root, and one client on it. Algorithm 1 pays M; the optimum is 1.</summary>
    public static Instance OmegaM(int scale) => TwoPoints([1], Size(scale, 1));

    /// <summary>The same with M = 2 and a client at each of n instants. A client that is not sampled finds no lease and goes to the root.</summary>
    public static Instance OmegaN(int instants) => TwoPoints(Enumerable.Range(1, Size(instants, 1)).Select(time => (long)time), 2);

    /// <summary>A client at each time on a free facility, at distance 1 from the root.</summary>
    internal static Instance TwoPoints(IEnumerable<long> times, decimal scale = 1, ImmutableArray<EdgeLeaseType>? edgeLeases = null) =>
        new(
            new InstanceDefinition
            {
                Problem = edgeLeases is null ? Problem.Cfle : Problem.LeCfle,
                Points = ["r", "f"],
                Geometry = new DistanceMatrix([
                    [0, 1],
                    [1, 0],
                ]),
                Root = 0,
                FacilityLeaseLengths = [1],
                Facilities = [new(1, [0])],
                Scale = scale,
                EdgeLeases = edgeLeases ?? [],
                Requests = [.. times.Select(time => Request.Client(time, 1))],
            }
        );

    /// <summary>A decoy's long lease shuts out the hub, so each client pays about 3 + 3 + 2 units where 1 would do.</summary>
    public static Instance TightCfle(int clients)
    {
        var (points, edges, facilities) = Gadget("", 0, Size(clients, 2));
        return new(
            new InstanceDefinition
            {
                Problem = Problem.Cfle,
                Points = [.. points, "r"],
                Geometry = Matrix(points.Length + 1, [.. edges, (1, points.Length, 2 * Unit)]),
                Root = points.Length,
                FacilityLeaseLengths = [1, 2],
                Facilities = [.. facilities],
                Requests = [.. Clients(clients).Select(client => Request.Client(1, client))],
            }
        );
    }

    /// <summary>Two such gadgets, with their clients paired.</summary>
    public static Instance TightMCfle(int pairs)
    {
        int offset = Size(pairs, 2) + 2;
        var (first, second) = (Gadget("a", 0, pairs), Gadget("b", offset, pairs));
        return new(
            new InstanceDefinition
            {
                Problem = Problem.MCfle,
                Points = [.. first.Points, .. second.Points],
                Geometry = Matrix(2 * offset, [.. first.Edges, .. second.Edges, (1, offset + 1, 6 * Unit)]),
                FacilityLeaseLengths = [1, 2],
                Facilities = [.. first.Facilities, .. second.Facilities],
                Requests = [.. Clients(pairs).Select(client => new Request(1, client, offset + client))],
            }
        );
    }

    /// <summary>One point is paired with many leaves. Taken as one client, it can never pay for its facility.</summary>
    public static Instance SharedEndpoint(int leaves) =>
        new(
            new InstanceDefinition
            {
                Problem = Problem.MCfle,
                Points = ["u", "g", .. Enumerable.Range(0, Size(leaves, 1)).Select(leaf => Invariant($"v{leaf}"))],
                Geometry = Matrix(leaves + 2, [(0, 1, Unit), .. Enumerable.Range(2, leaves).Select(leaf => (1, leaf, 1))]),
                FacilityLeaseLengths = [1],
                Facilities = [new(1, [0]), new(0, [Unit])],
                Requests = [.. Enumerable.Range(2, leaves).Select(leaf => new Request(1, 0, leaf))],
            }
        );

    private static int Size(int size, int least, [System.Runtime.CompilerServices.CallerArgumentExpression(nameof(size))] string name = "")
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(size, least, name);
        return size;
    }

    private static IEnumerable<int> Clients(int count) => Enumerable.Range(2, count - 1).Prepend(0);

    /// <summary>The points are the first client, the hub, the other clients and the decoy.</summary>
    private static (string[] Points, (int, int, int)[] Edges, FacilityOffer[] Facilities) Gadget(string prefix, int offset, int clients)
    {
        int hub = offset + 1,
            decoy = offset + clients + 1,
            prohibitive = 100 * Unit * clients;
        int[] points = [.. Clients(clients).Select(client => offset + client)];
        return (
            [
                $"{prefix}c0",
                $"{prefix}hub",
                .. Enumerable.Range(1, clients - 1).Select(client => Invariant($"{prefix}c{client}")),
                $"{prefix}decoy",
            ],
            [
                (offset, decoy, Unit),
                .. points.Select(client => (client, hub, Unit)),
                .. points.SelectMany(_ => points, (first, second) => (first, second, 2 * Unit - 1)),
            ],
            [new(hub, [2 * clients, prohibitive]), new(decoy, [prohibitive, 1])]
        );
    }

    private static DistanceMatrix Matrix(int points, (int From, int To, int Length)[] edges)
    {
        long[][] distances = [.. Enumerable.Range(0, points).Select(_ => Enumerable.Repeat((long)int.MaxValue, points).ToArray())];
        foreach (var (from, to, length) in edges)
            distances[from][to] = length;
        return new([.. MatrixMetric.Close(distances).Select(row => row.Select(distance => (decimal)distance).ToImmutableArray())]);
    }
}
