using System.Runtime.InteropServices;

namespace Leasehold.Adversaries.Solvers;

/// <summary>For each resource and instant, the leases worth starting there, by rising expiry and price.</summary>
internal sealed class LeaseTable
{
    private readonly List<Entry> entries = [];
    private readonly List<int> expiries = [];
    private readonly List<int> earliestStarts = [];
    private readonly List<int> firsts = [0];
    private readonly long[] times;

    public LeaseTable(long[] times, Budget budget)
    {
        this.times = times;
        if (times.Length >= ushort.MaxValue)
            budget.SpendOrThrow(double.PositiveInfinity);
    }

    public int Resources { get; private set; }

    public Entry this[int lease] => entries[lease];

    /// <summary>Each lease's expiry, in a row of their own for loops over many.</summary>
    public ReadOnlySpan<int> Expiries => CollectionsMarshal.AsSpan(expiries);

    /// <summary>Adds a resource with the given lease types.</summary>
    public void Add(ReadOnlySpan<long> lengths, ReadOnlySpan<Ticks> prices)
    {
        int resource = Resources++;
        for (int instant = 0, earliest = 0; instant < times.Length; instant++)
        {
            for (int reached = instant; Cheapest(lengths, prices, instant, reached) is { } entry; reached = entry.Expiry)
            {
                // A free lease is taken anew at each instant, which keeps it out of the search's states.
                entries.Add(entry.Price == 0 ? entry with { Expiry = instant + 1 } : entry);
                expiries.Add(entries[^1].Expiry);
                if (entry.Price == 0)
                    break;
            }
            firsts.Add(entries.Count);
            while (LatestExpiry(resource, earliest) <= instant)
                earliest++;
            earliestStarts.Add(earliest);
        }
    }

    /// <summary>The first lease of a resource at an instant; its leases run up to the first of the next instant.</summary>
    public int First(int resource, int instant) => firsts[resource * times.Length + instant];

    public int EarliestStartCovering(int resource, int instant) => earliestStarts[resource * times.Length + instant];

    public Ticks[] Prices() => [.. entries.Select(entry => entry.Price)];

    private int LatestExpiry(int resource, int instant) => expiries[First(resource, instant + 1) - 1];

    private Entry? Cheapest(ReadOnlySpan<long> lengths, ReadOnlySpan<Ticks> prices, int instant, int outlasting)
    {
        Entry? best = null;
        for (int type = 0; type < lengths.Length; type++)
        {
            int expiry = Sorted.FirstAtLeast(times, times[instant] + lengths[type]);
            if (expiry > outlasting && (best is not { } known || (prices[type], -expiry).CompareTo((known.Price, -known.Expiry)) < 0))
                best = new Entry(type, expiry, prices[type]);
        }
        return best;
    }

    internal readonly record struct Entry(int Type, int Expiry, Ticks Price);
}
