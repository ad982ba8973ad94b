using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Shrinking;
using Leasehold.Adversaries.Sources;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Search;

/// <summary>Searches for an instance on which an algorithm breaks a rule, and for the one with its worst ratio.</summary>
public static class Hunt
{
    // A program that ignores its seed and tosses one coin gives this many equal answers once in a million times.
    private const int SeedRepeatsOfReplay = 20;

    /// <summary>
    /// Hunts until the budget is spent, a rule is broken or the token is cancelled, and returns what was found by then.
    /// A run that hangs is a finding, and is left behind on a background thread. A stack overflow ends the process.
    /// </summary>
    /// <exception cref="InputException">An option is out of range, or an algorithm does not solve the problem.</exception>
    public static HuntResult Run(IAlgorithm algorithm, HuntOptions options, CancellationToken cancellation = default)
    {
        if (new[] { algorithm, options.Against }.FirstOrDefault(each => each?.Solves(options.Problem) == false) is { } unfit)
            throw new InputException($"{unfit.Name} does not solve {options.Problem.Name()} instances");
        var subject = Subject.Of(algorithm, options.RunLimit, options.Class, options.Against);
        var claim = options.OwnClaim?.Measure ?? AlgorithmClaim.WithinFactor((Fraction?)options.Claim);
        return Run(new Judge(subject, cancellation) { RivalFailed = options.RivalFailed }, claim, options);
    }

    /// <summary>The same against one row of <see cref="Claims.Verifier"/>, by its name.</summary>
    /// <exception cref="InputException">There is no such row, or it is not about the options' problem and scale.</exception>
    public static HuntResult Row(string name, HuntOptions options, CancellationToken cancellation = default)
    {
        var row = ClaimCatalogue.Named(name);
        if (row.Pool.Problem != options.Problem && !row.TakesAnyProblem)
            throw new InputException($"--problem: the row {row.Name} is tested on {row.Pool.Problem.Name()} instances");

        // A claim that names M does not bring in the values that a row is not about.
        bool needsUnitScale = row.NeedsUnitScale || row.Pool.Scale == PoolScale.One;
        if (needsUnitScale)
            options = options with { AnyScale = options.GivenAnyScale == true };
        if ((options.Scale != 1 || options.AnyScale) && needsUnitScale)
            throw new InputException($"--scale: the row {row.Name} needs M = 1");
        if (options.Scale == 1 && row.Pool.Scale == PoolScale.AboveOne)
            throw new InputException($"--scale: the row {row.Name} is about M > 1, so it needs a scale above 1");
        if (options.Against is not null)
            throw new InputException("a row cannot be hunted against another algorithm");
        if (options.OwnClaim is { Formula: null })
            throw new InputException("a row takes only a factor or a formula as its claim");
        Fraction? Factor(Instance instance) => options.OwnClaim?.Formula?.On(instance) ?? (Fraction?)options.Claim;
        var result = Run(new Judge(Subject.Real, cancellation), trial => row.Claim(trial).Claiming(Factor(trial.Instance)), options);
        return result with { Reads = row.Reads };
    }

    /// <summary>
    /// Judges an algorithm on a finding's instance again. The claim that the hunt was given applies. Without one, the factor that the
    /// finding disputes does, and else the algorithm's own guarantee.
    /// </summary>
    public static Finding Replay(IAlgorithm algorithm, Finding finding, CancellationToken cancellation = default) =>
        Replay(new Judge(Subject.Of(algorithm, rival: finding.Rival), cancellation), finding);

    /// <summary>The same with a judge's own limits, for its one algorithm or else for a row.</summary>
    internal static Finding Replay(Judge judge, Finding finding, string? row = null)
    {
        var disputed = finding.IsAboutItsClaim ? finding.Claim : null;
        Measurement OfRow(Trial trial) =>
            ClaimCatalogue.Named(row).Claim(trial).Claiming(finding.OwnClaim?.Formula?.On(trial.Instance) ?? disputed);
        var claim = row is null ? finding.OwnClaim?.Measure ?? AlgorithmClaim.WithinFactor(disputed) : OfRow;
        var ruling = RuleAgain(judge, claim, finding, deadline: null);

        // A counterexample whose claim is not known at this size can neither refute that claim here nor bear it out.
        if (finding is { OwnClaim: null, RefutedAtOtherSize: { } factor } && !ruling.Fails && ruling.Ratio > factor)
        {
            string doubt =
                $"the ratio is above {Exact.Text(factor)}, which was claimed at another size; the claim at this size is not known";
            ruling = ruling.Undecided(Outcome.NotConfirmed, doubt);
        }
        return InPlaceOf(finding, judge.Conclude(claim, ruling.Fails ? ruling : null) ?? ruling);
    }

    private static Ruling RuleAgain(Judge judge, Claim claim, Finding finding, Budget? deadline)
    {
        var @case = Pattern.CaseOf(finding.Instance, finding.Seed, CaseBudget.ForFinding(finding.Instance), finding.Copies) with
        {
            Planted = () => finding.Cheaper,
        };

        // A time-out refutes on a larger case only if the search chose its size, as it did for a hang that it has saved.
        if (finding.Violation?.Rule != Rules.Hang && @case with { Kind = CaseKind.Grown } is { IsLarge: true } grown)
            @case = grown;
        if (finding.Violation?.Rule == Rules.SameSeed)
            @case = @case with { Budget = @case.Budget with { SeedRepeats = SeedRepeatsOfReplay } };
        return judge.Rule(claim, judge.NewTrial(@case, deadline: deadline), Purpose.FinalWord);
    }

