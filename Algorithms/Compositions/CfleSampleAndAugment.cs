using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>
/// The sample-and-augment algorithm that Section 2 of the paper rules out: Algorithm 1 on a 1/M sample of the requests,
/// and the closest active lease for the rest. For M = 1 it is Algorithm 1; for M > 1 its factor is Ω(n).
/// </summary>
internal sealed class CfleSampleAndAugment(Blocks blocks, AlgorithmOptions options)
    : Composition("cfle-sample-augment", Problem.Cfle, blocks),
        IOfflineAlgorithm
{
    public override SteinerPlan? Tree(Instance instance) => CfleOffline.Plan(instance, options);

    protected override Fraction BuiltInCoreFactor(Instance instance) => CfleOffline.Plan(instance, options).Factor;

    public override Fraction? Guarantee(Instance instance) => instance.Scale == 1 ? base.Guarantee(instance) : null;

    public Solution Solve(Instance instance, RandomSource random)
    {
        var chance = Fraction.One / (Fraction)instance.Scale;
        bool[] isSampled = [.. instance.Requests.Select(_ => random.Chance(chance))];
        var sample = instance.WithRequests(instance.Requests.Where((_, index) => isSampled[index]));
        var facilities = Blocks.FacilityLeasing(instance.Market, Clients.Of(sample));

        var closest = new FacilityLease[instance.Requests.Length];
        var open = new OpenFacilities(instance);
        var upcoming = new Queue<FacilityLease>(facilities.Leases.OrderBy(lease => lease.Start));
        foreach (int index in instance.Timeline.Order.Where(index => !isSampled[index]))
        {
            while (upcoming.TryPeek(out var lease) && lease.Start <= instance.Requests[index].Time)
                open.Add(upcoming.Dequeue());
            closest[index] = open.Closest(instance.Requests[index]);
        }

        var draft = new Draft(instance);
        draft.Buy(Blocks.SteinerTree(instance.Metric, sample.Terminals, options.Steiner, random, options.ComponentSize));
        for (int index = 0, client = 0; index < isSampled.Length; index++)
        {
            if (isSampled[index])
                draft.Attach(facilities.Clients[client], facilities.LeaseOf(client++)!.Value);
            else
                draft.Assign(closest[index]);
        }
        return draft.Solution;
    }
}
