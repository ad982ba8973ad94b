using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// A virtual facility solution, a core on the facilities of a sample of the requests, and each virtual lease moved onto that core.
/// Expected factor 12.6 at uniform prices and O(lg n) at any, for any M. docs/proofs/sample-move.md has the proof.
/// </summary>
internal sealed class CfleSampleMove(Blocks blocks) : IOfflineAlgorithm, IBuiltInAlgorithm
{
    public const string Title = "cfle-sample-move";

    // The rates that it tries after the proof's own. A rate of 1 buys an edge about when it pays, which is better on real data.
    private static readonly Fraction[] FurtherRates = [1, 1, 1];

    public string Name => Title;

    public bool IsForAnyScale => true;

    /// <summary>Says of each request whether it is sampled.</summary>
    public static bool[] Sample(FacilityLeasingResult virtualSolution, Fraction chance, RandomSource random) =>
        [.. virtualSolution.Clients.Select(_ => random.Chance(chance))];

    /// <summary>The lease on the core, with the same start and a type at least as long, that serves a virtual lease's clients most cheaply.</summary>
    public static FacilityLease Move(FacilityMarket onCore, FacilityLease lease, KeyValuePair<int, int>[] clientsByPoint)
    {
        var (metric, lengths) = (onCore.Metric, onCore.LeaseLengths);
        Ticks Walks(int site) => clientsByPoint.Total(at => at.Value * metric[at.Key, site]);
        var (count, walksBefore) = (clientsByPoint.Sum(at => at.Value), Walks(lease.At));
        var (best, least) = (lease, Exact.Infinity);

        // A site is reached by no less than its distance for each client, less the walks before. So far ones need no look.
        for (int rank = 0; onCore.ByDistance.Find(lease.At, rank) is var (site, away) && count * away - walksBefore < least; rank++)
        {
            var walks = Walks(site);
            for (int type = 0; type < lengths.Length; type++)
            {
                if (lengths[type] >= lengths[lease.Type] && onCore.Price(site, type) + walks < least)
                    (best, least) = (new(site, type, lease.Start), onCore.Price(site, type) + walks);
            }
        }
        return best;
    }

    public bool Solves(Problem problem) => problem == Problem.Cfle;

    public Fraction? Guarantee(Instance instance) => LeaseGrouping.Best(instance).Factor;

    public Solution Solve(Instance instance, RandomSource random)
    {
        var virtualSolution = blocks.FacilityLeasing(instance.Market, Clients.Of(instance));
        var rates = FurtherRates.Prepend(LeaseGrouping.Best(instance).Rate);
        return OfflineSavings.Cheapest(instance, rates.Select(rate => Run(instance, virtualSolution, rate, random).Solution));
    }

    /// <summary>One run as the proof has it, and which requests it sampled.</summary>
    public (Solution Solution, bool[] IsSampled) Run(
        Instance instance, FacilityLeasingResult virtualSolution, Fraction rate, RandomSource random
    )
    {
        int LeaseOf(int client) => virtualSolution.Assignments[client]!.Value;
        var clients = Enumerable.Range(0, instance.Requests.Length);
        bool[] isSampled = blocks.SampleRequests(virtualSolution, rate / (Fraction)instance.Scale, random);
        var sampledLeases = clients.Where(client => isSampled[client]).Select(client => virtualSolution.Leases[LeaseOf(client)]);
        int[] sites = [.. sampledLeases.Select(lease => lease.At).Prepend(instance.Root).Distinct()];

        var draft = new Draft(instance);
        draft.Buy(blocks.SteinerTree(instance.Metric, sites, SteinerMethod.Mst, random, null));
        var onCore = instance.Market.Only(sites);
        var moved = new FacilityLease[virtualSolution.Leases.Length];
        foreach (var served in clients.GroupBy(LeaseOf, client => instance.Requests[client].At))
            moved[served.Key] = blocks.MoveLease(onCore, virtualSolution.Leases[served.Key], [.. served.CountBy(at => at)]);
        foreach (int client in clients)
            draft.Assign(moved[LeaseOf(client)]);
        return (draft.Solution, isSampled);
    }
}
