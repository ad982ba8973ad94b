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

    private HubRouter(Instance network, IEnumerable<int> facilities, HubSteps steps, RandomSource random)
    {
        (this.network, this.steps) = (network, steps);
        Tree = new HubTree(network, facilities, steps, random);
        blocks = new RentOrLeaseBlock[Tree.Clustering.All.Count];
    }

    public HubTree Tree { get; }

    /// <summary>A router on all facilities, whose blocks start when they get their first request.</summary>
    public static HubRouter Online(Instance network, HubSteps steps, RandomSource random) =>
        new(network, network.Facilities, steps, random);

    /// <summary>A router on the virtual facilities and any root, whose blocks know all their requests in advance.</summary>
    public static HubRouter Offline(Instance instance, FacilityLeasingResult virtualSolution, HubSteps steps, RandomSource random)
    {
        var facilities = virtualSolution.Leases.Select(lease => lease.At).Concat(instance.Definition.Root is { } root ? [root] : []);
        var router = new HubRouter(instance, facilities, steps, random);
        var days = new List<long>?[router.blocks.Length];
        foreach (int index in instance.Timeline.Order)
        {
            foreach (var (_, side) in router.SidesOf(VirtualLeases(instance, virtualSolution, index)))
                side.ForEach(cluster => (days[cluster.Number] ??= []).Add(instance.Requests[index].Time));
        }
        foreach (var cluster in router.Tree.Clustering.All)
        {
            if (days[cluster.Number] is { } asked && router.Tree.Spokes(cluster).Length > 0)
                router.blocks[cluster.Number] = steps.OfflineBlock(router.PricesOf(cluster), instance.FactorUnit, [.. asked]);
        }
        return router;
    }

    /// <summary>The leases of a request's ends in a solution whose clients are in the order of the instance's requests.</summary>
    public static FacilityLease?[] VirtualLeases(Instance instance, FacilityLeasingResult virtualSolution, int request) =>
        instance.Problem.HasPairs()
            ? [virtualSolution.LeaseOf(2 * request), virtualSolution.LeaseOf(2 * request + 1)]
            : [virtualSolution.LeaseOf(request)];

    /// <summary>The edge lease types at what it costs a cluster to lease all its spokes, where the rent is a factor of 1.</summary>
    public ImmutableArray<PermitType> PricesOf(Cluster cluster) => steps.Prices(network, Tree.Spokes(cluster).Length);

    /// <summary>Routes the next request in time, given the virtual lease of each end or null for a penalty.</summary>
    public HubRoute Route(Request request, FacilityLease?[] virtualLeases)
    {
        Visit Ask(Cluster cluster)
        {
            if (Tree.Spokes(cluster).Length == 0)
                return new(cluster, IsOpen: true, Lease: null);
            var block = blocks[cluster.Number] ??= steps.OnlineBlock(PricesOf(cluster), network.FactorUnit);
            var lease = block(request.Time);
            return new(cluster, IsOpen: lease is not null, lease);
        }
        return new(request, Array.ConvertAll(SidesOf(virtualLeases), end => new HubSide(end.Virtual, [.. end.Side.Select(Ask)])));
    }

    private (FacilityLease Virtual, List<Cluster> Side)[] SidesOf(FacilityLease?[] virtualLeases) =>
        virtualLeases switch
        {
            [{ } client] => [(client, Tree.Side(client.At, network.Root))],
            [{ } first, { } second] => [(first, Tree.Side(first.At, second.At)), (second, Tree.Side(second.At, first.At))],
            _ => [],
        };
}
