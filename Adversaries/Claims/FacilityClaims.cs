using Leasehold.Algorithms.FacilityLeasing;
using static Leasehold.Adversaries.Claims.Measurement;

namespace Leasehold.Adversaries.Claims;

/// <summary>The bounds and certificates of facility leasing, without penalties and with them.</summary>
internal static class FacilityClaims
{
    public static IEnumerable<Claim> All =>
        [
            .. On("facility-leasing", Pool.Of(Problem.Cfle, PoolScale.One) with { Percent = 400 }),
            .. On("penalties", Pool.Of(Problem.MCfle, PoolScale.One) with { Percent = 400 }),
        ];

    private static IEnumerable<Claim> On(string group, Pool pool)
    {
        RandomClaim Claim(
            string name,
            string statement,
            Func<Trial, FacilityLeasingResult> solve,
            Func<Trial, FacilityLeasingResult, Measurement> test
        ) =>
            new(
                $"{group}/{name}",
                statement,
                pool,
                trial =>
                    solve(trial) is var result && IsValid(result) ? test(trial, result) : new("a client has no active lease and no penalty")
            );

        return
        [
            Claim(
                "offline",
                "cost ≤ 3 opt",
                Offline,
                (trial, result) => AtMost(trial.Units(result.Cost), 3, trial.FacilityOptimum(result))
            ),
            Claim(
                "offline-certificate",
                "α is feasible; cost ≤ 3Σα; a client pays one lease, and ≤ 3α",
                Offline,
                (trial, result) =>
                    AtMost(trial.Units(result.Cost), 3, trial.Units(result.DualValue))
                        .Given(FacilityDuals.AreFeasible(result), "the duals are not feasible")
                        .Given(
                            result.Clients.Index().All(client => result.Kept.Count(lease => PaysToward(result, client.Index, lease)) <= 1),
                            "a client pays toward two kept leases"
                        )
                        .Given(
                            result
                                .Clients.Index()
                                .All(client => Pays(result, client.Index) * result.DualDenominator <= 3 * result.Duals[client.Index]),
                            "a client pays more than 3α"
                        )
            ),
            Claim(
                "online",
                "cost ≤ 2(K+1)(2H(n)+1) opt",
                Online,
                (trial, result) =>
                    AtMost(
                        trial.Units(result.Cost),
                        OnlineFacilityLeasing.Factor(result.Market.LeaseLengths.Length, result.Clients.Length),
                        trial.FacilityOptimum(result)
                    )
            ),
            Claim(
                "online-certificate",
                "bids pay leases exactly; cost ≤ (K+1)Σα; α/(2H(n)+1) is feasible",
                Online,
                (trial, result) =>
                    AtMost(trial.Units(result.Cost), result.Market.LeaseLengths.Length + 1, trial.Units(result.DualValue))
                        .Given(BidsMatchPrices(result), "the bids for a lease exceed its price, or it opened before they reached it")
                        .Given(
                            FacilityDuals.AreFeasible(
                                result,
                                OnlineFacilityLeasing.DualDivisor(result.Clients.Length),
                                alignedWindows: true
                            ),
                            "the scaled duals are not feasible"
                        )
            ),
        ];
    }

    private static FacilityLeasingResult Offline(Trial trial) =>
        trial.Blocks.FacilityLeasing(trial.Instance.Market, Clients.Of(trial.Instance));

    private static FacilityLeasingResult Online(Trial trial)
    {
        var block = trial.Blocks.OnlineFacilityLeasing(trial.Instance.Market);
        foreach (var client in Clients.Of(trial.Instance).OrderBy(client => client.Time))
            block.Serve(client);
        return block.Result();
    }

    private static bool IsValid(FacilityLeasingResult result) =>
        result
            .Clients.Index()
            .All(client =>
                result.LeaseOf(client.Index) is { } lease ? Covers(result, lease, client.Item.Time) : client.Item.Penalty is not null
            );

    private static Ticks Pays(FacilityLeasingResult result, int client) =>
        result.LeaseOf(client) is { } lease
            ? result.Market.Metric[result.Clients[client].At, lease.At]
            : result.Clients[client].Penalty.GetValueOrDefault();

    private static bool PaysToward(FacilityLeasingResult result, int client, FacilityLease lease) =>
        Covers(result, lease, result.Clients[client].Time)
        && result.Duals[client] > result.Market.Metric[result.Clients[client].At, lease.At] * result.DualDenominator;

    private static bool Covers(FacilityLeasingResult result, FacilityLease lease, long time) =>
        lease.Start <= time && time - lease.Start < result.Market.LeaseLengths[lease.Type];

    /// <summary>Recomputes the bids at each client's arrival from their definition, its own among them.</summary>
    private static bool BidsMatchPrices(FacilityLeasingResult result)
    {
        var market = result.Market;
        return Enumerable
            .Range(0, result.Clients.Length)
            .All(latest =>
                market
                    .LeaseLengths.Index()
                    .All(type =>
                    {
                        bool InWindow(long time) => (time - 1) / type.Item == (result.Clients[latest].Time - 1) / type.Item;
                        int[] bidders = [.. Enumerable.Range(0, latest + 1).Where(client => InWindow(result.Clients[client].Time))];
                        int[] held =
                        [
                            .. bidders
                                .SkipLast(1)
                                .Select(result.LeaseOf)
                                .OfType<FacilityLease>()
                                .Where(lease => lease.Type == type.Index && InWindow(lease.Start))
                                .Select(lease => lease.At),
                        ];
                        Ticks Budget(int client) =>
                            held.Aggregate(
                                result.Duals[client],
                                (least, facility) => Ticks.Min(least, market.Metric[result.Clients[client].At, facility])
                            );
                        Ticks Unpaid(int facility) =>
                            market.Price(facility, type.Index)
                            - bidders.Total(client => Ticks.Max(Budget(client) - market.Metric[result.Clients[client].At, facility], 0));
                        var opened = result.Assignments.IndexOf(result.Assignments[latest]) == latest ? result.LeaseOf(latest) : null;
                        return market.Facilities.All(facility => Unpaid(facility) >= 0)
                            && (opened?.Type != type.Index || Unpaid(opened.Value.At) == 0);
                    })
            );
    }
}
