using System.Numerics;
using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Properties.Tests;

/// <summary>The offline primal-dual algorithm straight from its description, in fractions.</summary>
internal sealed class SimpleFacilityLeasing(FacilityMarket market, ImmutableArray<Client> clients, Slip slip)
{
    private readonly Fraction?[] duals = new Fraction?[clients.Length];
    private readonly Dictionary<FacilityLease, Fraction> tight = [];
    private readonly List<FacilityLease> kept = [];

    private IEnumerable<int> All => Enumerable.Range(0, clients.Length);

    public static FacilityLeasingResult Solve(FacilityMarket market, ImmutableArray<Client> clients, Slip slip = Slip.None)
    {
        var run = new SimpleFacilityLeasing(market, clients, slip);
        run.RaiseDuals();
        return run.Assign(run.Leases());
    }

    private long Length(FacilityLease lease) => market.LeaseLengths[lease.Type];

    private bool Covers(FacilityLease lease, int client) =>
        clients[client].Time >= lease.Start
        && clients[client].Time < lease.Start + Length(lease) + (slip == Slip.LeaseLastsOneLonger ? 1 : 0);

    private Fraction Distance(FacilityLease lease, int client) => Exact.Whole(market.Metric[clients[client].At, lease.At]);

    private Fraction Price(FacilityLease lease) => Exact.Whole(market.Price(lease.At, lease.Type));

    private Fraction? Penalty(int client) =>
        slip != Slip.DualsIgnorePenalties || market.Facilities.IsEmpty
            ? (clients[client].Penalty is { } penalty ? Exact.Whole(penalty) : null)
            : null;

    private Fraction Paid(FacilityLease lease, Fraction now) =>
        All.Where(client => Covers(lease, client) && (slip != Slip.StoppedClientsStopPaying || duals[client] is null))
            .Select(client => (duals[client] ?? now) - Distance(lease, client))
            .Where(share => share.IsPositive)
            .Aggregate(Fraction.Zero, (sum, share) => sum + share);

    private void RaiseDuals()
    {
        var candidates = (
            from facility in market.Facilities
            from type in Enumerable.Range(0, market.LeaseLengths.Length)
            from start in clients.Select(client => client.Time).Distinct()
            select new FacilityLease(facility, type, start)
        ).ToList();
        for (Fraction now = 0; ;)
        {
            foreach (var lease in candidates.Where(lease => !tight.ContainsKey(lease) && Paid(lease, now) >= Price(lease)).ToList())
                tight[lease] = now;
            foreach (
                int client in All.Where(client =>
                    Penalty(client) <= now || tight.Keys.Any(lease => Covers(lease, client) && Distance(lease, client) <= now)
                )
            )
                duals[client] ??= now;
            int[] rising = [.. All.Where(client => duals[client] is null)];
            if (rising.Length == 0)
                return;

            var reaches = rising.SelectMany(client =>
                candidates.Select(lease => (Fraction?)Distance(lease, client)).Append(Penalty(client))
            );
            var payoffs =
                from lease in candidates
                let rate = rising.Count(client => Covers(lease, client) && Distance(lease, client) <= now)
                where rate > 0
                select (Fraction?)(now + (Price(lease) - Paid(lease, now)) / rate);
            now = reaches.Concat(payoffs).Where(time => time > now).Min().Value;
        }
    }

    private List<FacilityLease> Leases()
    {
        IEnumerable<int> Payers(FacilityLease lease) =>
            All.Where(client => Covers(lease, client) && duals[client] > Distance(lease, client));
        foreach (
            var lease in tight
                .Keys.Where(lease => market.CheapestPrice(lease.At) > 0)
                .OrderBy(lease =>
                    (slip == Slip.ShortestFirst ? Length(lease) : -Length(lease), tight[lease], lease.At, lease.Type, lease.Start)
                )
        )
        {
            if (slip == Slip.KeepsEveryTightLease || !kept.SelectMany(Payers).Intersect(Payers(lease)).Any())
                kept.Add(lease);
        }
        int[] shifts = slip == Slip.NoTripling ? [0] : [0, -1, 1];
        return
        [
            .. shifts.SelectMany(shift => kept.Select(lease => lease with { Start = Math.Max(1, lease.Start + shift * Length(lease)) })),
            .. tight.Keys.Where(lease => Price(lease).IsZero),
        ];
    }

    private FacilityLeasingResult Assign(List<FacilityLease> leases)
    {
        FacilityLease?[] chosen =
        [
            .. All.Select(client =>
                leases
                    .Where(lease => Covers(lease, client) && !(clients[client].Penalty < market.Metric[clients[client].At, lease.At]))
                    .OrderBy(lease => (Distance(lease, client), lease.At))
                    .Cast<FacilityLease?>()
                    .FirstOrDefault()
            ),
        ];
        ImmutableArray<FacilityLease> used = [.. chosen.OfType<FacilityLease>().Distinct()];
        var denominator = duals.Aggregate(
            BigInteger.One,
            (common, dual) => common * dual.Value.Denominator / BigInteger.GreatestCommonDivisor(common, dual.Value.Denominator)
        );
        return new FacilityLeasingResult(
            market,
            clients,
            used,
            [.. chosen.Select(lease => lease is { } some ? used.IndexOf(some) : (int?)null)],
            [.. duals.Select(dual => (Ticks)(dual.Value.Numerator * denominator / dual.Value.Denominator))],
            (Ticks)denominator
        )
        {
            Kept = [.. kept],
        };
    }
}
