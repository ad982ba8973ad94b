using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Adversaries.Claims;

/// <summary>Everything that the claims test. A fault planted in any part must refute some claim.</summary>
internal sealed record Subject
{
    public static Subject Real { get; } = new();

    public Blocks Blocks { get; init; } = Blocks.Real;

    public Func<string, Blocks, AlgorithmOptions, IAlgorithm> Algorithm { get; init; } = AlgorithmCatalogue.Create;

    public Func<Instance, CheckResult?> Solve { get; init; } = instance => ExactSolver.Solve(instance);

    public Func<Instance, Solution, CutFormula?> Encode { get; init; } = CutEncoding.Of;
}
