namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// Grows the moat around one end of a demand, by Dijkstra's algorithm on what is still unpaid. A point joins the moat when the way
/// to it is paid for. The moat's width is the scarcity of all that it is paying for at the time.
/// </summary>
internal sealed class Moat(RelaxedInstance relaxed, Scarcity scarcity)
{
    private readonly int points = relaxed.Points;

    // Item p stands for point p joining, and item points + p for the start of the payments to its facility.
    private readonly IndexedHeap<long> events = new(2 * relaxed.Points);
    private readonly List<(int Point, long Level)> joined = [];
    private readonly bool[] hasJoined = new bool[relaxed.Points];
    private readonly double[] widthToward = new double[relaxed.Points];
    private End end;
    private double width;

    // How far it has risen, where it would meet the other end, and how many facilities it has come near.
    private long level,
        limit;
    private int neared;

    /// <summary>The work done so far.</summary>
    public long Steps { get; private set; }

    /// <summary>Raises an end until its moat is wider than allowed, and returns that width; or infinity once the demand has a paid route.</summary>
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

    private bool Search(double widest, Payments payments)
    {
        Array.Clear(hasJoined);
        Array.Clear(widthToward);
        events.Clear();
        joined.Clear();
        long drop = end.Height - end.FarHeight;
        (width, level, neared, limit) = (0, 0, 0, end.Weight * end.FromHere[end.Far] - drop);
        Steps += points / 8;
        while (true)
        {
            // No point is lower than the far end, so no facility is paid before this.
            long nextWalk = neared < end.Walks.Length ? end.Weight * end.Walks[neared].Distance - drop : long.MaxValue,
                nextEvent = events.Count > 0 ? events.MinKey : long.MaxValue,
                next = Math.Min(Math.Min(nextWalk, nextEvent), limit);
            if (next > level && width > widest)
                return false;
            level = Math.Max(level, next);
            if (level >= limit)
                return true;
            Steps += 3;
            if (nextWalk <= nextEvent)
                Near(end.Walks[neared++].Facility, payments);
            else if (events.Pop().Item is var item && item < points)
                Join(item, payments);
            else if (!hasJoined[item - points])
                Widen(item - points, scarcity.OfFacilities[end.Period][item - points]);
        }
    }

    private void Near(int facility, Payments payments)
    {
        if (hasJoined[facility])
            return;
        long free = Math.Max(-end.ToEnter(facility), 0);
        Schedule(facility, free + payments.Facilities.Unpaid(facility, end.Period));
        if (free <= level)
            Widen(facility, scarcity.OfFacilities[end.Period][facility]);
        else
            Schedule(points + facility, free);
    }

    private void Join(int point, Payments payments)
    {
        hasJoined[point] = true;
        joined.Add((point, level));
        width -= widthToward[point];
        if (!relaxed.HasPairs && point == end.Far)
        {
            limit = level;
            return;
        }
        if (relaxed.HasPairs && relaxed.Offers(point) && Math.Max(-end.ToLeave(point), 0) is var free && level + free < limit)
        {
            limit = Math.Min(limit, level + free + payments.Facilities.Unpaid(point, end.Period));
            width += free == 0 ? scarcity.OfFacilities[end.Period][point] : 0;
        }

        int period = relaxed.CorePeriod(end.Period);
        long height = end.At(point);
        float[] scarcities = scarcity.OfArcs[period];
        Steps += relaxed.Arcs[point].Length;
        foreach (ref readonly var arc in relaxed.Arcs[point].AsSpan())
        {
            if (hasJoined[arc.To])
                continue;
            long drop = height - end.At(arc.To),
                unpaid = payments.Unpaid(arc, period),
                steepest = relaxed.HasPairs ? Math.Min(Math.Abs(drop) + unpaid, end.Weight * arc.Length) : Math.Max(drop, 0) + unpaid;
            Schedule(arc.To, level + Math.Max(steepest - drop, 0));
            if (drop >= 0)
                Widen(arc.To, scarcities[arc.Number]);
        }
    }

    private void Schedule(int item, long at)
    {
        if (at < limit)
            events.Offer(item, at);
    }

    private void Widen(int toward, double amount)
    {
        widthToward[toward] += amount;
        width += amount;
    }

    /// <summary>Raises each point by how long it has been in the moat, and pays for that.</summary>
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
                payments.Facilities.Pay(
                    point,
                    end.Period,
                    Change(end.ToEnter(point), -rise) + (relaxed.HasPairs ? Change(end.ToLeave(point), rise) : 0)
                );
            end.Core[point] += end.Sign * rise;
        }
        foreach (var (facility, _) in end.Walks.AsSpan(0, neared))
            payments.Facilities.Pay(facility, end.Period, Change(end.ToEnter(facility), level));
    }

    /// <summary>A demand as one of its ends sees it. From the target, all heights have the other sign.</summary>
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

        public long ToLeave(int facility) => At(facility) - FarHeight - Weight * FromFar[facility];
    }
}
