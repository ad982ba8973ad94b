using System.Numerics;

namespace Leasehold.Algorithms.SteinerForests;

/// <summary>
/// Berman and Coulston's online Steiner forest. A terminal's class is the largest ⌊lg d⌋ of its pairs. Level by level up to a new
/// pair's class, each end joins every terminal of class at least j that is nearer than 2^(j+1) and not yet connected to it.
/// </summary>
public sealed class BermanCoulstonForest(Metric metric)
{
    private const int ZeroLevel = int.MinValue;

    private readonly int?[] classes = new int?[metric.Count];
    private readonly List<int> terminals = [];
    private readonly UnionFind components = new(metric.Count);

    /// <summary>The competitive factor 8⌈lg m⌉ + 2 for m distinct terminals.</summary>
    public static Fraction Factor(int terminals) =>
        8 * BitOperations.Log2(BitOperations.RoundUpToPowerOf2((uint)Math.Max(terminals, 1))) + 2;

    /// <summary>Connects a pair, and returns the new edges.</summary>
    public ImmutableArray<Edge> Connect(int from, int to)
    {
        int pairClass = Level(metric[from, to]);

        // An end that had this class before is connected to all that these levels would join it to.
        int[] raised = [.. new[] { from, to }.Distinct().Where(end => !(classes[end] >= pairClass))];
        terminals.AddRange(raised.Where(end => classes[end] is null));
        foreach (int end in raised)
            classes[end] = pairClass;

        // Taking the nearest first goes through the levels in order.
        var joins = raised.SelectMany(end => NearestOfEachComponent(end, pairClass)).OrderBy(link => link.Length);
        return [.. joins.Where(link => components.Union(link.From, link.To)).Select(link => new Edge(link.From, link.To))];
    }

    /// <summary>The terminals that an end would join, in their order. Once it has joined one of a component, the others need no edge.</summary>
    private IEnumerable<Link> NearestOfEachComponent(int end, int pairClass)
    {
        var (distances, own) = (new LazyRow(metric, end), components.Find(end));
        var nearest = new Dictionary<int, (int Place, Ticks Distance)>();
        for (int place = 0; place < terminals.Count; place++)
        {
            int other = terminals[place],
                component = components.Find(other);
            if (
                component != own
                && distances.IsBelow(
                    other,
                    nearest.TryGetValue(component, out var known) ? known.Distance : Exact.Infinity,
                    out var distance
                )
                && Level(distance) <= Math.Min(pairClass, classes[other].GetValueOrDefault())
            )
                nearest[component] = (place, distance);
        }
        return nearest.Values.OrderBy(join => join.Place).Select(join => new Link(end, terminals[join.Place], join.Distance));
    }

    /// <summary>⌊lg d⌋ of a distance in ticks, exactly.</summary>
    private int Level(Ticks distance)
    {
        if (distance == 0)
            return ZeroLevel;
        int level = (int)(Ticks.Log2(distance) - Ticks.Log2(metric.Unit));
        return (level >= 0 ? distance >= metric.Unit << level : distance << -level >= metric.Unit) ? level : level - 1;
    }
}
