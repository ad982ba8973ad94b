using System.Numerics;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// A greedy core on a 1/M sample, and a virtual facility solution whose leases are copied onto the core at their 1st, 2nd, 4th, …
/// request. Expected factor O(σK lg² n) for any M. docs/proofs/bounded-spread.md has the proof.
/// </summary>
internal sealed class CfleCoreFirstOnline(Blocks blocks) : IOnlineAlgorithm, IBuiltInAlgorithm
{
    public const string Title = "cfle-core-first-online";

    public string Name => Title;

    public bool IsForAnyScale => true;

    /// <summary>The most copies of one virtual lease: 1 + ⌊lg n⌋.</summary>
    public static int Copies(Instance instance) => 1 + BitOperations.Log2((uint)instance.Requests.Length);

    /// <summary>g, the greedy tree's factor.</summary>
    public static Fraction TreeFactor(Instance instance) => GreedyOnlineTree.Factor(instance.Terminals.Length - 1);

    public bool Solves(Problem problem) => problem == Problem.Cfle;

    public string WhyNoGuarantee(Instance instance) => "the price spread is infinite";

    public Fraction? Guarantee(Instance instance) =>
        instance.PriceSpread is { IsPositiveInfinity: false } sigma
            ? OnlineFacilityLeasing.Factor(instance.FacilityLeaseLengths.Length, instance.Requests.Length)
                * Exact.Max(sigma * Copies(instance), 3)
                + 5 * TreeFactor(instance)
                + 3
            : null;

    public IOnlineRun Start(Instance network, RandomSource random)
    {
        var draft = new Draft(network);
        var facilities = blocks.OnlineFacilityLeasing(network.Market);
        var connect = blocks.OnlineTree(network.Metric, network.Root);
        var chance = Fraction.One / (Fraction)network.Scale;
        List<int> onCore = [network.Root];
        var copies = new Dictionary<FacilityLease, (int Served, FacilityLease? Latest)>();

        // Ties go to the facility itself, then to the root.
        int NearestOnCore(int facility) => onCore.Contains(facility) ? facility : onCore.MinBy(member => network.Metric[facility, member]);
        return draft.OnEachRequest(client =>
        {
            if (random.Chance(chance) && connect(client.At) is { } edge)
            {
                onCore.Add(network.Market.Nearest(client.At));
                draft.Buy([edge, new(client.At, onCore[^1])], client.Time);
            }
            var virtualLease = facilities.Serve(new Client(client.Time, client.At))!.Value;
            var (served, latest) = copies.GetValueOrDefault(virtualLease);
            if (BitOperations.IsPow2(++served) && NearestOnCore(virtualLease.At) is var site && site != latest?.At)
                latest = new FacilityLease(site, virtualLease.Type, client.Time);
            copies[virtualLease] = (served, latest);
            draft.Assign(latest!.Value);
        });
    }
}
