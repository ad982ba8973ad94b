namespace Leasehold.Adversaries.Judging;

/// <summary>What testing a claim came to. None of these is a proof of the claim.</summary>
public enum Verdict
{
    /// <summary>Cases were judged, and nothing seen speaks against the claim.</summary>
    NoCounterexample,

    /// <summary>An adversary's instances gave the stated figures.</summary>
    Reproduced,

    /// <summary>A claim that is known to be false is still refuted.</summary>
    RefutedAsExpected,

    /// <summary>The claim's precondition fails.</summary>
    NotApplicable,

    /// <summary>No case was judged, the run was interrupted, or something speaks against the claim without settling it.</summary>
    Undecided,

    /// <summary>A case breaks a rule or the claim.</summary>
    Refuted,

    /// <summary>A claim that is known to be false was not refuted.</summary>
    NoLongerRefuted,
}

internal static class Verdicts
{
    /// <summary>A refutation outweighs a doubt, and nothing passes unless something was measured.</summary>
    public static Verdict Of(bool isRefuted, bool isDoubted, long measured)
    {
        if (isRefuted)
            return Verdict.Refuted;
        return isDoubted || measured <= 0 ? Verdict.Undecided : Verdict.NoCounterexample;
    }
}
