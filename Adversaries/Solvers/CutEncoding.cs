namespace Leasehold.Adversaries.Solvers;

/// <summary>
/// Writes an instance as a <see cref="CutFormula"/>: two points are connected when every cut between them is crossed.
/// It assumes little more than that a lease may as well start at a request's time, and shares no code with the exact solver.
/// </summary>
internal sealed class CutEncoding
{
    /// <summary>The cuts double with each point.</summary>
    public const int MostPoints = 12;

    private const double MostLiterals = 5e6;

    private readonly Instance instance;
    private readonly List<(string Name, Ticks Cost)> variables = [];
    private readonly List<Clause> clauses = [];
    private readonly HashSet<string> declared = [];

    private CutEncoding(Instance instance) => this.instance = instance;

    private long[] Times => instance.Timeline.Times;

    /// <summary>The formula, or null if it would be too large to be of use.</summary>
    public static CutFormula? Of(Instance instance, Solution witness)
    {
        double points = instance.Points.Length,
            instants = instance.Timeline.Count;
        double cuts = Math.Pow(2, points) * points * points / 4 * (instance.Problem.LeasesCore() ? instants : 1);
        double routes = instance.Problem.HasPairs() ? Math.Pow(2, instance.Facilities.Length) * points * points / 4 : points;
        if (points > MostPoints || cuts + routes * instance.Requests.Length + instants * instants * points * points > MostLiterals)
            return null;

        var encoding = new CutEncoding(instance);
        foreach (var (index, demand) in instance.Demands.Index())
        {
            if (instance.Problem.HasPairs())
                encoding.RoutePair(index, demand);
            else
                encoding.ServeClient(index, demand);
        }
        return new CutFormula(encoding.variables, encoding.clauses, [.. encoding.LeasesOf(witness)]);
    }

    private static IEnumerable<int[]> Sides(IEnumerable<int> points, int inside, int outside)
    {
        int[] others = [.. points.Except([inside, outside])];
        return Enumerable
            .Range(0, 1 << others.Length)
            .Select(subset => Bits.Of(subset).Select(bit => others[bit]).Append(inside).ToArray());
    }

    private static IEnumerable<Edge> Crossing(IEnumerable<int> points, int[] side) =>
        points.Except(side).SelectMany(_ => side, (outer, inner) => new Edge(inner, outer).Ordered);

    private void ServeClient(int index, Demand demand) =>
        clauses.Add(
            new Clause(
                "served",
                [],
                [
                    .. instance.Facilities.Select(facility =>
                        Variable(
                            $"serve_{index}_{facility}",
                            demand.Weight * instance.Metric[demand.From, facility],
                            serve =>
                            {
                                if (facility == instance.Root)
                                    return;
                                clauses.Add(new Clause("active", [serve], [Open(facility, demand.Instant)]));
                                clauses.Add(
                                    new Clause("connected", [serve], [Joined(new Edge(facility, instance.Root).Ordered, demand.Instant)])
                                );
                            }
                        )
                    ),
                ]
            )
        );

    // By the triangle inequality, a path stops only at its ends and at facilities. No step of it is longer than going directly.
    private void RoutePair(int index, Demand demand)
    {
        int[] stops = [.. instance.Facilities.Union([demand.From, demand.To])];
        foreach (int[] side in demand.From == demand.To ? [] : Sides(stops, demand.From, demand.To))
        {
            Edge[] crossing = [.. Crossing(stops, side)];
            clauses.Add(
                new Clause(
                    "served",
                    [],
                    [
                        .. crossing
                            .Where(step => instance.Metric[step.From, step.To] <= instance.Metric[demand.From, demand.To])
                            .Select(step =>
                                Variable($"walk_{index}_{step.From}_{step.To}", demand.Weight * instance.Metric[step.From, step.To])
                            ),
                        .. crossing
                            .Where(step => instance.Market.Offers(step.From) && instance.Market.Offers(step.To))
                            .Select(step => Hop(step, demand.Instant)),
                    ]
                )
            );
        }
    }

