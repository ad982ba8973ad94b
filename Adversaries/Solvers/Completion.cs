namespace Leasehold.Adversaries.Solvers;

/// <summary>Turns a solver's leases and edges into a whole, checked solution.</summary>
internal static class Completion
{
    /// <summary>The solution that buys nothing, and serves each request directly.</summary>
    public static CheckResult Direct(Instance instance) => Of(instance, [], []);

    /// <summary>Assigns each client its nearest usable lease, leases the root where needed, and drops leases that serve no client.</summary>
    public static CheckResult Of(Instance instance, IEnumerable<FacilityLease> leases, IEnumerable<CoreEdge> edges)
    {
        var builder = new SolutionBuilder();
        foreach (var edge in edges)
            builder.AddEdge(instance.Problem, edge);
        FacilityLease[] offered = [.. leases];
        foreach (var lease in instance.Problem.HasPairs() ? offered : Assignments(instance, offered, builder.Build()))
        {
            int index = builder.LeaseFacility(lease);
            if (!instance.Problem.HasPairs())
                builder.Assign(index);
        }
        return Checker.Check(instance, builder.Build());
    }

    private static FacilityLease[] Assignments(Instance instance, FacilityLease[] leases, Solution coreOnly)
    {
        var core = new ActiveCore(instance, coreOnly);
        var active = new ActiveLeases(leases.Length, index => (leases[index].Start, instance.FacilityLeaseLengths[leases[index].Type]));
        var atRoot = new FacilityLease(instance.Root, instance.Market.CheapestType(instance.Root), 0);
        var assigned = new FacilityLease[instance.Requests.Length];
        foreach (int index in instance.Timeline.Order)
        {
            var (time, at, _) = instance.Requests[index];
            if (atRoot.Start == 0 || time - atRoot.Start >= instance.FacilityLeaseLengths[atRoot.Type])
                atRoot = atRoot with { Start = time };
            active.Advance(time);
            var (components, distances, best) = (core.At(time), new LazyRow(instance.Metric, at), atRoot);
            foreach (int lease in active.Active)
            {
                if (distances.IsBelow(leases[lease].At, distances[best.At], out _) && components.Connected(leases[lease].At, instance.Root))
                    best = leases[lease];
            }
            assigned[index] = best;
        }
        return assigned;
    }
}
