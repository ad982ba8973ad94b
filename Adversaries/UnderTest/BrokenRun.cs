namespace Leasehold.Adversaries.UnderTest;

/// <summary>A run broke a rule.</summary>
internal sealed class BrokenRun(Instance instance, RandomSource? random, Violation violation) : Exception(violation.ToString())
{
    public Instance Instance => instance;

    /// <summary>The run's seed; null if it was one of an enumeration.</summary>
    public long? Seed { get; } = (random as SeededSource)?.Seed;

    public Violation Violation => violation;

    public Solution? Solution { get; init; }

    /// <summary>Whose run it was, where a trial runs more than one algorithm.</summary>
    public AlgorithmUnderTest? Algorithm { get; init; }

    /// <summary>Whether it timed out in this process, where it goes on using a thread for good.</summary>
    public bool IsStillRunning { get; private init; }

    /// <summary>Whether the judge has tried to bring it about again.</summary>
    public bool WasTriedAgain { get; set; }

    public static BrokenRun Of(AlgorithmUnderTest algorithm, Instance instance, RandomSource random, CheckResult infeasible) =>
        new(instance, random, infeasible.Violations[0])
        {
            Algorithm = algorithm,
            Solution = ReferenceEquals(infeasible.Solution, Solution.Empty) ? null : infeasible.Solution,
        };

    public static BrokenRun StillRunning(AlgorithmUnderTest? algorithm, Instance instance, RandomSource? random, TimeSpan limit) =>
        new(instance, random, new(Rules.Hang, Invariant($"no answer within {limit.TotalSeconds} s")))
        {
            Algorithm = algorithm,
            IsStillRunning = true,
        };
}
