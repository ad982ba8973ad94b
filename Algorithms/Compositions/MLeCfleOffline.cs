using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerLeasing;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Algorithm 3 with Steiner leasing on a tree embedding as its core. Expected factor O(lg n).</summary>
internal sealed class MLeCfleOffline(Blocks blocks) : Composition("mlecfle-offline", Problem.MLeCfle, blocks), IOfflineAlgorithm
{
    protected override Fraction BuiltInCoreFactor(Instance instance) => EmbeddedSteinerLeasing.Factor(instance.Terminals.Length);

    public Solution Solve(Instance instance, RandomSource random)
    {
        var draft = new Draft(instance);
        var served = draft.AttachServedPairs(Blocks.FacilityLeasing(instance.Market, Clients.Of(instance)).LeaseOf);
        draft.Lease(Blocks.SteinerLeasing(instance.Metric, PermitTypes.OfEdges(instance), served, random));
        return draft.Solution;
    }
}
