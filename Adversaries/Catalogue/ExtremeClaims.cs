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
    // The judge adds runs where this one is above the guarantee.
    private static readonly CaseBudget OneRun = new(Outcomes: 1, Samples: 1);

    public static IEnumerable<Row> All =>
        Problems.All.SelectMany(problem =>
            new[]
            {
                Of(problem, "algorithms", "each is feasible, costs at least opt and keeps its guarantee", Algorithms),
                Of(problem, "checker", "it prices the known optimum rightly, and ends its leases on time", CheckerAgrees),
                Of(problem, "solvers", "they find the known optimum; lower bound ≤ opt", SolversAgree),
            }
        );

    // A hunt or the shrinker may bring an instance that is not stretched, and has no optimum to compare with.
    private static Row Of(Problem problem, string name, string statement, Func<Trial, ExtremeCase, Measurement> claim) =>
        new($"extreme/{problem.Name()}-{name}", statement, Pool.Of(problem), trial =>
            trial.Case.Extreme is { } extreme ? claim(trial, extreme) : NotApplicable
        )
        {
            Sources = scale => [new ExtremeCases(problem, scale) { TakesTurns = true }],
            NeedsExtremes = true,
        };

    private static Measurement Algorithms(Trial trial, ExtremeCase extreme) =>
        Measurement.All(
            from name in AlgorithmCatalogue.Names
            let algorithm = trial.Algorithm(name)
            where
                algorithm.Solves(trial.Instance.Problem)
                && (name != PracticalAlgorithm.Title || (extreme.IsFurthest && trial.Instance.Points.Length <= Case.MostSmallPoints))
            let costs = trial.Runs.Outcomes(random => trial.Runs.CostOf(algorithm, random).Total, OneRun)
            select AtMost(costs.Expect(cost => cost), algorithm.Guarantee(trial.Instance) ?? Fraction.PositiveInfinity, extreme.OptimalCost)
                .Given(costs.First >= extreme.OptimalCost, $"{name} costs less than the optimum")
        );

    /// <summary>A request that comes just after all leases have ended must find none: a client breaks the rule, and a pair goes directly.</summary>
    private static Measurement CheckerAgrees(Trial trial, ExtremeCase extreme)
    {
        var (instance, optimum) = (trial.Instance, extreme.Optimum.Solution);
        var priced = trial.Subject.Check(instance, optimum);
        if (!priced.IsFeasible)
            return Holds(false, $"the known optimum is refused: {priced.Violations[0]}");
        var agrees = Equal(priced.FeasibleCost.Total, extreme.OptimalCost);
        long End(FacilityLease lease) => lease.Start + instance.FacilityLeaseLengths[lease.Type];
        if (optimum.FacilityLeases.Count == 0 || optimum.FacilityLeases.Max(End) > Limits.Time)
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

    private static Measurement SolversAgree(Trial trial, ExtremeCase extreme)
    {
        var (instance, optimum) = (trial.Instance, extreme.OptimalCost);
        const string Unsound = "a lower bound is above the known optimum";
        var exact = trial.Subject.Solve(instance, trial.Case.Budget.SolverSteps);
        var agrees = (exact is null ? NotApplicable : Equal(exact.FeasibleCost.Total, optimum)).Given(
            trial.Units(QuickBound.Of(instance)) <= optimum,
            Unsound
        );
        if (exact is null || !extreme.IsFurthest)
            return agrees;

        // The MIP computes in floating point, so what it calls optimal need only be so within its tolerances.
        var tolerance = new Fraction(1_000_001, 1_000_000);
        var (found, _, isOptimal) = FlowModel
            .Of(instance, double.MaxValue)!
            .Solve(Budget.OfTime(Certifier.DefaultLimit, TimeProvider.System));
        var certification = trial.Case.Budget.UsesZ3 ? trial.Optima.CertifyExactSolver() : null;
        return agrees
            .Given(LowerBound.Of(instance).Value <= optimum, Unsound)
            .Given(!isOptimal || found?.FeasibleCost.Total <= tolerance * optimum, "the MIP calls a dearer solution optimal")
            .Given(certification?.Disagrees() != true, certification?.Explain() ?? "");
    }
}
