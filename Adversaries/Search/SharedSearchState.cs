namespace Leasehold.Adversaries.Search;

/// <summary>What all restarts of a hunt share.</summary>
/// <param name="Known">The known bad instances to start from.</param>
/// <param name="GrowingTime">The time for growing patterns.</param>
/// <param name="LargeSampleTime">The time for large random instances.</param>
/// <param name="Deadline">When a restart that has been stopped must be done with measuring and growing.</param>
internal sealed record SharedSearchState(KnownStarts Known, Budget GrowingTime, Budget LargeSampleTime, Budget? Deadline)
{
    // An algorithm that is slow at size must not starve the annealing. Growing finds most of the ratio at size, so it gets the most.
    private const double GrowingShare = 0.25,
        LargeSampleShare = 0.03;

    // Lets the first restarts grow too, when hardly any time has passed.
    private static readonly TimeSpan HeadStart = TimeSpan.FromSeconds(2);

    public static SharedSearchState For(HuntOptions options, Budget? deadline)
    {
        // A hunt with a budget of cases must repeat exactly, and so cannot look at the clock.
        Budget Share(double share) =>
            options.Cases is null ? Budget.OfShareOfTime(share * options.Threads, HeadStart, options.Clock) : Budget.Unlimited();
        return new(KnownStarts.For(options), Share(GrowingShare), Share(LargeSampleShare), deadline);
    }
}
