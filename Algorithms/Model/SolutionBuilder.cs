namespace Leasehold.Algorithms.Model;

/// <summary>Collects a solution as the paper's sets do: adding a lease or an edge twice adds it once, and nothing is ever removed.</summary>
public sealed class SolutionBuilder
{
    private readonly List<FacilityLease> leases = [];
    private readonly List<CoreEdge> edges = [];
    private readonly List<int> assignments = [];
    private readonly Dictionary<FacilityLease, int> leaseIndexes = [];
    private readonly HashSet<CoreEdge> knownEdges = [];

    /// <summary>Leases a facility and returns the lease's index.</summary>
    public int LeaseFacility(int at, int type, long start)
    {
        var lease = new FacilityLease(at, type, start);
        if (leaseIndexes.TryAdd(lease, leases.Count))
            leases.Add(lease);
        return leaseIndexes[lease];
    }

    /// <summary>Buys a core edge, unless it is a loop or was bought before.</summary>
    public void BuyEdge(int from, int to, long start = 1) => Add(new CoreEdge(from, to, 0, start), identifyingStart: 0);

    /// <summary>Leases a core edge, unless it is a loop.</summary>
    public void LeaseEdge(int from, int to, int type, long start) => Add(new CoreEdge(from, to, type, start), start);

    /// <summary>Assigns the next client request to a lease.</summary>
    public void Assign(int lease) => assignments.Add(lease);

    /// <summary>The solution so far, in constant time. Later additions do not change it.</summary>
    public Solution Build() => new(new Prefix<FacilityLease>(leases), new Prefix<CoreEdge>(edges), new Prefix<int>(assignments));

    internal int LeaseFacility(FacilityLease lease) => LeaseFacility(lease.At, lease.Type, lease.Start);

    /// <summary>Buys or leases the edge, whichever the problem does.</summary>
    internal void AddEdge(Problem problem, CoreEdge edge) => Add(edge, problem.LeasesCore() ? edge.Start : 0);

    private void Add(CoreEdge edge, long identifyingStart)
    {
        if (
            edge.From != edge.To
            && knownEdges.Add(new CoreEdge(Math.Min(edge.From, edge.To), Math.Max(edge.From, edge.To), edge.Type, identifyingStart))
        )
            edges.Add(edge);
    }
}
