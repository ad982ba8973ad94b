namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>Where leases of one length lie among the instants. Starts are cut into bands, so that each instant is covered from at most two.</summary>
internal sealed class Calendar
{
    /// <summary>A band lasts at least a lease, and holds at least the given number of client groups.</summary>
    public Calendar(ClientGroups clients, long length, int leastGroups)
    {
        long[] times = clients.Times;
        (End, FirstStart, BandOf) = (new int[times.Length], new int[times.Length], new int[times.Length]);
        for (int instant = 0, end = 0, first = 0, group = 0, bandsFirstGroup = 0; instant < times.Length; instant++)
        {
            while (end < times.Length && times[end] - times[instant] < length)
                end++;
            while (times[instant] - times[first] >= length)
                first++;
            if (instant == 0 || (instant >= End[Starts[^1]] && group - bandsFirstGroup >= leastGroups))
            {
                Starts.Add(instant);
                bandsFirstGroup = group;
            }
            while (group < clients.Groups.Count && clients.Groups[group].Instant == instant)
                group++;
            (End[instant], FirstStart[instant], BandOf[instant]) = (end, first, Starts.Count - 1);
        }
        Starts.Add(times.Length);
    }

    /// <summary>For a start, the first instant that its lease no longer covers.</summary>
    public int[] End { get; }

    /// <summary>For an instant, the first start whose lease covers it.</summary>
    public int[] FirstStart { get; }

    public int[] BandOf { get; }

    public int Bands => Starts.Count - 1;

    /// <summary>Each band's first start, and then the number of instants.</summary>
    public List<int> Starts { get; } = [];
}
