namespace Leasehold.Adversaries.Solvers;

/// <summary>
/// What an instant's requests pay, given the groups of facilities that are active and connected. A group is a bit mask over
/// <see cref="Facilities"/>. A client problem has one group, which the root belongs to without a bit.
/// </summary>
internal sealed class ConnectionTable
{
    private const int MostFacilities = 20;

    private readonly Instance instance;
    private readonly Budget budget;
    private readonly Demand[][] demands;

    // For a point and a group, the distance to the group's nearest member.
    private readonly Ticks[]?[] nearest;

    public ConnectionTable(Instance instance, Budget budget)
    {
        (this.instance, this.budget) = (instance, budget);
        Facilities = [.. instance.Facilities.Remove(instance.Definition.Root ?? -1)];
        budget.SpendOrThrow(
            Facilities.Length > MostFacilities ? double.PositiveInfinity : instance.Requests.Length + (8 << Facilities.Length)
        );
        nearest = new Ticks[instance.Points.Length][];
        demands = new Demand[instance.Timeline.Count][];
        for (int instant = 0; instant < demands.Length; instant++)
            demands[instant] = instance.Timeline.DemandsAt(instant, instance.Requests);
    }

    /// <summary>The facilities other than the root.</summary>
    public int[] Facilities { get; }

    public int All => (1 << Facilities.Length) - 1;

    public Ticks Total(ReadOnlySpan<int> groups)
    {
        Ticks total = 0;
        for (int instant = 0; instant < demands.Length; instant++)
            total += At(instant, groups);
        return total;
    }

    public Ticks At(int instant, ReadOnlySpan<int> groups)
    {
        budget.SpendOrThrow(demands[instant].Length * (1 + groups.Length * groups.Length));
        if (instance.Problem.HasPairs())
            return PairsAt(instant, groups);
        Ticks total = 0;
        foreach (var demand in demands[instant])
            total = unchecked(total + demand.Weight * Nearest(demand.From)[groups.IsEmpty ? 0 : groups[0]]);
        return total;
    }

    /// <summary>The cost with these groups, or null if it would be the same without one of their facilities.</summary>
    public Ticks? IfAllNeeded(int instant, ReadOnlySpan<int> groups, int exempt = 0)
    {
        var cost = At(instant, groups);
        Span<int> fewer = stackalloc int[groups.Length];
        groups.CopyTo(fewer);
        for (int index = 0; index < groups.Length; index++)
        {
            for (int rest = groups[index] & ~exempt; rest != 0; rest &= rest - 1)
            {
                fewer[index] = groups[index] ^ (rest & -rest);
                if (At(instant, fewer) == cost)
                    return null;
            }
            fewer[index] = groups[index];
        }
        return cost;
    }

    /// <summary>Visits every way to form groups, of two or more for pairs, as long as the groups so far are worth extending.</summary>
    public void VisitGroupings(Func<int[], bool> visit)
    {
        if (!visit([]))
            return;
        if (instance.Problem.HasPairs())
        {
            Extend([], All);
            return;
        }
        for (int group = 1; group <= All; group++)
            visit([group]);

        void Extend(int[] groups, int unused)
        {
            while (unused != 0)
            {
                int lowest = unused & -unused;
                unused ^= lowest;
                for (int others = unused; others != 0; others = (others - 1) & unused)
                {
                    budget.SpendOrThrow(20);
                    int[] more = [.. groups, lowest | others];
                    if (visit(more))
                        Extend(more, unused ^ others);
                }
            }
        }
    }

    private Ticks PairsAt(int instant, ReadOnlySpan<int> groups)
    {
        Span<Ticks> gaps = stackalloc Ticks[groups.Length * groups.Length],
            arrival = stackalloc Ticks[groups.Length];
        for (int first = 0; first < groups.Length; first++)
        {
            for (int second = 0; second < first; second++)
            {
                var gap = Exact.Infinity;
                for (int rest = groups[first]; rest != 0; rest &= rest - 1)
                    gap = Ticks.Min(gap, Nearest(Facilities[Bits.Lowest(rest)])[groups[second]]);
                gaps[first * groups.Length + second] = gaps[second * groups.Length + first] = gap;
            }
        }

        Ticks total = 0;
        foreach (var (_, from, to, weight) in demands[instant])
        {
            for (int group = 0; group < groups.Length; group++)
                arrival[group] = Nearest(from)[groups[group]];
            for (int round = 1; round < groups.Length; round++)
            {
                for (int hop = 0; hop < gaps.Length; hop++)
                    arrival[hop % groups.Length] = Ticks.Min(arrival[hop % groups.Length], arrival[hop / groups.Length] + gaps[hop]);
            }
            var best = instance.Metric[from, to];
            for (int group = 0; group < groups.Length; group++)
                best = Ticks.Min(best, arrival[group] + Nearest(to)[groups[group]]);
            total += unchecked(weight * best);
        }
        return total;
    }

    private Ticks[] Nearest(int point) => nearest[point] ??= Tabulate(point);

    private Ticks[] Tabulate(int point)
    {
        budget.SpendOrThrow(10 << Facilities.Length);
        var table = new Ticks[1 << Facilities.Length];
        table[0] = instance.Definition.Root is { } root ? instance.Metric[root, point] : Exact.Infinity;
        for (int bit = 0; bit < Facilities.Length; bit++)
        {
            var distance = instance.Metric[Facilities[bit], point];
            for (int group = 0; group < 1 << bit; group++)
                table[group | 1 << bit] = Ticks.Min(table[group], distance);
        }
        return table;
    }
}
