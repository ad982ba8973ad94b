using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Hubs;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// <see cref="ClusterHubs"/> with online blocks, on a clustering of all facilities. Expected factor O(K·K_E lg n lg |F|), for requests
/// that are fixed before its random choices. docs/proofs/cluster-hubs.md has the proof.
/// </summary>
internal sealed class ClusterHubsOnline(Blocks blocks) : IOnlineAlgorithm, IBuiltInAlgorithm
{
    public const string Title = "cluster-hubs-online";

    public string Name => Title;

    public bool IsForAnyScale => true;

    public bool Solves(Problem problem) => true;

    public Fraction? Guarantee(Instance instance) => ClusterHubs.Factor(instance, isOnline: true);

    public IOnlineRun Start(Instance network, RandomSource random)
    {
        var draft = new Draft(network);
        var facilities = blocks.OnlineFacilityLeasing(network.Market);
        var router = HubRouter.Online(network, blocks.Hubs, random);
        var purchases = HubSavings.For(network, router.Tree, draft, blocks);
        return draft.OnEachRequest(request =>
            purchases.ServeNext(router.Route(request, Array.ConvertAll(Clients.EndsOf(network, request), facilities.Serve)))
        );
    }
}
