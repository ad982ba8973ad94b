using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Optima;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Permits;
using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>What is drawn of a result: the algorithm's solution beside the best one known.</summary>
internal static class Scenes
{
    public static string VictimOf(Attack attack) =>
        attack.Victim.Name + (Descriptions.Tree(attack.Victim, attack.Instance) is { } tree ? $" with the Steiner tree {tree}" : "");

    public static Scene Of(Attack attack) =>
        new(
            attack.Instance,
            null,
            (
                VictimOf(attack) + (attack.Expectation?.Runs > 1 ? ", its dearest run" : ""),
                attack.Cost is null ? Checked(Finding.Of(attack.Ruling)!) : attack.Dearest!
            ),
            // A rule may have been broken on a later copy of the instance, which the adversary's optimum does not fit.
            Checker.Check(attack.Instance, attack.Best.Solution).IsFeasible
                ? ("optimum", attack.Best)
                : Best(new(attack.Instance))
        );

    /// <summary>A solution beside the best one that can be found.</summary>
    public static Scene BesideBest(SharedWork shared, string solver, CheckResult result) =>
        Beside(shared.Instance, (solver, result), Best(shared, solver == PracticalAlgorithm.Title ? result : null));

    /// <summary>A solution beside the optimum if that is found at once, and else alone.</summary>
    public static Scene BesideOptimum(Instance instance, string solver, CheckResult result) =>
        ExactSolver.Solve(instance) is { } optimum
            ? Beside(instance, (solver, result), ("optimum", optimum))
            : new(instance, null, (solver, result));

    public static Scene Of(Target target, Finding finding)
    {
        if (target.Reads != InstancePart.Whole)
            return OfBlock(finding, target.Reads);
        var best =
            finding.Cheaper is { } cheaper && Checker.Check(finding.Instance, cheaper) is { IsFeasible: true } proof
                ? (finding.HasRival ? $"{target.Against!.Name}, one run" : "the cheapest solution found", proof)
                : Best(new(finding.Instance));
        return new(
            finding.Instance,
            finding.Pattern,
            finding.Solution is null && finding.Ratio is not null ? [best] : [(target.Name + ", one run", Checked(finding)), best]
        );
    }

    /// <summary>A solution of the whole problem would say nothing of a building block, so none is drawn.</summary>
    private static Scene OfBlock(Finding finding, InstancePart part)
    {
        var instance = finding.Instance;
        string caption = $"{InstanceText.Summary(instance, part)}.";
        if (part != InstancePart.Permits)
            return new(instance, finding.Pattern, ("the instance", new CheckResult(Solution.Empty, null, []))) { Caption = caption };
        var edge = PaperFamilies.TwoPoints(instance.Timeline.Times, edgeLeases: instance.EdgeLeases);
        var permits = PermitVictim.AsSolution(edge, ExactPermits.Solve(PermitTypes.OfEdges(edge), edge.Timeline.Times));
        return new(edge, null, ("the optimal permits, as leases of one edge", Checker.Check(edge, permits))) { Caption = caption };
    }

    /// <summary>A solution that is as good as the best one is drawn once, under both titles.</summary>
    private static Scene Beside(Instance instance, (string Title, CheckResult Result) own, (string Title, CheckResult Result) best) =>
        own.Result.IsFeasible && own.Result.FeasibleCost.Total == best.Result.FeasibleCost.Total
            ? new(instance, null, ($"{own.Title}, equal to the {best.Title}", own.Result))
            : new(instance, null, own, best);

    // The referee's rules are not the checker's, so the recorded violation is put back for marking.
    private static CheckResult Checked(Finding finding) =>
        Checker.Check(finding.Instance, finding.Solution ?? Algorithms.Model.Solution.Empty) is var result
        && finding.Violation is { Rule: not (Rules.Ratio or Rules.ActiveLease or Rules.CorePath) } violation
            ? new CheckResult(result.Solution, result.Cost, [violation])
            : result;

    private static (string Title, CheckResult Result) Best(SharedWork shared, CheckResult? heuristic = null) =>
        ExactSolver.Solve(shared.Instance) is { } optimum
            ? ("optimum", optimum)
            : (
                $"best found by practical; the optimum is at least {Exact.Grouped(Fraction.Round(LowerBound.Of(shared).Value, 2, MidpointRounding.ToZero), 2)}",
                heuristic ?? Optimum.Heuristic(shared)
            );
}
