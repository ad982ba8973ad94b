using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Judging;

/// <summary>Shrinks a refutation to few points, few requests and small whole numbers, with the same rule broken in the same class and scale.</summary>
internal static class Minimizer
{
    // Enough candidates to reach a local minimum from any small case.
    private const int MostTries = 4_000;

    // A try on a large case can take a second, and the first few dozen remove the most.
    private const int MostTriesIfLarge = 60;

    // A try takes time quadratic in the points. Past this many, a grown case gets fewer tries, and a large one is left as it is.
    private const int MostPointsForAllTries = 20;

    // A few seconds of a C# algorithm. It matters for sampled failures, where one try takes hundreds of runs.
    private const int MostRuns = 150_000;

    // Each hang takes the whole time limit of a run.
    private const int MostHangs = 4;

    // A quick look can be wrong, but seldom for several instances in a row.
    private const int MostCandidatesDecided = 3;

    /// <summary>The ruling on the smallest instance that is still refuted when it is given the final budget.</summary>
    public static Ruling Shrink(Judge judge, Claim claim, Ruling found, CaseBudget final, InstanceClass within)
    {
        using var stage = Stage.BeginSealed("shrinking a counterexample");
        Ruling Decided(Case @case) => judge.Decide(claim, @case with { Budget = final });
        try
        {
            foreach (var ruling in SmallerFailures(judge, claim, found, within).Take(MostCandidatesDecided).Select(Decided))
            {
                // A dispute between the solvers casts doubt on the larger instances too.
                if (ruling.Recurs && (BreaksSameRule(ruling, found) || ruling.State == RulingState.SolverFailed))
                    return ruling;
            }
            bool wasTakenForDeterministic = found is { State: RulingState.AboveBound, Samples: 0 };
            return wasTakenForDeterministic && judge.Subject.Sampling.HasVaried ? AtLeastUndecided(Decided(found.Case)) : found;
        }
        catch (OperationCanceledException) when (judge.Cancellation.IsCancellationRequested)
        {
            return found;
        }
    }

    // The run stopped at this case, so it cannot pass even if the case does.
    private static Ruling AtLeastUndecided(Ruling ruling) =>
        ruling.Outcome >= Outcome.Undecided
            ? ruling
            : ruling.Undecided(RulingState.NotConfirmed, "the cost seemed fixed and above the claim, but the algorithm has varied since");

    private static bool BreaksSameRule(Ruling ruling, Ruling found) => ruling.Violation?.Rule == found.Violation!.Rule;

    /// <summary>The instances that still failed on a quick look, the smallest first.</summary>
    private static Stack<Case> SmallerFailures(Judge judge, Claim claim, Ruling found, InstanceClass within)
    {
        var failures = new Stack<Case>();
        int tries = TriesFor(found, judge.Subject);
        if (tries == 0)
            return failures;

        var sampling = judge.Subject.Sampling;

        // Half of the time before a deadline is kept for deciding the smallest instance.
        var time = judge.Deadline is { } deadline ? deadline.TimeLeft / 2 : sampling.TimeLimit;
        var runs = Budget.OfStepsAndTime(MostRuns / sampling.RunWeight, time, judge.Clock);
        var quickLook = found.Case.Budget with
        {
            RunsToAssumeDeterministic = 1,
            UsesZ3 = false,
            SolverSteps = Math.Max(found.Case.Budget.SolverSteps, CaseBudget.Quick.SolverSteps),
        };
        bool StillFails(Sketch sketch)
        {
            if (runs.IsSpent || sketch.Scale != found.Case.Instance.Scale)
                return false;
            var trial = judge.NewTrial(new Case(sketch.ToInstance(), found.Case.Seed, quickLook));
            var ruling = judge.SampleFurther(judge.Evaluate(claim, trial), mostRuns: 2 * found.Samples * sampling.RunWeight);
            runs.Spend(ruling.Violation?.Rule == Rules.Hang ? MostRuns / MostHangs : trial.Runs.Count);
            if (!BreaksSameRule(ruling, found))
                return false;
            failures.Push(ruling.Case);
            return true;
        }
        Shrinker.Shrink(Sketch.Of(found.Case.Instance), StillFails, tries, within);
        return failures;
    }

    private static int TriesFor(Ruling found, Subject subject)
    {
        if (!found.Recurs || (found.TimeOut != TimeOut.None && subject.Tested?.CanShrinkHang != true))
            return 0;
        int points = found.Case.Instance.Points.Length;
        if (found.Case is { IsLarge: true, Kind: not CaseKind.Grown })
            return points > MostPointsForAllTries ? 0 : MostTriesIfLarge;
        return Math.Clamp(MostTries * MostPointsForAllTries * MostPointsForAllTries / (points * points), MostTriesIfLarge, MostTries);
    }
}
