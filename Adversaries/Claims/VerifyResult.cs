using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Claims;

/// <summary>What a run of the claims came to.</summary>
public sealed class VerifyResult
{
    private const string WhyNoBaseline =
        "the program has randomness of its own, so it cannot have a baseline; protocol 2, which the Python module speaks, gives it a seed";

    private readonly Judge judge;
    private string? lossBySaving;

    internal VerifyResult(VerifyOptions options, IReadOnlyList<ClaimResult> claims, Judge judge)
    {
        (Options, this.judge, WasInterrupted) = (options, judge, judge.Cancellation.IsCancellationRequested);

        // A program may have varied only after some rows were compared.
        Claims = SuitsBaseline ? claims : [.. claims.Select(claim => claim with { Changes = null })];
    }

    /// <summary>A result per claim.</summary>
    public IReadOnlyList<ClaimResult> Claims { get; private set; }

    /// <summary>Why the run as a whole is undecided, whatever its claims show; null if it is not.</summary>
    public string? Doubt
    {
        get
        {
            if (WasInterrupted)
                return "the run was interrupted";
            if (Options.Certified > 0 && !Z3Library.IsAvailable)
                return Certification.Missing.Explain();
            if (Claims.All(claim => claim.Verdict == Verdict.NotApplicable))
                return "none of the claims applies to this run, so nothing was tested";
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

    /// <summary>The values of M in the cases that got a verdict; null if none did.</summary>
    public ScaleRange? Scales => Claims.Select(claim => claim.Scales).Aggregate(ScaleRange.Join);

    /// <summary>
    /// What does not change the verdict, but weakens a pass: a family that may cross the claim past what could be run, or a baseline
    /// that covers little or has replaced a wider one.
    /// </summary>
    public IReadOnlyList<string> Warnings => [.. new[] { Outlook?.ToString(), NarrowReach, lossBySaving }.OfType<string>()];

    internal Outlook? Outlook => Claims.Select(claim => claim.Outlook).Aggregate(Outlook.Closer);

    internal VerifyOptions Options { get; }

    internal Baseline? Baseline { private get; init; }

    /// <summary>The ratios of this run whose cases the baseline does not have.</summary>
    internal int CasesNotInBaseline =>
        Claims.Sum(claim =>
            claim.Ratios.Count(each =>
                each.Key != CaseRatio.WorstKey && Baseline?.Rows.GetValueOrDefault(claim.Name)?.ContainsKey(each.Key) != true
            )
        );

    /// <summary>The cases of the baseline that this run has no ratio of.</summary>
    internal int CasesNotRun =>
        Baseline?.Cases.Except(Claims.SelectMany(claim => claim.Ratios.Select(each => (claim.Name, each.Key)))).Count() ?? 0;

    internal bool WasInterrupted { get; }

    internal Verification? Verification { private get; init; }

    /// <summary>Whether an algorithm has passed without ever buying anything.</summary>
    internal bool BoughtNothing => Verdict == Verdict.NoCounterexample && judge.Subject.Tested is { HasBought: false };

    /// <summary>Each row's change on each case that the baseline has too.</summary>
    internal IEnumerable<CaseChange> Changes => Claims.SelectMany(claim => claim.Changes?.Changes ?? []);

    /// <summary>Whether a run that would have passed has no case in common with its baseline.</summary>
    internal bool SharesNothingWithBaseline =>
        Options.Baseline is not null
        && SuitsBaseline
        && !Changes.Any()
        && !Claims.Any(claim => claim.Fails || claim.Verdict == Verdict.Undecided);

    private string? NarrowReach =>
        Changes.Count() is > 0 and var compared && compared < CasesNotInBaseline
            ? Invariant($"{Options.Baseline}: guards only {compared:N0} of this run's {compared + CasesNotInBaseline:N0} cases; ")
                + "save it again with the settings of this run"
            : null;

    private bool SuitsBaseline => judge.Subject.Sampling.SuitsBaseline;

    /// <summary>Stores the ratios, for <see cref="VerifyOptions.Baseline"/>. Each sampled case is run some more times for it.</summary>
    /// <exception cref="InputException">The file cannot be written, or one of those runs fails. The claims then show it.</exception>
    public void SaveBaseline(string path)
    {
        if (TrySaveBaseline(path, warn: null))
            return;
        var failed = Claims.First(claim => claim.Verdict is Verdict.Refuted or Verdict.Undecided);
        throw new InputException($"{path}: not stored, since a further run failed: {failed.Reason}");
    }

    /// <summary>False if one of the further runs fails, which changes the verdict.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told what the file would lose, before it is replaced.</param>
    internal bool TrySaveBaseline(string path, Action<string>? warn)
    {
        var baseline = InputException.Within(
            path,
            () => SuitsBaseline ? Verification!.NewBaseline() : throw new InputException(WhyNoBaseline)
        );
        if (baseline is null)
        {
            Claims = Verification!.Claims;
            return false;
        }
        lossBySaving = baseline.LossOfReplacing(path);
        if (lossBySaving is not null)
            warn?.Invoke(lossBySaving);
        baseline.Write(path, Options.BaselineSettings);
        return true;
    }
}
