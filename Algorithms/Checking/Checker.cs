namespace Leasehold.Algorithms.Checking;

/// <summary>Checks and prices any solution of the four problems, exactly. It knows nothing of how the solution was made.</summary>
public static class Checker
{
    /// <summary>Applies <c>well-formed</c>, <c>active-lease</c> and <c>core-path</c>, and prices the solution if it is well formed.</summary>
    public static CheckResult Check(Instance instance, Solution solution)
    {
        using var stage = Stage.Begin("checking");
        var violations = new List<Violation>();
        WellFormedness.Check(instance, solution, Solution.Empty, instance.Requests.Length, violations);
        if (violations.Count > 0)
            return new CheckResult(solution, null, violations);

        Ticks facilities = 0,
            core = 0;
        foreach (var lease in solution.LeaseLog.Span)
            facilities += instance.Market.Price(lease.At, lease.Type);
        foreach (var edge in solution.EdgeLog.Span)
            core += instance.EdgePrice(instance.Metric[edge.From, edge.To], edge.Type);
        var connection = instance.Problem.HasPairs() ? PairRouting.Cost(instance, solution) : CheckClients(instance, solution, violations);
        if (instance.Problem == Problem.Cfle)
            CheckEveryFacilityIsConnected(instance, solution, violations);
        return new CheckResult(solution, new Cost(facilities, connection, core, instance.Metric.Unit), violations);
    }

    private static Ticks CheckClients(Instance instance, Solution solution, List<Violation> violations)
    {
        Ticks connection = 0;
        var core = new ActiveCore(instance, solution);
        foreach (int index in instance.Timeline.Order)
        {
            var request = instance.Requests[index];
            int assigned = solution.AssignmentLog[index];
            var lease = solution.LeaseLog[assigned];
            long length = instance.FacilityLeaseLengths[lease.Type];
            connection += instance.Metric[request.At, lease.At];
            if (request.Time < lease.Start || request.Time - lease.Start >= length)
                Report(Rules.ActiveLease, Invariant($"which is active only from {lease.Start} to {(Ticks)lease.Start + length - 1}"));
            if (!core.At(request.Time).Connected(lease.At, instance.Root))
                Report(Rules.CorePath, $"which no active core edges connect to the root {instance.Label(instance.Root)} at that time");

            void Report(string rule, string cause) =>
                violations.Add(
                    new Violation(
                        rule,
                        Invariant(
                            $"request {index} at {instance.Label(request.At)}, time {request.Time}, is assigned facility lease {assigned} at {instance.Label(lease.At)}, {cause}"
                        )
                    )
                    {
                        Request = index,
                        Lease = assigned,
                    }
                );
        }
        return connection;
    }

    private static void CheckEveryFacilityIsConnected(Instance instance, Solution solution, List<Violation> violations)
    {
        var core = new UnionFind(instance.Points.Length);
        foreach (var edge in solution.EdgeLog.Span)
            core.Union(edge.From, edge.To);
        for (int index = 0; index < solution.LeaseLog.Count; index++)
        {
            int at = solution.LeaseLog[index].At;
            if (core.Connected(at, instance.Root))
                continue;
            string message = Invariant(
                $"facility lease {index} at {instance.Label(at)} is never connected to the root {instance.Label(instance.Root)}"
            );
            violations.Add(new Violation(Rules.CorePath, message) { Lease = index });
        }
    }
}
