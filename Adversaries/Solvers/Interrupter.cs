namespace Leasehold.Adversaries.Solvers;

/// <summary>Stops a native solver when its budget is spent.</summary>
internal static class Interrupter
{
    // Well within the moment that a command has to end in.
    private static readonly TimeSpan Period = TimeSpan.FromMilliseconds(50);

    /// <summary>Z3 and SCIP both lose an interrupt that comes before their search has begun, so it is repeated until the call returns.</summary>
    public static T Solve<T>(Func<T> solve, Action interrupt, Budget budget)
    {
        var gate = new Lock();
        bool isRunning = true;
        void InterruptIfSpent(object? state)
        {
            lock (gate)
            {
                if (isRunning && budget.IsSpent)
                    interrupt();
            }
        }

        using var timer = new Timer(InterruptIfSpent, null, Period, Period);
        try
        {
            return solve();
        }
        finally
        {
            // The solver may be freed as soon as this returns.
            lock (gate)
                isRunning = false;
        }
    }
}
