using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Algorithm 3 of the paper, with one client per pair end. Theorem 4: factor 8.</summary>
internal sealed class MCfleOffline(Blocks blocks) : Composition("mcfle-offline", Problem.MCfle, blocks), IOfflineAlgorithm
{
    protected override Fraction BuiltInCoreFactor(Instance instance) => PrimalDualForest.Factor;

    public Solution Solve(Instance instance, RandomSource random)
    {
        var draft = new Draft(instance);
        var served = draft.AttachServedPairs(Blocks.FacilityLeasing(instance.Market, Clients.Of(instance)).LeaseOf);
        draft.Buy(Blocks.SteinerForest(instance.Metric, served.Select(pair => new Edge(pair.From, pair.To))).Edges);
        return draft.Solution;
    }
}
