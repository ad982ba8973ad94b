using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.UnderTest;

/// <summary>One of the project's own algorithms. A run depends only on the instance and the random source, and always ends.</summary>
internal sealed class BuiltInAlgorithm(IAlgorithm algorithm) : AlgorithmUnderTest(algorithm)
{
    public override bool HasProvedGuarantee => true;

    public override Sampling Sampling => Sampling.Trusted;

    public override CaseNeeds CaseNeeds => CaseNeeds.None;

    public override bool RunsAfterInterruption => true;

    public override FreshStart? StartAfresh() => null;

    // The adversaries' fixed instances were built against these algorithms.
    public override OnlinePlay? OnlinePlay(RandomSource random, Watchdog watchdog) => null;

    public override double? MostCost(double? ofBuiltInAlgorithms) => ofBuiltInAlgorithms;

    // It has no time limit, and an exact tree that it is told to build may take minutes.
    public override bool WouldTakeLong(Instance instance) =>
        AlgorithmCatalogue.TreeOf(Algorithm, instance) is { Method: SteinerMethod.Exact }
        && !ExactTree.IsCheap(instance.Metric, instance.Terminals.Length);
}
