using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Adversaries.Bounds;

/// <summary>A proven lower bound on an instance's optimum. It is evaluated in exact arithmetic, whichever method found it.</summary>
/// <param name="Value">No solution costs less.</param>
/// <param name="IsFromLp">Whether the linear relaxation gave it, and not dual ascent.</param>
public readonly record struct LowerBound(Fraction Value, bool IsFromLp)
{
    // The linear program is worth trying only where it may finish in its time. That time is in the solver's deterministic seconds,
    // which count work, so the bound repeats exactly.
    private const double MostLpVariables = 25_000,
        MostLpSeconds = 1.5;

    // Every cost is a multiple of the instance's finest decimal place, so a bound may be rounded up to one. For clients that is a tick.
    private const int TicksPerPlaceOfPairs = 10;

    /// <summary>The best of dual ascent on the whole problem, the blocks' duals and, on a small instance, the linear relaxation.</summary>
    public static LowerBound Of(Instance instance) => Of(instance, TimeSpan.Zero, CancellationToken.None);

    /// <summary>
    /// The same, with dual ascent going on for longer. That does not repeat exactly. Cancelling ends the ascent with what it has.
    /// </summary>
    public static LowerBound Of(Instance instance, TimeSpan extraTime, CancellationToken cancellation) =>
        Of(new SharedWork(instance), extraTime, TimeProvider.System, cancellation);

    internal static LowerBound Of(SharedWork shared) => Of(shared, TimeSpan.Zero, TimeProvider.System, CancellationToken.None);

    internal static LowerBound Of(SharedWork shared, TimeSpan extraTime, TimeProvider clock, CancellationToken cancellation)
    {
        var instance = shared.Instance;
        using var stage = Stage.Begin("lower bound");
        var duals = Ticks.Max(QuickBound.OfBlocks(shared), shared.Ascent.Prolonged(extraTime, clock, cancellation)?.Bound ?? 0);
        var relaxation = cancellation.IsCancellationRequested
            ? null
            : FlowModel.Of(instance, MostLpVariables)?.Model.RelaxationBound(MostLpSeconds);

        Ticks step = instance.Problem.HasPairs() ? TicksPerPlaceOfPairs : 1;
        var roundedUp = Exact.CeilingDivide(Ticks.Max(duals, relaxation ?? 0), step) * step;
        return new LowerBound(instance.InUnits(roundedUp), IsFromLp: relaxation > duals);
    }
}
