using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Bounds;

/// <summary>A proven lower bound on an instance's optimum. Both sources are evaluated in exact arithmetic.</summary>
/// <param name="Value">No solution costs less.</param>
/// <param name="IsFromLp">Whether the linear relaxation gave it, and not the building blocks' duals.</param>
public readonly record struct LowerBound(Fraction Value, bool IsFromLp)
{
    private const double MostLpVariables = 25_000,
        LpEffort = 1.5;

    /// <summary>The better of the blocks' duals and, where the instance is small enough, the linear relaxation.</summary>
    public static LowerBound Of(Instance instance)
    {
        var duals = DualBound.Of(instance);
        var relaxation = FlowModel.Of(instance, MostLpVariables)?.Model.RelaxationBound(LpEffort);

        // Every cost is a multiple of the finest decimal place, which for pairs is ten ticks.
        Ticks step = instance.Problem.HasPairs() ? 10 : 1;
        return new LowerBound(instance.InUnits(Exact.CeilingDivide(Ticks.Max(duals, relaxation ?? 0), step) * step), relaxation > duals);
    }
}
