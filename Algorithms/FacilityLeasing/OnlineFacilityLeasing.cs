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
/// <remarks>Each client takes time proportional to facilities × types.</remarks>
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
        var distances = market.Metric.Row(client.At);
        var dual = Exact.Infinity;
        int? assigned = null;
        foreach (var window in windows)
        {
            window.MoveTo(client.Time);
            foreach (int held in window.Held)
            {
                if (distances[leases[held].At] < dual)
                    (dual, assigned) = (distances[leases[held].At], held);
            }
        }

        FacilityLease? opened = null;
        foreach (var window in windows)
        {
            var (facility, price) = window.CheapestOpening(distances);
            if (price < dual)
                (dual, assigned, opened) = (price, leases.Count, new FacilityLease(facility, window.Type, client.Time));
        }
        if (client.Penalty is { } penalty && penalty < dual)
            (dual, assigned, opened) = (penalty, null, null);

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
        private readonly Ticks[] prices = [.. market.Facilities.Select(facility => market.Price(facility, type))];
        private readonly Ticks[] unpaid = new Ticks[market.Facilities.Length];
        private readonly List<(int At, Ticks Budget)> bidders = [];
        private long number = -1;

        public int Type => type;

        public List<int> Held { get; } = [];

        public void MoveTo(long time)
        {
            if ((time - 1) / length == number)
                return;
            number = (time - 1) / length;
            prices.CopyTo(unpaid, 0);
            bidders.Clear();
            Held.Clear();
        }

        public (int Facility, Ticks Price) CheapestOpening(Ticks[] distances)
        {
            var facilities = market.Facilities.AsSpan();
            (int Facility, Ticks Price) best = (0, Exact.Infinity);
            for (int slot = 0; slot < facilities.Length; slot++)
            {
                var price = unchecked(distances[facilities[slot]] + unpaid[slot]);
                if (price < best.Price)
                    best = (facilities[slot], price);
            }
            return best;
        }

        public void AddBidder(int at, Ticks budget)
        {
            if (budget == 0)
                return;
            bidders.Add((at, budget));
            ChangeBudget(at, 0, budget);
        }

        public void Hold(int lease, int facility)
        {
            Held.Add(lease);
            for (int index = 0; index < bidders.Count; index++)
            {
                var (at, budget) = bidders[index];
                var distance = market.Metric[at, facility];
                if (distance >= budget)
                    continue;
                ChangeBudget(at, budget, distance);
                bidders[index] = (at, distance);
            }
        }

        // A bidder offers each facility what is left of its budget after the distance.
        private void ChangeBudget(int at, Ticks before, Ticks after)
        {
            var distances = market.Metric.Row(at);
            var facilities = market.Facilities.AsSpan();
            var reach = Ticks.Max(before, after);
            for (int slot = 0; slot < facilities.Length; slot++)
            {
                var distance = distances[facilities[slot]];
                if (distance < reach)
                    unpaid[slot] += Ticks.Max(before, distance) - Ticks.Max(after, distance);
            }
        }
    }
}
