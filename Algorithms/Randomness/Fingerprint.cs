namespace Leasehold.Algorithms.Randomness;

/// <summary>64-bit hashes. Each is the same in every process and release.</summary>
internal static class Fingerprint
{
    /// <summary>Of a feasible solution as a program gave it. The order in which a file lists the requests does not count.</summary>
    public static ulong Of(Solution solution, Timeline timeline) =>
        (ulong)
            solution
                .FacilityLeases.SelectMany(lease => new[] { lease.At, lease.Type, lease.Start })
                .Append(-1)
                .Concat(solution.CoreEdges.SelectMany(edge => new[] { edge.From, edge.To, edge.Type, edge.Start }))
                .Append(-1)
                .Concat(solution.Assignments.Count == 0 ? [] : timeline.Order.Select(request => (long)solution.Assignments[request]))
                .Aggregate(0L, SeededSource.Derive);

    /// <summary>The names of the points do not count.</summary>
    public static ulong Of(Instance instance)
    {
        long hash = (int)instance.Problem;
        void Add(Ticks value) => hash = SeededSource.Derive(hash, unchecked((long)value ^ (long)(value >> 64)));
        void AddAll<T>(IEnumerable<T> items, Action<T> add)
        {
            foreach (var item in items)
                add(item);
            Add(-1);
        }

        Add(instance.Metric.Unit);
        Add(instance.Definition.Root ?? -1);
        AddAll(instance.Metric.Links(), link => AddAll([link.From, link.To, link.Length], Add));
        AddAll(instance.FacilityLeaseLengths, length => Add(length));
        AddAll(instance.Facilities, facility => AddAll([facility, .. instance.Market.Prices(facility)], Add));
        AddAll(instance.EdgeLeases.Index(), lease => AddAll([lease.Item.Length, instance.WholeFactor(lease.Index)], Add));
        AddAll(instance.Timeline.Order, index =>
            AddAll<Ticks>([instance.Requests[index].Time, instance.Requests[index].From, instance.Requests[index].To], Add)
        );
        return (ulong)hash;
    }
}
