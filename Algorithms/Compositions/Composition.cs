using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// The paper's one technique: a facility block, a core block run on the clients, and a core edge from each served client to its
/// facility. With M = 1 the cost is at most (2 × facility factor + core factor) × optimum.
/// </summary>
internal abstract class Composition(string name, Problem problem, Blocks blocks) : IBuiltInAlgorithm
{
    public string Name => name;

    protected Blocks Blocks => blocks;

    public bool Solves(Problem candidate) => candidate == problem;

    public virtual Fraction? Guarantee(Instance instance)
    {
        // An offline algorithm with a bought core never looks at M, so M times its bound holds for any M.
        bool ignoresScale = this is IOfflineAlgorithm && !problem.LeasesCore();
        return instance.Scale == 1 || ignoresScale
            ? (2 * FacilityFactor(instance) + CoreFactor(instance)) * (Fraction)instance.Scale
            : null;
    }

    public string? WhyNoGuarantee(Instance instance) => instance.Scale > 1 ? "the paper's bound needs M = 1" : null;

    public Fraction FacilityFactor(Instance instance) =>
        this is IOfflineAlgorithm ? blocks.OwnFacilityFactor ?? PrimalDualFacilityLeasing.Factor : Clients.OnlineFactor(instance);

    public Fraction CoreFactor(Instance instance) => blocks.OwnCoreFactor?.Invoke(instance) ?? BuiltInCoreFactor(instance);

    public virtual SteinerPlan? Tree(Instance instance) => null;

    protected abstract Fraction BuiltInCoreFactor(Instance instance);
}
