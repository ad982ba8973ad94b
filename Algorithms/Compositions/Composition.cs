using Leasehold.Algorithms.FacilityLeasing;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// The paper's one technique: a facility block, a core block run on the clients, and a core edge from each served client to its
/// facility. With M = 1 the cost is at most (2 × facility factor + core factor) × optimum.
/// </summary>
internal abstract class Composition(string name, Problem problem) : IAlgorithm
{
    public string Name => name;

    public bool Solves(Problem candidate) => candidate == problem;

    public virtual Fraction? Guarantee(Instance instance)
    {
        // An offline algorithm with a bought core never looks at M, so M times its bound holds for any M.
        bool ignoresScale = this is IOfflineAlgorithm && !problem.LeasesCore();
        return instance.Scale == 1 || ignoresScale
            ? (2 * FacilityFactor(instance) + CoreFactor(instance)) * (Fraction)instance.Scale
            : null;
    }

    public Fraction FacilityFactor(Instance instance) =>
        this is IOfflineAlgorithm
            ? PrimalDualFacilityLeasing.Factor
            : OnlineFacilityLeasing.Factor(instance.FacilityLeaseLengths.Length, instance.Requests.Length * (problem.HasPairs() ? 2 : 1));

    public abstract Fraction CoreFactor(Instance instance);

    /// <summary>The distinct points that the core block may have to connect, the root first.</summary>
    public static int[] Terminals(Instance instance)
    {
        var seen = new bool[instance.Points.Length];
        var terminals = new List<int>();
        if (instance.Definition.Root is { } root)
            Add(root);
        foreach (var request in instance.Requests)
        {
            Add(request.From);
            Add(request.To);
        }
        return [.. terminals];

        void Add(int point)
        {
            if (!seen[point])
                terminals.Add(point);
            seen[point] = true;
        }
    }

    /// <summary>The facility block's clients: one per client request, or one per pair end with penalty d(u,v)/2.</summary>
    public static ImmutableArray<Client> Clients(Instance instance) =>
        instance.Problem.HasPairs()
            ? [.. instance.Requests.SelectMany(pair => Ends(instance, pair))]
            : ImmutableArray.CreateRange(instance.Requests, request => new Client(request.Time, request.At));

    public static Client[] Ends(Instance network, Request pair)
    {
        var penalty = network.Metric[pair.From, pair.To] / 2;
        return [new(pair.Time, pair.From, penalty), new(pair.Time, pair.To, penalty)];
    }
}
