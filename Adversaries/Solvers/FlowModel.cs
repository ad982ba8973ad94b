namespace Leasehold.Adversaries.Solvers;

/// <summary>
/// An instance as a mixed integer program: leases are whole, and each distinct request sends one unit of flow through what is active.
/// </summary>
internal sealed class FlowModel
{
    private readonly Instance instance;
    private readonly Link[] links;
    private readonly Dictionary<FacilityLease, int> facilityLeases = [];
    private readonly Dictionary<CoreEdge, int> edgeLeases = [];
    private readonly Dictionary<(int Facility, int Instant), int> open = [];
    private readonly Dictionary<(int Link, int Instant), (int Forward, int Backward)> capacities = [];

    private FlowModel(Instance instance, Link[] links, Demand[] demands)
    {
        (this.instance, this.links) = (instance, links);
        Model = new LinearModel(demands.Total(demand => demand.Weight * instance.DirectDistance(demand.From, demand.To)));
        foreach (var demand in demands.Where(demand => demand.From != instance.Destination(demand.To)))
            Route(demand);
    }

    public LinearModel Model { get; }

    /// <summary>The model, or null if it would have more than about the given number of variables.</summary>
    public static FlowModel? Of(Instance instance, double mostVariables)
    {
        const int MostDensePoints = 400;
        Demand[] demands = instance.Demands;
        if (
            (double)demands.Length * (instance.Points.Length + instance.Timeline.Count) > mostVariables
            || (instance.Metric is not GraphMetric && instance.Points.Length > MostDensePoints)
        )
            return null;
        Link[] links = [.. instance.Metric.EssentialLinks()];
        return (instance.Problem.HasPairs() ? 4.0 : 2.0) * demands.Length * links.Length > mostVariables
            ? null
            : new FlowModel(instance, links, demands);
    }

    /// <summary>The solution that SCIP finds in the time, as the checker prices it, with SCIP's own lower bound.</summary>
    public (CheckResult? Best, Ticks Bound, bool IsOptimal) Solve(TimeSpan limit, CancellationToken cancellation = default)
    {
        var (chosen, bound, isOptimal) = Model.SolveWhole(limit, cancellation);
        IEnumerable<T> Chosen<T>(Dictionary<T, int> leases)
            where T : notnull =>
            leases.Where(lease => chosen.Contains(lease.Value)).OrderBy(lease => lease.Value).Select(lease => lease.Key);
        return (chosen is null ? null : Completion.Of(instance, Chosen(facilityLeases), Chosen(edgeLeases)), bound, isOptimal);
    }

    /// <summary>Nodes 0..n-1 are the points on the core, and n..2n-1 the same points off it.</summary>
    private void Route(Demand demand)
    {
        int points = instance.Points.Length;
        (List<int> Out, List<int> In)[] nodes = [.. Enumerable.Range(0, 2 * points).Select(_ => (new List<int>(), new List<int>()))];
        int Arc(int from, int to, Ticks length)
        {
            int flow = Model.Add(demand.Weight * length);
            nodes[from].Out.Add(flow);
            nodes[to].In.Add(flow);
            return flow;
        }

        int source = points + demand.From,
            target = instance.Destination(points + demand.To);
        var direct = instance.DirectDistance(demand.From, demand.To);
        Arc(source, target, direct);
        foreach (var (index, (from, to, length)) in links.Index())
        {
            var (forward, backward) = Capacity(index, demand.Instant);
            if (instance.Problem.HasPairs())
            {
                Model.Require([forward], [Arc(from, to, 0), Arc(to, from, 0)]);
                if (length >= direct)
                    continue;
                Arc(points + from, points + to, length);
                Arc(points + to, points + from, length);
            }
            else
            {
                Model.Require([forward], [Arc(from, to, 0)]);
                Model.Require([backward], [Arc(to, from, 0)]);
            }
        }
        foreach (int facility in instance.Facilities)
        {
            if (instance.Problem.HasPairs())
                Model.Require([Open(facility, demand.Instant)], [Arc(points + facility, facility, 0), Arc(facility, points + facility, 0)]);
            else if (instance.Metric[demand.From, facility] < direct)
                Model.Require([Open(facility, demand.Instant)], [Arc(source, facility, instance.Metric[demand.From, facility])]);
        }
        foreach (var (node, (outgoing, incoming)) in nodes.Index().Where(node => node.Item.Out.Count + node.Item.In.Count > 0))
            Model.Require(
                [.. outgoing],
                [.. incoming],
                node == source ? 1
                    : node == target ? -1
                    : 0,
                isEquation: true
            );
    }

    private int Open(int facility, int instant) =>
        Cached(
            open,
            (facility, instant),
            () =>
            {
                int active = Model.Add(0);
                var leases = Covering(instance.FacilityLeaseLengths, instant)
                    .Select(lease =>
                        Cached(
                            facilityLeases,
                            new(facility, lease.Type, lease.Start),
                            () => Model.Add(instance.Market.Price(facility, lease.Type), isWhole: true)
                        )
                    );
                Model.Require([.. leases], [active]);
                return active;
            }
        );

    // All clients flow toward one root, so an edge is needed in one direction only. Saying so makes the relaxation much tighter.
    private (int Forward, int Backward) Capacity(int link, int instant) =>
        Cached(
            capacities,
            (link, instance.Problem.LeasesCore() ? instant : 0),
            () =>
            {
                var (from, to, _) = links[link];
                int forward = Model.Add(0),
                    backward = instance.Problem.HasPairs() ? forward : Model.Add(0);
                var terms = instance.Problem.LeasesCore() ? Covering(instance.EdgeLeases.Select(lease => lease.Length), instant) : [(0, 1)];
                var leases = terms.Select(lease =>
                    Cached(
                        edgeLeases,
                        new(from, to, lease.Type, lease.Start),
                        () => Model.Add(instance.EdgePrice(instance.Metric[from, to], lease.Type), isWhole: true)
                    )
                );
                Model.Require([.. leases], forward == backward ? [forward] : [forward, backward]);
                return (forward, backward);
            }
        );

    private IEnumerable<(int Type, long Start)> Covering(IEnumerable<long> lengths, int instant)
    {
        long[] times = instance.Timeline.Times;
        return lengths.SelectMany(
            (length, type) => times[Sorted.FirstAtLeast(times, times[instant] - length + 1)..(instant + 1)].Select(start => (type, start))
        );
    }

    private static TValue Cached<TKey, TValue>(Dictionary<TKey, TValue> cache, TKey key, Func<TValue> create)
        where TKey : notnull => cache.TryGetValue(key, out var known) ? known : cache[key] = create();
}
