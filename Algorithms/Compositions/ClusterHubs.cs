using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Hubs;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// For all four problems, any M and any prices: a virtual facility solution, a random clustering of its facilities, and rent-or-lease
/// on each cluster's spokes. Expected factor O(K lg |F|). docs/proofs/cluster-hubs.md has the proof.
/// </summary>
internal sealed class ClusterHubs(Blocks blocks) : IOfflineAlgorithm, IBuiltInAlgorithm
{
    public const string Title = "cluster-hubs";

    // The cost varies by a few per cent with the clustering. The best of this many takes most of that gain.
    private const int Runs = 4;

    public string Name => Title;

    public bool IsForAnyScale => true;

    /// <summary>max(β(ρs + 1) + ρs, ρ_S·K·s), for the facility block's factor β and the stretch s.</summary>
    public static Fraction Factor(Instance instance, bool isOnline)
    {
        var (onLeases, onRents) = RentOrLease.Factors(instance, isOnline);
        var stretch = TreeEmbedding.Stretch(instance.Facilities.Length);
        return Exact.Max(
            FacilityFactor(instance, isOnline) * (onRents * stretch + 1) + onRents * stretch,
            onLeases * instance.FacilityLeaseLengths.Length * stretch
        );
    }

    /// <summary>β.</summary>
    public static Fraction FacilityFactor(Instance instance, bool isOnline) =>
        isOnline ? Clients.OnlineFactor(instance) : PrimalDualFacilityLeasing.Factor;

    public bool Solves(Problem problem) => true;

    public Fraction? Guarantee(Instance instance) => Factor(instance, isOnline: false);

    public Solution Solve(Instance instance, RandomSource random)
    {
        var virtualSolution = blocks.FacilityLeasing(instance.Market, Clients.Of(instance));
        int[] order = blocks.Hubs.Order(instance);
        Solution Run()
        {
            var router = HubRouter.Offline(instance, virtualSolution, blocks.Hubs, random);
            var routes = order.Select(index =>
                router.Route(instance.Requests[index], HubRouter.VirtualLeases(instance, virtualSolution, index))
            );
            return HubSavings.For(instance, router.Tree, new Draft(instance), blocks).ServeAll(order, routes);
        }
        return OfflineSavings.Cheapest(instance, Enumerable.Range(0, Runs).Select(_ => Run()));
    }
}
