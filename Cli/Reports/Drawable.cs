namespace Leasehold.Cli.Reports;

/// <summary>The parts of a solution that can be drawn, which for a malformed one is not all, and where its violations are.</summary>
internal sealed class Drawable(Instance instance, CheckResult result)
{
    public (FacilityLease Lease, bool IsFaulty)[] Leases { get; } =
    [
        .. from lease in result.Solution.FacilityLeases.Index()
        where IsPoint(instance, lease.Item.At) && lease.Item.Type >= 0 && lease.Item.Type < instance.FacilityLeaseLengths.Length
        select (lease.Item, result.Violations.Take(1000).Any(violation => violation.Lease == lease.Index)),
    ];

    public CoreEdge[] Edges { get; } =
    [
        .. result.Solution.CoreEdges.Where(edge =>
            IsPoint(instance, edge.From) && IsPoint(instance, edge.To) && edge.Type >= 0 && edge.Type < instance.EdgeLeases.Length
        ),
    ];

    public Request[] FaultyRequests { get; } =
    [.. result.Violations.Select(violation => violation.Request).OfType<int>().Select(index => instance.Requests[index]).Distinct()];

    /// <summary>Each request's own way: a client to its facility, or a pair from end to end.</summary>
    public Edge[] Walks { get; } =
        instance.Problem.HasPairs() ? [.. instance.Requests.Select(pair => new Edge(pair.From, pair.To).Ordered).Distinct()]
        : result.Cost is null ? []
        :
        [
            .. instance
                .Requests.Zip(result.Solution.Assignments, (client, lease) => new Edge(client.At, result.Solution.FacilityLeases[lease].At))
                .Distinct(),
        ];

    /// <summary>The instants that a lease covers: the first, and one past the last.</summary>
    public (int First, int End) Instants(long start, long length) =>
        (instance.Timeline.FirstFrom(start), instance.Timeline.FirstFrom(start + length));

    /// <summary>The share of all instants that some edge leases cover, counting overlaps twice.</summary>
    public double ActiveShare(IEnumerable<CoreEdge> leases) =>
        leases.Select(lease => Instants(lease.Start, instance.EdgeLeases[lease.Type].Length)).Sum(span => (double)span.End - span.First)
        / Math.Max(instance.Timeline.Count, 1);

    private static bool IsPoint(Instance instance, int point) => point >= 0 && point < instance.Points.Length;
}
