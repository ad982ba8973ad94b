using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// A core on a 1/M sample of the requests, then facility leasing for all of them on the core's facilities.
/// Expected factor max(3σ, 24) for any M, where σ is the price spread. docs/proofs/bounded-spread.md has the proof.
/// </summary>
internal sealed class CfleCoreFirst(Blocks blocks) : IOfflineAlgorithm, IBuiltInAlgorithm
{
    public const string Title = "cfle-core-first";

    public string Name => Title;

    public bool IsForAnyScale => true;

    public bool Solves(Problem problem) => problem == Problem.Cfle;

    public string WhyNoGuarantee(Instance instance) => "the price spread is infinite";

    public Fraction? Guarantee(Instance instance) =>
        instance.PriceSpread is { IsPositiveInfinity: false } sigma ? Exact.Max(3 * sigma, 24) : null;

    public Solution Solve(Instance instance, RandomSource random)
    {
        var chance = Fraction.One / (Fraction)instance.Scale;
        int[] sample =
        [
            .. instance.Requests.Where(_ => random.Chance(chance)).Select(client => client.At).Prepend(instance.Root).Distinct(),
        ];
        Edge[] links = [.. sample.Select(point => new Edge(point, instance.Market.Nearest(point)))];
        var core = RootedForest.Of(
            instance.Points.Length,
            [.. blocks.SteinerTree(instance.Metric, sample, SteinerMethod.Mst, random, null), .. links]
        );
        var facilities = blocks.FacilityLeasing(instance.Market.Only(links.Select(link => link.To)), Clients.Of(instance));

        // Only the edges that lead to a leased facility are bought.
        var draft = new Draft(instance);
        draft.Buy(
            facilities
                .Leases.Select(lease => lease.At)
                .Distinct()
                .SelectMany(at => core.Path(at, instance.Root))
                .Select(child => new Edge(core.Parent(child), child))
        );
        for (int client = 0; client < instance.Requests.Length; client++)
            draft.Assign(facilities.LeaseOf(client)!.Value);
        return draft.Solution;
    }
}
