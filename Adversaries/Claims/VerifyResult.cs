using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Claims;

/// <summary>What a run of the claims came to.</summary>
public sealed class VerifyResult
{
    internal VerifyResult(VerifyOptions options, IReadOnlyList<ClaimResult> claims, bool wasInterrupted, Baseline? baseline = null)
    {
        (Options, WasInterrupted) = (options, wasInterrupted);
        Claims =
            baseline is null || IsRandomized ? claims : [.. claims.Select(claim => claim with { Regression = baseline.Regression(claim) })];
        Doubt = DoubtGiven(baseline);
    }

    /// <summary>A result per claim.</summary>
    public IReadOnlyList<ClaimResult> Claims { get; }

    /// <summary>Why the run as a whole is undecided, whatever its claims show; null if it is not.</summary>
    public string? Doubt { get; }

    /// <summary><see cref="Verdict.Refuted"/> if a claim fails or regresses, else <see cref="Verdict.Undecided"/> or <see cref="Verdict.NoCounterexample"/>.</summary>
    public Verdict Verdict =>
        Verdicts.Of(
            Claims.Any(claim => claim.Fails),
            Doubt is not null || Claims.Any(claim => claim.Verdict == Verdict.Undecided),
            Claims.Count
        );

    internal VerifyOptions Options { get; }

    internal bool IsRandomized => Options.Subject.Sampling.HasVaried;

    internal bool WasInterrupted { get; }

    /// <summary>Stores the ratios, for <see cref="VerifyOptions.Baseline"/>.</summary>
    /// <exception cref="InputException">The file cannot be written, or the algorithm has randomness of its own.</exception>
    public void SaveBaseline(string path) =>
        Baseline.Write(
            path,
            Options,
            IsRandomized ? throw new InputException($"{path}: an algorithm with randomness of its own has no ratios to store") : Claims
        );

    private string? DoubtGiven(Baseline? baseline)
    {
        if (WasInterrupted)
            return "the run was interrupted";
        if (Options.Certified > 0 && !Z3Library.IsAvailable)
            return Certification.Missing.Explain();
        if (baseline is null)
            return null;
        if (IsRandomized)
            return "the algorithm has randomness of its own, so its ratios cannot be held to a baseline";
        return Claims.Any(baseline.Covers) ? null : "the baseline holds none of this run's ratios, so nothing was compared";
    }
}
