using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.Checking;

/// <summary>Follows which leases are active as time moves forward.</summary>
internal sealed class ActiveLeases
{
    private readonly long[] starts;
    private readonly (int Index, long Length)[] pending;
    private readonly List<int> active = [];
    private readonly List<long> ends = [];
    private long firstEnd = long.MaxValue;
    private int next;

    public ActiveLeases(int count, Func<int, (long Start, long Length)> term)
    {
        starts = new long[count];
        pending = new (int, long)[count];
        for (int index = 0; index < count; index++)
        {
            (starts[index], long length) = term(index);
            pending[index] = (index, length);
        }
        Array.Sort(starts, pending);
    }

    /// <summary>The indexes of the active leases, the newly started last.</summary>
    public ReadOnlySpan<int> Active => CollectionsMarshal.AsSpan(active);

    /// <summary>Moves to a time no earlier than the last. Tells whether any lease ended, and how many started.</summary>
    public (bool AnyEnded, int Started) Advance(long time)
    {
        bool anyEnded = time >= firstEnd;
        if (anyEnded)
            DropEnded(time);
        int before = active.Count;
        for (; next < starts.Length && starts[next] <= time; next++)
        {
            long end = starts[next] + pending[next].Length;
            if (end <= time)
                continue;
            active.Add(pending[next].Index);
            ends.Add(end);
            firstEnd = Math.Min(firstEnd, end);
        }
        return (anyEnded, active.Count - before);
    }

    private void DropEnded(long time)
    {
        int kept = 0;
        firstEnd = long.MaxValue;
        for (int position = 0; position < active.Count; position++)
        {
            if (ends[position] <= time)
                continue;
            firstEnd = Math.Min(firstEnd, ends[position]);
            (active[kept], ends[kept]) = (active[position], ends[position]);
            kept++;
        }
        CollectionsMarshal.SetCount(active, kept);
        CollectionsMarshal.SetCount(ends, kept);
    }
}

/// <summary>The connected components of a solution's active core edges, as time moves forward.</summary>
internal sealed class ActiveCore(Instance instance, Solution solution)
{
    private readonly UnionFind components = new(instance.Points.Length);
    private readonly ActiveLeases edges = new(solution.EdgeLog.Count, index =>
        (solution.EdgeLog[index].Start, instance.EdgeLeases[solution.EdgeLog[index].Type].Length)
    );

    public UnionFind At(long time)
    {
        Advance(time);
        return components;
    }

    /// <summary>Moves to a time no earlier than the last, and tells whether any edge started or ended.</summary>
    public bool Advance(long time)
    {
        var (anyEnded, started) = edges.Advance(time);
        if (anyEnded)
            components.Clear();
        foreach (int index in anyEnded ? edges.Active : edges.Active[^started..])
            components.Union(solution.EdgeLog[index].From, solution.EdgeLog[index].To);
        return anyEnded || started > 0;
    }
}
