using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// For all four problems and any M: facility leasing, a random tree on its facilities, and rent-or-buy on each tree edge.
/// Expected factor 3 max(σ(2h + 1), s + 1) + s, for depth h and stretch s. docs/proofs/bounded-spread.md has the proof.
/// </summary>
internal sealed class OnTree(Blocks blocks) : IOfflineAlgorithm, IBuiltInAlgorithm
{
    public const string Title = "on-tree";

    public string Name => Title;

    public bool IsForAnyScale => true;

    public bool Solves(Problem problem) => true;

    public string WhyNoGuarantee(Instance instance) => "the price spread is infinite";

    public Fraction? Guarantee(Instance instance) =>
        (instance.PriceSpread, TreeEmbedding.Stretch(instance.Facilities.Length)) is ({ IsPositiveInfinity: false } sigma, var stretch)
            ? 3 * Exact.Max(sigma * (2 * TreeEmbedding.MostDepth(instance.Metric, instance.Facilities) + 1), stretch + 1) + stretch
            : null;

    public Solution Solve(Instance instance, RandomSource random)
    {
        Trip[] trips = [.. Trips(instance, blocks.FacilityLeasing(instance.Market, Clients.Of(instance)))];
        var tree = blocks.Embedding(instance.Metric, trips.SelectMany(trip => new[] { trip.From.At, trip.To.At }), random);
        var routes = Array.ConvertAll(trips, trip => tree.Route(trip.From.At, trip.To.At));

        var draft = new Draft(instance);
        var leasedOn = new Dictionary<Edge, HashSet<long>>();
        foreach (
            var uses in trips
                .Zip(routes)
                .SelectMany(each => Steps(each.Second.Points), (each, edge) => (Edge: edge, each.First.Time))
                .GroupBy(use => use.Edge)
        )
        {
            long[] days = [.. uses.Select(use => use.Time).Order()];
            var permits = blocks.RentOrBuy(instance, uses.Key, days);
            draft.Lease(permits.Select(permit => new CoreEdge(uses.Key.From, uses.Key.To, permit.Type, permit.Start)));
            leasedOn[uses.Key] = RentOrBuy.Covered(instance, permits, days);
        }

        foreach (var (trip, (points, top)) in trips.Zip(routes))
        {
            // Entry i tells whether the edge into the route's point i is leased.
            bool[] isLeased = [false, .. Steps(points).Select(edge => leasedOn[edge].Contains(trip.Time)), false];
            if (!instance.Problem.HasPairs())
                draft.Assign(trip.From with { At = points[Array.LastIndexOf(isLeased, false, points.Length - 1)] });
            foreach (
                int stop in Enumerable
                    .Range(0, instance.Problem.HasPairs() ? points.Length : 0)
                    .Where(stop => isLeased[stop] != isLeased[stop + 1])
            )
                draft.Lease((stop <= top ? trip.From : trip.To) with { At = points[stop] });
        }
        return draft.Solution;
    }

    private static IEnumerable<Edge> Steps(int[] points) => points.Zip(points.Skip(1), (from, to) => new Edge(from, to).Ordered);

    /// <summary>Each client's way to the root, or that of each pair whose ends both have a lease. The other pairs connect directly.</summary>
    private static IEnumerable<Trip> Trips(Instance instance, FacilityLeasingResult facilities) =>
        from request in instance.Requests.Index()
        let first = facilities.LeaseOf(instance.Problem.HasPairs() ? 2 * request.Index : request.Index)
        let second = instance.Problem.HasPairs() ? facilities.LeaseOf(2 * request.Index + 1) : first!.Value with { At = instance.Root }
        where first is not null && second is not null
        select new Trip(request.Item.Time, first.GetValueOrDefault(), second.GetValueOrDefault());

    private sealed record Trip(long Time, FacilityLease From, FacilityLease To);
}
