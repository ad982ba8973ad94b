using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Shrinking;

/// <summary>
/// Tells with little work whether other instances fail like a given one. It keeps those that do, and says no once its budget is spent.
/// </summary>
internal sealed class QuickLooks(Judge judge, Claim claim, Ruling found, InstanceClass within)
{
    // A few seconds of a C# algorithm. It matters for sampled failures, where one look takes hundreds of runs.
    private const int MostRuns = 150_000;

    // In looks at a small instance, which is enough to reach a local minimum from any, and a few seconds of a program.
    private const int MostWork = 4_000;

    // Each hang takes the whole time limit of a run.
    private const int MostHangs = 4;

    // Half of the time before a deadline is kept for deciding the smallest instance.
    private readonly Budget runs = Budget.OfStepsAndTime(
        MostRuns / judge.Subject.Sampling.Limits.RunWeight,
        judge.Deadline is { } deadline ? deadline.TimeLeft / 2 : judge.Subject.Sampling.TimeLimit,
        judge.Clock
    );

    private readonly Budget work = Budget.OfSteps(MostWork);

    private readonly CaseBudget budget = found.Case.Budget with
    {
        UsesZ3 = false,
        OnlyRefutes = true,
        SolverSteps = Math.Max(found.Case.Budget.SolverSteps, CaseBudget.Quick.SolverSteps),
    };

    // Different steps of shrinking often lead to one instance, and a program in protocol 1 must be restarted to see it again.
    private readonly HashSet<(ulong Fingerprint, string? Description)> passed = [];

    /// <summary>The cases that failed, the latest first.</summary>
    public Stack<Case> Failures { get; } = new();

    /// <summary>The case that failed last.</summary>
    public Case Smallest => Failures.TryPeek(out var latest) ? latest : found.Case;

    public bool IsSpent => runs.IsSpent || work.IsSpent;

    public bool Fails(Instance instance) => Fails(CaseOf(instance));

    public bool Fails(IFamilyMember member) => Fails(CaseOf(member));

    /// <summary>Whether nothing speaks against the claim on an extreme case, or else on its small instance, whatever the budget.</summary>
    public bool Passes(ExtremeCase? extreme, Instance small) => !Look(extreme is null ? CaseOf(small) : CaseOf(extreme)).Fails;

    private Case CaseOf(Instance instance) => new(instance, found.Case.Seed, budget);

    private Case CaseOf(IFamilyMember member) => member.ToCase(within, found.Case.Seed, budget) with { Name = found.Case.Name };

    private bool Fails(Case @case)
    {
        var key = (Fingerprint.Of(@case.Instance), @case.Member?.Description);
        if (IsSpent || @case.Instance.Scale != found.Case.Instance.Scale || passed.Contains(key))
            return false;
        var ruling = Look(@case);
        if (ruling.BreaksSameRuleAs(found))
            Failures.Push(ruling.Case);
        else
            passed.Add(key);
        return ruling.BreaksSameRuleAs(found);
    }

    private Ruling Look(Case @case)
    {
        // Only whether the claim holds is of interest, which the solver settles far sooner than the optimum.
        var trial = judge.NewTrial(
            @case,
            @case.Member?.KnownOptimum is null ? new CutoffOptima(@case, judge.Subject, (_, _) => 0, judge.Cancellation) : null
        );
        var ruling = judge.Rule(claim, trial, Purpose.Shrinking(found.Samples * judge.Subject.Sampling.Limits.RunWeight));
        work.Spend(trial.Work(runs: 1));
        runs.Spend(ruling.TimeOut == TimeOut.None ? trial.Runs.Count : MostRuns / MostHangs);
        return ruling;
    }
}
