namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// What the heights of all demands pay to the facilities and links, by the formulas in <see cref="Certificate"/>. A change along one arc
/// takes O(1) time.
/// </summary>
internal sealed class Payments(RelaxedInstance relaxed)
{
    // What clients pay to each arc in each period. They flow toward one root, so a link serves only one direction in a period,
    // and its ledger is charged the larger of its two arcs' payments.
    private readonly long[][] byDirection =
    [
        .. Enumerable.Range(0, relaxed.CorePeriods).Select(_ => new long[relaxed.HasPairs ? 0 : 2 * relaxed.Links.Length]),
    ];

    public Ledger Facilities { get; } = relaxed.FacilityLedger();

    public Ledger Links { get; } = relaxed.LinkLedger();

    /// <summary>How much more an arc can be paid in a period of the core.</summary>
    public long Unpaid(in RelaxedInstance.Arc arc, int period)
    {
        long unpaid = Links.Unpaid(arc.Link, period);
        if (relaxed.HasPairs)
            return unpaid;

        // Catching up with the opposite arc costs the link nothing.
        return unpaid + Math.Max(byDirection[period][arc.Number ^ 1] - byDirection[period][arc.Number], 0);
    }

    /// <summary>Accounts for a change in how far one demand's height drops along an arc.</summary>
    public void Change(in RelaxedInstance.Arc arc, int period, long oldDrop, long newDrop)
    {
        if (relaxed.HasPairs)
        {
            Links.Pay(arc.Link, period, Math.Abs(newDrop) - Math.Abs(oldDrop));
            return;
        }
        ref long along = ref byDirection[period][arc.Number],
            against = ref byDirection[period][arc.Number ^ 1];
        long before = Math.Max(along, against);
        along += Math.Max(newDrop, 0) - Math.Max(oldDrop, 0);
        against += Math.Max(-newDrop, 0) - Math.Max(-oldDrop, 0);
        Links.Pay(arc.Link, period, Math.Max(along, against) - before);
    }
}
