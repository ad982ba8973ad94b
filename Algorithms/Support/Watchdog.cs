using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Leasehold.Algorithms.Support;

/// <summary>
/// Waits for work that may not stop when asked. .NET cannot end a thread, so such work is left behind on a background thread.
/// </summary>
internal static class Watchdog
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50),
        Grace = TimeSpan.FromMilliseconds(400);

    [ThreadStatic]
    private static Watch? watch;

    public static bool IsWatching => watch is not null;

    /// <summary>
    /// Runs the work on a thread of its own. Gives it up with a step's own exception if that step overruns, and with
    /// <see cref="OperationCanceledException"/> if it does not end within a moment of the cancellation.
    /// </summary>
    public static T Supervise<T>(Func<T> work, CancellationToken cancellation)
    {
        var own = new Watch();
        T result = default!;
        ExceptionDispatchInfo? failure = null;
        var thread = new Thread(() =>
        {
            watch = own;
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        })
        {
            IsBackground = true,
        };
        thread.Start();
        while (!thread.Join(Poll))
        {
            if (own.Step is { } step && Stopwatch.GetElapsedTime(step.Started) > step.Limit && !Debugger.IsAttached)
                own.Abandon(step.Overrun());
            if (cancellation.IsCancellationRequested && !thread.Join(Grace))
                own.Abandon(new OperationCanceledException(cancellation));
        }
        failure?.Throw();
        return result;
    }

    /// <summary>One step of supervised work, with a time limit.</summary>
    public static T Timed<T>(Func<T> step, TimeSpan limit, Func<Exception> overrun)
    {
        var own = watch ?? throw new InvalidOperationException("A timed step needs a supervisor.");
        own.Step = new Step(Stopwatch.GetTimestamp(), limit, overrun);
        try
        {
            var result = step();
            return own.IsAbandoned ? throw new OperationCanceledException() : result;
        }
        finally
        {
            own.Step = null;
        }
    }

    private sealed record Step(long Started, TimeSpan Limit, Func<Exception> Overrun);

    private sealed class Watch
    {
        public volatile Step? Step;
        public volatile bool IsAbandoned;

        public void Abandon(Exception reason)
        {
            IsAbandoned = true;
            throw reason;
        }
    }
}
