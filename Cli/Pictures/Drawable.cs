using Leasehold.Adversaries.Describing;

namespace Leasehold.Cli.Pictures;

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

    /// <summary>What the pairs between each two points pay for their connection. Nothing is known of a solution that cannot be priced.</summary>
    public Dictionary<Edge, Payment> PairPayments =>
        field ??= instance.Problem.HasPairs() && result.Cost is not null
            ? CostPart.Connection.Payments(instance, result.Solution).ToDictionary(payment => payment.Place)
            : [];

    private HashSet<int> Leased => field ??= [.. Leases.Select(lease => lease.Lease.At)];

    private HashSet<int> Faulty =>
        field ??= [
            .. Leases.Where(lease => lease.IsFaulty).Select(lease => lease.Lease.At),
            .. FaultyRequests.Select(request => request.At),
        ];

    private HashSet<int> Asking => field ??= [.. instance.Requests.SelectMany(request => new[] { request.From, request.To })];

    public bool IsLeased(int point) => Leased.Contains(point);

    public bool IsFaulty(int point) => Faulty.Contains(point);

    /// <summary>A point as all pictures draw it.</summary>
    public IEnumerable<Marker> Markers(int point, Spot at, double radius)
    {
        bool isFacility = instance.Market.Offers(point);
        var fill =
            IsLeased(point) ? Ink.Blue
            : !isFacility && Asking.Contains(point) ? Ink.Green
            : Ink.White;
        yield return new(at, isFacility ? radius : 0.8 * radius, fill != Ink.White ? fill : Ink.Soft, fill)
        {
            IsSquare = isFacility,
            Title = instance.Points[point],
            Width = Math.Min(radius / 3, 1.3),
        };
        if (point == instance.Definition.Root)
            yield return new(at, 1.42 * radius + 2, Ink.Dark, null) { Width = 1.3 };
        if (IsFaulty(point))
            yield return new(at, 1.42 * radius + 5, Ink.Red, null) { Width = 2.5 };
    }

    /// <summary>The instants that a lease covers: the first, and one past the last.</summary>
    public (int First, int End) Instants(long start, long length) =>
        (instance.Timeline.FirstFrom(start), instance.Timeline.FirstFrom(start + length));

    /// <summary>The share of all instants that some edge leases cover, counting overlaps twice.</summary>
    public double ActiveShare(IEnumerable<CoreEdge> leases) =>
        leases.Select(lease => Instants(lease.Start, instance.EdgeLeases[lease.Type].Length)).Sum(span => (double)span.End - span.First)
        / Math.Max(instance.Timeline.Count, 1);

    private static bool IsPoint(Instance instance, int point) => point >= 0 && point < instance.Points.Length;
}
