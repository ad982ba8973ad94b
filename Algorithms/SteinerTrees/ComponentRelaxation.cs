using Google.OrTools.Graph;
using Google.OrTools.LinearSolver;

namespace Leasehold.Algorithms.SteinerTrees;

/// <summary>
/// The directed-component cut relaxation: every set of terminals without the root, terminal 0, must be left by components
/// of total weight at least 1. Violated sets are found by maximum flow.
/// </summary>
internal static class ComponentRelaxation
{
    private const long FlowUnit = 1_000_000_000;
    private const double Tolerance = 1e-6;

    /// <summary>The optimal weight of each component, summed over its choices of sink.</summary>
    public static double[] Solve((ulong Terminals, double Cost)[] components)
    {
        using var solver = Solver.CreateSolver("GLOP");
        double unit = Math.Max(components.Max(component => component.Cost), 1);
        var directed = new List<Directed>();
        foreach (var (index, (members, cost)) in components.Index())
        {
            foreach (int sink in Bits.Of(members))
            {
                directed.Add(new Directed(index, members, sink, solver.MakeNumVar(0, 1, "")));
                solver.Objective().SetCoefficient(directed[^1].Weight, cost / unit);
            }
        }

        int[] terminals = [.. Bits.Of(components.Aggregate(0UL, (all, component) => all | component.Terminals)).Skip(1)];
        var known = new HashSet<ulong>();
        List<ulong> cuts = [.. terminals.Select(terminal => 1UL << terminal).Where(known.Add)];
        while (true)
        {
            foreach (ulong cut in cuts)
            {
                var row = solver.MakeConstraint(1, double.PositiveInfinity);
                foreach (var leaving in directed.Where(component => (component.Terminals & cut) != 0 && !Bits.Has(cut, component.Sink)))
                    row.SetCoefficient(leaving.Weight, 1);
            }
            if (solver.Solve() is not Solver.ResultStatus.OPTIMAL and var status)
                throw new InvalidOperationException($"The LP solver ended with status {status} on the component relaxation.");

            (Directed Component, double Weight)[] support =
            [
                .. directed
                    .Select(component => (component, component.Weight.SolutionValue()))
                    .Where(entry => entry.Item2 > Tolerance / 1000),
            ];
            cuts = [.. terminals.Select(terminal => ViolatedCut(support, terminal)).Where(cut => cut != 0 && known.Add(cut))];
            if (cuts.Count > 0)
                continue;
            var weights = new double[components.Length];
            foreach (var (component, weight) in support)
                weights[component.Index] += weight;
            return weights;
        }
    }

    private static ulong ViolatedCut((Directed Component, double Weight)[] support, int source)
    {
        const int FirstComponentNode = 64;
        using var flow = new MaxFlow();
        foreach (var (index, (component, weight)) in support.Index())
        {
            foreach (int terminal in Bits.Of(component.Terminals).Where(terminal => terminal != component.Sink))
                flow.AddArcWithCapacity(terminal, FirstComponentNode + index, 2 * FlowUnit);
            flow.AddArcWithCapacity(FirstComponentNode + index, component.Sink, (long)Math.Ceiling(weight * FlowUnit));
        }
        flow.Solve(source, 0);
        if (flow.OptimalFlow() >= FlowUnit * (1 - Tolerance))
            return 0;

        // The cut is what the source still reaches in the residual graph.
        (int Tail, int Head, long Flow, long Capacity)[] arcs =
        [
            .. Enumerable.Range(0, flow.NumArcs()).Select(arc => (flow.Tail(arc), flow.Head(arc), flow.Flow(arc), flow.Capacity(arc))),
        ];
        var residual = arcs.Where(arc => arc.Flow < arc.Capacity)
            .Select(arc => (From: arc.Tail, To: arc.Head))
            .Concat(arcs.Where(arc => arc.Flow > 0).Select(arc => (From: arc.Head, To: arc.Tail)))
            .ToLookup(arc => arc.From, arc => arc.To);
        HashSet<int> reached = [source];
        for (var frontier = new Stack<int>(reached); frontier.TryPop(out int node);)
        {
            foreach (int next in residual[node].Where(reached.Add))
                frontier.Push(next);
        }
        return reached.Where(node => node < FirstComponentNode).Aggregate(0UL, (cut, terminal) => cut | 1UL << terminal);
    }

    private sealed record Directed(int Index, ulong Terminals, int Sink, Variable Weight);
}
