using System.Runtime.InteropServices;

namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>A facility that clients have reached in <see cref="FacilityDualAscent"/>. Its bands are numbered in a row, type by type.</summary>
internal sealed class Site(int facility, int firstBand)
{
    private readonly List<Reach> reaches = [];
    private int ordered;

    public int Facility => facility;

    public int FirstBand => firstBand;

    public bool[]? HasTightLease { get; set; }

    public void Add(Reach reach) => reaches.Add(reach);

    /// <summary>The reaches from an instant on, in order of instant. They are put in order only now, when they are to be read anyway.</summary>
    public ReadOnlySpan<Reach> From(int instant)
    {
        var all = CollectionsMarshal.AsSpan(reaches);
        for (; ordered < all.Length; ordered++)
        {
            var added = all[ordered];
            int place = ~all[..ordered].BinarySearch(new JustBefore(added.Instant + 1));
            all[place..ordered].CopyTo(all[(place + 1)..]);
            all[place] = added;
        }
        return all[~all.BinarySearch(new JustBefore(instant))..];
    }

    /// <summary>A group's dual passed its distance to the facility.</summary>
    internal readonly record struct Reach(int Group, int Instant, int Weight, Ticks Distance);

    private readonly record struct JustBefore(int Instant) : IComparable<Reach>
    {
        public int CompareTo(Reach other) => other.Instant < Instant ? 1 : -1;
    }
}
