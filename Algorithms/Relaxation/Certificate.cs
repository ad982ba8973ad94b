namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// The Lagrangian bound that some potentials prove, in whole numbers. It holds for any potentials at all: each demand pays its drop,
/// and whatever that overpays the leases by is taken off. A pair pays only for its first and last facility, and may walk any link.
/// </summary>
internal sealed class Certificate
{
    private readonly long units;

    public Certificate(RelaxedInstance relaxed, Potentials[] potentials)
    {
        (Relaxed, Potentials, Payments) = (relaxed, potentials, new(relaxed));
        foreach (var (demand, heights) in relaxed.Demands.Zip(potentials))
            units += Collect(demand, heights);
        units -= Payments.Facilities.Overpaid() + Payments.Links.Overpaid();
    }

    public RelaxedInstance Relaxed { get; }

    public Potentials[] Potentials { get; }

    public Payments Payments { get; }

    /// <summary>No solution costs less.</summary>
    public Ticks Bound => Relaxed.InTicks(Math.Max(units, 0));

    private ILookup<Edge, int> LinksBetween =>
        field ??= Relaxed.Links.Index().ToLookup(link => new Edge(link.Item.From, link.Item.To).Ordered, link => link.Index);

    /// <summary>No solution with this facility lease, starting at an instant, costs less.</summary>
    public Ticks BoundWith(int facility, int type, int instant) =>
        Raised(Payments.Facilities.Unpaid(facility, type, Relaxed.PeriodOf(instant)));

    /// <summary>The same for a solution that leases or buys this link.</summary>
    public Ticks BoundWith(Link link, int type, int instant) =>
        Raised(
            LinksBetween[new Edge(link.From, link.To).Ordered]
                .Where(number => Relaxed.Links[number].Length == link.Length)
                .Select(number => Payments.Links.Unpaid(number, type, Relaxed.CorePeriod(Relaxed.PeriodOf(instant))))
                .DefaultIfEmpty()
                .Min()
        );

    /// <summary>Whether the payments cover a lease of a facility at an instant. Good solutions mostly use such leases.</summary>
    public bool PaysFor(int facility, int instant) => Payments.Facilities.IsPaidFor(facility, Relaxed.PeriodOf(instant));

    public bool PaysFor(Edge edge, int instant) =>
        LinksBetween[edge.Ordered].Any(link => Payments.Links.IsPaidFor(link, Relaxed.CorePeriod(Relaxed.PeriodOf(instant))));

    private Ticks Raised(long reducedCost) => Relaxed.InTicks(Math.Max(units + Math.Max(reducedCost, 0), 0));

    /// <summary>Enters a demand's payments, and returns the least that any route costs it.</summary>
    private long Collect(Demand demand, Potentials heights)
    {
        var (period, from, to, weight) = demand;
        long[] core = heights.Core,
            fromSource = Relaxed.Distances(from),
            toTarget = Relaxed.Distances(to);
        long least = Relaxed.HasPairs ? Math.Min(heights.Source - heights.Target, weight * fromSource[to]) : heights.Source - core[to];
        for (int point = 0; point < core.Length; point++)
        {
            long toEnter = Math.Max(heights.Source - core[point] - weight * fromSource[point], 0),
                toLeave = Relaxed.HasPairs ? Math.Max(core[point] - heights.Target - weight * toTarget[point], 0) : 0;
            if (toEnter + toLeave > 0 && Relaxed.Offers(point))
                Payments.Facilities.Pay(point, period, toEnter + toLeave);
            if (core[point] == 0)
                continue;
            foreach (ref readonly var arc in Relaxed.Arcs[point].AsSpan())
            {
                long drop = core[point] - core[arc.To];

                // Each link counts once, and most heights are 0.
                if (drop == 0 || (core[arc.To] != 0 && arc.To < point))
                    continue;
                Payments.Change(arc, Relaxed.CorePeriod(period), 0, drop);
                if (Relaxed.HasPairs)
                    least -= Math.Max(Math.Abs(drop) - weight * arc.Length, 0);
            }
        }
        return least;
    }
}
