namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>Clients in order of time, with equal ones merged by weight.</summary>
internal sealed class ClientGroups
{
    public ClientGroups(ImmutableArray<Client> clients)
    {
        var order = new int[clients.Length];
        var times = new long[clients.Length];
        for (int index = 0; index < order.Length; index++)
            (order[index], times[index]) = (index, clients[index].Time);
        Times = Sorted.Distinct(times);
        order.AsSpan().Sort((first, second) => Compare(clients[first], clients[second]));

        GroupOf = new int[clients.Length];
        Groups = new List<Group>(clients.Length);
        for (int first = 0, last = 0; first < order.Length; first = last)
        {
            var client = clients[order[first]];
            for (; last < order.Length && Compare(clients[order[last]], client) == 0; last++)
                GroupOf[order[last]] = Groups.Count;
            Groups.Add(new Group(Sorted.FirstAtLeast(Times, client.Time), client.At, client.Penalty, last - first));
        }
    }

    /// <summary>The distinct times. An instant is an index into them.</summary>
    public long[] Times { get; }

    public List<Group> Groups { get; }

    public int[] GroupOf { get; }

    private static int Compare(in Client first, in Client second) =>
        first.Time != second.Time ? first.Time.CompareTo(second.Time)
        : first.At != second.At ? first.At - second.At
        : Nullable.Compare(first.Penalty, second.Penalty);

    internal readonly record struct Group(int Instant, int At, Ticks? Penalty, int Weight);
}
