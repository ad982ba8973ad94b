using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Hubs;

/// <summary>Gives each request to the rent-or-lease blocks of the clusters on its sides. It decides routes, and buys nothing.</summary>
internal sealed class HubRouter
{
    private readonly Instance network;
    private readonly HubSteps steps;
    private readonly RentOrLeaseBlock?[] blocks;
    private readonly Func<Cluster, RentOrLeaseBlock> startBlock;

    private HubRouter(Instance network, HubTree tree, HubSteps steps, Func<Cluster, ImmutableArray<PermitType>, RentOrLeaseBlock> start)
    {
        (this.network, this.steps, Tree) = (network, steps, tree);
        blocks = new RentOrLeaseBlock[tree.Clustering.All.Count];
        startBlock = cluster => start(cluster, PricesOf(cluster));
    }

    public HubTree Tree { get; }

    /// <summary>A router on all facilities.</summary>
    public static HubRouter Online(Instance network, HubSteps steps, RandomSource random) =>
        new(network, new(network, network.Facilities, steps, random), steps, (_, prices) => steps.OnlineBlock(prices, network.FactorUnit));

    /// <summary>A router on the virtual facilities and any root, whose blocks know all their requests in advance.</summary>
    public static HubRouter Offline(Instance instance, FacilityLeasingResult virtualSolution, HubSteps steps, RandomSource random)
    {
        var facilities = virtualSolution.Leases.Select(lease => lease.At).Concat(instance.Definition.Root is { } root ? [root] : []);
        var tree = new HubTree(instance, facilities, steps, random);
        var days = new List<long>?[tree.Clustering.All.Count];
        void Note(int facility, int otherFacility, long time)
        {
            foreach (var cluster in tree.Side(facility, otherFacility))
                (days[cluster.Number] ??= []).Add(time);
        }
        foreach (int index in instance.Timeline.Order)
        {
            long time = instance.Requests[index].Time;
            switch (VirtualLeases(instance, virtualSolution, index))
            {
                case [{ } client]:
                    Note(client.At, instance.Root, time);
                    break;
                case [{ } first, { } second]:
                    Note(first.At, second.At, time);
                    Note(second.At, first.At, time);
                    break;
            }
        }
        return new(instance, tree, steps, (cluster, prices) => steps.OfflineBlock(prices, instance.FactorUnit, [.. days[cluster.Number]!]));
    }

    /// <summary>The leases of a request's ends in a solution whose clients are in the order of the instance's requests.</summary>
    public static FacilityLease?[] VirtualLeases(Instance instance, FacilityLeasingResult virtualSolution, int request) =>
        instance.Problem.HasPairs()
            ? [virtualSolution.LeaseOf(2 * request), virtualSolution.LeaseOf(2 * request + 1)]
            : [virtualSolution.LeaseOf(request)];

    /// <summary>The edge lease types at what it costs a cluster to lease all its spokes, where the rent is a factor of 1.</summary>
    public ImmutableArray<PermitType> PricesOf(Cluster cluster) => steps.Prices(network, Tree.Spokes(cluster).Length);

    /// <summary>Routes the next request in time, given the virtual lease of each end or null for a penalty.</summary>
    public HubRoute Route(Request request, FacilityLease?[] virtualLeases) =>
        virtualLeases switch
        {
            [{ } client] => new(request, [Ask(client, network.Root, request.Time)]),
            [{ } first, { } second] => new(request, [Ask(first, second.At, request.Time), Ask(second, first.At, request.Time)]),
            _ => new(request, []),
        };

    private HubSide Ask(FacilityLease virtualLease, int otherFacility, long time)
    {
        var side = Tree.Side(virtualLease.At, otherFacility);
        var visits = new Visit[side.Length];
        for (int level = 0; level < side.Length; level++)
        {
            var cluster = side[level];
            bool hasSpokes = Tree.Spokes(cluster).Length > 0;
            var lease = hasSpokes ? (blocks[cluster.Number] ??= startBlock(cluster))(time) : null;
            visits[level] = new(cluster, IsOpen: !hasSpokes || lease is not null, lease);
        }
        return new(virtualLease, visits);
    }
}
