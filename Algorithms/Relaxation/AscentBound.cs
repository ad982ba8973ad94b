namespace Leasehold.Algorithms.Relaxation;

/// <summary>
/// Runs <see cref="NetworkAscent"/> on an instance within a fixed number of steps, and keeps the certificate. The heuristic, the lower
/// bound and the MIP all need it, and so share one run.
/// </summary>
internal sealed class AscentBound(Instance instance)
{
    // Each round changes the heights less than the one before, so a small instance stops here with steps to spare.
    private const int MostRounds = 16;

    // Caps the time on a large instance. Steps are counted in place of seconds so that the bound repeats exactly.
    private const double MostSteps = 4e8;

    // A round that is cut short is of little use, so none begins after this share of the steps.
    private const double LatestStart = 0.3;

    private readonly Lock gate = new();
    private Run? finished;

    /// <summary>The best certificate within the fixed number of steps. Null if the instance is too large or has no requests.</summary>
    public Certificate? Find(CancellationToken cancellation = default) => FixedRun(cancellation).Best;

    /// <summary>The certificate of <see cref="Find"/>, improved by more rounds for a time on the clock.</summary>
    public Certificate? Prolonged(TimeSpan time, TimeProvider clock, CancellationToken cancellation)
    {
        var (best, rounds) = FixedRun(cancellation);
        if (best is null || time <= TimeSpan.Zero)
            return best;

        // Other threads may be reading the shared certificate, so its payments are entered anew.
        var ascent = new NetworkAscent(new(best.Relaxed, best.Potentials), rounds);
        var budget = Budget.OfTime(time, clock, cancellation);
        using var stage = Stage.Begin("more dual ascent", budget);
        while (!budget.IsSpent && !ascent.IsFinished)
            ascent.Round(budget);
        return ascent.Best;
    }

    private Run FixedRun(CancellationToken cancellation)
    {
        lock (gate)
        {
            var run = finished ?? Fresh(Budget.OfSteps(MostSteps, cancellation));

            // A cancelled run may have a weaker bound, which later callers must not inherit.
            if (!cancellation.IsCancellationRequested)
                finished = run;
            return run;
        }
    }

    private Run Fresh(Budget budget)
    {
        using var stage = Stage.Begin("dual ascent", budget);
        if (RelaxedInstance.Of(instance) is not { } relaxed)
            return new(null, 0);
        var ascent = new NetworkAscent(relaxed);
        while (ascent.Rounds < MostRounds && budget.Progress < LatestStart && !ascent.IsFinished)
            ascent.Round(budget);
        return new(ascent.Best, ascent.Rounds);
    }

    private sealed record Run(Certificate? Best, int Rounds);
}
