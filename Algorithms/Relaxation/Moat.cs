namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// One step of <see cref="NetworkAscent"/>: raises the heights around one end of a demand without overpaying any lease.
/// <see cref="Certificate"/> states the linear program and defines heights and payments.
/// <para>
/// The <em>moat</em> is the set of points that rise together with the end, and the <em>level</em> is how far the end has risen. Rising adds
/// as much to the bound, and pays the facilities and arcs that lead out of the moat. When one of them is paid for, the point behind it
/// joins the moat. The moat's <em>width</em> is the total <see cref="Scarcity"/> of all that it is paying at the time, which is what one
/// more unit of the bound uses up.
/// </para>
/// <para>
/// The levels at which points join are shortest distances in what is unpaid, so a call is one run of Dijkstra's algorithm. It takes
/// O((points + links) log points) time, apart from the questions to the <see cref="Ledger"/>.
/// </para>
/// </summary>
internal sealed class Moat(RelaxedInstance relaxed, Scarcity scarcity)
{
    // Work is counted in steps, of which looking at one arc is one. Clearing an array is quicker, and using the heap slower.
    private const int PointsClearedPerStep = 8,
        StepsPerEvent = 3;

    private readonly int points = relaxed.Points;

    // Item p stands for point p joining, and item points + p for the start of the payments to its facility.
    private readonly IndexedHeap<long> events = new(2 * relaxed.Points);
    private readonly List<(int Point, long Level)> joined = [];
    private readonly bool[] hasJoined = new bool[relaxed.Points];

    // The part of the width that leads to each point, and so ends when that point joins.
    private readonly double[] widthToward = new double[relaxed.Points];
    private End end;
    private double width;

    private long level;

    // The level at which the demand has a route that is paid for, as far as the search knows. Rising further gains nothing.
    private long finalLevel;

    // How many facilities, nearest first, the search has looked at.
    private int facilitiesSeen;

    /// <summary>The work done so far.</summary>
    public long Steps { get; private set; }

    /// <summary>
    /// Raises an end until its moat is wider than <paramref name="widest"/>, and returns that width. Returns infinity once the demand has a
    /// route that is paid for.
    /// </summary>
    public double Grow(Demand demand, Potentials heights, bool fromTarget, double widest, Payments payments)
    {
        var (near, far) = fromTarget ? (demand.To, demand.From) : (demand.From, demand.To);
        end = new(
            demand.Instant,
            demand.Weight,
            fromTarget ? -1 : 1,
            heights.Core,
            fromTarget ? -heights.Target : heights.Source,
            fromTarget ? -heights.Source : heights.Target,
            far,
            relaxed.Distances(near),
            relaxed.Distances(far),
            relaxed.Walks(near)
        );
        bool isDone = Search(widest, payments);
        if (level > 0)
            Raise(payments);
        if (fromTarget)
            heights.Target -= level;
        else
            heights.Source += level;
        return isDone ? double.PositiveInfinity : width;
    }

    /// <summary>Finds the level at which each point joins, without changing any height. True if the final level is reached.</summary>
    private bool Search(double widest, Payments payments)
    {
        Array.Clear(hasJoined);
        Array.Clear(widthToward);
        events.Clear();
        joined.Clear();
        long drop = end.Height - end.FarHeight;
        (width, level, facilitiesSeen) = (0, 0, 0);
        finalLevel = end.Weight * end.FromHere[end.Far] - drop;
        Steps += points / PointsClearedPerStep;
        while (true)
        {
            // No point is lower than the far end, so the next facility is paid nothing below this level.
            long nextWalk = facilitiesSeen < end.Walks.Length ? end.Weight * end.Walks[facilitiesSeen].Distance - drop : long.MaxValue,
                nextEvent = events.Count > 0 ? events.MinKey : long.MaxValue,
                next = Math.Min(Math.Min(nextWalk, nextEvent), finalLevel);
            if (next > level && width > widest)
                return false;
            level = Math.Max(level, next);
            if (level >= finalLevel)
                return true;
            Steps += StepsPerEvent;
            if (nextWalk <= nextEvent)
            {
                ScheduleFacility(end.Walks[facilitiesSeen++].Facility, payments);
                continue;
            }
            int item = events.Pop().Item;
            if (item < points)
                Join(item, payments);
            else if (!hasJoined[item - points])
                Widen(item - points, scarcity.OfFacilities[end.Period][item - points]);
        }
    }

