using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Hubs;

/// <summary>The choices of the cluster-hubs algorithm that its proof rests on. Tests replace one to see a step of the proof fail.</summary>
internal sealed record HubSteps
{
    public Func<Metric, IEnumerable<int>, RandomSource, Clustering> Cluster { get; init; } = Clustering.Draw;

    /// <summary>The price by which agents are compared: rounded up to a power of two, so that an agent seldom changes for a small saving.</summary>
    public Func<Ticks, Ticks> RoundedPrice { get; init; } = price => price <= 1 ? price : Ticks.One << (int)(Ticks.Log2(price - 1) + 1);

    /// <summary>Whether a cluster that holds one end's leaf is on that end's side, given the other end's leaf.</summary>
    public Func<Cluster, Cluster, bool> IsOnSide { get; init; } = (cluster, otherLeaf) => !cluster.Holds(otherLeaf);

    /// <summary>The edge lease types as a cluster with so many spokes sees them.</summary>
    public Func<Instance, int, ImmutableArray<PermitType>> Prices { get; init; } =
        (network, spokes) => [.. PermitTypes.OfEdges(network).Select(type => type with { Price = spokes * type.Price })];

    public Func<ImmutableArray<PermitType>, Ticks, long[], RentOrLeaseBlock> OfflineBlock { get; init; } = RentOrLease.Offline;

    public Func<ImmutableArray<PermitType>, Ticks, RentOrLeaseBlock> OnlineBlock { get; init; } = RentOrLease.Online;

    /// <summary>The order in which the requests are taken. A copy of a lease starts at its first request, so it must be that of time.</summary>
    public Func<Instance, int[]> Order { get; init; } = instance => instance.Timeline.Order;
}
