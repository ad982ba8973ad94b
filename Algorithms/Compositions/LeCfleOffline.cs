using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerLeasing;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Algorithm 1 with Anthony and Gupta's Steiner tree leasing as its core. Expected factor O(K_E).</summary>
internal sealed class LeCfleOffline(Blocks blocks) : Composition("lecfle-offline", Problem.LeCfle, blocks), IOfflineAlgorithm
{
    protected override Fraction BuiltInCoreFactor(Instance instance) => BoostedSampling.Factor(instance.EdgeLeases.Length);

    public Solution Solve(Instance instance, RandomSource random)
    {
        var draft = new Draft(instance);
        draft.Lease(Blocks.SteinerTreeLeasing(instance.Metric, PermitTypes.OfEdges(instance), instance.Root, instance.Requests, random));
        draft.AttachAll(Blocks.FacilityLeasing(instance.Market, Clients.Of(instance)));
        return draft.Solution;
    }
}
