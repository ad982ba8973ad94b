using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Adversaries.Patterns;

/// <summary>Makes a solution from the days on which each facility and edge is needed, by the cheapest leases that cover those days.</summary>
internal static class CheapestLeases
{
    /// <summary>A point without a facility is passed over, and a request that the leases do not serve goes directly.</summary>
    public static CheckResult Of(Instance instance, IEnumerable<(int At, long Day)> facilities, IEnumerable<(Edge Edge, long Day)> edges)
    {
        ImmutableArray<PermitType> TypesAt(int at) =>
            [.. instance.FacilityLeaseLengths.Zip(instance.Market.Prices(at), (length, price) => new PermitType(length, price))];
        var edgeTypes = PermitTypes.OfEdges(instance);
        var facilityLeases =
            from use in facilities
            group use.Day by use.At into days
            where instance.Market.Offers(days.Key)
            from permit in ExactPermits.Solve(TypesAt(days.Key), days)
            select new FacilityLease(days.Key, permit.Type, permit.Start);
        var edgeLeases =
            from use in edges
            group use.Day by use.Edge.Ordered into days
            from permit in ExactPermits.Solve(edgeTypes, instance.Problem.LeasesCore() ? days : [1])
            select new CoreEdge(days.Key.From, days.Key.To, permit.Type, permit.Start);
        return Completion.Of(instance, facilityLeases, edgeLeases);
    }
}
