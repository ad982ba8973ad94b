namespace Leasehold.Algorithms.Support;

/// <summary>A forest held as parent pointers. An edge is known by its lower end; a root is its own parent.</summary>
internal sealed class RootedForest(int[] parents, int[] depths)
{
    /// <summary>A breadth-first forest of the edges; an edge that closes a cycle is left out.</summary>
    public static RootedForest Of(int points, IEnumerable<Edge> edges)
    {
        var neighbours = new List<int>?[points];
        foreach (var (from, to) in edges)
        {
            (neighbours[from] ??= []).Add(to);
            (neighbours[to] ??= []).Add(from);
        }
        int[] parents = new int[points],
            depths = new int[points];
        Array.Fill(parents, -1);
        var queue = new Queue<int>();
        for (int root = 0; root < points; root++)
        {
            if (parents[root] >= 0)
                continue;
            parents[root] = root;
            for (queue.Enqueue(root); queue.TryDequeue(out int point);)
            {
                foreach (int next in neighbours[point] ?? [])
                {
                    if (parents[next] >= 0)
                        continue;
                    (parents[next], depths[next]) = (point, depths[point] + 1);
                    queue.Enqueue(next);
                }
            }
        }
        return new RootedForest(parents, depths);
    }

    public int Parent(int point) => parents[point];

    /// <summary>The lower ends of the edges between two points of one tree.</summary>
    public IEnumerable<int> Path(int from, int to)
    {
        while (from != to)
        {
            if (depths[from] < depths[to])
                (from, to) = (to, from);
            if (parents[from] == from)
                throw new ArgumentException("The points are not in one tree.", nameof(to));
            yield return from;
            from = parents[from];
        }
    }
}
