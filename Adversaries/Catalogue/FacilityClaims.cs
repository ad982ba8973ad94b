using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.FacilityLeasing;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>The bounds and certificates of facility leasing, without penalties and with them.</summary>
internal static class FacilityClaims
{
    // These rows are quick, and the faults that they catch need rare ties.
    private const int PercentOfCases = 400;

    // Every arrival of a small case, and an even spread of a large one's.
    private const int MostArrivalsChecked = 32;

    public static IEnumerable<Row> All =>
        [
            .. On("facility-leasing", Pool.Of(Problem.Cfle, PoolScale.One) with { Percent = PercentOfCases })
                .Under("Block: facility leasing", InstancePart.FacilityLeasing),
            .. On("penalties", Pool.Of(Problem.MCfle, PoolScale.One) with { Percent = PercentOfCases })
                .Under("Block: facility leasing with penalties", InstancePart.FacilityLeasing),
        ];

    private static IEnumerable<Row> On(string group, Pool pool)
    {
        Row Of(
            string name,
            string statement,
            Func<Trial, FacilityLeasingResult> solve,
            Func<Trial, FacilityLeasingResult, Measurement> test
        ) =>
            new($"{group}/{name}", statement, pool, trial =>
                solve(trial) is var result && IsValid(result)
                    ? test(trial, result)
                    : Holds(false, "a client has no active lease and no penalty")
            );

        return
        [
            Of("offline", "cost ≤ 3 opt", Offline, (trial, result) => AtMost(trial.Units(result.Cost), 3, trial.FacilityOptimum(result))),
            Of("offline-certificate", "α is feasible; cost ≤ 3Σα; a client pays one lease, and ≤ 3α", Offline, (trial, result) =>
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
            Of("online", "cost ≤ 2(K+1)(2H(n)+1) opt", Online, (trial, result) =>
                AtMost(
                    trial.Units(result.Cost),
                    OnlineFacilityLeasing.Factor(result.Market.LeaseLengths.Length, result.Clients.Length),
                    trial.FacilityOptimum(result)
                )
            ),
            Of("online-certificate", "bids pay leases exactly; cost ≤ (K+1)Σα; α/(2H(n)+1) is feasible", Online, (trial, result) =>
                AtMost(trial.Units(result.Cost), result.Market.LeaseLengths.Length + 1, trial.Units(result.DualValue))
                    .Given(BidsMatchPrices(result), "the bids for a lease exceed its price, or it opened before they reached it")
                    .Given(
                        FacilityDuals.AreFeasible(result, OnlineFacilityLeasing.DualDivisor(result.Clients.Length), alignedWindows: true),
                        "the scaled duals are not feasible"
                    )
            ),
        ];
    }

    private static FacilityLeasingResult Offline(Trial trial) =>
        trial.Subject.Blocks.FacilityLeasing(trial.Instance.Market, Clients.Of(trial.Instance));

    private static FacilityLeasingResult Online(Trial trial)
    {
        var block = trial.Subject.Blocks.OnlineFacilityLeasing(trial.Instance.Market);
        foreach (var client in Clients.Of(trial.Instance).OrderBy(client => client.Time))
            block.Serve(client);
        return block.Result();
    }

    private static bool IsValid(FacilityLeasingResult result) =>
        result
            .Clients.Index()
            .All(client =>
                result.LeaseOf(client.Index) is { } lease
                    ? result.Market.IsActive(lease, client.Item.Time)
                    : client.Item.Penalty is not null
            );

    private static Ticks Pays(FacilityLeasingResult result, int client) =>
        result.LeaseOf(client) is { } lease
            ? result.Market.Metric[result.Clients[client].At, lease.At]
            : result.Clients[client].Penalty.GetValueOrDefault();

    private static bool PaysToward(FacilityLeasingResult result, int client, FacilityLease lease) =>
        result.Market.IsActive(lease, result.Clients[client].Time)
        && result.Duals[client] > result.Market.Metric[result.Clients[client].At, lease.At] * result.DualDenominator;

    /// <summary>Recomputes the bids from their definition, at each client's arrival. That takes quadratic time, so of many only some are taken.</summary>
    private static bool BidsMatchPrices(FacilityLeasingResult result) =>
        Enumerable
            .Range(0, result.Clients.Length)
            .Chunk(1 + result.Clients.Length / MostArrivalsChecked)
            .All(arrivals =>
                Enumerable.Range(0, result.Market.LeaseLengths.Length).All(type => BidsMatchPrices(result, arrivals[0], type))
            );

    private static bool BidsMatchPrices(FacilityLeasingResult result, int latest, int type)
    {
        var market = result.Market;
        bool InWindow(long time) => (time - 1) / market.LeaseLengths[type] == (result.Clients[latest].Time - 1) / market.LeaseLengths[type];
        Ticks Distance(int client, int facility) => market.Metric[result.Clients[client].At, facility];
        int[] bidders = [.. Enumerable.Range(0, latest + 1).Where(client => InWindow(result.Clients[client].Time))];
        int[] held =
        [
            .. bidders
                .SkipLast(1)
                .Select(result.LeaseOf)
                .OfType<FacilityLease>()
                .Where(lease => lease.Type == type && InWindow(lease.Start))
                .Select(lease => lease.At)
                .Distinct(),
        ];
        (int Client, Ticks Budget)[] bids =
        [
            .. bidders.Select(client =>
                (client, held.Aggregate(result.Duals[client], (least, at) => Ticks.Min(least, Distance(client, at))))
            ),
        ];
        Ticks Unpaid(int facility) =>
            market.Price(facility, type) - bids.Total(bid => Ticks.Max(bid.Budget - Distance(bid.Client, facility), 0));
        var opened = result.Assignments.IndexOf(result.Assignments[latest]) == latest ? result.LeaseOf(latest) : null;
        return market.Facilities.All(facility => Unpaid(facility) >= 0) && (opened?.Type != type || Unpaid(opened.Value.At) == 0);
    }
}
