using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>What one claim's rulings add up to.</summary>
internal sealed class ClaimTally(Judge judge, Claim claim)
{
    // Each takes the judge's most samples, and the first already keeps the run from passing.
    private const int MostUnsettled = 2;

    private int unsettled;

    /// <summary>The cases that were counted.</summary>
    public long Cases { get; private set; }

    /// <summary>Those of them that held or refuted.</summary>
    public long Judged { get; private set; }

    /// <summary>The judged cases on which the claim said nothing, such as 0 ≤ 0.</summary>
    public long Unmeasured { get; private set; }

    /// <summary>The cases that the claim applies to, but that got no verdict.</summary>
    public long Unjudged { get; private set; }

    /// <summary>The first refuted ruling.</summary>
    public Ruling? Refutation { get; private set; }

    /// <summary>The first undecided ruling.</summary>
    public Ruling? Doubt { get; private set; }

    /// <summary>The values of M in the cases that held or refuted; null if none did.</summary>
    public ScaleRange? Scales { get; private set; }

    /// <summary>Whether a run has timed out. Each further one would take as long, or leave a thread behind.</summary>
    public bool HasTimedOut { get; private set; }

    public Verdict Verdict => Verdicts.Of(Refutation is not null, Doubt is not null, Judged - Unmeasured);

    /// <summary>The refutation, or else the doubt.</summary>
    public Ruling? Failure => Refutation ?? Doubt;

    /// <summary>The judge's final word on a case, which is yet to be kept.</summary>
    public Ruling Rule(Trial trial) => judge.Rule(claim, trial, unsettled < MostUnsettled ? Purpose.FinalWord : Purpose.AfterDoubts);

    /// <summary>Gets that word and keeps it. The case is not counted.</summary>
    public Ruling Decide(Trial trial)
    {
        var ruling = Rule(trial);
        Keep(ruling);
        return ruling;
    }

    /// <summary>Decides a case and counts it.</summary>
    public Ruling Add(Case @case)
    {
        var ruling = Decide(judge.NewTrial(@case));
        Count(ruling);
        return ruling;
    }

    /// <summary>Keeps a final ruling if it is the first to refute or doubt the claim.</summary>
    public void Keep(Ruling ruling)
    {
        HasTimedOut |= ruling.TimeOut != TimeOut.None;
        if (ruling.Outcome == Outcome.Unsettled)
            unsettled++;
        if (ruling.IsJudged)
            Scales = ScaleRange.Join(Scales, new(ruling.Case.Instance.Scale, ruling.Case.Instance.Scale));
        if (ruling.IsRefuted)
            Refutation ??= ruling;
        if (ruling.Doubt is not null)
            Doubt ??= ruling;
    }

    /// <summary>Counts cases that were judged elsewhere.</summary>
    public void Count(long cases, long unjudged, long unmeasured, ScaleRange? scales)
    {
        Scales = ScaleRange.Join(Scales, scales);
        Cases += cases;
        Judged += cases - unjudged;
        Unjudged += unjudged;
        Unmeasured += unmeasured;
    }

    public void Count(Ruling ruling)
    {
        Cases++;
        if (ruling.IsJudged)
            Judged++;
        if (ruling.Outcome == Outcome.Unmeasured)
            Unmeasured++;
        if (ruling.Outcome == Outcome.Unjudged || ruling.Doubt is not null)
            Unjudged++;
    }
}
