namespace Leasehold.Adversaries.Claims;

/// <summary>What testing a claim came to. None of these is a proof of the claim.</summary>
internal enum Verdict
{
    NoCounterexample,
    Reproduced,
    RefutedAsExpected,
    NotApplicable,
    Undecided,
    Refuted,
    NoLongerRefuted,
}

/// <summary>One row of <c>verify</c>.</summary>
/// <param name="Claim">The claim.</param>
/// <param name="Verdict">The verdict.</param>
internal sealed record ClaimResult(Claim Claim, Verdict Verdict)
{
    /// <summary>The cases that gave an answer.</summary>
    public int Cases { get; init; }

    /// <summary>The cases whose optimum Z3 certified.</summary>
    public int Certified { get; init; }

    /// <summary>The cases whose expectation was sampled, each with a false-alarm probability of <see cref="Expectation.FalseAlarm"/>.</summary>
    public int Sampled { get; init; }

    public Fraction? WorstRatio { get; init; }

    /// <summary>The bound on the case with the worst ratio.</summary>
    public Fraction? Bound { get; init; }

    /// <summary>Why it is refuted, undecided or not applicable.</summary>
    public string? Reason { get; init; }

    /// <summary>The shrunk instance that refutes it.</summary>
    public Instance? Counterexample { get; init; }

    public bool Fails => Verdict is Verdict.Refuted or Verdict.NoLongerRefuted;

    public string VerdictName => Spelling.Name(Verdict);
}
