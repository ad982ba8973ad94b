namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// One demand's dual variables: a height at each point of the core, and at its ends, which lie off the core. <see cref="Certificate"/> says
/// what they pay and what bound they prove.
/// </summary>
internal sealed class Potentials(long[] core)
{
    public long[] Core { get; } = core;

    public long Source { get; set; }

    /// <summary>Only for a pair. A client's route ends on the core, at the root.</summary>
    public long Target { get; set; }

    public Potentials Copy() => new([.. Core]) { Source = Source, Target = Target };

    /// <summary>Keeps a share of every height. Up to rounding, no payment keeps more than that share.</summary>
    public void Scale(double share)
    {
        foreach (ref long height in Core.AsSpan())
            height = (long)(height * share);
        (Source, Target) = ((long)(Source * share), (long)(Target * share));
    }
}
