using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Algorithms.Compositions;

/// <summary>A solution under construction, with the steps that the paper's pseudo-code repeats.</summary>
internal sealed class Draft(Instance network)
{
    private readonly SolutionBuilder builder = new();

    public Solution Solution => builder.Build();

    /// <summary>Leases a client's facility, and joins the two by a core edge of the cheapest type, active from the given time.</summary>
    public void Attach(int client, FacilityLease lease, long from)
    {
        int index = builder.LeaseFacility(lease);
        builder.AddEdge(network.Problem, new CoreEdge(client, lease.At, network.CheapestEdgeType, from));
        if (!network.Problem.HasPairs())
            builder.Assign(index);
    }

    /// <summary>Offline, a bought edge is there from the beginning and a leased one from its client's time.</summary>
    public void Attach(Client client, FacilityLease lease) => Attach(client.At, lease, network.Problem.LeasesCore() ? client.Time : 1);

    /// <summary>Attaches every client of a facility solution without penalties.</summary>
    public void AttachAll(FacilityLeasingResult facilities)
    {
        for (int client = 0; client < facilities.Clients.Length; client++)
            Attach(facilities.Clients[client], facilities.LeaseOf(client)!.Value);
    }

    /// <summary>Attaches the pairs whose ends both have a lease, and returns them: the paper's D′. The others connect directly.</summary>
    public List<Request> AttachServedPairs(Func<int, FacilityLease?> leaseOfEnd)
    {
        var served = new List<Request>();
        foreach (var (index, pair) in network.Requests.Index())
        {
            if (leaseOfEnd(2 * index) is not { } first || leaseOfEnd(2 * index + 1) is not { } second)
                continue;
            Attach(new Client(pair.Time, pair.From), first);
            Attach(new Client(pair.Time, pair.To), second);
            served.Add(pair);
        }
        return served;
    }

    /// <summary>Sends a pair's ends to an online facility block, and attaches them if both get a lease.</summary>
    public bool TryAttachPair(Request pair, IOnlineFacilityLeasing facilities)
    {
        if (Array.ConvertAll(Clients.EndsOf(network, pair), facilities.Serve) is not [{ } first, { } second])
            return false;
        Attach(pair.From, Held(first, pair.Time), pair.Time);
        Attach(pair.To, Held(second, pair.Time), pair.Time);
        return true;
    }

    /// <summary>The real lease behind a virtual one. It starts when it is first needed, since the past cannot be leased.</summary>
    public FacilityLease Held(FacilityLease virtualLease, long now)
    {
        RealStarts.TryAdd(virtualLease, now);
        return virtualLease with { Start = RealStarts[virtualLease] };
    }

    /// <summary>Assigns the next client to a lease without joining it to the core.</summary>
    public void Assign(FacilityLease lease) => builder.Assign(builder.LeaseFacility(lease));

    public void Buy(IEnumerable<Edge> edges, long from = 1)
    {
        foreach (var edge in edges)
            builder.BuyEdge(edge.From, edge.To, from);
    }

    public void Lease(FacilityLease lease) => builder.LeaseFacility(lease);

    public void Lease(IEnumerable<CoreEdge> edges)
    {
        foreach (var edge in edges)
            builder.AddEdge(network.Problem, edge);
    }

    /// <summary>An online run that serves each request in turn into this draft.</summary>
    public IOnlineRun OnEachRequest(Action<Request> serve) => new Run(this, serve);

    private Dictionary<FacilityLease, long> RealStarts => field ??= [];

    private sealed class Run(Draft draft, Action<Request> serve) : IOnlineRun
    {
        public Solution Serve(long time, IReadOnlyList<Request> requests)
        {
            foreach (var request in requests)
                serve(request);
            return draft.Solution;
        }
    }
}
