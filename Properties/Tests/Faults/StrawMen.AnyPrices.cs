using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Hubs;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Properties.Tests;

internal static partial class StrawMen
{
    private static StrawMan[] OfAnyPrices =>
        [
            new(
                "buys nothing, at any prices",
                Instead(_ => true, (_, instance, _) => Completion.Direct(instance).Solution),
                Ratio,
                [.. BothHubs("factor"), .. BothHubs("savings"), "sample-move/factor", "sample-move/savings"]
            ),
            new(
                "leases anew for every request",
                With(
                    Real with
                    {
                        FacilityLeasing = (market, clients) => OneLeaseEach(Real.FacilityLeasing(market, clients)),
                        OnlineFacilityLeasing = market => new LeasingAnew(Real.OnlineFacilityLeasing(market)),
                    }
                ),
                Ratio,
                BothHubs("virtual")
            ),
            new(
                "takes unsorted requests in the order given",
                WithHubs(new() { Order = instance => [.. Enumerable.Range(0, instance.Requests.Length)] }),
                Rules.ActiveLease,
                "cluster-hubs/feasible"
            ),
            new(
                "keeps a cluster open after its lease has ended",
                WithHubs(new() { OnlineBlock = (types, rent) => KeepingFirstLease(RentOrLease.Online(types, rent)) }),
                Rules.CorePath,
                "cluster-hubs-online/feasible"
            ),
            new("does not round the agents' prices", WithHubs(new() { RoundedPrice = price => price }), Ratio, BothHubs("copies")),
            new(
                "prices a cluster's lease as one spoke",
                WithHubs(new() { Prices = (network, _) => PermitTypes.OfEdges(network) }),
                Ratio,
                BothHubs("routes")
            ),
            new(
                "no cluster ever leases",
                WithHubs(new() { OfflineBlock = (_, _, _) => _ => null, OnlineBlock = (_, _) => _ => null }),
                Ratio,
                [.. BothHubs("one-cluster"), .. BothHubs("total")]
            ),
            new(
                "a side includes the clusters that hold both ends", WithHubs(new() { IsOnSide = (_, _) => true }), Ratio, BothHubs("image")
            ),
            new(
                "the radii are exact powers of two",
                WithHubs(
                    new()
                    {
                        Cluster = (metric, points, random) =>
                            new Clustering(metric, random.Shuffled(points.Distinct()), new(random) { Range = (0, 1) }),
                    }
                ),
                Ratio,
                BothHubs("stretch")
            ),
            new(
                "samples every request",
                With(Real with { SampleRequests = (solved, _, _) => [.. solved.Clients.Select(_ => true)] }),
                Ratio,
                "sample-move/core",
                "sample-move/total"
            ),
            new(
                "moves each lease to the nearest site at any price",
                With(Real with { MoveLease = (onCore, lease, _) => lease with { At = onCore.Nearest(lease.At) } }),
                Ratio,
                "sample-move/moves"
            ),
            new(
                "samples each lease, whatever its number of requests",
                With(Real with { SampleRequests = ByLease }),
                Ratio,
                "sample-move/one-group"
            ),
        ];

    private static string[] BothHubs(string step) => [$"cluster-hubs/{step}", $"cluster-hubs-online/{step}"];

    private static Subject WithHubs(HubSteps steps) => With(Real with { Hubs = steps });

    private static RentOrLeaseBlock KeepingFirstLease(RentOrLeaseBlock real)
    {
        Permit? first = null;
        return day => first ??= real(day);
    }

    private static bool[] ByLease(FacilityLeasingResult solved, Fraction chance, RandomSource random)
    {
        bool[] isSampled = [.. solved.Leases.Select(_ => random.Chance(chance))];
        return [.. solved.Assignments.Select(lease => isSampled[lease.Value])];
    }

    private static FacilityLeasingResult OneLeaseEach(FacilityLeasingResult real)
    {
        var leases = new List<FacilityLease>();
        int? LeaseAnew(Client client, int index)
        {
            if (real.LeaseOf(index) is not { } lease)
                return null;
            leases.Add(lease with { Start = client.Time });
            return leases.Count - 1;
        }
        return real with { Assignments = [.. real.Clients.Select(LeaseAnew)], Leases = [.. leases] };
    }

    private sealed class LeasingAnew(IOnlineFacilityLeasing real) : IOnlineFacilityLeasing
    {
        public FacilityLease? Serve(Client client) => real.Serve(client) is { } lease ? lease with { Start = client.Time } : null;

        public FacilityLeasingResult Result() => OneLeaseEach(real.Result());
    }
}
