using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Relaxation;
using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Adversaries.Bounds;

/// <summary>Lower bounds that take about as long as a run of the paper's algorithm. Each is checked exactly.</summary>
internal static class QuickBound
{
    // The Steiner bounds look at every link, so a larger metric gets the facility duals alone.
    private const double MostLinks = 1e6;

    // A search asks for a bound on case after case, so the dual ascent is kept to instances on which a round is quick.
    private const int MostAscentPoints = 64,
        MostAscentDemands = 2_000;

    /// <summary>One round of dual ascent on the whole problem where that is quick, and else the blocks' duals.</summary>
    public static Ticks Of(Instance instance)
    {
        if (
            instance.Points.Length > MostAscentPoints
            || instance.Demands.Length > MostAscentDemands
            || RelaxedInstance.Of(instance) is not { } relaxed
        )
            return OfBlocks(new(instance));
        var ascent = new NetworkAscent(relaxed);
        ascent.Round(Budget.Unlimited());
        return ascent.Best.Bound;
    }

    /// <summary>
    /// A bound for any size, from the duals of the paper's building blocks. Let L*, S* and C* be what an optimum pays for facility leases,
    /// the core and connections. Facility duals bound L* + C*, and Steiner duals bound S* + C*. The two can be added if each request's
    /// connection counts in only one of them.
    /// </summary>
    public static Ticks OfBlocks(SharedWork shared)
    {
        var (instance, facilities) = (shared.Instance, shared.Facilities(PrimalDualFacilityLeasing.Solve));
        if (!FacilityDuals.AreFeasible(facilities))
            throw new InvalidOperationException("The facility duals are not feasible.");
        return instance.Metric.LinkCount > MostLinks
            ? facilities.DualValue
            : Ticks.Max(facilities.DualValue, SplitByRequest(instance, facilities));
    }

    /// <summary>
    /// A spanning forest of the requests, those with the least facility duals first, goes to the Steiner bound. The other requests keep
    /// their facility duals.
    /// </summary>
    private static Ticks SplitByRequest(Instance instance, FacilityLeasingResult facilities)
    {
        int ends = instance.Problem.HasPairs() ? 2 : 1;
        Ticks DualOf(int request) => Enumerable.Range(ends * request, ends).Total(client => facilities.Duals[client]);
        var joined = new UnionFind(instance.Points.Length);
        int[] spanning =
        [
            .. Enumerable
                .Range(0, instance.Requests.Length)
                .OrderBy(DualOf)
                .Where(request => Pair(instance, request) is var (from, to) && joined.Union(from, to)),
        ];

        var steiner = Moats(instance, spanning);
        if (instance.Definition.Root is { } root)
        {
            var ofCuts = Exact.Whole(CutAscent.Bound(instance.Metric, root, spanning.Select(request => instance.Requests[request].At)));
            if (ofCuts > steiner)
                steiner = ofCuts;
        }
        var keptDuals = facilities.Duals.Total(dual => dual) - spanning.Total(DualOf);
        return Ceiling(steiner + Exact.Over(keptDuals, facilities.DualDenominator));
    }

    private static Edge Pair(Instance instance, int request) => new(instance.Connections[request].From, instance.Connections[request].To);

    /// <summary>The dual value of the primal-dual Steiner forest on these requests.</summary>
    private static Fraction Moats(Instance instance, int[] requests)
    {
        var forest = PrimalDualForest.Solve(instance.Metric, requests.Select(request => Pair(instance, request)));
        if (!forest.MoatsAreFeasible())
            throw new InvalidOperationException("The moats are not feasible.");
        return forest.DualValue;
    }

    private static Ticks Ceiling(Fraction value) => (Ticks)((value.Numerator + value.Denominator - 1) / value.Denominator);
}
