using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>
/// The optima of the building blocks' own problems. Past the exact solver, each lies between checked duals and the part of the
/// instance's cheapest known solution that the paper's proofs take for it.
/// </summary>
internal static class BlockOptima
{
    // Every set of facilities is tried, and more than 4,096 sets would use up any budget.
    private const int MostFacilities = 12;

    // The work of pricing one client against one set of facilities, in the exact solver's steps.
    private const double StepsPerClientAndSet = 30;

    /// <summary>The optimum of the Steiner tree, forest or leasing problem on some of the requests, by default all.</summary>
    public static Bracket SteinerOptimum(this Trial trial, IEnumerable<Request>? requests = null)
    {
        Request[] chosen = [.. (requests ?? trial.Subject.CoreRequests(trial.Instance)).Distinct()];
        return trial.Optima.OfDerived(
            string.Concat(chosen),
            () => SteinerInstance(trial.Instance, chosen),
            derived => CoreAndWalks(trial, derived)
        );
    }

    /// <summary>The optimum of the problem that a facility block was given.</summary>
    public static Bracket FacilityOptimum(this Trial trial, FacilityLeasingResult solved)
    {
        var (market, clients) = (solved.Market, solved.Clients);
        Ticks? Solve() => FacilityLeasing(market, clients, trial.Case.Budget.SolverSteps);

        // Most blocks are given the instance's own clients, offline as they are listed and online in order of time.
        var own = trial.Shared.Get("clients by time", () => Clients.Of(trial.Instance).OrderBy(client => client.Time).ToArray());
        bool isOwnProblem = market == trial.Instance.Market && clients.OrderBy(client => client.Time).SequenceEqual(own);
        if ((isOwnProblem ? trial.Shared.Get("facility leasing optimum", Solve) : Solve()) is { } exact)
            return trial.Units(exact);
        var duals = PrimalDualFacilityLeasing.Solve(market, clients);
        var known = trial.Optima.OfInstance.Best.Solution.FacilityLeases.Select(lease => lease with { At = market.Nearest(lease.At) });
        return new(
            trial.Units(FacilityDuals.AreFeasible(duals) ? duals.DualValue : 0),
            trial.Units(Ticks.Min(Cost(market, clients, duals.Leases), Cost(market, clients, [.. known])))
        );
    }

    /// <summary>The optimum of facility leasing with penalties, over every set of facilities at every instant; null if that takes more steps.</summary>
    public static Ticks? FacilityLeasing(FacilityMarket market, ImmutableArray<Client> clients, double steps)
    {
        // What a client pays with each set of open facilities. Clients at one point with one penalty pay the same.
        var tables = new Dictionary<(int, Ticks?), Ticks[]>();
        Ticks[] Pays(Client client)
        {
            if (tables.TryGetValue((client.At, client.Penalty), out var pays))
                return pays;
            pays = tables[(client.At, client.Penalty)] = new Ticks[1 << market.Facilities.Length];
            pays[0] = client.Penalty ?? Exact.Infinity;
            for (int open = 1; open < pays.Length; open++)
                pays[open] = Ticks.Min(pays[open & (open - 1)], market.Metric[client.At, market.Facilities[Bits.Lowest(open)]]);
            return pays;
        }
        List<ServiceOption> Options(IEnumerable<Client> present)
        {
            Ticks[][] payers = [.. present.Select(Pays)];
            var options = new List<ServiceOption>();
            for (int open = present.All(client => client.Penalty is not null) ? 0 : 1; open < 1 << market.Facilities.Length; open++)
            {
                Ticks total = 0;
                foreach (var pays in payers)
                    total += pays[open];
                options.Add(new(open, total));
            }
            return options;
        }
        try
        {
            var budget = Budget.OfSteps(steps);
            budget.SpendOrThrow(
                market.Facilities.Length > MostFacilities
                    ? double.PositiveInfinity
                    : StepsPerClientAndSet * clients.Length * (1 << market.Facilities.Length)
            );
            var instants = clients.GroupBy(client => client.Time).OrderBy(instant => instant.Key).ToList();
            var table = new LeaseTable([.. instants.Select(instant => instant.Key)], budget);
            foreach (int facility in market.Facilities)
                table.Add(market.LeaseLengths.AsSpan(), market.Prices(facility));
            return CoverSearch.Solve(table, [.. instants.Select(Options)], Exact.Infinity, budget)!.Value.Cost;
        }
        catch (Budget.ExhaustedException)
        {
            return null;
        }
    }

    /// <summary>
    /// An instance whose optimum is that of the Steiner problem on the requests: facilities are free at their ends, and going
    /// without the core is no cheaper than the cheapest edge. For a leased core, the smallest factor must be 1.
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

    /// <summary>The known solution's core, and an edge from each end to its nearest leased facility; or no core or a spanning tree, if that is cheaper.</summary>
    private static CheckResult CoreAndWalks(Trial trial, Instance derived)
    {
        var known = trial.Optima.OfInstance.Best.Solution;
        (long Time, int At)[] ends =
        [
            .. derived.Requests.SelectMany(request => new[] { (request.Time, request.From), (request.Time, request.To) }).Distinct(),
        ];
        bool IsLeased(FacilityLease lease, long time) => !derived.Problem.LeasesCore() || trial.Instance.Market.IsActive(lease, time);
        var walks = ends.SelectMany(
            end =>
                known
                    .FacilityLeases.Where(lease => IsLeased(lease, end.Time))
                    .Select(lease => lease.At)
                    .OrderBy(at => derived.Metric[end.At, at])
                    .Take(1),
            (end, facility) => new CoreEdge(end.At, facility, derived.CheapestEdgeType, end.Time)
        );
        var core = known.CoreEdges.Select(edge => derived.Problem.LeasesCore() ? edge : edge with { Start = 1 });
        CheckResult[] candidates =
        [
            Completion.Of(derived, ends.Select(end => new FacilityLease(end.At, 0, end.Time)), core.Concat(walks)),
            Completion.Direct(derived),
            // Stored baselines hold the ratios on the fixed cases, which a cheaper solution would raise.
            .. trial.Case.Kind == CaseKind.Grown
                ? [TreeSolution.Of(derived, derived.Facilities, junctions: [])]
                : Array.Empty<CheckResult>(),
        ];
        return candidates.MinBy(candidate => candidate.FeasibleCost.TotalTicks)!;
    }

    private static Ticks Cost(FacilityMarket market, ImmutableArray<Client> clients, ImmutableArray<FacilityLease> leases) =>
        clients.Aggregate(leases.Total(lease => market.Price(lease.At, lease.Type)), (sum, client) =>
            Ticks.Min(
                sum + Least(market, client, leases.Where(lease => market.IsActive(lease, client.Time)).Select(lease => lease.At)),
                Exact.Infinity
            )
        );

    private static Ticks Least(FacilityMarket market, Client client, IEnumerable<int> open) =>
        open.Aggregate(client.Penalty ?? Exact.Infinity, (least, facility) => Ticks.Min(least, market.Metric[client.At, facility]));
}
