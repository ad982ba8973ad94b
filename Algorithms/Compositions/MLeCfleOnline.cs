using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerLeasing;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Algorithm 4 with the core of Algorithm 2. Expected factor O(K_F lg n + lg K_E lg |V|).</summary>
internal sealed class MLeCfleOnline(Blocks blocks) : Composition("mlecfle-online", Problem.MLeCfle, blocks), IOnlineAlgorithm
{
    protected override Fraction BuiltInCoreFactor(Instance instance) =>
        OnlineSteinerLeasing.Factor(instance.EdgeLeases.Length, instance.Points.Length);

    public IOnlineRun Start(Instance network, RandomSource random)
    {
        var draft = new Draft(network);
        var facilities = Blocks.OnlineFacilityLeasing(network.Market);
        var connect = Blocks.OnlineSteinerLeasing(network.Metric, PermitTypes.OfEdges(network), random);
        return draft.OnEachRequest(pair =>
        {
            if (draft.TryAttachPair(pair, facilities))
                draft.Lease(connect(pair));
        });
    }
}
