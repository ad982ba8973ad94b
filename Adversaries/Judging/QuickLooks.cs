using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>Tells with little work whether other instances fail like a given one. It keeps those that do, and says no once its budget is spent.</summary>
internal sealed class QuickLooks(Judge judge, Claim claim, Ruling found)
{
    // A few seconds of a C# algorithm. It matters for sampled failures, where one look takes hundreds of runs.
    private const int MostRuns = 150_000;

    // Each hang takes the whole time limit of a run.
    private const int MostHangs = 4;

    // Half of the time before a deadline is kept for deciding the smallest instance.
    private readonly Budget runs = Budget.OfStepsAndTime(
        MostRuns / judge.Subject.Sampling.Limits.RunWeight,
        judge.Deadline is { } deadline ? deadline.TimeLeft / 2 : judge.Subject.Sampling.TimeLimit,
        judge.Clock
    );

    private readonly CaseBudget budget = found.Case.Budget with
    {
        UsesZ3 = false,
        SolverSteps = Math.Max(found.Case.Budget.SolverSteps, CaseBudget.Quick.SolverSteps),
    };

    // Different steps of shrinking often lead to one instance, and a program in protocol 1 must be restarted to see it again.
    private readonly HashSet<(ulong Fingerprint, Stretch? Stretch)> passed = [];

    /// <summary>The cases that failed, the latest first.</summary>
    public Stack<Case> Failures { get; } = new();

    public bool IsSpent => runs.IsSpent;

    public bool Fails(Instance instance) => Fails(CaseOf(instance));

    public bool Fails(ExtremeCase extreme) => Fails(CaseOf(extreme));

    /// <summary>Whether nothing speaks against the claim on an instance. This is answered even after the budget is spent.</summary>
    public bool Passes(Instance instance, ExtremeCase? extreme) =>
        !Look(CaseOf(instance) with { Extreme = extreme }).Fails;

    private Case CaseOf(Instance instance) => new(instance, found.Case.Seed, budget);

    private Case CaseOf(ExtremeCase extreme) =>
        CaseOf(extreme.Instance) with
        {
            Kind = CaseKind.Extreme,
            Name = found.Case.Name,
            Extreme = extreme,
        };

    private bool Fails(Case @case)
    {
        var key = (Fingerprint.Of(@case.Instance), @case.Extreme?.Stretch);
        if (runs.IsSpent || @case.Instance.Scale != found.Case.Instance.Scale || passed.Contains(key))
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
        var trial = judge.NewTrial(@case);
        var ruling = judge.Rule(claim, trial, Purpose.Shrinking(found.Samples * judge.Subject.Sampling.Limits.RunWeight));
        runs.Spend(ruling.TimeOut == TimeOut.None ? trial.Runs.Count : MostRuns / MostHangs);
        return ruling;
    }
}
