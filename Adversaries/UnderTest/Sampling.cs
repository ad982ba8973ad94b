namespace Leasehold.Adversaries.UnderTest;

/// <summary>
/// What is known of an algorithm's randomness, and so how it may be sampled, which is to run it again and again on one case.
/// </summary>
internal sealed record Sampling(SamplingLimits Limits)
{
    /// <summary>For code that is known to take all its randomness from its random source.</summary>
    public static Sampling Trusted { get; } = new(SamplingLimits.InProcess);

    /// <summary>Its costs so far. Null if it is known or declared to have no randomness but that of the random source.</summary>
    public AnswerHistory? Costs { private get; init; }

    /// <summary>For a program that may seed its own generator: its costs in the state in which it is asked for a repeat.</summary>
    public AnswerHistory? Repeats { private get; init; }

    public bool IsDeclaredRandomized { private get; init; }

    /// <summary>Whether it is given a seed. Runs with different seeds are then independent, and a case's seed fixes all its runs.</summary>
    public bool IsSeeded { get; init; }

    /// <summary>How long one series of runs, for a test or for shrinking, may take. Null if their number is limit enough.</summary>
    public TimeSpan? TimeLimit { get; init; }

    /// <summary>Whether two runs may differ although the random source has made no draw.</summary>
    public bool MayVary => Costs is not null;

    /// <summary>Whether such runs would be sure to be independent.</summary>
    public bool MayVaryIndependently => MayVary && Repeats is null;

    /// <summary>Whether it is known to vary so. It is then never taken to be deterministic.</summary>
    public bool HasVaried => IsDeclaredRandomized || Costs is { HasVaried: true };

    /// <summary>Whether a case is sampled in full even if its first runs are equal.</summary>
    /// <remarks>What other cases have shown depends on the threads, so it must not change the runs of a seeded program.</remarks>
    public bool SamplesEveryCase => IsSeeded ? IsDeclaredRandomized : HasVaried;

    /// <summary>Whether its costs can be compared with a baseline's. If they vary, that needs runs which are sure to be independent.</summary>
    public bool SuitsBaseline => Repeats is null || !HasVaried;

    /// <summary>Why repeated runs might not be independent, so that no statistical test applies to them; null if they are.</summary>
    public string? WhyRepeatsProveNothing =>
        HasVaried && Repeats is { HasVaried: false }
            ? "the program is randomized, but its repeats have all been equal, as they are if it seeds its own generator; protocol 2 gives each run a seed"
            : null;

    /// <summary>
    /// How long a hunt with a budget of cases may simplify its finding. A seeded one must repeat on a slower machine too.
    /// </summary>
    public TimeSpan? TimeToSimplify => IsSeeded ? null : TimeLimit;

    /// <summary>Of two algorithms that are sampled side by side, the one that sets the limits.</summary>
    public static Sampling Harder(Sampling first, Sampling second)
    {
        static (int, bool, bool) Hardness(Sampling sampling) =>
            (sampling.Limits.RunWeight, sampling.TimeLimit is not null, sampling.HasVaried);
        return Hardness(second).CompareTo(Hardness(first)) > 0 ? second : first;
    }
}
