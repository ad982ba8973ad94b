using Leasehold.Algorithms.Checking;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>What an offline algorithm can do to finished solutions without losing a guarantee.</summary>
internal static class OfflineSavings
{
    /// <summary>The cheapest of some runs, each tidied if the problem is CFLe. Of equally cheap ones it is the first.</summary>
    public static Solution Cheapest(Instance instance, IEnumerable<Solution> runs) =>
        runs.Select(run => instance.Problem == Problem.Cfle ? Tidied(instance, run) : run)
            .MinBy(run => Checker.Check(instance, run).FeasibleCost.TotalTicks)!;

    /// <summary>Sends each client to its nearest active lease, drops the unused ones, and takes a spanning tree as the core if that is shorter.</summary>
    private static Solution Tidied(Instance instance, Solution solution)
    {
        var waiting = new Queue<FacilityLease>(solution.FacilityLeases.OrderBy(lease => lease.Start));
        var open = new OpenFacilities(instance);
        var assigned = new FacilityLease[instance.Requests.Length];
        foreach (int index in instance.Timeline.Order)
        {
            while (waiting.TryPeek(out var next) && next.Start <= instance.Requests[index].Time)
                open.Add(waiting.Dequeue());
            assigned[index] = open.Closest(instance.Requests[index]);
        }

        Edge[] core = [.. solution.CoreEdges.Select(edge => new Edge(edge.From, edge.To))];
        var tree = SpanningTree.Of(instance.Metric, [.. assigned.Select(lease => lease.At).Prepend(instance.Root).Distinct()]);
        var draft = new Draft(instance);
        draft.Buy(instance.Metric.Length(tree) < instance.Metric.Length(core) ? tree : core);
        Array.ForEach(assigned, draft.Assign);
        return draft.Solution;
    }
}
