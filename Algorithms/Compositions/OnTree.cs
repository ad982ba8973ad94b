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
        var known = new Dictionary<(int, int), Route>();
        Route RouteOf(Trip trip) =>
            known.GetValueOrDefault((trip.From.At, trip.To.At)) ?? (known[(trip.From.At, trip.To.At)] = Route.Of(tree, trip));

        var daysOn = new OrderedDictionary<Edge, List<long>>();
        foreach (var trip in trips)
        {
            foreach (var edge in RouteOf(trip).Edges)
                (daysOn.GetValueOrDefault(edge) ?? (daysOn[edge] = [])).Add(trip.Time);
        }

        var draft = new Draft(instance);
        var leasedOn = new Dictionary<Edge, HashSet<long>>();
        foreach (var (edge, uses) in daysOn)
        {
            long[] days = [.. uses];
            Array.Sort(days);
            var permits = blocks.RentOrBuy(instance, edge, days);
            draft.Lease(permits.Select(permit => new CoreEdge(edge.From, edge.To, permit.Type, permit.Start)));
            leasedOn[edge] = RentOrBuy.Covered(instance, permits, days);
        }

        foreach (var trip in trips)
        {
            var (points, top, edges) = RouteOf(trip);
            bool IsLeased(int edge) => edge >= 0 && edge < edges.Length && leasedOn[edges[edge]].Contains(trip.Time);
            if (instance.Problem.HasPairs())
            {
                for (int stop = 0; stop < points.Length; stop++)
                {
                    if (IsLeased(stop - 1) != IsLeased(stop))
                        draft.Lease((stop <= top ? trip.From : trip.To) with { At = points[stop] });
                }
            }
            else
            {
                int entry = edges.Length;
                while (IsLeased(entry - 1))
                    entry--;
                draft.Assign(trip.From with { At = points[entry] });
            }
        }
        return draft.Solution;
    }

    /// <summary>Each client's way to the root, or that of each pair whose ends both have a lease. The other pairs connect directly.</summary>
    private static IEnumerable<Trip> Trips(Instance instance, FacilityLeasingResult facilities) =>
        from request in instance.Requests.Index()
        let first = facilities.LeaseOf(instance.Problem.HasPairs() ? 2 * request.Index : request.Index)
        let second = instance.Problem.HasPairs() ? facilities.LeaseOf(2 * request.Index + 1) : first!.Value with { At = instance.Root }
        where first is not null && second is not null
        select new Trip(request.Item.Time, first.GetValueOrDefault(), second.GetValueOrDefault());

    private sealed record Trip(long Time, FacilityLease From, FacilityLease To);

    /// <summary>A way along the tree: its points, the place of the highest among them, and the edge after each point but the last.</summary>
    private sealed record Route(int[] Points, int Top, Edge[] Edges)
    {
        public static Route Of(TreeEmbedding tree, Trip trip)
        {
            var (points, top) = tree.Route(trip.From.At, trip.To.At);
            return new(points, top, [.. points.Zip(points.Skip(1), (from, to) => new Edge(from, to).Ordered)]);
        }
    }
}
