namespace Leasehold.Cli;

/// <summary>Estimates how long a given number of cases will take. The first are large and the runtime is cold, so their rate is not used.</summary>
internal sealed class TimeEstimate(long cases)
{
    // The start is over after this share of the cases, or after this long in a very long run.
    private const double StartShare = 0.05;
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(30);

    // A rate over less time is mostly noise.
    private static readonly TimeSpan ShortestMeasurement = TimeSpan.FromSeconds(2);

    private (long Done, TimeSpan Elapsed)? startEnded;

    /// <summary>The seconds left; null while it is too early to tell.</summary>
    public double? SecondsLeft(long done, TimeSpan elapsed)
    {
        if (done >= StartShare * cases || elapsed >= LongestStart)
            startEnded ??= (done, elapsed);
        if (startEnded is not { } start || elapsed - start.Elapsed < ShortestMeasurement || done == start.Done)
            return null;
        return (elapsed - start.Elapsed).TotalSeconds * Math.Max(cases - done, 0) / (done - start.Done);
    }
}
