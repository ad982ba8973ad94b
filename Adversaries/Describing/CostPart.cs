namespace Leasehold.Adversaries.Describing;

/// <summary>Something that a solution pays for, once or several times.</summary>
/// <param name="Place">A point as a loop, an edge, or the ends of a request.</param>
/// <param name="Type">Its lease type, if it is leased.</param>
/// <param name="Cost">Of all its times.</param>
/// <param name="Count">How many times.</param>
internal sealed record Payment(Edge Place, int? Type, Ticks Cost, int Count = 1);

/// <summary>One of the three parts of a cost, with the words for what is paid in it.</summary>
/// <param name="Name">What the sum of a cost calls it.</param>
/// <param name="Of">Reads it from a cost.</param>
/// <param name="Payments">What a feasible or at least well-formed solution pays in it.</param>
internal sealed record CostPart(string Name, Func<Cost, Fraction> Of, Func<Instance, Solution, IEnumerable<Payment>> Payments)
{
    public static CostPart Facilities { get; } =
        new(
            "facilities",
            cost => cost.Facilities,
            (instance, solution) =>
                solution.FacilityLeases.Select(lease => new Payment(
                    new(lease.At, lease.At),
                    lease.Type,
                    instance.Market.Price(lease.At, lease.Type)
                ))
        );

    public static CostPart Connection { get; } = new("connection", cost => cost.Connection, ConnectionPayments);

    public static CostPart Core { get; } =
        new("core", cost => cost.Core, (instance, solution) =>
            from edge in solution.CoreEdges
            let price = instance.EdgePrice(instance.Metric[edge.From, edge.To], edge.Type)
            select new Payment(new Edge(edge.From, edge.To).Ordered, instance.Problem.LeasesCore() ? edge.Type : null, price)
        );

    /// <summary>The ways to group payments, from the most telling to the least.</summary>
    public static ImmutableArray<Func<Payment, (Edge?, int?)>> Groupings { get; } =
    [payment => (payment.Place, payment.Type), payment => (null, payment.Type), payment => (payment.Place, null), _ => (null, null)];

    public static string NameOf(Instance instance, Edge place) =>
        instance.Points[place.From] + (place.From == place.To ? "" : $"–{instance.Points[place.To]}");

    /// <summary>Some of its payments summed up, such as "170 leases of type 0 on p0–p1".</summary>
    public string InWords(Instance instance, IReadOnlyCollection<Payment> payments)
    {
        Edge[] places = [.. payments.Select(payment => payment.Place).Distinct()];
        int[] types = [.. payments.Select(payment => payment.Type).OfType<int>().Distinct()];
        string Where(string noun) => places is [var only] ? NameOf(instance, only) : Spelling.Count(places.Length, noun);
        string Counted(string noun) => Spelling.Count(payments.Sum(payment => payment.Count), noun);
        if (this == Connection)
            return $"{Counted("request")} " + (instance.Problem.HasPairs() ? $"of {Where("pair")}" : $"at {Where("point")}");
        if (types.Length == 0)
            return Counted("edge") + (places.Length == 1 ? $" {Where("edge")}" : "");
        return $"{Counted("lease")} of {(types is [var type] ? Invariant($"type {type}") : Spelling.Count(types.Length, "type"))} "
            + (this == Core ? $"on {Where("edge")}" : $"at {Where("point")}");
    }

    private static IEnumerable<Payment> ConnectionPayments(Instance instance, Solution solution) =>
        instance.Problem.HasPairs()
            ? from pair in instance.Requests
              group pair by new Edge(pair.From, pair.To).Ordered into equal
              select new Payment(equal.Key, null, PairRouting.Cost(instance.WithRequests(equal), solution), equal.Count())
            : instance.Requests.Zip(solution.Assignments, (client, lease) =>
                new Payment(new(client.At, client.At), null, instance.Metric[client.At, solution.FacilityLeases[lease].At])
            );
}
