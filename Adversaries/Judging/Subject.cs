using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Judging;

/// <summary>Everything that the claims test. A fault planted in any part must refute some claim.</summary>
internal sealed record Subject
{
    public static Subject Real { get; } = new();

    /// <summary>The one algorithm that the claims are about. Null if they name their algorithms and blocks themselves.</summary>
    public AlgorithmUnderTest? Tested { get; init; }

    /// <summary>Another algorithm, whose expected cost takes the place of the optimum. A rule that it breaks refutes nothing.</summary>
    public AlgorithmUnderTest? Rival { get; init; }

    /// <summary>Gives the blocks with a user's own among them, whose calls on an instance are timed by a watchdog.</summary>
    public Func<Watchdog, Instance, Blocks>? OwnBlocks { get; init; }

    /// <summary>With a rival, that of the algorithm which is harder to sample.</summary>
    public Sampling Sampling => Rival is null ? Tested?.Sampling ?? Sampling.Trusted : Sampling.Harder(Tested!.Sampling, Rival.Sampling);

    public CaseNeeds CaseNeeds => (Tested?.CaseNeeds ?? CaseNeeds.None).And(Rival?.CaseNeeds ?? CaseNeeds.None);

    /// <summary>The time after which a run counts as a hang. A built-in algorithm has none, but should not keep a search for longer.</summary>
    public TimeSpan RunLimit => new[] { Tested?.RunLimit, Rival?.RunLimit }.Min() ?? AlgorithmUnderTest.DefaultRunLimit;

    public bool RunsAfterInterruption => Tested?.RunsAfterInterruption != false && Rival?.RunsAfterInterruption != false;

    public Blocks Blocks { get; init; } = Blocks.Real;

    public Func<string, Blocks, AlgorithmOptions, IAlgorithm> Algorithm { get; init; } = AlgorithmCatalogue.Create;

    /// <summary>An optimum, or null if it takes more than the given steps.</summary>
    public Func<Instance, double, CheckResult?> Solve { get; init; } = ExactSolver.Solve;

    /// <summary>The checker, where a claim is about it.</summary>
    public Func<Instance, Solution, CheckResult> Check { get; init; } = Checker.Check;

    public Func<Instance, Solution, CutFormula?> Encode { get; init; } = CutEncoding.Of;

    /// <summary>What becomes of an instance of the reduction from dominating set before it is tested: nothing.</summary>
    public Func<Instance, Instance> Reduction { get; init; } = instance => instance;

    /// <summary>The requests that the proofs compare the core with. They are the instance's own.</summary>
    public Func<Instance, IEnumerable<Request>> CoreRequests { get; init; } = instance => instance.Requests;

    /// <param name="algorithm">The one algorithm to test.</param>
    /// <param name="runLimit">How long one run of a user's C# algorithm may take.</param>
    /// <param name="within">The class that the run keeps its instances in.</param>
    /// <param name="rival">The algorithm to compare it with, in place of the optimum.</param>
    public static Subject Of(IAlgorithm algorithm, TimeSpan? runLimit = null, InstanceClass? within = null, IAlgorithm? rival = null) =>
        new()
        {
            Tested = AlgorithmUnderTest.Of(algorithm, runLimit, within),
            Rival = rival is null ? null : AlgorithmUnderTest.Of(rival, runLimit, within),
        };

    /// <summary>The subject for one trial, in which the watchdog times a user's own block.</summary>
    public Subject WatchedBy(Watchdog watchdog, Instance instance) =>
        OwnBlocks is null ? this : this with { Blocks = OwnBlocks(watchdog, instance) };

    /// <summary>Does work that runs the subject, under the watchdog if nothing else would end a run that hangs.</summary>
    public T Supervise<T>(Watchdog watchdog, Func<T> work)
    {
        if (Tested is not null)
            return Tested.Supervise(watchdog, Rival is null ? work : () => Rival.Supervise(watchdog, work));
        return OwnBlocks is null ? work() : watchdog.Supervise(work);
    }
}
