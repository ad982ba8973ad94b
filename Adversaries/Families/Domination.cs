using System.Numerics;

namespace Leasehold.Adversaries.Families;

/// <summary>
/// The reduction from dominating set to CFLe with M > 1. With s the domination number, Ms ≤ optimum ≤ M(5s + B).
/// docs/proofs/hardness.md has the construction and the proof.
/// </summary>
public sealed class Domination
{
    private readonly Metric graph;

    /// <summary>Builds the instance. Its points are the vertices, then the root.</summary>
    /// <param name="vertices">The number of vertices.</param>
    /// <param name="edges">The edges of a connected graph, on vertices from 0.</param>
    /// <exception cref="InputException">The graph is not connected, or its instance would pass the limits.</exception>
    public Domination(int vertices, IEnumerable<Edge> edges)
    {
        Edge[] links = [.. edges.Where(edge => edge.From != edge.To).Select(edge => edge.Ordered).Distinct()];
        if (vertices < 1 || links.Any(link => link.From < 0 || link.To >= vertices))
            throw new InputException("the graph needs a vertex, and its edges must join vertices from 0 to one less than their number");
        Limits.AtMost(vertices, Limits.GraphPoints - 1, "vertices");
        var network = new GraphMetric(
            vertices,
            links.Select(link => new Link(link.From, link.To, 1)),
            1,
            vertex => Invariant($"vertex {vertex}")
        );
        graph = network;

        // With B = 2, a vertex that is not dominated would pay no more than one that is.
        B = 1 + Math.Max(2, Enumerable.Range(0, vertices).Max(vertex => network.Arcs(vertex).Length));
        Colours = Coloured(network, B);
        Instance = Build(network, links);
    }

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>One more than the largest degree, and at least 3. It is also the price spread, unless all prices are low.</summary>
    public int B { get; }

    /// <summary>
    /// The reduction for MCFLe, with Ms/2 ≤ optimum ≤ M(6s + B). The root becomes a facility at each type's low price, and each client
    /// a pair with the root.
    /// </summary>
    internal Instance WithPairs(Instance ofClients) =>
        new(
            ofClients.Definition with
            {
                Problem = Problem.MCfle,
                Root = null,
                Facilities =
                [
                    .. ofClients.Definition.Facilities,
                    new(graph.Count, [.. Enumerable.Range(1, Colours.Max()).Select(colour => (decimal)BigInteger.Pow(B, colour))]),
                ],
                Requests = [.. ofClients.Requests.Select(client => client with { To = graph.Count })],
            }
        );

    /// <summary>Each vertex's colour, from 1.</summary>
    internal int[] Colours { get; }

    /// <summary>The way back: the vertices on a solution's core, and those that these do not dominate. There are at most cost/M of them.</summary>
    /// <exception cref="ArgumentException">The solution is not feasible.</exception>
    public IReadOnlyList<int> DominatingSet(Solution solution)
    {
        if (Checker.Check(Instance, solution) is { IsFeasible: false } result)
            throw new ArgumentException($"The solution breaks {result.Violations[0]}", nameof(solution));
        var core = new UnionFind(graph.Count + 1);
        foreach (var edge in solution.CoreEdges)
            core.Union(edge.From, edge.To);
        bool IsOnCore(int vertex) => core.Connected(vertex, graph.Count);
        return [.. Enumerable.Range(0, graph.Count).Where(vertex => IsOnCore(vertex) || !Around(vertex).Any(IsOnCore))];
    }

    internal static Domination Path(int vertices) =>
        new(vertices, Enumerable.Range(1, vertices - 1).Select(vertex => new Edge(vertex - 1, vertex)));

    /// <summary>A vertex and its neighbours.</summary>
    internal IEnumerable<int> Around(int vertex) => ((GraphMetric)graph).Within(vertex, 1);

    internal bool IsCheap(int vertex, int colour) => Around(vertex).Any(near => Colours[near] == colour);

    /// <summary>Greedily, so that two vertices of one colour are more than B + 1 apart.</summary>
    private static int[] Coloured(GraphMetric graph, int b)
    {
        var colours = new int[graph.Count];
        for (int vertex = 0; vertex < colours.Length; vertex++)
        {
            var taken = graph.Within(vertex, b + 1).Select(point => colours[point]).ToHashSet();
            colours[vertex] = Enumerable.Range(1, int.MaxValue - 1).First(colour => !taken.Contains(colour));
            Require(
                Length(b, colours[vertex]) <= Limits.Time,
                Invariant($"{colours[vertex]} lease types, the longest of more than 10^18 instants")
            );
        }
        return colours;
    }

    private static BigInteger Length(int b, int colour) => BigInteger.Pow(b, colour * (colour + 1) / 2);

    private static void Require(bool fits, string need)
    {
        if (!fits)
            throw new TooLargeException($"the instance of this graph would pass the limits: it needs {need}");
    }

    private Instance Build(GraphMetric network, Edge[] links)
    {
        int types = Colours.Max();
        long Power(int exponent) => (long)BigInteger.Pow(B, exponent);
        var pause = 2 * Length(B, types);
        Require(
            (BigInteger)Power(types) * Colours.Length <= Limits.Requests,
            Invariant($"{Colours.Length} × {Power(types)} requests, more than {Limits.Requests}")
        );
        Require(pause * Colours.Sum(colour => Power(types - colour)) <= Limits.Time, "times above 10^18");

        // No two bursts share a lease, whatever their vertices.
        var bursts = Colours.Index().SelectMany(vertex => Enumerable.Repeat(vertex, (int)Power(types - vertex.Item)));
        var requests = bursts.SelectMany(
            (vertex, burst) =>
                Enumerable
                    .Range(0, (int)Power(vertex.Item))
                    .Select(index => Request.Client((long)(1 + burst * pause + index * Length(B, vertex.Item - 1)), vertex.Index))
        );
        var (vertices, colours) = (Enumerable.Range(0, network.Count), Enumerable.Range(1, types));
        return new Instance(
            new InstanceDefinition
            {
                Problem = Problem.Cfle,
                Points = [.. vertices.Select(vertex => Invariant($"v{vertex}")), "r"],
                Geometry = new EdgeList([.. links.Select(link => new GraphEdge(link.From, link.To, 1)), new(0, network.Count, B)]),
                Root = network.Count,
                FacilityLeaseLengths = [.. colours.Select(colour => (long)Length(B, colour))],
                Facilities =
                [
                    .. vertices.Select(at => new FacilityOffer(
                        at,
                        [.. colours.Select(colour => (decimal)Power(IsCheap(at, colour) ? colour : colour + 1))]
                    )),
                ],
                Scale = Power(types + 1),
                Requests = [.. requests],
            }
        );
    }
}
