namespace Leasehold.Properties.Tests;

/// <summary>The checker for well-formed solutions, request by request and in decimals, with nothing carried from one time to the next.</summary>
internal static class SimpleChecker
{
    public static (decimal Cost, string[] Broken) Check(Instance instance, Solution solution)
    {
        int[] points = [.. Enumerable.Range(0, instance.Points.Length)];
        bool IsActive(FacilityLease lease, long time) =>
            lease.Start <= time && time < lease.Start + instance.FacilityLeaseLengths[lease.Type];
        bool Joined(int from, int to, long? time) =>
            SimpleForests.Connects(
                instance.Metric,
                solution
                    .CoreEdges.Where(edge =>
                        time is null || (edge.Start <= time && time < edge.Start + instance.EdgeLeases[edge.Type].Length)
                    )
                    .Select(edge => new Edge(edge.From, edge.To)),
                [new(from, to)]
            );

        decimal cost =
            solution.FacilityLeases.Sum(lease => instance.Price(lease.At, lease.Type))
            + solution.CoreEdges.Sum(edge => instance.EdgeLeases[edge.Type].Factor * instance.Distance(edge.From, edge.To));
        var broken = new List<string>();
        foreach (var (index, (time, from, to)) in instance.Requests.Index())
        {
            if (instance.Problem.HasPairs())
            {
                bool IsOpen(int point) => solution.FacilityLeases.Any(lease => lease.At == point && IsActive(lease, time));
                decimal[][] steps =
                [
                    .. points.Select(a =>
                        points.Select(b => IsOpen(a) && IsOpen(b) && Joined(a, b, time) ? 0 : instance.Distance(a, b)).ToArray()
                    ),
                ];
                decimal[] reached = steps[from];
                foreach (int _ in points)
                    reached = [.. points.Select(b => points.Min(a => reached[a] + steps[a][b]))];
                cost += reached[to];
                continue;
            }
            var assigned = solution.FacilityLeases[solution.Assignments[index]];
            cost += instance.Distance(from, assigned.At);
            if (!IsActive(assigned, time))
                broken.Add(Rules.ActiveLease);
            if (!Joined(assigned.At, instance.Root, time))
                broken.Add(Rules.CorePath);
        }
        broken.AddRange(
            solution
                .FacilityLeases.Where(lease => instance.Problem == Problem.Cfle && !Joined(lease.At, instance.Root, null))
                .Select(_ => Rules.CorePath)
        );
        return (cost, [.. broken.Order(StringComparer.Ordinal)]);
    }
}
