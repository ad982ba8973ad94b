using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>The online algorithm at the end of Section 2 of the paper. Factor O(K lg n) for M = 1, and Ω(n) for M > 1.</summary>
internal sealed class CfleOnline(Blocks blocks) : Composition("cfle-online", Problem.Cfle, blocks), IOnlineAlgorithm
{
    protected override Fraction BuiltInCoreFactor(Instance instance) => GreedyOnlineTree.Factor(instance.Terminals.Length - 1);

    public IOnlineRun Start(Instance network, RandomSource random)
    {
        var draft = new Draft(network);
        var facilities = Blocks.OnlineFacilityLeasing(network.Market);
        var connect = Blocks.OnlineTree(network.Metric, network.Root);
        var open = new OpenFacilities(network);
        var chance = Fraction.One / (Fraction)network.Scale;
        return draft.OnEachRequest(client =>
        {
            var virtualLease = facilities.Serve(new Client(client.Time, client.At))!.Value;
            if (!random.Chance(chance))
            {
                draft.Assign(open.Closest(client));
                return;
            }
            if (connect(client.At) is { } edge)
                draft.Buy([edge], client.Time);
            draft.Attach(client.At, open.Add(draft.Held(virtualLease, client.Time)), client.Time);
        });
    }
}
