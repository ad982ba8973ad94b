using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Hubs;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerForests;
using Leasehold.Algorithms.SteinerLeasing;
using Leasehold.Algorithms.SteinerTrees;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Solves facility leasing for all clients at once. A client with a penalty may stay unserved.</summary>
internal delegate FacilityLeasingResult FacilityBlock(FacilityMarket market, ImmutableArray<Client> clients);

/// <summary>Starts a run of online facility leasing.</summary>
internal delegate IOnlineFacilityLeasing OnlineFacilityBlock(FacilityMarket market);

/// <summary>Gives the cheapest permits that cover the days.</summary>
internal delegate ImmutableArray<Permit> PermitBlock(ImmutableArray<PermitType> types, IEnumerable<long> days);

/// <summary>Starts a run of a deterministic online permit algorithm.</summary>
internal delegate IOnlinePermits OnlinePermitBlock(ImmutableArray<PermitType> types);

/// <summary>Starts a run of an online permit algorithm whose only randomness is one threshold.</summary>
internal delegate IOnlinePermits RandomizedPermitBlock(ImmutableArray<PermitType> types, UniformDraw threshold);

/// <summary>Gives edges that connect the terminals, within the factor that <see cref="SteinerTree.Plan"/> states for the method.</summary>
internal delegate ImmutableArray<Edge> TreeBlock(
    Metric metric,
    IEnumerable<int> terminals,
    SteinerMethod method,
    RandomSource random,
    int? componentSize
);

/// <summary>Starts an online Steiner tree. The function it returns connects a terminal, and gives the new edge if it needed one.</summary>
internal delegate Func<int, Edge?> OnlineTreeBlock(Metric metric, int root);

/// <summary>Gives edges that connect each pair, with the moats that certify them.</summary>
internal delegate SteinerForestResult ForestBlock(Metric metric, IEnumerable<Edge> pairs);

/// <summary>Starts an online Steiner forest. The function it returns connects a pair, and gives the new edges.</summary>
internal delegate Func<int, int, ImmutableArray<Edge>> OnlineForestBlock(Metric metric);

/// <summary>Draws a tree on some of the points.</summary>
internal delegate TreeEmbedding EmbeddingBlock(Metric metric, IEnumerable<int> points, RandomSource random);

/// <summary>Gives the length of an edge of such a tree.</summary>
internal delegate Ticks TreeEdgeBlock(Metric metric, Edge edge);

/// <summary>Gives the leases of one edge, for requests that pay its length on the days that those do not cover.</summary>
internal delegate ImmutableArray<Permit> RentOrBuyBlock(Instance network, Edge edge, long[] days);

/// <summary>Gives edge leases that connect each client to the root at its time.</summary>
internal delegate ImmutableArray<CoreEdge> TreeLeasingBlock(
    Metric metric,
    ImmutableArray<PermitType> types,
    int root,
    IEnumerable<Request> clients,
    RandomSource random
);

/// <summary>Gives edge leases that connect each pair at its time.</summary>
internal delegate ImmutableArray<CoreEdge> SteinerLeasingBlock(
    Metric metric,
    ImmutableArray<PermitType> types,
    IReadOnlyList<Request> pairs,
    RandomSource random
);

/// <summary>Starts online Steiner leasing. The function it returns connects a pair at its time, and gives the new leases.</summary>
internal delegate Func<Request, ImmutableArray<CoreEdge>> OnlineSteinerLeasingBlock(
    Metric metric,
    ImmutableArray<PermitType> types,
    RandomSource random
);

/// <summary>Says of each client of a facility solution whether it is sampled, each with the given chance.</summary>
internal delegate bool[] SamplingBlock(FacilityLeasingResult virtualSolution, Fraction chance, RandomSource random);

/// <summary>Gives the lease in a market that takes the place of a virtual one, given how many of its clients are at each point.</summary>
internal delegate FacilityLease MoveBlock(FacilityMarket onCore, FacilityLease lease, KeyValuePair<int, int>[] clientsByPoint);

/// <summary>
/// The building blocks, as the compositions and the claims call them. Claims replace one to watch it work,
/// a user to test their own, and tests to plant a fault.
/// </summary>
internal sealed record Blocks
{
    public static Blocks Real { get; } = new();

    /// <summary>The factor claimed for a replaced offline facility block.</summary>
    public Fraction? OwnFacilityFactor { get; init; }

    /// <summary>The factor claimed for a replaced core block. It is meant only for the compositions built on that block.</summary>
    public Func<Instance, Fraction>? OwnCoreFactor { get; init; }

    public FacilityBlock FacilityLeasing { get; init; } = PrimalDualFacilityLeasing.Solve;

    public OnlineFacilityBlock OnlineFacilityLeasing { get; init; } = market => new OnlineFacilityLeasing(market);

    public PermitBlock ExactPermits { get; init; } = Permits.ExactPermits.Solve;

    public OnlinePermitBlock DeterministicPermits { get; init; } = types => new DeterministicPermits(types);

    public RandomizedPermitBlock RandomizedPermits { get; init; } = (types, threshold) => new RandomizedPermits(types, threshold);

    public TreeBlock SteinerTree { get; init; } = SteinerTrees.SteinerTree.Solve;

    public OnlineTreeBlock OnlineTree { get; init; } = (metric, root) => new GreedyOnlineTree(metric, root).Connect;

    public ForestBlock SteinerForest { get; init; } = PrimalDualForest.Solve;

    public OnlineForestBlock OnlineForest { get; init; } = metric => new BermanCoulstonForest(metric).Connect;

    public EmbeddingBlock Embedding { get; init; } = TreeEmbedding.Draw;

    public TreeEdgeBlock TreeEdgeLength { get; init; } = (metric, edge) => metric[edge.From, edge.To];

    public RentOrBuyBlock RentOrBuy { get; init; } = (network, _, days) => Permits.RentOrBuy.Solve(network, days);

    public HubSteps Hubs { get; init; } = new();

    public SamplingBlock SampleRequests { get; init; } = CfleSampleMove.Sample;

    public MoveBlock MoveLease { get; init; } = CfleSampleMove.Move;

    public TreeLeasingBlock SteinerTreeLeasing { get; init; } = BoostedSampling.Solve;

    public SteinerLeasingBlock SteinerLeasing { get; init; } = EmbeddedSteinerLeasing.Solve;

    public OnlineSteinerLeasingBlock OnlineSteinerLeasing { get; init; } =
        (metric, types, random) => new OnlineSteinerLeasing(metric, types, random).Connect;
}
