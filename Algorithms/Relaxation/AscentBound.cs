namespace Leasehold.Algorithms.Relaxation;

/// <summary>An instance's certificate from <see cref="NetworkAscent"/>. The heuristic, the lower bound and the MIP share one run.</summary>
internal sealed class AscentBound(Instance instance)
{
    private const int MostRounds = 16;

    // A round that is cut short is of little use, so the last begins well within the budget.
    private const double MostSteps = 4e8,
        LatestStart = 0.3;

    private readonly Lock gate = new();
    private Run? finished;

    /// <summary>After a fixed budget, so it repeats exactly. Null if the instance is too large.</summary>
    public Certificate? Find(CancellationToken cancellation = default) => FixedRun(cancellation).Best;

    /// <summary>The same, improved for a time on the clock.</summary>
    public Certificate? Prolonged(TimeSpan time, TimeProvider clock, CancellationToken cancellation)
    {
        var (best, rounds) = FixedRun(cancellation);
        if (best is null || time <= TimeSpan.Zero)
            return best;

        // Other threads may be reading the shared certificate, so its payments are entered anew.
        var (ascent, budget) = (new NetworkAscent(new(best.Relaxed, best.Potentials), rounds), Budget.OfTime(time, clock, cancellation));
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
            return cancellation.IsCancellationRequested ? run : finished = run;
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
