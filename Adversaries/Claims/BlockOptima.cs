using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Adversaries.Claims;

/// <summary>Exact optima of the building blocks' own problems, by way of the exact solver.</summary>
internal static class BlockOptima
{
    /// <summary>
    /// An instance whose optimum is that of the Steiner tree, forest or leasing problem on the requests: facilities are free at their
    /// ends, and going without the core is no cheaper than the cheapest edge. For a leased core, the smallest factor must be 1.
    /// </summary>
    public static Instance SteinerInstance(Instance instance, IReadOnlyList<Request> requests) =>
        new(
            instance.Definition with
            {
                FacilityLeaseLengths = [1],
                Facilities =
                [
                    .. requests
                        .SelectMany(request => new[] { request.From, request.To })
                        .Distinct()
                        .Select(point => new FacilityOffer(point, [0])),
                ],
                Scale = 1,
                Requests = [.. requests.Select(request => instance.Problem.LeasesCore() ? request : request with { Time = 1 }).Distinct()],
            }
        );

    /// <summary>The optimum of facility leasing with penalties, over every set of facilities at every instant.</summary>
    public static Ticks FacilityLeasing(FacilityMarket market, ImmutableArray<Client> clients)
    {
        var budget = new WorkBudget(double.MaxValue);
        long[] times = Sorted.Distinct([.. clients.Select(client => client.Time)]);
        var table = new LeaseTable(times, budget);
        foreach (int facility in market.Facilities)
            table.Add(market.LeaseLengths.AsSpan(), market.Prices(facility));

        Ticks Pays(Client client, int open) =>
            Bits.Of(open)
                .Aggregate(
                    client.Penalty ?? Exact.Infinity,
                    (least, bit) => Ticks.Min(least, market.Metric[client.At, market.Facilities[bit]])
                );
        List<ServiceOption> OptionsAt(long time)
        {
            Client[] present = [.. clients.Where(client => client.Time == time)];
            int first = present.All(client => client.Penalty is not null) ? 0 : 1;
            return
            [
                .. Enumerable
                    .Range(first, (1 << market.Facilities.Length) - first)
                    .Select(open => new ServiceOption(open, present.Total(client => Pays(client, open)))),
            ];
        }
        return CoverSearch.Solve(table, Array.ConvertAll(times, OptionsAt), Exact.Infinity, budget)!.Value.Cost;
    }
}
