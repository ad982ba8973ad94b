using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>What each of the project's own algorithms says of itself, so that no other code has to know it by name.</summary>
internal interface IBuiltInAlgorithm : IAlgorithm
{
    /// <summary>Whether it is made for M > 1, with a factor that does not grow with M.</summary>
    bool IsForAnyScale => false;

    /// <summary>For a heuristic, which goes on improving when it is given extra time: what can be promised of it, in words.</summary>
    string? HeuristicPromise => null;

    /// <summary>The Steiner tree that it builds or starts from on an instance, if it has a choice.</summary>
    SteinerPlan? Tree(Instance instance) => null;

    /// <summary>The reason, if <see cref="IAlgorithm.Guarantee"/> is null on an instance and there is one to give.</summary>
    string? WhyNoGuarantee(Instance instance) => null;
}
