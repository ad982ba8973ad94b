using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Extremes;

/// <summary>Hundreds or thousands of copies of a request that the optimum serves at no distance. It serves them all by the same leases.</summary>
internal static class CrowdDirections
{
    // Past a byte and past the depth to which Python recurses, up to the size of the large cases, which quadratic time still manages.
    private static readonly Sizes EqualSizes = new(Usual: [32, 64, 128, 256, 512, 1_100, 2_000, 4_000], Further: [8_000, 16_000, 32_000]);

    // Each neighbour is a point, and the large cases have up to 256. Those that come together bring more requests, so they are fewer.
    private static readonly Sizes NeighbourSizes = new(Usual: [16, 64, 128], Further: [2, 4, 8, 32, 256, 512]),
        TurnSizes = new(Usual: [16, 64, 250], Further: [2, 4, 8, 32, 128, 500]);

    // A facility that is nearly paid for tempts an algorithm only once a neighbour has come several times.
    private const int RequestsPerNeighbour = 8;

    // An online program in protocol 1 takes time quadratic in the instants.
    private const int InstantsOfQueue = 32;

    public static IEnumerable<Direction> All =>
        [
            Of("crowd", EqualSizes, "equal requests at one instant", (small, size) => Equal(small, size, instants: 1)) with
            {
                StaysWithin = within => within.Demand is null,
            },
            Of("queue", EqualSizes, Invariant($"equal requests over {InstantsOfQueue} instants"), (small, size) =>
                Equal(small, size, InstantsOfQueue)
            ) with
            {
                StaysWithin = within => within is { Demand: null, Leases: null },
            },
            Of("neighbours", NeighbourSizes, "neighbours that each have a facility", (small, size) =>
                Neighbours(small, size, RequestsPerNeighbour, instants: 1)
            ) with
            {
                StaysWithin = within => within is { Demand: null, Metric: null },
                OnlyFor = SmallInstance.SharedPrice,
            },
            Of("turns", TurnSizes, "neighbours that take turns", (small, size) =>
                Neighbours(small, size, requestsEach: 1, instants: size)
            ) with
            {
                StaysWithin = within => within is { Demand: null, Leases: null, Metric: null },
                OnlyFor = SmallInstance.LongLeasePays,
            },
        ];

    private static Direction Of(string name, Sizes sizes, string what, Func<SolvedInstance, int, Stretched?> crowd)
    {
        Stretch Of(int size) =>
            new(Invariant($"{size}"), Invariant($"a crowd of {size} {what}"), small => crowd(small, size))
            {
                IsUsual = sizes.Usual.Contains(size),
            };
        return new(name, "no such crowd", [.. sizes.Usual.Union(sizes.Further).Order().Select(Of)]);
    }

    /// <summary>The optimum stays the same.</summary>
    private static Stretched? Equal(SolvedInstance small, int size, int instants) =>
        ServedAtNoDistance(small) is { } copied
            ? Joined(small, small.Definition, [.. Enumerable.Repeat(copied, size)], instants, addedCost: 0)
            : null;

    /// <summary>
    /// The copies come from new leaves next to the original, each with a facility at the same prices. Using that facility takes a core
    /// edge to the leaf, so it can beat walking only if the leaf has several requests and the facility is nearly free.
    /// </summary>
    private static Stretched? Neighbours(SolvedInstance small, int size, int requestsEach, int instants)
    {
        var (instance, away) = (small.Instance, small.ShortDistance);
        if (
            ServedAtNoDistance(small) is not { } copied
            || small.Definition.Facilities.Where(offer => offer.At == copied.From).ToArray() is not [var offer]
        )
            return null;
        if (requestsEach > 1 && offer.Costs.Min() < requestsEach * away)
            return null;
        var leaves = Enumerable.Range(instance.Points.Length, size);
        var network = small.WithNewPoints(size, other => away + instance.Distance(copied.From, other), apart: 2 * away) with
        {
            Facilities = [.. small.Definition.Facilities, .. leaves.Select(leaf => offer with { At = leaf })],
        };
        Request From(int leaf) => new(copied.Time, leaf, instance.Problem.HasPairs() ? copied.To : leaf);
        Request[] crowd = [.. leaves.SelectMany(leaf => Enumerable.Repeat(From(leaf), requestsEach))];
        return Joined(small, network, crowd, instants, crowd.Length * away);
    }

    /// <summary>The earliest such request that is not free to serve directly.</summary>
    private static Request? ServedAtNoDistance(SolvedInstance small)
    {
        var (instance, optimum) = (small.Instance, small.Optimum.Solution);
        return instance
            .Requests.OrderBy(request => request.Time)
            .Distinct()
            .Where(request => instance.DirectDistance(request.From, request.To) > 0)
            .Where(request =>
                Completion.Of(instance.WithRequests([request]), optimum.FacilityLeases, optimum.CoreEdges).FeasibleCost.ConnectionTicks == 0
            )
            .Cast<Request?>()
            .FirstOrDefault();
    }

    /// <summary>
    /// Each instant becomes several. The crowd is spread over those of its original, and comes before it. The lease types that the optimum
    /// uses last as many times longer. The others keep their length, which makes them no more useful, but tempts an
    /// algorithm to renew them.
    /// </summary>
    private static Stretched Joined(SolvedInstance small, InstanceDefinition network, Request[] crowd, int instants, decimal addedCost)
    {
        var optimum = small.Optimum.Solution;
        long Slowed(long time) => (time - 1) * instants + 1;
        long FacilityLength(long length, int type) =>
            optimum.FacilityLeases.Any(lease => lease.Type == type && lease.At != network.Root) ? length * instants : length;
        EdgeLeaseType EdgeType(EdgeLeaseType old, int type) =>
            optimum.CoreEdges.Any(edge => edge.Type == type) ? old with { Length = old.Length * instants } : old;
        var definition = network with
        {
            FacilityLeaseLengths = [.. network.FacilityLeaseLengths.Select(FacilityLength)],
            EdgeLeases = [.. network.EdgeLeases.Select(EdgeType)],
            Requests =
            [
                .. crowd.Select((request, copy) => request with { Time = Slowed(request.Time) + copy * instants / crowd.Length }),
                .. network.Requests.Select(request => request with { Time = Slowed(request.Time) + instants - 1 }),
            ],
        };
        return Stretched.Retimed(definition, Slowed, (Fraction)addedCost);
    }

    /// <summary>With the further ones, each size is about twice the one before.</summary>
    private sealed record Sizes(int[] Usual, int[] Further);
}
