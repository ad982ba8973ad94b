using Leasehold.Algorithms.SteinerForests;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Algorithm 4 of the paper. Theorem 5: factor O(K lg n).</summary>
internal sealed class MCfleOnline(Blocks blocks) : Composition("mcfle-online", Problem.MCfle, blocks), IOnlineAlgorithm
{
    protected override Fraction BuiltInCoreFactor(Instance instance) => BermanCoulstonForest.Factor(instance.Terminals.Length);

    public IOnlineRun Start(Instance network, RandomSource random)
    {
        var draft = new Draft(network);
        var facilities = Blocks.OnlineFacilityLeasing(network.Market);
        var connect = Blocks.OnlineForest(network.Metric);
        return draft.OnEachRequest(pair =>
        {
            if (draft.TryAttachPair(pair, facilities))
                draft.Buy(connect(pair.From, pair.To), pair.Time);
        });
    }
}
