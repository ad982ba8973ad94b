using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Sources;

/// <summary>The families of bad instances, and the corpus.</summary>
internal sealed record KnownCases(Problem Problem, decimal Scale) : CaseSource
{
    // With few points, this many requests are still quick enough to run thousands of times.
    private const int MostSmallRequests = 100;

    // A hunt's finding often owes its ratio to rare outcomes, which a few samples would miss.
    private static readonly CaseBudget Small = new(Outcomes: 3_000, Samples: 200) { SolverSteps = LargeCases.Budget.SolverSteps };

    private static readonly Lazy<(string Name, BadInstance Case)[]> Families = new(() =>
        [
            .. from family in new (string Name, int[] Sizes)[]
            {
                ("omega-m", [1]),
                ("omega-n", [8, 400]),
                ("tight-cfle", [5, 50]),
                ("tight-mcfle", [2, 60]),
                ("shared-endpoint", [4, 20]),
                ("permits-deterministic", [4]),
                ("permits-randomized", [3]),
                ("diamond", [2]),
            }
            from size in family.Sizes
            let built = Adversary.Named(family.Name).Build(size, 1)
            select (
                Invariant($"{family.Name}-{size}"),
                built with
                {
                    Planted = built.Planted ?? ExactSolver.Solve(built.Instance)?.Solution,
                }
            ),
        ]
    );

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        from known in Families
            .Value.Where(family => family.Case.Instance.Problem.HasPairs() == Problem.HasPairs())
            .Concat(
                Corpus
                    .All.Where(record => record.Instance.Problem == Problem)
                    .Select(record => (record.Name, Case: new BadInstance(record.Instance)))
            )
        let recast = known.Case.As(Problem, Scale)
        select Within(
            settings,
            new Case(
                recast.Instance,
                settings.Seed,
                recast.Instance is { Points.Length: <= Case.MostSmallPoints, Requests.Length: <= MostSmallRequests }
                    ? Small
                    : LargeCases.Budget
            )
            {
                Kind = CaseKind.Known,
                Name = known.Name,
                Planted = () => recast.Planted,
            }
        );
}
