namespace Leasehold.Algorithms.Checking;

/// <summary>Prices pair requests: shortest paths, where moving within a group of active, connected facilities is free.</summary>
internal static class PairRouting
{
    // The core is of use only between two facilities.
    public static Ticks Cost(Instance instance, Solution solution) =>
        solution.LeaseLog.Count < 2 ? instance.DirectCost : Costs(instance, solution).Total(each => each.Demand.Weight * each.Cost);

    /// <summary>What one pair of each demand pays.</summary>
    public static IEnumerable<(Demand Demand, Ticks Cost)> Costs(Instance instance, Solution solution)
    {
        var core = new ActiveCore(instance, solution);
        var leases = new ActiveLeases(solution.LeaseLog.Count, index =>
            (solution.LeaseLog[index].Start, instance.FacilityLeaseLengths[solution.LeaseLog[index].Type])
        );
        var isListed = new bool[instance.Points.Length];
        (int[][] groups, Ticks[][] between) = ([], []);
        int reached = -1;
        foreach (var demand in instance.Demands)
        {
            if (demand.Instant != reached)
            {
                long time = instance.Timeline.Times[reached = demand.Instant];
                bool leasesChanged = leases.Advance(time) != (false, 0);
                if (core.Advance(time) || leasesChanged)
                {
                    groups = Groups(solution, leases.Active, core.At(time), isListed);
                    between = MatrixMetric.Close(Gaps(instance.Metric, groups));
                }
            }
            yield return (demand, ShortestPath(instance.Metric, groups, between, demand.From, demand.To));
        }
    }

    private static int[][] Groups(Solution solution, ReadOnlySpan<int> activeLeases, UnionFind components, bool[] isListed)
    {
        // A facility may have thousands of active leases.
        var facilities = new List<int>();
        var leases = solution.LeaseLog.Span;
        foreach (int lease in activeLeases)
        {
            if (!isListed[leases[lease].At])
                facilities.Add(leases[lease].At);
            isListed[leases[lease].At] = true;
        }
        foreach (int facility in facilities)
            isListed[facility] = false;
        return facilities.Count < 2
            ? []
            : [.. facilities.GroupBy(components.Find).Select(group => group.ToArray()).Where(group => group.Length > 1)];
    }

    private static Ticks[][] Gaps(Metric metric, int[][] groups) =>
        Array.ConvertAll(groups, first =>
            Array.ConvertAll(groups, second => first == second ? 0 : first.Min(point => Nearest(metric, point, second)))
        );

    private static Ticks ShortestPath(Metric metric, int[][] groups, Ticks[][] between, int from, int to)
    {
        var best = metric[from, to];
        var exits = Array.ConvertAll(groups, group => Nearest(metric, to, group));
        for (int first = 0; first < groups.Length; first++)
        {
            var entry = Nearest(metric, from, groups[first]);
            for (int last = 0; last < groups.Length && entry < best; last++)
                best = Ticks.Min(best, entry + between[first][last] + exits[last]);
        }
        return best;
    }

    private static Ticks Nearest(Metric metric, int point, int[] group) => new LazyRow(metric, point).Nearest(group).Distance;
}
