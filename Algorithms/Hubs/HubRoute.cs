using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Hubs;

/// <summary>What a cluster's block said to a request.</summary>
/// <param name="Cluster">The cluster.</param>
/// <param name="IsOpen">Whether all its spokes are leased at the request's time. One without spokes is always open.</param>
/// <param name="Lease">The lease of its spokes, if it has spokes and is open.</param>
internal readonly record struct Visit(Cluster Cluster, bool IsOpen, Permit? Lease);

/// <summary>One end of a request, with the clusters that hold its virtual facility but not the other end's.</summary>
/// <param name="Virtual">Its virtual lease.</param>
/// <param name="Visits">Those clusters, from its leaf upward.</param>
internal sealed record HubSide(FacilityLease Virtual, Visit[] Visits)
{
    private readonly int lowestOpen = Array.FindLastIndex(Visits, visit => !visit.IsOpen) + 1;

    /// <summary>The clusters from the lowest one above which all are open. The end uses that one's agent.</summary>
    public ReadOnlySpan<Visit> Way => Visits.AsSpan(lowestOpen);
}

/// <summary>How one request is served.</summary>
/// <param name="Request">The request.</param>
/// <param name="Sides">One per end; none for a pair with a penalised end.</param>
internal sealed record HubRoute(Request Request, HubSide[] Sides)
{
    /// <summary>Whether it does without the core: a pair connects directly, and a client goes to the root.</summary>
    public bool IsDirect => Sides.Length == 0 || Array.Exists(Sides, side => side.Way.IsEmpty);
}
