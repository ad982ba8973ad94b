using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Adversaries.Judging;

/// <summary>Everything that the claims test. A fault planted in any part must refute some claim.</summary>
internal sealed record Subject
{
    public static Subject Real { get; } = new();

    /// <summary>The one algorithm that a hunt or the laws are aimed at.</summary>
    public Contender? Contender { get; init; }

    /// <summary>Whether a block is a user's, and so may hang.</summary>
    public bool HasOwnBlock { get; init; }

    public bool NeedsWatchdog => HasOwnBlock || Contender is { NeedsWatchdog: true };

    public Blocks Blocks { get; init; } = Blocks.Real;

    public Func<string, Blocks, AlgorithmOptions, IAlgorithm> Algorithm { get; init; } = AlgorithmCatalogue.Create;

    /// <summary>An optimum, or null if it takes more than the given work.</summary>
    public Func<Instance, double, CheckResult?> Solve { get; init; } = ExactSolver.Solve;

    public Func<Instance, Solution, CutFormula?> Encode { get; init; } = CutEncoding.Of;

    /// <summary>What becomes of an instance of the reduction from dominating set before it is tested: nothing.</summary>
    public Func<Instance, Instance> Reduction { get; init; } = instance => instance;

    /// <summary>The requests that the proofs compare the core with. They are the instance's own.</summary>
    public Func<Instance, IEnumerable<Request>> CoreRequests { get; init; } = instance => instance.Requests;
}