    private string Hop(Edge ends, int instant) =>
        Variable(
            $"hop_{ends.From}_{ends.To}_{instant}",
            0,
            hop =>
            {
                clauses.Add(new Clause("active", [hop], [Open(ends.From, instant)]));
                clauses.Add(new Clause("active", [hop], [Open(ends.To, instant)]));
                clauses.Add(new Clause("connected", [hop], [Joined(ends, instant)]));
            }
        );

    private string Open(int facility, int instant) =>
        Variable(
            $"open_{facility}_{instant}",
            0,
            open =>
                clauses.Add(
                    new Clause(
                        "leased",
                        [open],
                        [
                            .. Covering(instance.FacilityLeaseLengths, instant)
                                .Select(lease => FacilityLease(facility, lease.Type, lease.Start)),
                        ]
                    )
                )
        );

    private string Joined(Edge ends, int requestInstant)
    {
        // Offline, a bought edge may as well be there from the first instant.
        int instant = instance.Problem.LeasesCore() ? requestInstant : 0;
        var points = Enumerable.Range(0, instance.Points.Length);
        return Variable(
            $"joined_{ends.From}_{ends.To}_{instant}",
            0,
            joined =>
            {
                foreach (int[] side in Sides(points, ends.From, ends.To))
                {
                    int mask = side.Sum(point => 1 << point),
                        complement = (1 << instance.Points.Length) - 1 - mask;
                    string crossed = Variable(
                        $"crossed_{Math.Min(mask, complement)}_{instant}",
                        0,
                        crossed =>
                            clauses.Add(new Clause("crossed", [crossed], [.. Crossing(points, side).Select(edge => Up(edge, instant))]))
                    );
                    clauses.Add(new Clause("cut", [joined], [crossed]));
                }
            }
        );
    }

    private string Up(Edge edge, int instant) =>
        Variable(
            $"up_{edge.From}_{edge.To}_{instant}",
            0,
            up =>
                clauses.Add(
                    new Clause(
                        "leased",
                        [up],
                        [
                            .. Covering(instance.EdgeLeases.Select(lease => lease.Length), instant)
                                .Select(lease => EdgeLease(edge, lease.Type, lease.Start)),
                        ]
                    )
                )
        );

    private string FacilityLease(int at, int type, int start) => Variable($"facility_{at}_{type}_{start}", instance.Market.Price(at, type));

    private string EdgeLease(Edge edge, int type, int start) =>
        Variable($"edge_{edge.From}_{edge.To}_{type}_{start}", instance.EdgePrice(instance.Metric[edge.From, edge.To], type));

    private IEnumerable<(int Type, int Start)> Covering(IEnumerable<long> lengths, int instant) =>
        lengths.SelectMany(
            (length, type) =>
                Enumerable.Range(0, instant + 1).Where(start => Times[instant] - Times[start] < length).Select(start => (type, start))
        );

    private IEnumerable<string> LeasesOf(Solution witness)
    {
        int Start(long time) => instance.Timeline.FirstFrom(time);
        return witness
            .FacilityLeases.Select(lease => FacilityLease(lease.At, lease.Type, Start(lease.Start)))
            .Concat(
                witness.CoreEdges.Select(edge =>
                    EdgeLease(new Edge(edge.From, edge.To).Ordered, edge.Type, instance.Problem.LeasesCore() ? Start(edge.Start) : 0)
                )
            );
    }

    /// <summary>Declares a variable on its first use, and only then adds the clauses that define it.</summary>
    private string Variable(FormattableString template, Ticks cost, Action<string>? define = null)
    {
        string name = Invariant(template);
        if (declared.Add(name))
        {
            variables.Add((name, cost));
            define?.Invoke(name);
        }
        return name;
    }
}
