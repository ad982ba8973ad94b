using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Sources;

/// <summary>The families of bad instances, and the corpus.</summary>
internal sealed record KnownCases(Problem Problem, decimal Scale) : CaseSource
{
    // With few points, this many requests are still quick enough to run thousands of times.
    private const int MostSmallRequests = 100;

    // A randomized algorithm's outcomes multiply with each lease type.
    private const int MostSmallTypes = 5;

    // A hunt's finding often owes its ratio to rare outcomes, which a few samples would miss.
    private static readonly CaseBudget Small = new(Outcomes: 3_000, Samples: 200) { SolverSteps = LargeCases.Budget.SolverSteps };

    private static readonly (string Name, bool HasPairs, int[] Sizes)[] FamilySizes =
    [
        ("omega-m", false, [1]),
        ("omega-n", false, [8, 400]),
        ("tight-cfle", false, [5, 50]),
        ("tight-mcfle", true, [2, 60]),
        ("shared-endpoint", true, [4, 20]),
        ("permits-deterministic", false, [4]),
        ("permits-randomized", false, [3]),
        ("diamond", false, [2]),
    ];

    // They never change, and some take a while, so each is built once and only when it is needed.
    private static readonly (string Name, int Size, bool HasPairs, Lazy<BadInstance> Built)[] Families =
    [
        .. from family in FamilySizes
        from size in family.Sizes
        select (family.Name, size, family.HasPairs, new Lazy<BadInstance>(() => WithSolution(family.Name, size))),
    ];

    public static CaseBudget BudgetFor(Instance instance) =>
        instance is { Points.Length: <= Case.MostSmallPoints, Requests.Length: <= MostSmallRequests, MostLeaseTypes: <= MostSmallTypes }
            ? Small
            : LargeCases.Budget;

    public override int Count(CaseSettings settings) => Fitting(settings).Count();

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        from known in Fitting(settings)
        let recast = known.Built.Value.As(Problem, Scale)
        select Within(
            settings,
            new Case(recast.Instance, settings.Seed, BudgetFor(recast.Instance))
            {
                Kind = CaseKind.Known,
                Name = known.Name,
                Planted = () => recast.Planted,
                Member = known.Member,
            }
        );

    private IEnumerable<(string Name, Lazy<BadInstance> Built, BuiltMember? Member)> Fitting(CaseSettings settings) =>
        [
            .. from family in Families
            where family.HasPairs == Problem.HasPairs()
            select (Invariant($"{family.Name}-{family.Size}"), family.Built, MemberOf(family.Name, family.Size)),
            .. from record in Corpus.All
            where record.Instance.Problem == Problem
            select (record.Name, new Lazy<BadInstance>(new BadInstance(record.Instance)), (BuiltMember?)null),
            .. from family in ManyLeaseTypes.For(Problem)
            select (family.Name, new Lazy<BadInstance>(() => family.Build(Problem, Scale, Opponent(settings))), (BuiltMember?)null),
        ];

    /// <summary>
    /// The user's online algorithm, with other draws than those that are judged. The paper's stands in if there is none, or if the
    /// adversary's requests might leave the class.
    /// </summary>
    private OnlinePlay Opponent(CaseSettings settings)
    {
        var random = RandomSource.FromSeed(~settings.Seed);
        var papers = (IOnlineAlgorithm)AlgorithmCatalogue.Create(AlgorithmCatalogue.OnlineName(Problem));
        var users =
            ClassOf(settings) == InstanceClass.Any ? settings.Subject.Tested?.OnlinePlay(random, settings.Judge.NewWatchdog()) : null;
        return users ?? ((network, moves) => moves(papers.Start(network, random)));
    }

    /// <summary>Only the families that are too large to shrink in any other way have other sizes.</summary>
    private BuiltMember? MemberOf(string adversary, int size) =>
        size > Case.MostSmallPoints
            ? new(other => WithSolution(adversary, other).As(Problem, Scale), PlantedFamilies.Around(size), size)
            : null;

    private static BadInstance WithSolution(string adversary, int size)
    {
        var built = Adversary.Named(adversary).Build(size, 1);
        return built with { Planted = built.Planted ?? ExactSolver.Solve(built.Instance)?.Solution };
    }
}
