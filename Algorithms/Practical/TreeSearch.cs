namespace Leasehold.Algorithms.Practical;

/// <summary>
/// Simulated annealing for a Steiner tree. A move cuts out the paths around a random point, and reconnects the pieces by shortest paths
/// under slightly perturbed lengths, often through that point. The classic moves are special cases: exchanging a key path, and inserting or
/// removing a Steiner point.
/// <para>
/// The result is no longer than the start, and has no other guarantee. It runs until its budget is spent. A move takes time linear in the
/// points, and one run of Dijkstra's algorithm for each piece, which stops at the nearest other piece.
/// </para>
/// </summary>
internal sealed class TreeSearch(SearchGraph graph, int[] terminals, SeededSource random, Budget budget)
{
    // The first temperature, as a share of the tree's length per terminal. It falls linearly to 0. The value is tuned.
    private const double FirstTemperatureShare = 0.05;

    // The centre of a cut is up to this many edges off the tree, so that moves can bring in new Steiner points.
    private const int MostHops = 3;

    // A move draws one of these as the most points to cut from the tree. Small cuts are quick, and large ones escape local optima.
    private static readonly int[] CutSizes = [3, 6, 16];

    // A move draws one of these as the most by which lengths are stretched. Without noise it would mostly restore the same paths.
    private static readonly double[] Noises = [0.01, 0.1, 0.4];

    // The piece to grow is the smallest after each size is scaled and raised at random, so that the order of joining varies.
    private const double LeastSizeFactor = 0.5,
        MostAddedSize = 3;

    // What the search charges to the budget: rough relative times of its parts.
    private const int StepsPerMove = 50,
        StepsPerTreeEdge = 20,
        PointsClearedPerStep = 8,
        StepsPerNode = 10,
        StepsPerArc = 2;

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
            firstTemperature = FirstTemperatureShare * length / Math.Max(terminals.Length - 1, 1);
        while (!budget.IsSpent && bestLength > 0)
        {
            var next = Rebuilt(current);
            double nextLength = Length(next);
            budget.Spend(StepsPerTreeEdge * current.Count + graph.Arcs.Length / PointsClearedPerStep + StepsPerMove);
            double temperature = firstTemperature * (1 - budget.Progress);
            if (nextLength > length - temperature * Math.Log(1 - random.NextDouble()))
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

    /// <summary>One move: the tree with the points nearest to a random centre cut out, and the pieces joined again.</summary>
    private List<int> Rebuilt(List<int> tree)
    {
        var ends = graph.Edges[tree[random.Below(tree.Count)]].Ends;
        int centre = random.OneOf(ends.From, ends.To);

        // Drawing twice favours the first arcs, which are the shortest.
        for (int hops = random.Between(0, MostHops); hops > 0; hops--)
            centre = graph.Arcs[centre][random.Below(random.Between(1, graph.Arcs[centre].Length))].To;

        // Until the pieces are numbered, pieceOf is 1 on the tree and 0 off it. Only points on the tree count toward the cut.
        Array.Clear(isCut);
        Array.Clear(pieceOf);
        foreach (int edge in tree)
            pieceOf[graph.Edges[edge].Ends.From] = pieceOf[graph.Edges[edge].Ends.To] = 1;
        search.Restart(double.MaxValue);
        search.Offer(centre, 0, PathSearch.None, PathSearch.None);
        int leftToCut = random.Between(1, random.OneOf<int>(CutSizes));
        while (leftToCut > 0 && search.TrySettle(out int point, out double distance))
        {
            isCut[point] = true;
            Relax(point, distance, noise: 0);
            leftToCut -= pieceOf[point];
        }

        var edges = Pruned(tree.FindAll(edge => !isCut[graph.Edges[edge].Ends.From] && !isCut[graph.Edges[edge].Ends.To]));
        Reconnect(edges, random.OneIn(2) ? centre : terminals[0]);
        return Pruned(edges);
    }

    /// <summary>
    /// Joins the pieces, the terminals and one more point, always growing from a smallest piece so that searches stay local.
    /// </summary>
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
            if (point == root)
                return;
            pieceOf[point] = pieceOf[root];
            members[pieceOf[root]].Add(point);
        }
        Place(through);
        Array.ForEach(terminals, Place);
        foreach (int edge in edges)
        {
            Place(graph.Edges[edge].Ends.From);
            Place(graph.Edges[edge].Ends.To);
        }

        double noise = random.OneOf<double>(Noises);
        var open = Enumerable.Range(0, members.Count).ToList();
        while (open.Count > 1)
        {
            int from = open.MinBy(piece =>
                members[piece].Count * (LeastSizeFactor + random.NextDouble()) + MostAddedSize * random.NextDouble()
            );
            search.Restart(double.MaxValue);
            members[from].ForEach(point => search.Offer(point, 0, PathSearch.None, PathSearch.None));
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

    /// <summary>
    /// Offers a point's arcs to the search. Once a piece other than the growing one is in reach, longer paths are of no interest.
    /// </summary>
    private void Relax(int point, double distance, double noise, int? growing = null)
    {
        budget.Spend(StepsPerNode);
        foreach (var (to, edge, length) in graph.Arcs[point])
        {
            if (distance + length >= search.Limit)
                break;
            budget.Spend(StepsPerArc);
            if (!search.Wants(to, distance + length))
                continue;
            double perturbed = distance + length * (1 + noise * random.NextDouble());
            search.Offer(to, perturbed, point, edge);
            if (growing is { } piece && pieceOf[to] >= 0 && pieceOf[to] != piece)
                search.Limit = Math.Min(search.Limit, Math.BitIncrement(perturbed));
        }
    }

    /// <summary>
    /// A minimum spanning forest of the edges, pruned. Edges are numbered shortest first, so this is Kruskal's algorithm.
    /// </summary>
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
