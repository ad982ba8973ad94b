using System.Numerics;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Hubs;

/// <summary>
/// A random clustering of facilities, in which each cluster has an <em>agent</em> for each facility lease type: the facility at which
/// it leases that type. The first type's agent is its <em>hub</em>, and its <em>spokes</em> join its agents to its parent's hub.
/// </summary>
internal sealed class HubTree
{
    private readonly HubSteps steps;
    private readonly int[][] agents;
    private readonly Edge[][] spokes;
    private readonly Dictionary<(int Facility, int Other), Cluster[]> sides = [];

    public HubTree(Instance network, IEnumerable<int> facilities, HubSteps steps, RandomSource random)
    {
        this.steps = steps;
        Clustering = steps.Cluster(network.Metric, facilities, random);
        var clusters = Clustering.All;
        (agents, spokes) = (new int[clusters.Count][], new Edge[clusters.Count][]);

        // Children follow their parent, so going backwards reaches them first.
        for (int number = clusters.Count - 1; number >= 0; number--)
        {
            agents[number] = new int[network.FacilityLeaseLengths.Length];
            for (int type = 0; type < agents[number].Length; type++)
                agents[number][type] = ChooseAgent(network, clusters[number], type);
        }
    }

    public Clustering Clustering { get; }

    /// <summary>c: a facility and all the agents above it cost at most this many times its own price.</summary>
    public static int CopyFactor(int facilities) => 3 + 2 * BitOperations.Log2((uint)Math.Max(facilities, 1));

    public int Agent(Cluster cluster, int type) => agents[cluster.Number][type];

    public int Hub(Cluster cluster) => Agent(cluster, type: 0);

    /// <summary>Each leads from an agent to the parent's hub. A loop is left out, but not an edge of length 0.</summary>
    public Edge[] Spokes(Cluster cluster) =>
        spokes[cluster.Number] ??= cluster.Parent is null ? [] : SpokesTo(Hub(cluster.Parent), cluster);

    /// <summary>The clusters that hold a facility but not another, from its leaf upward.</summary>
    public Cluster[] Side(int facility, int other)
    {
        if (sides.TryGetValue((facility, other), out var known))
            return known;
        var (side, otherLeaf) = (new List<Cluster>(), Clustering.LeafOf(other));
        for (var cluster = Clustering.LeafOf(facility); cluster.Parent is not null; cluster = cluster.Parent)
        {
            if (steps.IsOnSide(cluster, otherLeaf))
                side.Add(cluster);
        }
        return sides[(facility, other)] = [.. side];
    }

    private Edge[] SpokesTo(int hub, Cluster cluster) =>
        [.. agents[cluster.Number].Distinct().Where(agent => agent != hub).Select(agent => new Edge(agent, hub))];

    /// <summary>One child's agent: the root, or else that of the least rounded price, then of the largest child, then the first.</summary>
    private int ChooseAgent(Instance network, Cluster cluster, int type)
    {
        (bool, Ticks, int) Rank(Cluster child) =>
            (
                Agent(child, type) != network.Definition.Root,
                steps.RoundedPrice(network.Market.Price(Agent(child, type), type)),
                -child.Members.Length
            );
        return cluster.Children.Count == 0 ? cluster.Members[0] : Agent(cluster.Children.MinBy(Rank)!, type);
    }
}
