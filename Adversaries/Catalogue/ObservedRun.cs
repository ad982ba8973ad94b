using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>One feasible run of an algorithm, with what its blocks were asked and what they did. Lengths are in ticks.</summary>
internal sealed class ObservedRun(Instance instance, FacilityLeasingResult? earlier)
{
    private readonly List<int> treeTerminals = [];
    private readonly List<(int At, int TerminalsBefore)> arrivals = [];
    private IOnlineFacilityLeasing? online;

    public Cost Cost { get; set; }

    public FacilityLeasingResult Facilities => online is null ? Offline! : field ??= online.Result();

    /// <summary>What the offline facility block did. It draws no randomness, so an earlier run's result serves for the same problem.</summary>
    public FacilityLeasingResult? Offline { get; private set; }

    /// <summary>The terminals and the length of the offline Steiner tree.</summary>
    public (int[] Terminals, Ticks Length) Tree { get; private set; } = ([], 0);

    /// <summary>Online: the sum of each client's distance to the facilities that are nearest to the tree's terminals so far.</summary>
    public Ticks DistanceToCore
    {
        get
        {
            int[] core = [instance.Root, .. treeTerminals.Select(instance.Market.Nearest)];

            // The core only grows, so each point's distance to it is brought up to date when a client arrives there.
            var nearest = new (int MembersSeen, Ticks Distance)[instance.Points.Length];
            Array.Fill(nearest, (0, Exact.Infinity));
            Ticks total = 0;
            foreach (var (at, terminalsBefore) in arrivals)
            {
                ref var known = ref nearest[at];
                for (; known.MembersSeen <= terminalsBefore; known.MembersSeen++)
                    known.Distance = Ticks.Min(known.Distance, instance.Metric[at, core[known.MembersSeen]]);
                total += known.Distance;
            }
            return total;
        }
    }

    /// <summary>The depth of the random tree.</summary>
    public int Depth { get; private set; }

    /// <summary>What the tree's edges pay for leases, and for the requests that those do not cover.</summary>
    public Ticks EdgeCosts { get; private set; }

    /// <summary>The same blocks, reporting to this.</summary>
    public Blocks Watching(Blocks blocks) =>
        blocks with
        {
            FacilityLeasing = (market, clients) =>
                Offline =
                    ReferenceEquals(earlier?.Market, market) && earlier!.Clients.SequenceEqual(clients)
                        ? earlier
                        : blocks.FacilityLeasing(market, clients),
            OnlineFacilityLeasing = market => new Arrivals(this, online = blocks.OnlineFacilityLeasing(market)),
            SteinerTree = (metric, terminals, method, random, k) =>
            {
                var edges = blocks.SteinerTree(metric, terminals, method, random, k);
                Tree = ([.. terminals], metric.Length(edges));
                return edges;
            },
            OnlineTree = (metric, root) =>
            {
                var connect = blocks.OnlineTree(metric, root);
                return terminal =>
                {
                    treeTerminals.Add(terminal);
                    return connect(terminal);
                };
            },
            Embedding = (metric, points, random) =>
            {
                var tree = blocks.Embedding(metric, points, random);
                Depth = tree.Depth;
                return tree;
            },
            RentOrBuy = (network, edge, days) =>
            {
                var permits = blocks.RentOrBuy(network, edge, days);
                EdgeCosts += CostOf(network, network.Metric[edge.From, edge.To], permits, days);
                return permits;
            },
        };

    public static Ticks CostOf(Instance network, Ticks length, ImmutableArray<Permit> permits, long[] days)
    {
        var covered = RentOrBuy.Covered(network, permits, days);
        return permits.Total(permit => network.EdgePrice(length, permit.Type)) + length * days.Count(day => !covered.Contains(day));
    }

    private void Arrive(Client client) => arrivals.Add((client.At, treeTerminals.Count));

    private sealed class Arrivals(ObservedRun run, IOnlineFacilityLeasing block) : IOnlineFacilityLeasing
    {
        public FacilityLease? Serve(Client client)
        {
            run.Arrive(client);
            return block.Serve(client);
        }

        public FacilityLeasingResult Result() => block.Result();
    }
}
