using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Algorithm 1 of the paper. Theorem 1: factor 6 + α, where α is the Steiner tree's factor.</summary>
internal sealed class CfleOffline(Blocks blocks, AlgorithmOptions options)
    : Composition("cfle-offline", Problem.Cfle, blocks),
        IOfflineAlgorithm
{
    public static SteinerPlan Plan(Instance instance, AlgorithmOptions options) =>
        SteinerTree.Plan(instance.Metric, instance.Terminals.Length, options.Steiner, options.ComponentSize);

    public override SteinerPlan? Tree(Instance instance) => Plan(instance, options);

    protected override Fraction BuiltInCoreFactor(Instance instance) => Plan(instance, options).Factor;

    public Solution Solve(Instance instance, RandomSource random)
    {
        var draft = new Draft(instance);
        draft.Buy(Blocks.SteinerTree(instance.Metric, instance.Terminals, options.Steiner, random, options.ComponentSize));
        draft.AttachAll(Blocks.FacilityLeasing(instance.Market, Clients.Of(instance)));
        return draft.Solution;
    }
}
