namespace Leasehold.Adversaries.UnderTest;

/// <summary>How an algorithm may be sampled, which is to run it again and again on one case.</summary>
/// <param name="History">What its answers have shown, if it may have randomness besides the random source that it is given.</param>
internal sealed record Sampling(AnswerHistory? History)
{
    /// <summary>For code that is known to take all its randomness from its random source.</summary>
    public static Sampling Trusted { get; } = new(History: null);

    public bool MayHaveOwnRandomness => History is not null;

    /// <summary>Whether it is known to have randomness of its own. That is never forgotten.</summary>
    public bool HasVaried => History is { HasVaried: true };

    /// <summary>How many ordinary runs a repeated one counts as in a budget.</summary>
    public int RunWeight { get; init; } = 1;

    /// <summary>How long one series of runs, for a test or for shrinking, may take. Null if their number is limit enough.</summary>
    public TimeSpan? TimeLimit { get; init; }
}