    /// <summary>Schedules the levels at which the end starts to pay a facility, and at which it has paid for it.</summary>
    private void ScheduleFacility(int facility, Payments payments)
    {
        if (hasJoined[facility])
            return;
        long paysFrom = Math.Max(-end.ToEnter(facility), 0);
        Schedule(facility, paysFrom + payments.Facilities.Unpaid(facility, end.Period));
        if (paysFrom <= level)
            Widen(facility, scarcity.OfFacilities[end.Period][facility]);
        else
            Schedule(points + facility, paysFrom);
    }

    private void Join(int point, Payments payments)
    {
        hasJoined[point] = true;
        joined.Add((point, level));
        width -= widthToward[point];
        if (!relaxed.HasPairs && point == end.Far)
        {
            finalLevel = level;
            return;
        }
        if (relaxed.HasPairs && relaxed.Offers(point))
            ConsiderLeavingAt(point, payments);

        int period = relaxed.CorePeriod(end.Period);
        long height = end.At(point);
        float[] scarcities = scarcity.OfArcs[period];
        Steps += relaxed.Arcs[point].Length;
        foreach (ref readonly var arc in relaxed.Arcs[point].AsSpan())
        {
            if (hasJoined[arc.To])
                continue;

            // The drop may grow until the link is paid for or, for a pair, until walking beside the link is as cheap.
            long drop = height - end.At(arc.To),
                unpaid = payments.Unpaid(arc, period),
                steepest = relaxed.HasPairs ? Math.Min(Math.Abs(drop) + unpaid, end.Weight * arc.Length) : Math.Max(drop, 0) + unpaid;
            Schedule(arc.To, level + Math.Max(steepest - drop, 0));
            if (drop >= 0)
                Widen(arc.To, scarcities[arc.Number]);
        }
    }

    /// <summary>
    /// A pair's route is complete once it has paid for the walk from a facility in the moat to its far end, and for that facility.
    /// </summary>
    private void ConsiderLeavingAt(int facility, Payments payments)
    {
        long unpaidWalk = Math.Max(-end.ToLeave(facility), 0);
        if (level + unpaidWalk >= finalLevel)
            return;
        finalLevel = Math.Min(finalLevel, level + unpaidWalk + payments.Facilities.Unpaid(facility, end.Period));
        if (unpaidWalk == 0)
            width += scarcity.OfFacilities[end.Period][facility];
    }

    private void Schedule(int item, long at)
    {
        if (at < finalLevel)
            events.Offer(item, at);
    }

    private void Widen(int toward, double amount)
    {
        widthToward[toward] += amount;
        width += amount;
    }

    /// <summary>Raises each point by as much as the level has risen since it joined, and enters the change in the payments.</summary>
    private void Raise(Payments payments)
    {
        static long Change(long excess, long by) => Math.Max(excess + by, 0) - Math.Max(excess, 0);
        int period = relaxed.CorePeriod(end.Period);
        foreach (var (point, since) in joined)
        {
            long rise = level - since,
                height = end.At(point);
            if (rise == 0)
                break;
            Steps += relaxed.Arcs[point].Length;
            foreach (ref readonly var arc in relaxed.Arcs[point].AsSpan())
                payments.Change(arc, period, height - end.At(arc.To), height + rise - end.At(arc.To));
            if (relaxed.Offers(point))
            {
                long forEntering = Change(end.ToEnter(point), -rise),
                    forLeaving = relaxed.HasPairs ? Change(end.ToLeave(point), rise) : 0;
                payments.Facilities.Pay(point, end.Period, forEntering + forLeaving);
            }
            end.Core[point] += end.Sign * rise;
        }
        foreach (var (facility, _) in end.Walks.AsSpan(0, facilitiesSeen))
            payments.Facilities.Pay(facility, end.Period, Change(end.ToEnter(facility), level));
    }

    /// <summary>A demand as one of its ends sees it. From the target all heights change sign, so that lowering it is also a rise.</summary>
    private readonly record struct End(
        int Period,
        int Weight,
        int Sign,
        long[] Core,
        long Height,
        long FarHeight,
        int Far,
        long[] FromHere,
        long[] FromFar,
        (int Facility, long Distance)[] Walks
    )
    {
        public long At(int point) => Sign * Core[point];

        /// <summary>By how much the drop from this end to a facility exceeds the walk.</summary>
        public long ToEnter(int facility) => Height - At(facility) - Weight * FromHere[facility];

        /// <summary>By how much the drop from a facility to the far end exceeds the walk.</summary>
        public long ToLeave(int facility) => At(facility) - FarHeight - Weight * FromFar[facility];
    }
}
