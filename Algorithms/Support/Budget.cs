namespace Leasehold.Algorithms.Support;

/// <summary>
/// The one way to limit work: by counted steps, by time on a clock, or by whichever of the two runs out first. The caller says what
/// a step is. A budget of steps alone runs out at the same point on every machine, so work that must repeat exactly uses no time.
/// </summary>
internal sealed class Budget
{
    private readonly double steps;
    private readonly TimeSpan? time;
    private readonly TimeProvider? clock;
    private readonly long started;
    private readonly CancellationToken cancellation;
    private double spent;

    private Budget(double steps, TimeSpan? time, TimeProvider? clock, CancellationToken cancellation)
    {
        (this.steps, this.time, this.clock, this.cancellation) = (steps, time, clock, cancellation);
        started = clock?.GetTimestamp() ?? 0;
    }

    public bool IsCancelled => cancellation.IsCancellationRequested;

    /// <summary>Whether the steps or the time are used up, or the work is cancelled.</summary>
    public bool IsSpent => IsCancelled || spent >= StepsAllowed || (time is { } limit && Elapsed >= limit);

    /// <summary>The share that is used: 0 at the start, and 1 or more once it is spent.</summary>
    public double Progress => IsCancelled ? 1 : Math.Max(spent / StepsAllowed, time is { } limit ? Elapsed / limit : 0);

    /// <summary>Never negative. Without a time limit it is the longest time there is.</summary>
    public TimeSpan TimeLeft => time is { } limit ? TimeSpan.FromTicks(Math.Max((limit - Elapsed).Ticks, 0)) : TimeSpan.MaxValue;

    public TimeSpan Elapsed => clock?.GetElapsedTime(started) ?? TimeSpan.Zero;

    private double StepsAddedPerSecond { get; init; }

    private double StepsAllowed => StepsAddedPerSecond == 0 ? steps : steps + StepsAddedPerSecond * Elapsed.TotalSeconds;

    public static Budget OfSteps(double steps, CancellationToken cancellation = default) => new(steps, null, null, cancellation);

    /// <summary>The time counts from now. Without one, only a cancellation spends the budget.</summary>
    public static Budget OfTime(TimeSpan? time, TimeProvider clock, CancellationToken cancellation = default) =>
        new(double.PositiveInfinity, time, clock, cancellation);

    public static Budget OfStepsAndTime(double steps, TimeSpan? time, TimeProvider clock) => new(steps, time, clock, default);

    /// <summary>Holds the work given to <see cref="SpendTimeOn"/> to a share of the time that has passed. Its steps are seconds.</summary>
    public static Budget OfShareOfTime(double share, TimeSpan headStart, TimeProvider clock) =>
        new(share * headStart.TotalSeconds, null, clock, default) { StepsAddedPerSecond = share };

    public static Budget Unlimited() => OfSteps(double.PositiveInfinity);

    public void Spend(double amount) => spent += amount;

    /// <summary>For work that is of no use unless it finishes.</summary>
    /// <exception cref="ExhaustedException">More steps are spent than the budget has.</exception>
    public void SpendOrThrow(double amount)
    {
        if ((spent += amount) > steps)
            throw new ExhaustedException();
    }

    /// <summary>Does the work and spends the seconds that it takes. Unlike the other ways to spend, several threads may use it.</summary>
    public T SpendTimeOn<T>(Func<T> work)
    {
        var before = Elapsed;
        var result = work();
        lock (this)
            spent += (Elapsed - before).TotalSeconds;
        return result;
    }

    internal sealed class ExhaustedException : Exception;
}
