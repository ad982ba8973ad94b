namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// One demand's multipliers: a height for each point on the core, and for its two ends off it. The demand pays a link what the height
/// drops along it, and a facility what the drop between it and an end exceeds the walk by. So no route costs it less than the whole drop.
/// </summary>
internal sealed class Potentials(long[] core)
{
    public long[] Core { get; } = core;

    public long Source { get; set; }

    /// <summary>Only for a pair. A client's route ends on the core, at the root.</summary>
    public long Target { get; set; }

    public Potentials Copy() => new([.. Core]) { Source = Source, Target = Target };

    /// <summary>Keeps a share of every height, and so of every payment.</summary>
    public void Flatten(double share)
    {
        foreach (ref long height in Core.AsSpan())
            height = (long)(height * share);
        (Source, Target) = ((long)(Source * share), (long)(Target * share));
    }
}
