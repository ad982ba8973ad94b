using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Search;

/// <summary>What a hunt has found.</summary>
public sealed record HuntResult
{
    internal HuntResult() { }

    /// <summary><see cref="Verdict.NoCounterexample"/>, <see cref="Verdict.Refuted"/> or <see cref="Verdict.Undecided"/>. Only the first is a pass.</summary>
    public Verdict Verdict => Verdicts.Of(Counterexample is not null, Undecided is not null || WasInterrupted, Measured);

    /// <summary>The number of instances tried.</summary>
    public long Cases { get; internal init; }

    /// <summary>How many of them got no verdict.</summary>
    public long Unjudged { get; internal init; }

    /// <summary>The values of M in the cases that got one; null if none did.</summary>
    public ScaleRange? Scales { get; internal init; }

    /// <summary>What does not change the verdict, but weakens a pass: a family that may cross the claim past what could be run.</summary>
    public IReadOnlyList<string> Warnings => Outlook is null ? [] : [Outlook.ToString()];

    /// <summary>The instance with the worst confirmed ratio.</summary>
    public Finding? Worst { get; internal init; }

    /// <summary>The worst instance with few parts and round numbers, and at least 98% of its ratio. Null if the hunt ended before that.</summary>
    public Finding? Simplified { get; internal init; }

    /// <summary>
    /// The ratios of one family: a recursive one that seems to grow if the hunt has found any, and else the one that
    /// <see cref="Simplified"/> belongs to. Null if no part of that repeats.
    /// </summary>
    public Trend? Trend
    {
        get => field?.Given(Worst?.Ratio);
        internal init;
    }

    /// <summary>The smallest instance found that breaks a rule, or null if none does.</summary>
    public Finding? Counterexample { get; internal init; }

    /// <summary>An instance that speaks against the claim without settling it, or null if none does.</summary>
    public Finding? Undecided { get; internal init; }

    /// <summary>Of the recursive families that seem to grow, the member with the highest ratio. It need not be the worst at this size.</summary>
    internal Finding? Growing { get; init; }

    /// <summary>A guess, which is of no interest beside a counterexample.</summary>
    internal Outlook? Outlook
    {
        get => Counterexample is null ? field : null;
        init;
    }

    /// <summary>The cases on which both sides of the claim were 0.</summary>
    internal long Unmeasured { get; init; }

    internal long Measured => Cases - Unjudged - Unmeasured;

    /// <summary>How many restarts were begun. A resumed hunt goes on with the next.</summary>
    internal int Restarts { get; init; }

    internal bool WasInterrupted { get; init; }

    /// <summary>Whether the algorithm ever bought anything; null if that is not known.</summary>
    internal bool? HasBought { private get; init; }

    /// <summary>Whether an algorithm has passed without ever buying anything.</summary>
    internal bool BoughtNothing => Verdict == Verdict.NoCounterexample && HasBought == false;

    /// <summary>What the hunted row reads of an instance.</summary>
    internal InstancePart Reads { get; init; }

    /// <summary>The results of two parts of one search as one. Ties go to this one.</summary>
    public HuntResult Merge(HuntResult other)
    {
        static (bool, int, int) Size(Finding finding) =>
            (!finding.Recurs, finding.Instance.Points.Length, finding.Instance.Requests.Length);
        var worse = Worst is null || other.Worst?.Ratio > Worst.Ratio ? other : this;
        var steeper = Growing is null || other.Growing?.Ratio > Growing.Ratio ? other : this;
        return new HuntResult
        {
            Cases = Cases + other.Cases,
            Unjudged = Unjudged + other.Unjudged,
            Unmeasured = Unmeasured + other.Unmeasured,
            Restarts = Math.Max(Restarts, other.Restarts),
            WasInterrupted = WasInterrupted || other.WasInterrupted,
            Reads = Reads,
            Scales = ScaleRange.Join(Scales, other.Scales),
            Outlook = Outlook.Closer(Outlook, other.Outlook),
            Worst = worse.Worst,
            Simplified = worse.Simplified,
            Growing = steeper.Growing,
            Trend = worse.Trend?.SeemsToGrow != true && steeper.Trend?.SeemsToGrow == true ? steeper.Trend : worse.Trend,
            Counterexample = new[] { Counterexample, other.Counterexample }.OfType<Finding>().MinBy(Size),
            Undecided = Undecided ?? other.Undecided,
        };
    }

    /// <summary>The same with one more finding, in each of the places that it belongs in.</summary>
    internal HuntResult With(Finding finding) =>
        Merge(
            new HuntResult
            {
                Worst = finding.WithoutFailure(),
                Counterexample = finding.Violation is null ? null : finding,
                Undecided = finding.Doubt is null ? null : finding,
            }
        );

    /// <summary>The same with a ruling in place of its counterexample.</summary>
    internal HuntResult WithFailure(Ruling failure) => (this with { Counterexample = null }).With(Finding.Of(failure)!);

    /// <summary>The same with the user's claim in each finding, so that a replay at any size can compute it anew.</summary>
    internal HuntResult About(AlgorithmClaim? claim)
    {
        Finding? Claiming(Finding? finding) => finding is null ? null : finding with { OwnClaim = claim };
        return this with
        {
            Worst = Claiming(Worst),
            Simplified = Claiming(Simplified),
            Growing = Claiming(Growing),
            Counterexample = Claiming(Counterexample),
            Undecided = Claiming(Undecided),
            Trend = Trend is { } trend ? new([.. trend.Members.Select(member => Claiming(member)!)], trend.SeemsToGrow, trend.Limit) : null,
        };
    }

    /// <summary>A stored result before the algorithm has been run again. Its counterexample is kept, but is only a doubt.</summary>
    internal HuntResult NotJudgedAgain() =>
        Counterexample is not { } old
            ? this
            : this with
            {
                Counterexample = null,
                Undecided = old with { Violation = null, Doubt = $"the stored counterexample was not judged again: {old.Violation}" },
            };

    internal HuntResult WithoutFindings() =>
        this with
        {
            Worst = null,
            Simplified = null,
            Growing = null,
            Trend = null,
            Outlook = null,
            Counterexample = null,
            Undecided = null,
        };
}
