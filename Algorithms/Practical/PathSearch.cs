namespace Leasehold.Algorithms.Practical;

/// <summary>
/// The labels and queue of Dijkstra's algorithm; the caller supplies the arcs. Each label records the search that wrote it, so a restart
/// clears no node, and a search that makes m offers takes O(m log m) time however large the graph is.
/// </summary>
internal sealed class PathSearch(int nodes)
{
    /// <summary>In place of a node or a resource: there is none.</summary>
    public const int None = -1;

    private readonly (double Distance, int Previous, int Via, int Round)[] labels = new (double, int, int, int)[nodes];
    private readonly PriorityQueue<int, double> queue = new();
    private int round;

    /// <summary>Paths of this length or more are of no interest.</summary>
    public double Limit { get; set; }

    public void Restart(double limit)
    {
        round++;
        queue.Clear();
        Limit = limit;
    }

    /// <summary>
    /// Offers a path to a node. Its last step comes from the node <paramref name="previous"/> and uses the edge or resource
    /// <paramref name="via"/>. Either may be <see cref="None"/>.
    /// </summary>
    public void Offer(int node, double distance, int previous, int via)
    {
        ref var label = ref labels[node];
        if (distance >= Limit || (label.Round == round && label.Distance <= distance))
            return;
        label = (distance, previous, via, round);
        queue.Enqueue(node, distance);
    }

    /// <summary>Whether a path of this length could still improve the node.</summary>
    public bool Wants(int node, double distance) => labels[node].Round != round || distance < labels[node].Distance;

    /// <summary>Takes the nearest node that is not yet settled. False if none is nearer than the limit.</summary>
    public bool TrySettle(out int node, out double distance)
    {
        while (queue.TryDequeue(out node, out distance) && distance < Limit)
        {
            if (distance == labels[node].Distance)
                return true;
        }
        return false;
    }

    /// <summary>Adds the edges or resources that the path to a node uses, the last one first.</summary>
    public void CollectPath(int node, List<int> into)
    {
        for (; node >= 0; node = labels[node].Previous)
        {
            if (labels[node].Via >= 0)
                into.Add(labels[node].Via);
        }
    }

    public int Previous(int node) => labels[node].Previous;
}
