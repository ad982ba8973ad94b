using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>What one case says of a claim and why, from the least telling to the most.</summary>
internal enum Outcome
{
    NotApplicable,

    /// <summary>No rule is broken, but the inequality is 0 ≤ 0 or has an infinite factor.</summary>
    Unmeasured,

    Holds,

    /// <summary>Nothing speaks against the claim, but the optimum is not known well enough to confirm it.</summary>
    Unjudged,

    /// <summary>Undecided: a sampled mean is above its bound, and more samples might prove it or bring it down.</summary>
    Unsettled,

    /// <summary>Undecided: a solver is missing, ran out of time or disagrees with another.</summary>
    SolverFailed,

    /// <summary>Undecided: a run timed out on a case that is large by design, or the rival's did.</summary>
    TooSlow,

    /// <summary>Undecided: a failure was seen, but a second look did not bear it out.</summary>
    NotConfirmed,

    /// <summary>Refuted: an expected value is above its bound.</summary>
    AboveBound,

    /// <summary>Refuted: a single run broke a rule, or a condition of the claim is false.</summary>
    RuleBroken,
}

/// <summary>What became of a run that gave no answer in time.</summary>
internal enum TimeOut
{
    None,

    /// <summary>Its process was ended.</summary>
    Ended,

    /// <summary>It was left behind on a thread of this process, where it keeps a core busy.</summary>
    StillRunning,
}

/// <summary>The judge's word on one case. It has a violation exactly if it is refuted, and a doubt exactly if it is undecided.</summary>
internal sealed record Ruling(Case Case)
{
    public Outcome Outcome { get; private init; } = Outcome.Holds;

    public Violation? Violation { get; private init; }

    public string? Doubt { get; private init; }

    /// <summary>The trial and what the claim measured in it. A run that fails ends the trial before that.</summary>
    public (Trial Trial, Measurement Measurement)? Evidence { get; init; }

    /// <summary>The comparison that came closest to failing.</summary>
    public Comparison? Comparison { get; init; }

    /// <summary>That comparison's ratio at the time of the ruling.</summary>
    public Fraction? Ratio { get; init; }

    /// <summary>The runs averaged, if the algorithm is known to be randomized on this case; else 0.</summary>
    public int Samples { get; init; }

    /// <summary>The runs that the ratio rests on, even if they were all equal; 0 only if it is exact.</summary>
    public int RunsOfEstimate { get; init; }

    /// <summary>The solution that broke a rule, or else the algorithm's first.</summary>
    public Solution? Solution { get; init; }

    /// <summary>A solution of what the ratio is to: the cheapest known, or the rival's first.</summary>
    public Solution? ReferenceSolution =>
        Comparison?.Rival is null ? Evidence?.Trial.Optima.Cheapest : Evidence?.Trial.Runs.FirstRivalSolution;

    /// <summary>Whether it rests on an optimum that Z3 certified.</summary>
    public bool IsCertified { get; init; }

    /// <summary>False for a failure that was seen but could not be brought about again.</summary>
    public bool Recurs { get; init; } = true;

    /// <summary>The run that ended the trial, if one did.</summary>
    public BrokenRun? BrokenRun { get; init; }

    public TimeOut TimeOut =>
        BrokenRun switch
        {
            { IsStillRunning: true } => TimeOut.StillRunning,
            { Violation.Rule: Rules.Hang } => TimeOut.Ended,
            _ => TimeOut.None,
        };

    public bool IsRefuted => Violation is not null;

    /// <summary>Whether it is refuted or undecided, and so keeps a run from passing.</summary>
    public bool Fails => Violation is not null || Doubt is not null;

    /// <summary>The violation or the doubt in words, after the file's name if the case is one of the user's.</summary>
    public string? Reason =>
        (Violation?.ToString() ?? Doubt) is { } reason ? (Case.Kind == CaseKind.Own ? $"{Case.Name}: " : "") + reason : null;

    /// <summary>Whether the case got a verdict.</summary>
    public bool IsJudged => IsRefuted || Outcome is Outcome.Unmeasured or Outcome.Holds;

    public Fraction? Bound => Comparison?.Factor is { IsPositiveInfinity: false } factor ? factor : null;

    /// <summary>How much of its bound the ratio uses.</summary>
    public Fraction? Share => Ratio / Bound;

    public bool BreaksSameRuleAs(Ruling refuted) => Violation?.Rule == refuted.Violation!.Rule;

    /// <summary>The same with an outcome that neither refutes nor doubts the claim.</summary>
    public Ruling As(Outcome outcome) => this with { Outcome = outcome, Violation = null, Doubt = null };

    public Ruling Undecided(Outcome cause, string doubt) => this with { Outcome = cause, Violation = null, Doubt = doubt };

    public Ruling Refuted(Outcome cause, Violation violation) => this with { Outcome = cause, Violation = violation, Doubt = null };
}
