using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerLeasing;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Algorithm 2 of the paper. Theorem 3: expected factor O(K_F lg n + lg K_E lg |V|).</summary>
internal sealed class LeCfleOnline(Blocks blocks) : Composition("lecfle-online", Problem.LeCfle, blocks), IOnlineAlgorithm
{
    protected override Fraction BuiltInCoreFactor(Instance instance) =>
        OnlineSteinerLeasing.Factor(instance.EdgeLeases.Length, instance.Points.Length);

    public IOnlineRun Start(Instance network, RandomSource random)
    {
        var draft = new Draft(network);
        var facilities = Blocks.OnlineFacilityLeasing(network.Market);
        var connect = Blocks.OnlineSteinerLeasing(network.Metric, PermitTypes.OfEdges(network), random);
        return draft.OnEachRequest(client =>
        {
            draft.Lease(connect(client with { To = network.Root }));
            draft.Attach(client.At, facilities.Serve(new Client(client.Time, client.At))!.Value, client.Time);
        });
    }
}
