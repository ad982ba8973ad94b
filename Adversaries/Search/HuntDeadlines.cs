namespace Leasehold.Adversaries.Search;

/// <summary>
/// When the work that follows a timed search must end. Settling a case that speaks against the claim is not held to these, since
/// cutting that short would lose a counterexample. A hunt with a budget of cases must repeat exactly, and so has no deadlines.
/// </summary>
internal sealed class HuntDeadlines(HuntOptions options)
{
    // Everything after the search may add this share of its time, and this much however short it is.
    private const double ExtraShare = 0.25;
    private static readonly TimeSpan LeastExtraTime = TimeSpan.FromSeconds(3);

    // Of that, the restarts that are under way get this share to measure and grow what they have. The rest is for reading it.
    private const double RestartsShare = 0.4;

    private readonly Budget? whole = After(options, 1);

    public Budget? OfRestarts { get; } = After(options, RestartsShare);

    /// <summary>For shrinking and simplifying, from now. They get whatever the search has left, and their own share even if it ran over.</summary>
    public Budget? StartExplaining()
    {
        if (whole is null)
            return null;
        var ownShare = (1 - RestartsShare) * ExtraTime(options);
        return Budget.OfTime(whole.TimeLeft > ownShare ? whole.TimeLeft : ownShare, options.Clock);
    }

    private static TimeSpan ExtraTime(HuntOptions options) =>
        ExtraShare * options.Time > LeastExtraTime ? ExtraShare * options.Time : LeastExtraTime;

    private static Budget? After(HuntOptions options, double shareOfExtraTime) =>
        options.Cases is null ? Budget.OfTime(options.Time + shareOfExtraTime * ExtraTime(options), options.Clock) : null;
}
