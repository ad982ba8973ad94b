using System.Runtime.CompilerServices;

namespace Leasehold.Algorithms.Relaxation;

/// <summary>An instance's certificate from <see cref="NetworkAscent"/>. The heuristic, the lower bound and the MIP share one run.</summary>
internal static class AscentBound
{
    private const int MostRounds = 16;

    // A round that is cut short is of little use, so the last begins well within the effort.
    private const double MostSteps = 4e8,
        LatestStart = 0.3;

    private static readonly ConditionalWeakTable<Instance, StrongBox<Run?>> Runs = [];

    /// <summary>After a fixed effort, so it repeats exactly. Null if the instance is too large.</summary>
    public static Certificate? Of(Instance instance, CancellationToken cancellation = default) => Shared(instance, cancellation).Best;

    /// <summary>The same, improved for a time on the clock.</summary>
    public static Certificate? Prolonged(Instance instance, TimeSpan time, CancellationToken cancellation)
    {
        var (best, rounds) = Shared(instance, cancellation);
        if (best is null || time <= TimeSpan.Zero)
            return best;

        // Other threads may be reading the shared certificate, so its payments are entered anew.
        var (ascent, effort) = (new NetworkAscent(new(best.Network, best.Potentials), rounds), new Effort(0, time, cancellation));
        using var stage = Stage.Begin("more dual ascent", effort);
        while (effort.Progress < 1 && !ascent.IsFinished)
            ascent.Round(effort);
        return ascent.Best;
    }

    private static Run Shared(Instance instance, CancellationToken cancellation)
    {
        var known = Runs.GetOrCreateValue(instance);
        lock (known)
        {
            var run = known.Value ?? Fresh(instance, new Effort(MostSteps, default, cancellation));
            return cancellation.IsCancellationRequested ? run : known.Value = run;
        }
    }

    private static Run Fresh(Instance instance, Effort effort)
    {
        using var stage = Stage.Begin("dual ascent", effort);
        if (Network.Of(instance) is not { } network)
            return new(null, 0);
        var ascent = new NetworkAscent(network);
        while (ascent.Rounds < MostRounds && effort.Progress < LatestStart && !ascent.IsFinished)
            ascent.Round(effort);
        return new(ascent.Best, ascent.Rounds);
    }

    private sealed record Run(Certificate? Best, int Rounds);
}
