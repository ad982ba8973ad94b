using System.Diagnostics;
using System.Runtime.ExceptionServices;

namespace Leasehold.Algorithms.Support;

/// <summary>
/// Waits for work that may not stop when asked. .NET cannot end a thread, so such work is left behind on a background thread.
/// A watchdog supervises one piece of work at a time.
/// </summary>
internal sealed class Watchdog(TimeProvider clock, CancellationToken cancellation)
{
    // Short beside any time limit, and long enough to cost nothing.
    private static readonly TimeSpan PollInterval = TimeSpan.FromMilliseconds(50);

    // Work that heeds a cancellation has this long to hand in what it has. A command must end within two seconds in all.
    private static readonly TimeSpan GraceAfterCancellation = TimeSpan.FromMilliseconds(400);

    private volatile Worker? worker;

    public CancellationToken Cancellation => cancellation;

    /// <summary>Whether the latest work was given up, and may still be running.</summary>
    public bool HasLeftWorkBehind => worker is { IsAbandoned: true };

    /// <summary>
    /// Runs the work on a thread of its own, unless the caller is supervised already. Gives it up with a step's own exception if that
    /// step overruns, and with <see cref="OperationCanceledException"/> if it does not end within a moment of the cancellation.
    /// </summary>
    public T Supervise<T>(Func<T> work)
    {
        if (worker?.Thread == Thread.CurrentThread)
            return work();

        T result = default!;
        ExceptionDispatchInfo? failure = null;
        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception error)
            {
                failure = ExceptionDispatchInfo.Capture(error);
            }
        }

        var own = worker = new Worker(new Thread(Work) { IsBackground = true });
        own.Thread.Start();
        Budget? grace = null;
        while (!own.Thread.Join(PollInterval))
        {
            if (own.Step is { } step && clock.GetElapsedTime(step.Started) > step.Limit && !Debugger.IsAttached)
                own.Abandon(step.Overrun());
            if (cancellation.IsCancellationRequested && (grace ??= Budget.OfTime(GraceAfterCancellation, clock)).IsSpent)
                own.Abandon(new OperationCanceledException(cancellation));
        }
        failure?.Throw();
        return result;
    }

    /// <summary>One step of the supervised work, with a time limit.</summary>
    public T Timed<T>(Func<T> step, TimeSpan limit, Func<Exception> overrun)
    {
        if (worker is not { } own || own.Thread != Thread.CurrentThread)
            throw new InvalidOperationException("A timed step needs a supervisor.");
        own.Step = new Step(clock.GetTimestamp(), limit, overrun);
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

    private sealed class Worker(Thread thread)
    {
        public volatile Step? Step;
        public volatile bool IsAbandoned;

        public Thread Thread => thread;

        public void Abandon(Exception reason)
        {
            IsAbandoned = true;
            throw reason;
        }
    }
}
