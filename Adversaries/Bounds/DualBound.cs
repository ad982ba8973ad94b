using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Adversaries.Bounds;

/// <summary>
/// A lower bound on the optimum L* + C* + S* from the blocks' duals, each checked exactly. Facility duals bound L* + C*, and Steiner
/// duals bound S* + C*; the two add up as far as they share out C* between them.
/// </summary>
internal static class DualBound
{
    private const double MostLinks = 1e6,
        MostLinksOverTime = 1e7;

    public static Ticks Of(Instance instance)
    {
        var facilities = PrimalDualFacilityLeasing.Solve(instance.Market, Clients.Of(instance));
        if (!FacilityDuals.AreFeasible(facilities))
            throw new InvalidOperationException("The facility duals are not feasible.");
        if (instance.Metric.LinkCount > MostLinks)
            return facilities.DualValue;
        return Ticks.Max(facilities.DualValue, Ticks.Max(SplitByRequest(instance, facilities), SplitByShare(instance, facilities)));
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

    /// <summary>
    /// A leased edge costs at least θ times its length for each instant it is active. So θ times every instant's own Steiner bound
    /// takes a share θ of C*, and the facility bound takes the rest.
    /// </summary>
    private static Ticks SplitByShare(Instance instance, FacilityLeasingResult facilities)
    {
        var timeline = instance.Timeline;
        if (
            !instance.Problem.LeasesCore()
            || timeline.Count == 0
            || (double)timeline.Count * (instance.Metric.LinkCount + instance.Points.Length) > MostLinksOverTime
        )
            return 0;
        var instants = Enumerable.Range(0, timeline.Count);
        var share = instance
            .EdgeLeases.Select(lease => (Fraction)lease.Factor / instants.Max(start => timeline.Expiry(start, lease.Length) - start))
            .Append(Fraction.One)
            .Min();
        var steiner = instants.Aggregate(Fraction.Zero, (sum, instant) => sum + Moats(instance, timeline.RequestsAt(instant).ToArray()));
        return Ceiling(share * steiner + (1 - share) * Exact.Whole(facilities.DualValue));
    }

    private static Edge Pair(Instance instance, int request) => new(instance.Connections[request].From, instance.Connections[request].To);

    private static Fraction Moats(Instance instance, int[] requests) =>
        PrimalDualForest.Solve(instance.Metric, requests.Select(request => Pair(instance, request))) is var forest
        && forest.MoatsAreFeasible()
            ? forest.DualValue
            : throw new InvalidOperationException("The moats are not feasible.");

    private static Ticks Ceiling(Fraction value) => (Ticks)((value.Numerator + value.Denominator - 1) / value.Denominator);
}
