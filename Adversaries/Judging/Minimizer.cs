using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// Shrinks a refutation to few points, few requests and small whole numbers, with the same rule broken in the same class and scale. An
/// extreme case is also stretched as little as will do, and its message then says which stretch it needs.
/// </summary>
internal static class Minimizer
{
    // Enough candidates to reach a local minimum from any small case.
    private const int MostTries = 4_000;

    // A try on a large case can take a second, and the first few dozen remove the most.
    private const int LeastTries = 60;

    // A known or large case gets as many tries as make up this many requests times points, which is a few seconds of a program.
    private const int MostWorkIfLarge = 200_000;

    // A try takes time quadratic in the points. Past this many, a grown case gets fewer tries, and a large one is left as it is.
    private const int MostPointsForAllTries = 20;

    // A quick look can be wrong, but seldom for several instances in a row.
    private const int MostCandidatesDecided = 3;

    /// <summary>The judge's conclusion on the smallest instance that is still refuted when it is given the final budget.</summary>
    public static Ruling Shrink(Judge judge, Claim claim, Ruling found, CaseBudget final, InstanceClass within)
    {
        using var stage = Stage.BeginSealed("shrinking a counterexample");
        var looks = new QuickLooks(judge, claim, found);
        int tries = TriesFor(found, judge.Subject),
            unsettled = 0;
        try
        {
            if (tries > 0)
                FindSmallerFailures(looks, found, tries, within);
            foreach (var candidate in looks.Failures.Take(MostCandidatesDecided))
            {
                // A dispute between the solvers casts doubt on the larger instances too.
                var ruling = judge.Rule(claim, candidate with { Budget = final }, Purpose.FinalWord);
                if (ruling.Recurs && (ruling.BreaksSameRuleAs(found) || ruling.Outcome == Outcome.SolverFailed))
                    return judge.Conclude(claim, NamingStretch(ruling, looks))!;
                if (ruling.Outcome == Outcome.Unsettled && ++unsettled >= judge.Subject.Sampling.Limits.MostUnsettledWhileShrinking)
                    break;
            }
            return judge.Conclude(claim, NamingStretch(found, tries > 0 ? looks : null))!;
        }
        catch (TooLargeException)
        {
            // Its numbers are too long to edit, but it is a counterexample as it stands.
            return judge.Conclude(claim, NamingStretch(found, looks: null))!;
        }
        catch (OperationCanceledException) when (judge.Cancellation.IsCancellationRequested)
        {
            return NamingStretch(found, looks: null);
        }
    }

    private static void FindSmallerFailures(QuickLooks looks, Ruling found, int tries, InstanceClass within)
    {
        Instance Shrunk(Instance instance, Func<Instance, bool> stillFails) =>
            Shrinker.Shrink(Sketch.Of(instance), sketch => !looks.IsSpent && stillFails(sketch.ToInstance()), tries, within).ToInstance();

        var plain = found.Case.Extreme?.Small.Instance ?? found.Case.Instance;
        if (found.Case.Extreme is { } extreme && !looks.Fails(plain))
        {
            var mildest = extreme.Milder.FirstOrDefault(looks.Fails) ?? extreme;

            // Shrinking brings a cost close to its bound, where confirming it takes thousands of runs on all these points.
            if (found.Outcome == Outcome.AboveBound && mildest.Instance.Points.Length > MostPointsForAllTries)
                return;

            // The instance is shrunk before it is stretched, and may then need a milder stretch, or none.
            plain = Shrunk(plain, small => mildest.For(small) is { } stretched && looks.Fails(stretched));
            if (!looks.Fails(plain))
            {
                _ = mildest.For(plain)?.Milder.FirstOrDefault(looks.Fails);
                return;
            }
        }
        Shrunk(plain, looks.Fails);
    }

    /// <summary>Adds to the message of an extreme case what it has, and the next milder form of it if that is seen to pass.</summary>
    private static Ruling NamingStretch(Ruling ruling, QuickLooks? looks)
    {
        if (ruling is not { Violation: { } violation, Case.Extreme: { } extreme })
            return ruling;
        var milder = extreme.Milder.LastOrDefault();
        string message = $"{violation.Message}; it fails with {extreme.Stretch.Description}";
        if (looks?.Passes(milder?.Instance ?? extreme.Small.Instance, milder) == true)
            message += $", and the same instance passes with {milder?.Stretch.Description ?? extreme.Direction.Unstretched}";
        return ruling.Refuted(ruling.Outcome, violation with { Message = message });
    }

    private static int TriesFor(Ruling found, Subject subject)
    {
        if (!found.Recurs || (found.TimeOut != TimeOut.None && subject.Tested?.CanShrinkHang != true))
            return 0;
        int points = found.Case.Instance.Points.Length;
        if (found.Case is { IsLarge: true, Kind: CaseKind.Known or CaseKind.Large })
        {
            int tries = MostWorkIfLarge / (points * Math.Max(found.Case.Instance.Requests.Length, 1));
            return points > MostPointsForAllTries ? 0 : Math.Clamp(tries, LeastTries, MostTries);
        }
        return Math.Clamp(MostTries * MostPointsForAllTries * MostPointsForAllTries / (points * points), LeastTries, MostTries);
    }
}
