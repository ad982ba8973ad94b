namespace Leasehold.Algorithms.Practical;

/// <summary>The labels and queue of Dijkstra's algorithm, reusable without clearing every node.</summary>
internal sealed class PathSearch(int nodes)
{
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

    /// <summary>Offers a path to a node, whose last step is from <paramref name="previous"/> (-1 at a source) by <paramref name="via"/>.</summary>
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

    public bool TrySettle(out int node, out double distance)
    {
        while (queue.TryDequeue(out node, out distance) && distance < Limit)
        {
            if (distance == labels[node].Distance)
                return true;
        }
        return false;
    }

    /// <summary>Adds what each step of the path to a node went by, leaving out steps by -1.</summary>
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
