using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Compositions;

using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>
/// The project's own algorithms, checker and solvers on the extreme cases, whose optima are known without them. Whatever takes
/// milliseconds is run only on the furthest stretch of each direction.
/// </summary>
internal static class ExtremeClaims
{
    public static IEnumerable<Row> All =>
        Problems.All.SelectMany(problem =>
            new[]
            {
                Of(problem, "algorithms", "each is feasible; opt ≤ E[cost] ≤ its guarantee × opt", AlgorithmsKeepTheirClaims),
                Of(problem, "checker", "it prices the known optimum rightly, and ends its leases on time", CheckerAgrees),
                Of(problem, "solvers", "they find the known optimum; lower bound ≤ opt", SolversAgree),
            }
        );

    private static Row Of(Problem problem, string name, string statement, Claim claim) =>
        new($"extreme/{problem.Name()}-{name}", statement, Pool.Of(problem), claim)
        {
            Sources = scale => [new ExtremeCases(problem, scale) { TakesTurns = true }],
            NeedsExtremes = true,
        };

    // A hunt or the shrinker may also bring an instance that is not stretched.
    private static Bracket OptimalCost(Trial trial) => (trial.Case.Member as ExtremeCase)?.OptimalCost ?? trial.Optima.OfInstance.Cost;

    private static bool IsFurthest(Trial trial) => trial.Case.Member is ExtremeCase { IsFurthest: true };

    private static Measurement AlgorithmsKeepTheirClaims(Trial trial)
    {
        bool suitsHeuristic = IsFurthest(trial) && trial.Instance.Points.Length <= Case.MostSmallPoints;
        return Measurement.All(
            from name in AlgorithmCatalogue.Names
            where trial.Algorithm(name).Solves(trial.Instance.Problem) && (name != PracticalAlgorithm.Title || suitsHeuristic)
            select KeepsItsClaims(trial, trial.Algorithm(name))
        );
    }

    /// <summary>The guarantees differ by many orders of magnitude here, so each cost is measured as a share of what its own allows.</summary>
    private static Measurement KeepsItsClaims(Trial trial, IAlgorithm algorithm)
    {
        var costs = trial.Runs.Outcomes(random => trial.Runs.CostOf(algorithm, random).Total, CaseBudget.OneRun);
        var optimum = OptimalCost(trial);
        var withinGuarantee = algorithm.Guarantee(trial.Instance) is { IsPositiveInfinity: false } factor
            ? AtMost(costs.Expect(cost => cost), 1, factor * optimum)
            : NotApplicable;
        return withinGuarantee.Given(costs.First >= optimum.Low, $"{algorithm.Name} costs less than the optimum");
    }

    /// <summary>A request that comes just after all leases have ended must find none: a client breaks the rule, and a pair goes directly.</summary>
    private static Measurement CheckerAgrees(Trial trial)
    {
        var (instance, optimum) = (trial.Instance, ((trial.Case.Member as ExtremeCase)?.Optimum ?? trial.Optima.OfInstance.Best).Solution);
        var priced = trial.Subject.Check(instance, optimum);
        if (!priced.IsFeasible)
            return Holds(false, $"the known optimum is refused: {priced.Violations[0]}");
        var agrees = Equal(priced.FeasibleCost.Total, OptimalCost(trial));
        long End(FacilityLease lease) => lease.Start + instance.FacilityLeaseLengths[lease.Type];
        if (instance.Requests.IsEmpty || optimum.FacilityLeases.Count == 0 || optimum.FacilityLeases.Max(End) > Limits.Time)
            return agrees;

        var (lease, last) = optimum.FacilityLeases.Index().MaxBy(each => End(each.Item));
        var late = instance.Requests[^1] with { Time = End(last) };
        bool hasPairs = instance.Problem.HasPairs();
        var served = trial.Subject.Check(
            instance.WithRequests([late]),
            new(optimum.FacilityLeases, optimum.CoreEdges, hasPairs ? [] : [lease])
        );
        bool findsNoLease = hasPairs
            ? served.FeasibleCost.ConnectionTicks == instance.DirectDistance(late.From, late.To)
            : served.Violations.Any(violation => violation.Rule == Rules.ActiveLease);
        return agrees.Given(findsNoLease, Invariant($"a lease is taken to be active at {late.Time}, when it has ended"));
    }

    private static Measurement SolversAgree(Trial trial)
    {
        var (instance, optimum) = (trial.Instance, OptimalCost(trial));
        const string Unsound = "a lower bound is above the known optimum";
        var exact = trial.Subject.Solve(instance, trial.Case.Budget.SolverSteps);
        var agrees = (exact is null ? NotApplicable : Equal(exact.FeasibleCost.Total, optimum)).Given(
            trial.Units(QuickBound.Of(instance)) <= optimum.High,
            Unsound
        );
        if (exact is null || !IsFurthest(trial))
            return agrees;

        // The MIP computes in floating point, so what it calls optimal need only be so within its tolerances.
        var tolerance = new Fraction(1_000_001, 1_000_000);
        var (found, _, isOptimal) = FlowModel
            .Of(instance, double.MaxValue)!
            .Solve(Budget.OfTime(Certifier.DefaultLimit, TimeProvider.System));
        if (!isOptimal)
            throw new SolverFailedException("the MIP ran out of time");
        var certification = trial.Case.Budget.UsesZ3 ? trial.Optima.CertifyExactSolver() : null;
        return agrees
            .Given(LowerBound.Of(instance).Value <= optimum.High, Unsound)
            .Given(found?.FeasibleCost.Total <= tolerance * optimum.High, "the MIP calls a dearer solution optimal")
            .Given(certification?.Disagrees() != true, certification?.Explain() ?? "");
    }
}
