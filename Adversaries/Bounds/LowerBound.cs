using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Adversaries.Bounds;

/// <summary>A proven lower bound on an instance's optimum. Both sources are evaluated in exact arithmetic.</summary>
/// <param name="Value">No solution costs less.</param>
/// <param name="IsFromLp">Whether the linear relaxation gave it, and not dual ascent.</param>
public readonly record struct LowerBound(Fraction Value, bool IsFromLp)
{
    private const double MostLpVariables = 25_000,
        LpEffort = 1.5;

    /// <summary>The best of dual ascent on the whole problem, the blocks' duals and, on a small instance, the linear relaxation.</summary>
    public static LowerBound Of(Instance instance) => Of(instance, TimeSpan.Zero, CancellationToken.None);

    /// <summary>The same, with dual ascent going on for longer. That does not repeat exactly. Cancelling ends the ascent with what it has.</summary>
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
            : FlowModel.Of(instance, MostLpVariables)?.Model.RelaxationBound(LpEffort);

        // Every cost is a multiple of the finest decimal place, which for pairs is ten ticks.
        Ticks step = instance.Problem.HasPairs() ? 10 : 1;
        return new LowerBound(instance.InUnits(Exact.CeilingDivide(Ticks.Max(duals, relaxation ?? 0), step) * step), relaxation > duals);
    }
}
