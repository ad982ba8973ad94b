using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Claims;

/// <summary>What a run of the claims came to.</summary>
public sealed class VerifyResult
{
    private const string WhyNoBaseline =
        "the program has randomness of its own, so it cannot have a baseline; protocol 2, which the Python module speaks, gives it a seed";

    private readonly Judge judge;

    internal VerifyResult(VerifyOptions options, IReadOnlyList<ClaimResult> claims, Judge judge)
    {
        (Options, this.judge, WasInterrupted) = (options, judge, judge.Cancellation.IsCancellationRequested);

        // A program may have varied only after some rows were compared.
        Claims = SuitsBaseline ? claims : [.. claims.Select(claim => claim with { Changes = null })];
    }

    /// <summary>A result per claim.</summary>
    public IReadOnlyList<ClaimResult> Claims { get; }

    /// <summary>Why the run as a whole is undecided, whatever its claims show; null if it is not.</summary>
    public string? Doubt
    {
        get
        {
            if (WasInterrupted)
                return "the run was interrupted";
            if (Options.Certified > 0 && !Z3Library.IsAvailable)
                return Certification.Missing.Explain();
            if (Options.Baseline is not null && !SuitsBaseline)
                return WhyNoBaseline;
            return SharesNothingWithBaseline ? $"{Options.Baseline}: has none of this run's cases, so nothing was compared" : null;
        }
    }

    /// <summary><see cref="Verdict.Refuted"/> if a claim fails or regresses, else <see cref="Verdict.Undecided"/> or <see cref="Verdict.NoCounterexample"/>.</summary>
    public Verdict Verdict =>
        Verdicts.Of(
            Claims.Any(claim => claim.Fails),
            Doubt is not null || Claims.Any(claim => claim.Verdict == Verdict.Undecided),
            Claims.Count
        );

    internal VerifyOptions Options { get; }

    internal bool WasInterrupted { get; }

    /// <summary>Each row's change on each case that the baseline has too.</summary>
    internal IEnumerable<CaseChange> Changes => Claims.SelectMany(claim => claim.Changes?.Changes ?? []);

    /// <summary>Whether a run that would have passed has no case in common with its baseline.</summary>
    internal bool SharesNothingWithBaseline =>
        Options.Baseline is not null
        && SuitsBaseline
        && !Changes.Any()
        && !Claims.Any(claim => claim.Fails || claim.Verdict == Verdict.Undecided);

    private bool SuitsBaseline => judge.Subject.Sampling.SuitsBaseline;

    /// <summary>Stores the ratios, for <see cref="VerifyOptions.Baseline"/>. Each sampled case is run some more times for it.</summary>
    /// <exception cref="InputException">The file cannot be written, or one of those runs fails.</exception>
    public void SaveBaseline(string path)
    {
        if (!SuitsBaseline)
            throw new InputException($"{path}: {WhyNoBaseline}");
        var rows = new OrderedDictionary<string, IReadOnlyDictionary<string, StoredRatio>>();
        try
        {
            using var stage = Stage.BeginSealed("making runs for the baseline");
            foreach (var claim in Claims.Where(claim => claim.Ratios.Count > 0))
                rows[claim.Name] = new SingleRuns(judge, claim.Row.ClaimAlone, Options.Seed, Options.Threads).Stored(claim.Ratios);
        }
        catch (FailedRunException failed)
        {
            var @case = failed.Ruling.Case;
            throw new InputException(
                Invariant($"{path}: not stored, since a further run failed on {@case.Name} with the seed {@case.Seed}: {failed.Message}")
            );
        }
        new Baseline(rows).Write(path, Options.BaselineSettings);
    }
}
