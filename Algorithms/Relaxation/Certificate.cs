namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// A lower bound on the optimum, proved in whole numbers by a Lagrangian dual of the flow relaxation. This comment states the linear
/// program and the terms that the rest of this folder uses.
/// <para>
/// A <em>period</em> is a run of instants that a lease covers whole or not at all. A bought core has one period for all time. A
/// <em>demand</em> stands for w equal requests in one period, from a source s to a target t; a client's target is the root. A
/// <em>resource</em> is a facility or a <em>link</em>, which is an edge that the core may use. An <em>arc</em> is one direction of a link.
/// </para>
/// <para>
/// <b>The linear program.</b> Each lease l is taken to an extent y(l), and active(r) is the sum of y over the leases of resource r that
/// cover the demand's period. Each demand sends one unit of its own flow from s to t, which is conserved at every point of the core. All
/// variables lie in [0, 1]. The objective is the least Σ price(l) y(l) plus the cost of all flows.
/// </para>
/// <code>
/// Flow of a client             Cost per unit   At most
///   from s to facility i       w d(s, i)       active(i); the root is a free facility
///   along arc a of link e      0               way(a), where way(a) + way(reverse of a) ≤ active(e)
/// Flow of a pair
///   from s to facility i       w d(s, i)       active(i)
///   from facility i to t       w d(i, t)       active(i)
///   along an arc of link e     0               active(e)
///   beside an arc of link e    w length(e)
///   from s to t directly       w d(s, t)
/// </code>
/// <para>
/// All clients of a period share the variables way(a), since a tree can be directed toward its root. For clients this is the relaxation of
/// the mixed integer program, <c>FlowModel</c>. For pairs it is weaker: a pair needs only its first and last facility, and between them may
/// step on and off the core anywhere.
/// </para>
/// <para>
/// <b>The dual.</b> The multipliers of a demand's conservation constraints are its <see cref="Relaxation.Potentials"/>: a <em>height</em> h
/// at each point of the core, at s and, for a pair, at t. The <em>drop</em> from u to v is h(u) − h(v). Where the drop exceeds the cost of
/// a flow that needs a resource, the excess is a <em>payment</em> to that resource in the demand's period. Below, x⁺ is max(x, 0),
/// and the sums in a payment run over the demands of one period.
/// </para>
/// <code>
/// Payment to facility i   clients   Σ (h(s) − h(i) − w d(s, i))⁺
///                         pairs     Σ (h(s) − h(i) − w d(s, i))⁺ + (h(i) − h(t) − w d(i, t))⁺
/// Payment to link e       clients   Σ (drop along a)⁺, for the arc a of e that makes this larger
///                         pairs     Σ |drop along e|
/// Value of a demand       client    h(s) − h(root)
///                         pair      min(h(s) − h(t), w d(s, t)) − Σ over links e of (|drop along e| − w length(e))⁺
/// Bound                             Σ value of each demand − Σ overpayment of each resource
/// </code>
/// <para>
/// A resource's <em>overpayment</em> is the most by which the payments in the periods of any set of its leases exceed the price of that
/// set. By weak duality the bound holds for any heights, so it does not rely on <see cref="NetworkAscent"/>, which looks for good ones.
/// Entering the payments takes O(demands × (points + links)) time, and summing the overpayments O(resources × periods × lease types).
/// </para>
/// </summary>
internal sealed class Certificate
{
    // The bound in the units of the relaxed instance. Poor heights can make it negative.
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

    /// <summary>The bound if a lease must be taken: it rises by the lease's reduced cost, the part of its price that is unpaid.</summary>
    private Ticks Raised(long reducedCost) => Relaxed.InTicks(Math.Max(units + Math.Max(reducedCost, 0), 0));

    /// <summary>Enters a demand's payments, and returns its value in the dual.</summary>
    private long Collect(Demand demand, Potentials heights)
    {
        var (period, from, to, weight) = demand;
        long[] core = heights.Core,
            fromSource = Relaxed.Distances(from),
            toTarget = Relaxed.Distances(to);
        long value = Relaxed.HasPairs ? Math.Min(heights.Source - heights.Target, weight * fromSource[to]) : heights.Source - core[to];
        for (int point = 0; point < core.Length; point++)
        {
            long toEnter = Math.Max(heights.Source - core[point] - weight * fromSource[point], 0),
                toLeave = Relaxed.HasPairs ? Math.Max(core[point] - heights.Target - weight * toTarget[point], 0) : 0;
            if (toEnter + toLeave > 0 && Relaxed.Offers(point))
                Payments.Facilities.Pay(point, period, toEnter + toLeave);

            // Most heights are 0, so a link is entered from an end that has another height; from the first, if both have.
            if (core[point] == 0)
                continue;
            foreach (ref readonly var arc in Relaxed.Arcs[point].AsSpan())
            {
                long drop = core[point] - core[arc.To];
                if (drop == 0 || (core[arc.To] != 0 && arc.To < point))
                    continue;
                Payments.Change(arc, Relaxed.CorePeriod(period), 0, drop);
                if (Relaxed.HasPairs)
                    value -= Math.Max(Math.Abs(drop) - weight * arc.Length, 0);
            }
        }
        return value;
    }
}
