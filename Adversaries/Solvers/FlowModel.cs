namespace Leasehold.Adversaries.Solvers;

/// <summary>
/// An instance as a mixed integer program: leases are whole, and each distinct request sends one unit of flow through what is active.
/// </summary>
internal sealed class FlowModel
{
    private readonly Instance instance;
    private readonly Link[] links,
        walks;
    private readonly LeaseFilter filter;
    private readonly Dictionary<FacilityLease, int> facilityLeases = [];
    private readonly Dictionary<CoreEdge, int> edgeLeases = [];
    private readonly Dictionary<(int Facility, int Instant), int?> open = [];
    private readonly Dictionary<(int Link, int Instant), (int Forward, int Backward)?> capacities = [];

    private FlowModel(Instance instance, Link[] links, Link[] walks, Demand[] demands, LeaseFilter filter)
    {
        (this.instance, this.links, this.walks, this.filter) = (instance, links, walks, filter);
        Model = new LinearModel(demands.Total(demand => demand.Weight * instance.DirectDistance(demand.From, demand.To)));
        foreach (var demand in demands.Where(demand => demand.From != instance.Destination(demand.To)))
            Route(demand);
    }

    public LinearModel Model { get; }

    /// <summary>The model, or null if it would have more than about the given number of variables.</summary>
    public static FlowModel? Of(Instance instance, double mostVariables, LeaseFilter? filter = null)
    {
        const int MostDensePoints = 400;
        Demand[] demands = instance.Demands;
        if (
            (double)demands.Length * (instance.Points.Length + instance.Timeline.Count) > mostVariables
            || (instance.Metric is not GraphMetric && instance.Points.Length > MostDensePoints)
        )
            return null;
        filter ??= LeaseFilter.KeepsAll;
        var starts = Enumerable.Range(0, instance.Problem.LeasesCore() ? instance.Timeline.Count : 1);
        Link[] essential = [.. instance.Metric.EssentialLinks()],
            walks = instance.Problem.HasPairs() ? essential : [];
        Link[] links =
        [
            .. essential.Where(link =>
                Enumerable.Range(0, instance.EdgeLeases.Length).Any(type => starts.Any(start => filter.KeepsEdge(link, type, start)))
            ),
        ];
        return 2.0 * demands.Length * (links.Length + walks.Length) > mostVariables
            ? null
            : new FlowModel(instance, links, walks, demands, filter);
    }

    /// <summary>The solution that SCIP finds in the time, as the checker prices it, with SCIP's own lower bound.</summary>
    public (CheckResult? Best, Ticks Bound, bool IsOptimal) Solve(Budget time)
    {
        var (chosen, bound, isOptimal) = Model.SolveWhole(time);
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
        foreach (var (index, (from, to, _)) in links.Index())
        {
            if (Capacity(index, demand.Instant) is not var (forward, backward))
                continue;
            if (instance.Problem.HasPairs())
            {
                Model.Require([forward], [Arc(from, to, 0), Arc(to, from, 0)]);
            }
            else
            {
                Model.Require([forward], [Arc(from, to, 0)]);
                Model.Require([backward], [Arc(to, from, 0)]);
            }
        }
        foreach (var (from, to, length) in walks.Where(link => link.Length < direct))
        {
            Arc(points + from, points + to, length);
            Arc(points + to, points + from, length);
        }
        foreach (int facility in instance.Facilities)
        {
            var distance = instance.Metric[demand.From, facility];
            if ((!instance.Problem.HasPairs() && distance >= direct) || Open(facility, demand.Instant) is not { } active)
                continue;
            Model.Require(
                [active],
                instance.Problem.HasPairs()
                    ? [Arc(points + facility, facility, 0), Arc(facility, points + facility, 0)]
                    : [Arc(source, facility, distance)]
            );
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

    /// <summary>Null if no lease of the facility is kept for that instant.</summary>
    private int? Open(int facility, int instant) => Cached(open, (facility, instant), () =>
        {
            int[] leases =
            [
                .. Covering(instance.FacilityLeaseLengths, instant)
                    .Where(lease => filter.KeepsFacility(facility, lease.Type, lease.Start))
                    .Select(lease =>
                        Cached(facilityLeases, new(facility, lease.Type, instance.Timeline.Times[lease.Start]), () =>
                            Model.Add(instance.Market.Price(facility, lease.Type), isWhole: true)
                        )
                    ),
            ];
            if (leases.Length == 0)
                return null;
            int active = Model.Add(0);
            Model.Require(leases, [active]);
            return active;
        });

    // All clients flow toward one root, so an edge is needed in one direction only. Saying so makes the relaxation much tighter.
    private (int Forward, int Backward)? Capacity(int link, int instant) =>
        Cached(capacities, (link, instance.Problem.LeasesCore() ? instant : 0), () =>
        {
            var (from, to, _) = links[link];
            bool isLeased = instance.Problem.LeasesCore();
            int[] leases =
            [
                .. (isLeased ? Covering(instance.EdgeLeases.Select(lease => lease.Length), instant) : [(Type: 0, Start: 0)])
                    .Where(lease => filter.KeepsEdge(links[link], lease.Type, lease.Start))
                    .Select(lease =>
                        Cached(edgeLeases, new(from, to, lease.Type, isLeased ? instance.Timeline.Times[lease.Start] : 1), () =>
                            Model.Add(instance.EdgePrice(instance.Metric[from, to], lease.Type), isWhole: true)
                        )
                    ),
            ];
            if (leases.Length == 0)
                return null;
            int forward = Model.Add(0),
                backward = instance.Problem.HasPairs() ? forward : Model.Add(0);
            Model.Require(leases, forward == backward ? [forward] : [forward, backward]);
            return (forward, backward);
        });

    /// <summary>The leases that start at an instant and are active at this one.</summary>
    private IEnumerable<(int Type, int Start)> Covering(IEnumerable<long> lengths, int instant) =>
        lengths.SelectMany(
            (length, type) =>
            {
                int first = instance.Timeline.FirstFrom(instance.Timeline.Times[instant] - length + 1);
                return Enumerable.Range(first, instant + 1 - first).Select(start => (type, start));
            }
        );

    private static TValue Cached<TKey, TValue>(Dictionary<TKey, TValue> cache, TKey key, Func<TValue> create)
        where TKey : notnull => cache.TryGetValue(key, out var known) ? known : cache[key] = create();
}
