using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>A candidate of the search, with the judge's ruling on it and the score that steers the search.</summary>
internal sealed record Scored(Pattern Pattern, double Score, Ruling Ruling)
{
    public bool IsRandomized => Ruling.Comparison is { Samples: > 0 } or { Runs: > 1 };
}

/// <summary>Has each candidate of one restart judged, and keeps the one with the worst ratio.</summary>
internal sealed class Scorer(Judge judge, Claim claim, InstanceClass within, Budget? deadline)
{
    private Pattern? lastMeasured;

    public Subject Subject => judge.Subject;

    public ClaimTally Tally { get; } = new(judge, claim);

    public GoodInstances GoodInstances { get; } = new();

    public Finding? Worst { get; private set; }

    /// <summary>The deepest member of a recursion whose ratio seems to grow.</summary>
    public Finding? Growing { get; private set; }

    public bool IsRefuted => Tally.Refutation is not null;

    /// <summary>A quick ruling and a score. The score is minus infinity if it is not above the one needed, which saves the solver work.</summary>
    public Scored Score(Pattern pattern, Scoring scoring, double needed = double.NegativeInfinity)
    {
        var terms = scoring.TermsFor(pattern.Motif);
        var @case = pattern.ToCase(within, scoring.Seed, CaseBudget.Quick);
        var optima = new CutoffOptima(@case, judge.Subject, terms.Cutoff(needed), judge.Cancellation);
        var ruling = Tally.Decide(judge.NewTrial(@case, optima));
        if (ruling.IsRefuted)
            KeepIfWorst(ruling, pattern);
        GoodInstances.Offer(pattern, ruling);
        return new(pattern, terms.Score(ruling), ruling);
    }

    /// <summary>
    /// A first ruling on a case that may be past the hunt's limits, with its trial. A finite ratio that is above the claim
    /// is left for the caller to decide, who may find an instance on which that is easier. Any other failure is decided here.
    /// </summary>
    public (Ruling Ruling, Trial Trial) Steer(Case @case)
    {
        var trial = judge.NewTrial(@case);
        var ruling = judge.Rule(claim, trial, Purpose.Steering);
        bool isOnlyAboveClaim = ruling is { Outcome: Outcome.AboveBound or Outcome.Unsettled, Share.IsPositiveInfinity: false };
        return (isOnlyAboveClaim ? ruling : Tally.Decide(trial), trial);
    }

    /// <summary>Finds a candidate's true ratio, with a full budget and runs that have not steered the search.</summary>
    public void Measure(Pattern pattern, Scoring scoring, bool seemsToGrow = false)
    {
        if (IsRefuted || ReferenceEquals(pattern, lastMeasured))
            return;
        lastMeasured = pattern;
        var @case = pattern.ToCase(within, SeededSource.Derive(scoring.Seed, -Tally.Cases));
        var ruling = Tally.Decide(judge.NewTrial(@case, deadline: deadline));
        KeepIfWorst(ruling, pattern);
        if (seemsToGrow)
            Growing = Finding.Of(ruling, pattern).WithoutFailure();
    }

    public void KeepIfWorst(Ruling ruling, Pattern pattern)
    {
        if (ruling.Ratio is { } ratio && (Worst is null || ratio > Worst.Ratio))
            Worst = Finding.Of(ruling, pattern).WithoutFailure();
    }
}