    private static Finding InPlaceOf(Finding old, Ruling ruling) =>
        Finding.Of(ruling)! with
        {
            Pattern = ruling.Case.Instance == old.Instance ? old.Pattern : null,
            OwnClaim = old.OwnClaim,
        };

    private static HuntResult Run(Judge judge, Claim claim, HuntOptions options)
    {
        options.Validate();
        judge = judge with { Clock = options.Clock, MostRuns = options.MostRuns };
        var stored = options.ResumeFrom ?? new HuntResult();
        var result = stored.NotJudgedAgain();
        try
        {
            // The algorithm may have been mended since the findings were stored, so they count only as it does now.
            result = Rejudged(
                judge,
                claim,
                stored.WithoutFindings(),
                deadline: null,
                stored.Counterexample,
                stored.Undecided,
                stored.Worst
            );
            if (stored.Growing is { } growing && result.Counterexample is null)
                result = WithGrowing(result, InPlaceOf(growing, RuleAgain(judge, claim, growing, deadline: null)));
            var deadlines = new HuntDeadlines(options);
            if (result.Counterexample is null)
                result = new RestartScheduler(judge, claim, options, result, deadlines.OfRestarts).Run();

            // Nor does a hunt pass on its stored cases alone.
            if (result.Worst is null && result.Measured == stored.Measured)
                result = result with { Unmeasured = result.Cases - result.Unjudged };
            options.Progress?.Invoke(result);
            var deadline = deadlines.StartExplaining();

            // The largest of many estimates is too high, and an algorithm may have varied since its cost was taken for fixed.
            if (result.Counterexample is null && judge.Subject.Sampling.HasVaried)
            {
                var halfOfIt = deadline is null ? null : Budget.OfTime(deadline.TimeLeft / 2, options.Clock);
                result = Rejudged(judge, claim, result with { Worst = null }, halfOfIt, result.Worst);
            }
            result = Shrunk(judge with { Deadline = deadline }, claim, options, Concluded(judge, claim, result));
            bool wasRefuted = result.Counterexample is not null;
            result = new Explainer(judge, claim, options, deadline).Explain(result);
            result = Concluded(judge, claim, WithTrendFollowed(judge, claim, options, result));

            // Simplifying or following may be the first to break a rule.
            if (!wasRefuted)
                result = Shrunk(judge with { Deadline = deadline }, claim, options, result);
        }
        catch (Exception) when (judge.Cancellation.IsCancellationRequested)
        {
            // What was found before the last step stands.
        }
        return result.About(options.StatedClaim) with
        {
            WasInterrupted = judge.Cancellation.IsCancellationRequested,
            HasBought = judge.Subject.Tested?.HasBought,
        };
    }

    /// <summary>Simplifying may have found a family that the search never saw. One that gains on the claim is followed past the deadline.</summary>
    private static HuntResult WithTrendFollowed(Judge judge, Claim claim, HuntOptions options, HuntResult result)
    {
        bool isOpen = result is { Counterexample: null, Undecided: null } && options.HasOpenClaim(judge.Subject) && !options.RandomOnly;
        if (!isOpen || result.Trend?.Members is not [.., { Pattern: { } pattern }, _])
            return result;
        var scorer = new Scorer(judge, claim, options.Class, deadline: null);
        var climber = new FamilyClimber(scorer, options, options.Seed, shouldStop: () => false);
        climber.Follow(ScaledPattern.Copying(pattern));
        result = result with { Outlook = Outlook.Closer(result.Outlook, climber.Outlook) };
        return scorer.Tally.Failure is { } failure ? result.WithFailure(failure) : result;
    }

    private static HuntResult Concluded(Judge judge, Claim claim, HuntResult result)
    {
        var kept = (result.Counterexample ?? result.Undecided)?.Ruling;
        return judge.Conclude(claim, kept) is { } failure && !ReferenceEquals(failure, kept) ? result.WithFailure(failure) : result;
    }

    private static HuntResult Rejudged(Judge judge, Claim claim, HuntResult result, Budget? deadline, params Finding?[] findings)
    {
        foreach (var finding in findings.OfType<Finding>())
            result = result.With(InPlaceOf(finding, RuleAgain(judge, claim, finding, deadline)));
        return result;
    }

    private static HuntResult WithGrowing(HuntResult result, Finding rejudged) =>
        result.With(rejudged) with
        {
            Growing = rejudged.WithoutFailure(),
        };

    private static HuntResult Shrunk(Judge judge, Claim claim, HuntOptions options, HuntResult result)
    {
        if (result.Counterexample?.Ruling is not { } found)
            return result;
        options.Progress?.Invoke(result);
        return result.WithFailure(Minimizer.Shrink(judge, claim, found, CaseBudget.Thorough, options.Class));
    }
}
