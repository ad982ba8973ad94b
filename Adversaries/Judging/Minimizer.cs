using System.Diagnostics;
using Leasehold.Adversaries.Programs;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Judging;

/// <summary>Shrinks a refutation to few points, few requests and small whole numbers, with the same rule broken in the same class and scale.</summary>
internal static class Minimizer
{
    private const int Tries = 4_000,
        TriesIfLarge = 60,
        MostLargePoints = 20,
        MostRuns = 150_000,
        MostHangs = 4;

    /// <summary>The ruling on the smallest instance that is still refuted when given the final care.</summary>
    public static Ruling Shrink(Judge judge, Claim claim, Ruling found, Care final, InstanceClass within)
    {
        using var stage = Stage.BeginSealed("shrinking a counterexample");
        try
        {
            Ruling Settled(Case @case) => judge.Settle(claim, @case with { Care = final });
            bool wasPresumed = found is { IsExcess: true, Samples: 0 };

            // A dispute between the solvers casts doubt on the larger instances too.
            return Steps(judge, claim, found, within)
                    .Take(3)
                    .Select(Settled)
                    .FirstOrDefault(ruling => ruling.Recurs && (SameRule(ruling, found) || ruling is { Doubt: not null, Hearing: null }))
                ?? (wasPresumed && judge.Subject.Contender is { HasVaried: true } ? Withdrawn(Settled(found.Case)) : found);
        }
        catch (OperationCanceledException) when (judge.Cancellation.IsCancellationRequested)
        {
            return found;
        }
    }

    // The run stopped at this case, so it cannot pass even if the case does.
    private static Ruling Withdrawn(Ruling ruling) =>
        ruling.Outcome >= Outcome.Undecided
            ? ruling
            : ruling with
            {
                Outcome = Outcome.Undecided,
                Doubt = "the cost seemed fixed and above the claim, but the algorithm has varied since",
            };

    private static bool SameRule(Ruling ruling, Ruling found) => ruling.Violation?.Rule == found.Violation!.Rule;

    /// <summary>The instances that still failed on a quick look, the smallest first.</summary>
    private static Stack<Case> Steps(Judge judge, Claim claim, Ruling found, InstanceClass within)
    {
        var (contender, steps) = (judge.Subject.Contender, new Stack<Case>());
        bool isLarge = found.Case is { IsLarge: true, Kind: not CaseKind.Grown };
        int points = found.Case.Instance.Points.Length;

        // Each hang within this process leaves a thread running for good, and a program that never answers does so on any instance.
        bool isFutile =
            found.Violation!.Rule == Rules.Hang
            && (judge.Subject.NeedsWatchdog || contender?.Algorithm is ExternalAlgorithm { HasReplied: false });
        if (!found.Recurs || isFutile || (isLarge && points > MostLargePoints))
            return steps;

        var care = found.Case.Care with
        {
            Presumption = 1,
            UsesZ3 = false,
            SolverWork = Math.Max(found.Case.Care.SolverWork, Care.Quick.SolverWork),
        };
        long runsLeft = MostRuns / (contender?.RunPrice ?? 1);
        var clock = Stopwatch.StartNew();
        bool StillFails(Sketch sketch)
        {
            if (runsLeft <= 0 || clock.Elapsed > contender?.Patience || sketch.Scale != found.Case.Instance.Scale)
                return false;
            var trial = new Trial(new Case(sketch.ToInstance(), found.Case.Seed, care), judge.Subject, judge.Cancellation);
            var ruling = judge.Pursue(judge.Hear(claim, trial), patience: 2 * found.Samples * (contender?.RunPrice ?? 1));
            runsLeft -= ruling.Violation?.Rule == Rules.Hang ? MostRuns / MostHangs : trial.Runs;
            if (SameRule(ruling, found))
                steps.Push(ruling.Case);
            return SameRule(ruling, found);
        }
        int tries = isLarge ? TriesIfLarge : Math.Clamp(Tries * MostLargePoints * MostLargePoints / (points * points), TriesIfLarge, Tries);
        Shrinker.Shrink(Sketch.Of(found.Case.Instance), StillFails, tries, within);
        return steps;
    }
}
