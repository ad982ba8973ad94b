using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Relaxation;
using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Adversaries.Bounds;

/// <summary>Lower bounds that take about as long as a run of the paper's algorithm. Each is checked exactly.</summary>
internal static class QuickBound
{
    private const double MostLinks = 1e6;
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

    /// <summary>For any size. Facility duals bound L* + C*, and Steiner duals S* + C*; the two add up as far as they share out C*.</summary>
    public static Ticks OfBlocks(SharedWork shared)
    {
        var (instance, facilities) = (shared.Instance, shared.Facilities(PrimalDualFacilityLeasing.Solve));
        if (!FacilityDuals.AreFeasible(facilities))
            throw new InvalidOperationException("The facility duals are not feasible.");
        return instance.Metric.LinkCount > MostLinks
            ? facilities.DualValue
            : Ticks.Max(facilities.DualValue, SplitByRequest(instance, facilities));
    }

    /// <summary>A few requests, enough to span all, go to the Steiner bound. The others keep their facility duals.</summary>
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
            steiner = new[]
            {
                steiner,
                Exact.Whole(CutAscent.Bound(instance.Metric, root, spanning.Select(request => instance.Requests[request].At))),
            }.Max();
        return Ceiling(steiner + Exact.Over(facilities.Duals.Total(dual => dual) - spanning.Total(DualOf), facilities.DualDenominator));
    }

    private static Edge Pair(Instance instance, int request) => new(instance.Connections[request].From, instance.Connections[request].To);

    private static Fraction Moats(Instance instance, int[] requests) =>
        PrimalDualForest.Solve(instance.Metric, requests.Select(request => Pair(instance, request))) is var forest
        && forest.MoatsAreFeasible()
            ? forest.DualValue
            : throw new InvalidOperationException("The moats are not feasible.");

    private static Ticks Ceiling(Fraction value) => (Ticks)((value.Numerator + value.Denominator - 1) / value.Denominator);
}
