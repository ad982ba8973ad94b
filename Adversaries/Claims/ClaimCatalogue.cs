using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;
using static Leasehold.Adversaries.Claims.Measurement;

namespace Leasehold.Adversaries.Claims;

/// <summary>Every claim that <c>verify</c> tests, in the order it prints them.</summary>
internal static class ClaimCatalogue
{
    public static ImmutableArray<Claim> All { get; } =
    [
        .. TheoremClaims.Table1,
        .. Families,
        .. TheoremClaims.Proofs.Concat(SteinerClaims.Embedding).OrderBy(claim => claim.Name.Split('/')[0], StringComparer.Ordinal),
        .. FacilityClaims.All,
        .. PermitClaims.All,
        .. SteinerClaims.Blocks,
        .. AnyScale,
        .. Solvers,
    ];

    private static IEnumerable<Claim> Families =>
        [
            new FamilyClaim(
                "section-2/omega-m",
                "Algorithm 1 pays M against 1",
                "omega-m",
                [2, 10, 50],
                attack => Pays(attack, attack.Size, 1)
            ),
            new FamilyClaim("section-2/omega-n", "sample-and-augment pays n/2 + 2 − 2^(1−n) against 2", "omega-n", [2, 4, 10], PaysOmegaN),
            new FamilyClaim("section-2/omega-n-online", "the online algorithm pays the same", "omega-n", [2, 4, 10], PaysOmegaN)
            {
                Algorithm = "cfle-online",
            },
            new FamilyClaim(
                "tight/cfle-offline-mst",
                "the ratio passes 7.5 of its bound 8",
                "tight-cfle",
                [50],
                attack => Reaches(attack, new(15, 2), 8)
            ),
            new FamilyClaim(
                "tight/mcfle-offline",
                "the ratio passes 7.5 of its bound 8",
                "tight-mcfle",
                [60],
                attack => Reaches(attack, new(15, 2), 8)
            ),
            new FamilyClaim(
                "as-printed/mcfle-offline-as-printed",
                "cost ≤ 8 opt if pair ends form a set",
                "shared-endpoint",
                [20],
                WithinEight
            )
            {
                Algorithm = "mcfle-offline-as-printed",
                IsKnownFalse = true,
            },
            new FamilyClaim("as-printed/one-client-per-end", "cost ≤ 8 opt on the same instance", "shared-endpoint", [20], WithinEight)
            {
                Algorithm = "mcfle-offline",
            },
            new FamilyClaim(
                "online-lower-bound/permits",
                "deterministic permits pay (K + 1)/2 × opt",
                "permits-deterministic",
                [2, 4, 8],
                attack => Pays(attack, new Fraction(attack.Size + 1, 2) * (1 << (attack.Size - 1)), 1 << (attack.Size - 1))
            ),
            new FamilyClaim(
                "online-lower-bound/greedy-tree",
                "the greedy tree pays (1 + (lg n)/2) × opt",
                "diamond",
                [2, 4, 6],
                attack => Pays(attack, new Fraction(2 + attack.Size, 2) * (1 << attack.Size), 1 << attack.Size)
            ),
        ];

    private static IEnumerable<Claim> AnyScale =>
        [
            .. new[] { Problem.Cfle, Problem.MCfle }.Select(problem => new RandomClaim(
                $"any-scale/{problem.Name()}-offline",
                "cost ≤ M × its bound × opt",
                Pool.Of(problem, PoolScale.AboveOne),
                trial => TheoremClaims.WithinGuarantee(trial, AlgorithmCatalogue.OfflineName(problem))
            )),
            .. Problems.All.Select(problem => new RandomClaim(
                $"any-scale/{problem.Name()}-feasible",
                "every algorithm's solution is feasible, and costs at least opt",
                Pool.Of(problem, PoolScale.AboveOne),
                trial =>
                    Worst(
                        AlgorithmCatalogue
                            .Names.Select(name => trial.Algorithm(name))
                            .Where(algorithm => algorithm.Solves(problem))
                            .Select(algorithm =>
                                Holds(
                                    trial.RunOnce(algorithm).Total >= trial.Optimum.Total,
                                    $"{algorithm.Name} costs less than the optimum"
                                )
                            )
                    )
            )),
            .. Problems.All.Select(problem => new RandomClaim(
                $"practical/{problem.Name()}",
                "cost ≤ the paper's algorithm's",
                Pool.Of(problem, PoolScale.AboveOne),
                trial =>
                    AtMost(
                        trial.RunOnce(trial.Algorithm(PracticalAlgorithm.Title)).Total,
                        1,
                        trial.RunOnce(trial.Algorithm(AlgorithmCatalogue.OfflineName(problem))).Total
                    )
            )),
        ];

    private static IEnumerable<Claim> Solvers =>
        Problems.All.SelectMany(problem =>
            new RandomClaim[]
            {
                new(
                    $"optima/{problem.Name()}-z3",
                    "Z3 certifies the exact solver's optimum",
                    Pool.Of(problem, PoolScale.AboveOne),
                    trial =>
                        trial.Certification!.Value switch
                        {
                            Certification.Certified => new(Failure: null),
                            var answer when answer.Disagrees() => new(answer.Explain()),
                            var answer => throw new UndecidedException(answer.Explain()),
                        }
                )
                {
                    NeedsZ3 = true,
                },
                new(
                    $"optima/{problem.Name()}-mip",
                    "the MIP agrees; lower bound ≤ opt",
                    new Pool(problem, 5, 8, PoolScale.AboveOne, 25) { GoesToZ3 = false },
                    trial =>
                        FlowModel.Of(trial.Instance, double.MaxValue)!.Solve(Certifier.DefaultLimit) is ({ } best, _, IsOptimal: true)
                            ? Equal(best.FeasibleCost.Total, trial.Optimum.Total)
                                .Given(LowerBound.Of(trial.Instance).Value <= trial.Optimum.Total, "the lower bound is above the optimum")
                            : throw new UndecidedException("the MIP ran out of time")
                ),
            }
        );

    private static Measurement WithinEight(Attack attack) => AtMost(attack.Cost, 8, attack.Optimum.FeasibleCost.Total);

    private static Measurement PaysOmegaN(Attack attack) =>
        Pays(attack, new Fraction(attack.Size, 2) + 2 - new Fraction(2, 1 << attack.Size), 2);

    private static Measurement Pays(Attack attack, Fraction cost, Fraction optimum) =>
        new(
            Equal(attack.Cost.Mean, cost).Failure ?? Equal(attack.Optimum.FeasibleCost.Total, optimum).Failure,
            attack.Ratio,
            cost / optimum
        );

    private static Measurement Reaches(Attack attack, Fraction least, Fraction bound) =>
        AtMost(attack.Cost, bound, attack.Optimum.FeasibleCost.Total)
            .Given(attack.Ratio >= least, $"the ratio is only {Exact.Text(attack.Ratio)}");
}
