namespace Leasehold.Algorithms.SteinerTrees;

/// <summary>Imase and Waxman's online Steiner tree: each terminal joins the nearest earlier one, or the root.</summary>
public sealed class GreedyOnlineTree
{
    private readonly Metric metric;
    private readonly Ticks[] distances;
    private readonly int[] nearest;
    private readonly bool[] connected;

    /// <summary>Starts with the root alone.</summary>
    public GreedyOnlineTree(Metric metric, int root)
    {
        this.metric = metric;
        (distances, nearest, connected) = (new Ticks[metric.Count], new int[metric.Count], new bool[metric.Count]);
        Array.Fill(distances, Exact.Infinity);
        Add(root);
    }

    /// <summary>The competitive factor 2(H(n+1) − 1) for n terminals besides the root.</summary>
    public static Fraction Factor(int terminals) => 2 * (Exact.Harmonic(Math.Max(terminals, 1) + 1) - 1);

    /// <summary>Connects a terminal, and returns the new edge if it needed one.</summary>
    public Edge? Connect(int terminal)
    {
        if (connected[terminal])
            return null;
        var edge = new Edge(nearest[terminal], terminal);
        Add(terminal);
        return edge;
    }

    private void Add(int terminal)
    {
        connected[terminal] = true;
        metric.AddSource(terminal, distances, point => nearest[point] = terminal);
    }
}
