namespace Leasehold.Algorithms.Model;

/// <summary>Requests grouped by time. An instant is an index into the distinct request times, so nothing grows with the horizon.</summary>
internal sealed class Timeline
{
    private readonly int[] starts;

    public Timeline(ImmutableArray<Request> requests)
    {
        var times = new long[requests.Length];
        for (int index = 0; index < times.Length; index++)
            times[index] = requests[index].Time;
        Times = Sorted.Distinct(times);

        starts = new int[Times.Length + 2];
        foreach (var request in requests)
            starts[FirstFrom(request.Time) + 2]++;
        for (int instant = 2; instant < starts.Length; instant++)
            starts[instant] += starts[instant - 1];
        Order = new int[requests.Length];
        for (int index = 0; index < Order.Length; index++)
            Order[starts[FirstFrom(requests[index].Time) + 1]++] = index;
    }

    public long[] Times { get; }

    /// <summary>Request indexes by time, and within a time as given.</summary>
    public int[] Order { get; }

    public int Count => Times.Length;

    public ReadOnlySpan<int> RequestsAt(int instant) => Order.AsSpan(starts[instant]..starts[instant + 1]);

    public int FirstFrom(long time) => Sorted.FirstAtLeast(Times, time);

    /// <summary>The first instant that a lease starting at the given instant no longer covers.</summary>
    public int Expiry(int instant, long length) => FirstFrom(Times[instant] + length);

    /// <summary>An instant's requests with equal ones merged, a pair and its reverse counting as equal.</summary>
    public Demand[] DemandsAt(int instant, ImmutableArray<Request> requests)
    {
        var indexes = RequestsAt(instant);
        var keys = new long[indexes.Length];
        for (int position = 0; position < keys.Length; position++)
        {
            var request = requests[indexes[position]];
            keys[position] = ((long)Math.Min(request.From, request.To) << 32) + Math.Max(request.From, request.To);
        }
        Array.Sort(keys);
        var demands = new Demand[keys.Length];
        int count = 0;
        for (int first = 0, last = 0; first < keys.Length; first = last)
        {
            while (last < keys.Length && keys[last] == keys[first])
                last++;
            demands[count++] = new Demand(instant, (int)(keys[first] >> 32), (int)(keys[first] & int.MaxValue), last - first);
        }
        return count == demands.Length ? demands : demands[..count];
    }
}

/// <summary><paramref name="Weight"/> equal requests at one instant.</summary>
internal readonly record struct Demand(int Instant, int From, int To, int Weight);
