namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>A client of facility leasing, which may stay unserved for a penalty in ticks. Null is an infinite penalty.</summary>
public readonly record struct Client(long Time, int At, Ticks? Penalty = null);

/// <summary>A solution of facility leasing with penalties, and the duals that certify it. Costs are in ticks.</summary>
/// <param name="Market">The facilities it was solved on.</param>
/// <param name="Clients">The clients, in the order given.</param>
/// <param name="Leases">The leases, each of which serves a client.</param>
/// <param name="Assignments">For each client, an index into <paramref name="Leases"/>, or null if it pays its penalty.</param>
/// <param name="Duals">For each client, its dual α times <paramref name="DualDenominator"/>.</param>
/// <param name="DualDenominator">What the duals are divided by to give ticks.</param>
public sealed record FacilityLeasingResult(
    FacilityMarket Market,
    ImmutableArray<Client> Clients,
    ImmutableArray<FacilityLease> Leases,
    ImmutableArray<int?> Assignments,
    ImmutableArray<Ticks> Duals,
    Ticks DualDenominator
)
{
    /// <summary>Offline, the leases that were kept before tripling. No client's dual pays toward two of them.</summary>
    public ImmutableArray<FacilityLease> Kept { get; init; } = [];

    /// <summary>L′ of the paper's proofs.</summary>
    public Ticks LeaseCost => Leases.Total(lease => Market.Price(lease.At, lease.Type));

    /// <summary>C′ of the paper's proofs.</summary>
    public Ticks ConnectionCost =>
        Clients.Index().Total(client => LeaseOf(client.Index) is { } lease ? Market.Metric[client.Item.At, lease.At] : 0);

    /// <summary>Π′ of the paper's proofs.</summary>
    public Ticks PenaltyCost =>
        Clients.Index().Total(client => Assignments[client.Index] is null ? client.Item.Penalty.GetValueOrDefault() : 0);

    /// <summary>L′ + C′ + Π′.</summary>
    public Ticks Cost => LeaseCost + ConnectionCost + PenaltyCost;

    /// <summary>Σα, rounded up to a whole tick. Every cost is a whole number of ticks, so a lower bound stays one when rounded up.</summary>
    public Ticks DualValue => Exact.CeilingDivide(Duals.Total(dual => dual), DualDenominator);

    /// <summary>The lease that serves a client, or null if it pays its penalty.</summary>
    public FacilityLease? LeaseOf(int client) => Assignments[client] is { } lease ? Leases[lease] : null;
}
