using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Shrinking;

/// <summary>
/// Shrinks a refutation to few points, few requests and small whole numbers, with the same rule broken in the same class and scale. A
/// member of a family is first replaced by the smallest that will do. An extreme case then says which stretch it needs.
/// </summary>
internal static class Minimizer
{
    // Points are removed one at a time, and with more than these each try needs a long search for a cheap solution.
    private const int MostEditedPoints = 40;

    // A quick look can be wrong, but seldom for several instances in a row.
    private const int MostCandidatesDecided = 3;

    /// <summary>The judge's conclusion on the smallest instance that is still refuted when it is given the final budget.</summary>
    public static Ruling Shrink(Judge judge, Claim claim, Ruling found, CaseBudget final, InstanceClass within)
    {
        using var stage = Stage.BeginSealed("shrinking a counterexample");
        var looks = new QuickLooks(judge, claim, found, within);
        bool canShrink = found.Recurs && (found.TimeOut == TimeOut.None || judge.Subject.Tested?.CanShrinkHang == true);
        int unsettled = 0;
        try
        {
            if (canShrink)
                FindSmallerFailures(looks, found, within);
            foreach (var candidate in looks.Failures.Take(MostCandidatesDecided))
            {
                // Z3 would only use up its time on a larger one.
                bool suitsZ3 = !(candidate with { Kind = CaseKind.Grown }).IsLarge || Certifier.IsQuick(candidate.Instance);
                var budget = final with { UsesZ3 = final.UsesZ3 && suitsZ3 };

                // A dispute between the solvers casts doubt on the larger instances too.
                var ruling = judge.Rule(claim, candidate with { Budget = budget }, Purpose.FinalWord);
                if (ruling.Recurs && (ruling.BreaksSameRuleAs(found) || ruling.Outcome == Outcome.SolverFailed))
                    return judge.Conclude(claim, NamingStretch(ruling, looks))!;
                if (ruling.Outcome == Outcome.Unsettled && ++unsettled >= judge.Subject.Sampling.Limits.MostUnsettledWhileShrinking)
                    break;
            }
            return judge.Conclude(claim, NamingStretch(found, canShrink ? looks : null))!;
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

    private static void FindSmallerFailures(QuickLooks looks, Ruling found, InstanceClass within)
    {
        Instance Shrunk(Instance instance, Func<Instance, bool> stillFails) =>
            Shrinker.Shrink(Sketch.Of(instance), sketch => stillFails(sketch.ToInstance()), () => looks.IsSpent, within).ToInstance();

        if (found.Case.Member is not ExtremeCase unstretched || !looks.Fails(unstretched.Small.Instance))
            _ = found.Case.Member?.Smaller.Any(looks.Fails);
        if (looks.Smallest.Member is ExtremeCase mildest)
        {
            // The instance is shrunk before it is stretched, and may then need a milder stretch, or none.
            var plain = Shrunk(mildest.Small.Instance, small => mildest.For(small) is { } stretched && looks.Fails(stretched));
            if (!looks.Fails(plain))
                _ = mildest.For(plain)?.Milder.Any(looks.Fails);

            // The stretch is the best account of a broken rule. A cost is easier to follow on fewer points.
            bool isClearAsItIs = found.Outcome != Outcome.AboveBound || looks.Smallest.Instance.Points.Length <= Case.MostSmallPoints;
            if (looks.Smallest.Member is not null && isClearAsItIs)
                return;
        }
        if (looks.Smallest.Instance.Points.Length <= MostEditedPoints)
            Shrunk(looks.Smallest.Instance, looks.Fails);
    }

    /// <summary>Adds to the message of an extreme case what it has, and the next milder form of it if that is seen to pass.</summary>
    private static Ruling NamingStretch(Ruling ruling, QuickLooks? looks)
    {
        if (ruling is not { Violation: { } violation, Case.Member: ExtremeCase extreme })
            return ruling;
        var milder = extreme.Milder.LastOrDefault();
        string message = $"{violation.Message}; it fails with {extreme.Stretch.Description}";
        if (looks?.Passes(milder, extreme.Small.Instance) == true)
            message += $", and the same instance passes with {milder?.Stretch.Description ?? extreme.Direction.Unstretched}";
        return ruling.Refuted(ruling.Outcome, violation with { Message = message });
    }
}
