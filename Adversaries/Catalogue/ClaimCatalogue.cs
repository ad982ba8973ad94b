using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Compositions;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>Every row that <c>verify</c> tests, in the order it prints them.</summary>
internal static class ClaimCatalogue
{
    // The heuristic's effort grows with the points times the square of the requests, and the MIP's faster still.
    private const double MostHeuristicWork = 1.5e5,
        MostMipWork = 200;

    public static ImmutableArray<Row> All { get; } =
    [
        .. TheoremClaims.Table1.Under("Table 1: the factors for M = 1"),
        .. FamilyClaims.All,
        .. TheoremClaims
            .Proofs.Concat(SteinerClaims.Embedding.Under("Theorem 2: the tree embedding", InstancePart.Metric))
            .OrderBy(row => row.Group, StringComparer.Ordinal),
        .. FacilityClaims.All,
        .. PermitClaims.All.Under("Block: parking permits", InstancePart.Permits),
        .. SteinerClaims.Blocks,
        .. AnyScale.Under("Beyond the paper: any M"),
        .. Heuristic.Under("Beyond the paper: the heuristic"),
        .. HubClaims.All,
        .. SampleMoveClaims.All,
        .. OpenCaseClaims.All,
        .. DominationClaims.All,
        .. Solvers.Under("The solvers against each other"),
        .. ExtremeClaims.All.Under("The extreme cases"),
    ];

    private static IEnumerable<Row> AnyScale =>
        [
            .. new[] { Problem.Cfle, Problem.MCfle }.Select(problem => new Row(
                $"any-scale/{problem.Name()}-offline",
                "cost ≤ M × its bound × opt",
                Pool.Of(problem, PoolScale.AboveOne),
                trial => TheoremClaims.WithinGuarantee(trial, AlgorithmCatalogue.OfflineName(problem))
            )),
            .. Problems.All.Select(problem => new Row(
                $"any-scale/{problem.Name()}-feasible",
                "every algorithm's solution is feasible, and costs at least opt",
                Pool.Of(problem, PoolScale.AboveOne),
                trial =>
                    Measurement.All(
                        from name in AlgorithmCatalogue.Names
                        where trial.Algorithm(name).Solves(problem) && (name != PracticalAlgorithm.Title || SuitsHeuristic(trial.Instance))
                        select Holds(trial.CostOnce(name) >= trial.Optima.OfInstance.Low, $"{name} costs less than the optimum")
                    )
            )),
        ];

    private static IEnumerable<Row> Heuristic =>
        [
            .. Problems.All.Select(problem =>
                new Row($"practical/{problem.Name()}", "cost ≤ the paper's algorithm's", Pool.Of(problem, PoolScale.AboveOne), trial =>
                    AtMost(trial.CostOnce(PracticalAlgorithm.Title), 1, trial.CostOnce(AlgorithmCatalogue.OfflineName(problem)))
                ).Where(SuitsHeuristic)
            ),
        ];

    private static IEnumerable<Row> Solvers =>
        Problems.All.SelectMany(problem =>
            new Row[]
            {
                new(
                    $"optima/{problem.Name()}-z3",
                    "Z3 certifies the exact solver's optimum",
                    Pool.Of(problem, PoolScale.AboveOne),
                    Z3Agrees
                )
                {
                    NeedsZ3 = true,
                },
                new(
                    $"optima/{problem.Name()}-mip",
                    "the MIP agrees; lower bound ≤ opt",
                    new Pool(problem, 5, 8, PoolScale.AboveOne, 25) { GoesToZ3 = false },
                    MipAgrees
                ),
            }
        );

    public static Row Named(string name) => Spelling.Choose(name, All, row => row.Name, "row");

    private static bool SuitsHeuristic(Instance instance) =>
        instance.Points.Length * Math.Pow(instance.Demands.Length, 2) <= MostHeuristicWork;

    private static Measurement Z3Agrees(Trial trial)
    {
        bool goesToZ3 = trial.Case.Kind == CaseKind.Random ? trial.Case.Budget.UsesZ3 : Certifier.IsQuick(trial.Instance);
        if (!goesToZ3 || trial.Optima.CertifyExactSolver() is not { } answer)
            return NotApplicable;
        return answer == Certification.Certified || answer.Disagrees()
            ? Holds(!answer.Disagrees(), answer.Explain())
            : throw new SolverFailedException(answer.Explain());
    }

    private static Measurement MipAgrees(Trial trial)
    {
        var (instance, optimum) = (trial.Instance, trial.Optima.OfInstance.Cost);
        const string Unsound = "the lower bound is above the cost of a solution";
        if (instance.Points.Length * instance.Demands.Length > MostMipWork || optimum.Low != optimum.High)
            return Holds(trial.Units(QuickBound.Of(instance)) <= optimum.High, Unsound);
        return
            FlowModel.Of(instance, double.MaxValue)!.Solve(Budget.OfTime(Certifier.DefaultLimit, TimeProvider.System))
                is ({ } best, _, IsOptimal: true)
            ? Equal(best.FeasibleCost.Total, optimum).Given(LowerBound.Of(instance).Value <= optimum.High, Unsound)
            : throw new SolverFailedException("the MIP ran out of time");
    }
}
