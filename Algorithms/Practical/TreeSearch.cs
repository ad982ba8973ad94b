namespace Leasehold.Algorithms.Practical;

/// <summary>
/// Local search for a Steiner tree: cut out the paths around a random point, and reconnect the pieces by shortest paths under
/// slightly perturbed lengths, often through that point. Key-path exchange and Steiner point insertion and removal are special cases.
/// </summary>
internal sealed class TreeSearch(SearchGraph graph, int[] terminals, SeededSource random, Budget budget)
{
    private readonly PathSearch search = new(graph.Arcs.Length);
    private readonly UnionFind pieces = new(graph.Arcs.Length);
    private readonly bool[] isTerminal = Marked(graph.Arcs.Length, terminals);
    private readonly bool[] isCut = new bool[graph.Arcs.Length];
    private readonly int[] pieceOf = new int[graph.Arcs.Length];

    // A point's degree, and the exclusive or of its edges: at a leaf, that is its one edge.
    private readonly (int Degree, int Edges)[] incident = new (int, int)[graph.Arcs.Length];

    /// <summary>A tree on the terminals that is no longer than the given edges, which must connect them.</summary>
    public IEnumerable<Edge> Improve(IEnumerable<Edge> start)
    {
        using var stage = Stage.Begin("shortening the core", budget);
        var current = Trimmed([.. start.Select(edge => graph.IndexOf(edge.From, edge.To))]);
        var best = current;
        double length = Length(current),
            bestLength = length,
            heat = 0.05 * length / Math.Max(terminals.Length - 1, 1);
        while (!budget.IsSpent && bestLength > 0)
        {
            var next = Rebuilt(current);
            double nextLength = Length(next);
            budget.Spend(20 * current.Count + graph.Arcs.Length / 8 + 50);
            if (nextLength > length - heat * (1 - budget.Progress) * Math.Log(1 - random.NextDouble()))
                continue;
            (current, length) = (next, nextLength);
            if (length < bestLength)
                (best, bestLength) = (current, length);
        }
        return best.Select(edge => graph.Edges[edge].Ends);
    }

    private static bool[] Marked(int count, int[] members)
    {
        var marks = new bool[count];
        Array.ForEach(members, member => marks[member] = true);
        return marks;
    }

    private double Length(List<int> edges)
    {
        double total = 0;
        foreach (int edge in edges)
            total += graph.Edges[edge].Length;
        return total;
    }

    private List<int> Rebuilt(List<int> tree)
    {
        var ends = graph.Edges[tree[random.Below(tree.Count)]].Ends;
        int centre = random.OneOf(ends.From, ends.To);
        for (int hops = random.Below(4); hops > 0; hops--)
            centre = graph.Arcs[centre][random.Below(random.Between(1, graph.Arcs[centre].Length))].To;

        Array.Clear(isCut);
        Array.Clear(pieceOf);
        foreach (int edge in tree)
            pieceOf[graph.Edges[edge].Ends.From] = pieceOf[graph.Edges[edge].Ends.To] = 1;
        search.Restart(double.MaxValue);
        search.Offer(centre, 0, -1, -1);
        for (
            int left = random.Between(1, random.OneOf(3, 6, 16));
            left > 0 && search.TrySettle(out int point, out double distance);
            left -= pieceOf[point]
        )
        {
            isCut[point] = true;
            Relax(point, distance, noise: 0);
        }

        var edges = Pruned(tree.FindAll(edge => !isCut[graph.Edges[edge].Ends.From] && !isCut[graph.Edges[edge].Ends.To]));
        Reconnect(edges, random.OneIn(2) ? centre : terminals[0]);
        return Pruned(edges);
    }

    /// <summary>Joins the pieces, the terminals and one more point, always growing from a smallest piece so that searches stay local.</summary>
    private void Reconnect(List<int> edges, int through)
    {
        pieces.Clear();
        foreach (int edge in edges)
            pieces.Union(graph.Edges[edge].Ends.From, graph.Edges[edge].Ends.To);
        var members = new List<List<int>>();
        Array.Fill(pieceOf, -1);
        void Place(int point)
        {
            if (pieceOf[point] >= 0)
                return;
            int root = pieces.Find(point);
            if (pieceOf[root] < 0)
            {
                pieceOf[root] = members.Count;
                members.Add([root]);
            }
            if (point != root)
                members[pieceOf[point] = pieceOf[root]].Add(point);
        }
        Place(through);
        Array.ForEach(terminals, Place);
        foreach (int edge in edges)
        {
            Place(graph.Edges[edge].Ends.From);
            Place(graph.Edges[edge].Ends.To);
        }

        double noise = random.OneOf(0.01, 0.1, 0.4);
        for (var open = Enumerable.Range(0, members.Count).ToList(); open.Count > 1;)
        {
            int from = open.MinBy(piece => members[piece].Count * (0.5 + random.NextDouble()) + 3 * random.NextDouble());
            search.Restart(double.MaxValue);
            members[from].ForEach(point => search.Offer(point, 0, -1, -1));
            int reached;
            while (search.TrySettle(out reached, out double distance) && (pieceOf[reached] < 0 || pieceOf[reached] == from))
                Relax(reached, distance, noise, from);

            search.CollectPath(reached, edges);
            int into = pieceOf[reached];
            for (int point = search.Previous(reached); pieceOf[point] < 0; point = search.Previous(point))
                members[from].Add(point);
            members[from].ForEach(point => pieceOf[point] = into);
            members[into].AddRange(members[from]);
            open.Remove(from);
        }
    }

    private void Relax(int point, double distance, double noise, int? growing = null)
    {
        budget.Spend(10);
        foreach (var (to, edge, length) in graph.Arcs[point])
        {
            if (distance + length >= search.Limit)
                break;
            budget.Spend(2);
            if (!search.Wants(to, distance + length))
                continue;
            double perturbed = distance + length * (1 + noise * random.NextDouble());
            search.Offer(to, perturbed, point, edge);
            if (growing is { } piece && pieceOf[to] >= 0 && pieceOf[to] != piece)
                search.Limit = Math.Min(search.Limit, Math.BitIncrement(perturbed));
        }
    }

    private List<int> Trimmed(List<int> edges)
    {
        edges.Sort();
        return Pruned(edges.FindAll(edge => pieces.Union(graph.Edges[edge].Ends.From, graph.Edges[edge].Ends.To)));
    }

    /// <summary>A forest without the branches that end in no terminal.</summary>
    private List<int> Pruned(List<int> edges)
    {
        void Toggle(int edge, int change)
        {
            var (from, to) = graph.Edges[edge].Ends;
            incident[from] = (incident[from].Degree + change, incident[from].Edges ^ edge);
            incident[to] = (incident[to].Degree + change, incident[to].Edges ^ edge);
        }
        void Peel(int point)
        {
            while (incident[point] is (1, var edge) && !isTerminal[point])
            {
                Toggle(edge, -1);
                point ^= graph.Edges[edge].Ends.From ^ graph.Edges[edge].Ends.To;
            }
        }

        foreach (int edge in edges)
            Toggle(edge, 1);
        foreach (int edge in edges)
        {
            Peel(graph.Edges[edge].Ends.From);
            Peel(graph.Edges[edge].Ends.To);
        }
        edges.RemoveAll(edge => incident[graph.Edges[edge].Ends.From].Degree == 0 || incident[graph.Edges[edge].Ends.To].Degree == 0);
        foreach (int edge in edges)
            Toggle(edge, -1);
        return edges;
    }
}
