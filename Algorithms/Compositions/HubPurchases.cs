using Leasehold.Algorithms.Hubs;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// Turns the routes of the cluster-hubs algorithm into leases and edges, as its proof has it: a cluster that leases, leases all its
/// spokes, and each end uses a copy of its virtual lease at its agent. Everything starts at the request that first needs it.
/// </summary>
internal class HubPurchases(Instance network, HubTree tree, Draft draft)
{
    private readonly Dictionary<(FacilityLease Virtual, int Agent), FacilityLease> copies = [];
    private readonly Dictionary<(int Cluster, int Agent), Permit> latestLeases = [];
    private FacilityLease? rootLease;

    protected Instance Network => network;

    protected HubTree Tree => tree;

    protected Draft Draft => draft;

    /// <summary>The whole solution, for the routes of the requests in the order in which they were taken.</summary>
    public Solution ServeAll(int[] order, IEnumerable<HubRoute> routes)
    {
        var assigned = new FacilityLease?[order.Length];
        foreach (var (request, route) in order.Zip(routes))
            assigned[request] = Buy(route);
        foreach (var lease in assigned.OfType<FacilityLease>())
            draft.Assign(lease);
        return draft.Solution;
    }

    /// <summary>Serves the next request of an online run.</summary>
    public void ServeNext(HubRoute route)
    {
        if (Buy(route) is { } lease)
            draft.Assign(lease);
    }

    /// <summary>Buys what a route needs, and gives a client's lease, or null for a pair.</summary>
    protected virtual FacilityLease? Buy(HubRoute route)
    {
        long now = route.Request.Time;
        LeaseSpokes(route);
        if (!network.Problem.HasPairs())
            return route.IsDirect ? RootLease(now) : CopyFor(route.Sides[0], now);
        foreach (var side in route.IsDirect ? [] : route.Sides)
            CopyFor(side, now);
        return null;
    }

    protected virtual void LeaseSpokes(HubRoute route)
    {
        foreach (var visit in route.Sides.SelectMany(side => side.Visits))
        {
            foreach (var spoke in tree.Spokes(visit.Cluster))
                Lease(visit, spoke, route.Request.Time);
        }
    }

    /// <summary>Leases a spoke, once for each lease of its cluster. It starts now, and so ends no earlier than that.</summary>
    protected void Lease(Visit visit, Edge spoke, long now)
    {
        if (visit.Lease is not { } lease || latestLeases.GetValueOrDefault((visit.Cluster.Number, spoke.From)) == lease)
            return;
        latestLeases[(visit.Cluster.Number, spoke.From)] = lease;
        draft.Lease([new CoreEdge(spoke.From, spoke.To, lease.Type, now)]);
    }

    protected int AgentOf(HubSide side) => tree.Agent(side.Way[0].Cluster, side.Virtual.Type);

    protected FacilityLease CopyFor(HubSide side, long now)
    {
        int agent = AgentOf(side);
        if (!copies.TryGetValue((side.Virtual, agent), out var copy))
            draft.Lease(copies[(side.Virtual, agent)] = copy = new(agent, side.Virtual.Type, now));
        return copy;
    }

    /// <summary>It is free, but a plan is easier to read if a new one is taken only when the last has ended.</summary>
    protected FacilityLease RootLease(long now)
    {
        if (rootLease is not { } held || !network.Market.IsActive(held, now))
            rootLease = new(network.Root, network.Market.CheapestType(network.Root), now);
        return rootLease.Value;
    }
}
