using Leasehold.Adversaries.Judging;

namespace Leasehold.Properties.Laws;

/// <summary>What one problem's cases really exercised, judged by their optima.</summary>
public sealed record Coverage
{
    // Each kind of case must make up this share of the cases asked for.
    private const int RequiredPercent = 4;

    internal Coverage(Problem problem) => Problem = problem;

    /// <summary>The problem.</summary>
    public Problem Problem { get; }

    /// <summary>The cases tested.</summary>
    public int Cases { get; private init; }

    /// <summary>Cases whose optimum pays for core edges.</summary>
    public int UsingCore { get; private init; }

    /// <summary>Cases whose optimum pays for a lease that is not of the shortest type.</summary>
    public int UsingLongLease { get; private init; }

    /// <summary>Cases whose optimum leaves a request off the core, to pay its whole distance as a penalty.</summary>
    public int PayingPenalty { get; private init; }

    /// <summary>Cases on which the algorithm claimed a factor, so that its ratio was tested.</summary>
    public int WithGuarantee { get; private init; }

    /// <summary>Cases on which the claimed factor got no verdict, because the optimum is not known well enough.</summary>
    public int Unjudged { get; private init; }

    /// <summary>Cases on which an algorithm that buys nothing would have broken the claimed factor. With none, a pass says little of it.</summary>
    public int RefutingStrawMan { get; private init; }

    /// <inheritdoc/>
    public override string ToString() =>
        Invariant(
            $"{Problem.Name()}: no counterexample in {Cases} cases, {WithGuarantee} with a claimed factor; the optimum uses the core in {UsingCore}, a long lease in {UsingLongLease} and a penalty in {PayingPenalty}"
        )
        + (Unjudged > 0 ? Invariant($"; {Unjudged} got no verdict on the factor") : "")
        + (WithGuarantee > 0 && RefutingStrawMan == 0 ? "; the factor cannot fail at these sizes, so set LargeCases" : "");

    internal bool IsEnough(int casesAskedFor) =>
        Math.Min(UsingCore, Math.Min(UsingLongLease, PayingPenalty)) >= Math.Max(1, casesAskedFor / 100.0 * RequiredPercent);

    internal Coverage Counting(Ruling ruling, CheckResult optimum)
    {
        var (instance, solution) = (ruling.Case.Instance, optimum.Solution);
        var costs = ruling.Evidence!.Value.Measurement.Comparisons.Where(each =>
            each is { Rule: Rules.Ratio, Factor.IsPositiveInfinity: false }
        );
        bool IsLong(FacilityLease lease) =>
            instance.Market.Price(lease.At, lease.Type) > 0
            && instance.FacilityLeaseLengths[lease.Type] > instance.FacilityLeaseLengths.Min();
        bool IsLongEdge(CoreEdge edge) => instance.EdgeLeases[edge.Type].Length > instance.EdgeLeases.Min(lease => lease.Length);
        bool GoesDirectly(Request request, int index) =>
            instance.DirectDistance(request.From, request.To) is var direct
            && direct > 0
            && (
                Problem.HasPairs()
                    ? PairRouting.Cost(instance.WithRequests([request]), solution) == direct
                    : solution.FacilityLeases[solution.Assignments[index]].At == instance.Root
            );
        return this with
        {
            Cases = Cases + 1,
            UsingCore = UsingCore + (optimum.FeasibleCost.CoreTicks > 0 ? 1 : 0),
            UsingLongLease = UsingLongLease + (solution.FacilityLeases.Any(IsLong) || solution.CoreEdges.Any(IsLongEdge) ? 1 : 0),
            PayingPenalty = PayingPenalty + (instance.Requests.Where(GoesDirectly).Any() ? 1 : 0),
            WithGuarantee = WithGuarantee + (costs.Any() ? 1 : 0),
            Unjudged = Unjudged + (ruling.Outcome == Outcome.Unjudged ? 1 : 0),
            RefutingStrawMan = RefutingStrawMan + (costs.Any(cost => cost.RefutesDirectService == true) ? 1 : 0),
        };
    }
}
