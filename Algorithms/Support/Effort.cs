using System.Diagnostics;

namespace Leasehold.Algorithms.Support;

/// <summary>How long a search runs: a count of steps, which repeats exactly, or a time on the clock.</summary>
internal sealed class Effort(double steps, TimeSpan time = default, CancellationToken cancellation = default)
{
    private readonly long started = Stopwatch.GetTimestamp();
    private double spent;

    /// <summary>From 0 at the start to 1 when the effort is used up.</summary>
    public double Progress =>
        cancellation.IsCancellationRequested ? 1
        : time > TimeSpan.Zero ? Stopwatch.GetElapsedTime(started) / time
        : spent / steps;

    public void Spend(double amount) => spent += amount;
}
