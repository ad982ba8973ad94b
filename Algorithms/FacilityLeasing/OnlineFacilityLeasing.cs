namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>What the compositions need of online facility leasing.</summary>
internal interface IOnlineFacilityLeasing
{
    FacilityLease? Serve(Client client);

    FacilityLeasingResult Result();
}

/// <summary>
/// Online facility leasing by Nagarajan and Williamson, with penalties as by San Felice et al. Factor 2(K+1)(2H(n)+1):
/// the cost is at most (K+1)Σα, and α/(2H(n)+1) is dual feasible for aligned windows, which lose a factor 2.
/// </summary>
/// <remarks>Each client takes time proportional to the types times the facilities within its dual.</remarks>
public sealed class OnlineFacilityLeasing(FacilityMarket market) : IOnlineFacilityLeasing
{
    private readonly Window[] windows = [.. market.LeaseLengths.Select((length, type) => new Window(market, type, length))];
    private readonly List<Client> clients = [];
    private readonly List<FacilityLease> leases = [];
    private readonly List<int?> assignments = [];
    private readonly List<Ticks> duals = [];

    /// <summary>The competitive factor for K lease types and n clients.</summary>
    public static Fraction Factor(int types, int clients) => 2 * (types + 1) * DualDivisor(clients);

    /// <summary>2H(n) + 1.</summary>
    public static Fraction DualDivisor(int clients) => 2 * Exact.Harmonic(clients) + 1;

    /// <summary>Serves the next client, and returns its lease or null if it pays its penalty. Time must not go back.</summary>
    public FacilityLease? Serve(Client client)
    {
        PrimalDualFacilityLeasing.RequireServable(market, client);
        ArgumentOutOfRangeException.ThrowIfLessThan(client.Time, clients.Count > 0 ? clients[^1].Time : 1);
        foreach (var window in windows)
            window.MoveTo(client.Time);

        // Of equal offers a held lease wins, then the first type, then the earlier lease or the first facility.
        (Ticks Price, bool Opens, int Type, int Which) best = (Exact.Infinity, true, 0, 0);
        void Offer((Ticks Price, bool, int, int) offer)
        {
            if (offer.Price < best.Price || (offer.Price == best.Price && offer.CompareTo(best) < 0))
                best = offer;
        }
        for (
            int rank = 0;
            market.ByDistance.Find(client.At, rank) is var (facility, distance) && distance <= best.Price && !(client.Penalty < distance);
            rank++
        )
        {
            foreach (var window in windows)
                Offer(
                    window.HeldAt(facility) is { } held
                        ? (distance, false, window.Type, held)
                        : (distance + window.Unpaid(facility), true, window.Type, facility)
                );
        }

        bool paysPenalty = client.Penalty < best.Price;
        var dual = paysPenalty ? client.Penalty.GetValueOrDefault() : best.Price;
        FacilityLease? opened = best.Opens && !paysPenalty ? new FacilityLease(best.Which, best.Type, client.Time) : null;
        int? assigned =
            paysPenalty ? null
            : best.Opens ? leases.Count
            : best.Which;
        foreach (var window in windows)
            window.AddBidder(client.At, dual);
        if (opened is { } lease)
        {
            windows[lease.Type].Hold(leases.Count, lease.At);
            leases.Add(lease);
        }
        clients.Add(client);
        assignments.Add(assigned);
        duals.Add(dual);
        return assigned is { } index ? leases[index] : null;
    }

    /// <summary>The solution so far, with its duals.</summary>
    public FacilityLeasingResult Result() => new(market, [.. clients], [.. leases], [.. assignments], [.. duals], 1);

    /// <summary>The current aligned window of one lease type, with the leases held and the bids made in it.</summary>
    private sealed class Window(FacilityMarket market, int type, long length)
    {
        // An entry counts only in the window of its number, so a new window clears nothing.
        private readonly (long Number, Ticks Bids, int? Held)[] accounts = new (long, Ticks, int?)[market.Metric.Count];
        private readonly List<(int At, Ticks Budget)> bidders = [];
        private long number;

        public int Type => type;

        public void MoveTo(long time)
        {
            if ((time - 1) / length + 1 == number)
                return;
            number = (time - 1) / length + 1;
            bidders.Clear();
        }

        public int? HeldAt(int facility) => Account(facility).Held;

        /// <summary>Never negative, since no budget is above what opening a facility would have cost.</summary>
        public Ticks Unpaid(int facility) => market.Price(facility, type) - Account(facility).Bids;

        public void AddBidder(int at, Ticks budget)
        {
            if (budget == 0)
                return;
            bidders.Add((at, budget));
            ChangeBudget(at, 0, budget);
        }

        public void Hold(int lease, int facility)
        {
            Account(facility).Held = lease;
            var distances = new LazyRow(market.Metric, facility);
            for (int index = 0; index < bidders.Count; index++)
            {
                var (at, budget) = bidders[index];
                if (!distances.IsBelow(at, budget, out var distance))
                    continue;
                ChangeBudget(at, budget, distance);
                bidders[index] = (at, distance);
            }
        }

        private ref (long Number, Ticks Bids, int? Held) Account(int facility)
        {
            ref var account = ref accounts[facility];
            if (account.Number != number)
                account = (number, 0, null);
            return ref account;
        }

        // A bidder offers each facility what is left of its budget after the distance.
        private void ChangeBudget(int at, Ticks before, Ticks after)
        {
            var reach = Ticks.Max(before, after);
            for (int rank = 0; market.ByDistance.Find(at, rank) is var (facility, distance) && distance < reach; rank++)
                Account(facility).Bids += Ticks.Max(after, distance) - Ticks.Max(before, distance);
        }
    }
}
