using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Sources;

/// <summary>Which scale factor a pool's instances have.</summary>
internal enum PoolScale
{
    /// <summary>Always 1: the building blocks know nothing of M.</summary>
    One,

    /// <summary>The scale that the run was asked for.</summary>
    Chosen,

    /// <summary>The same if that is above 1, and else a mix of scales above 1.</summary>
    AboveOne,
}

/// <summary>Small random cases. Stored baselines compare on them, so neither a row's pool nor what it draws may ever change.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Points">The most points.</param>
/// <param name="Requests">The most requests.</param>
/// <param name="Scale">The scale factor.</param>
/// <param name="Percent">Its number of cases, as a share of the number asked for. Enumerating randomness is slow.</param>
internal sealed record Pool(Problem Problem, int Points, int Requests, PoolScale Scale, int Percent = 100) : CaseSource
{
    // The scale of the known and large cases of a row about M > 1: well above 1, and small enough for a few requests to pay for a core.
    private const decimal UsualScaleAboveOne = 5;

    // Of this many cases that go to Z3, one may have an optimum without a core.
    private const int CertifiedPerCorelessCase = 3;

    // Enumerates the random trees on up to five points, and samples the rest to within a few per cent.
    private static readonly CaseBudget Budget = new(Outcomes: 3_000, Samples: 200);

    public bool GoesToZ3 { get; init; } = true;

    /// <summary>Instances on which the paper's theorems are tested.</summary>
    public static Pool Of(Problem problem, PoolScale scale = PoolScale.Chosen) =>
        problem switch
        {
            Problem.Cfle => new(problem, 7, 12, scale),
            Problem.MCfle => new(problem, 6, 10, scale),
            _ => new(problem, 4, 8, scale, 25),
        };

    /// <summary>The scale of the known and large cases that go with it.</summary>
    public decimal FixedScale(decimal chosen) =>
        Scale == PoolScale.One ? 1
        : Scale == PoolScale.AboveOne && chosen == 1 ? UsualScaleAboveOne
        : chosen;

    public override int Count(CaseSettings settings) => (int)Math.Clamp((long)settings.Cases * Percent / 100, 1, int.MaxValue);

    /// <summary>
    /// The first cases that are small enough go to Z3, so that no verdict hangs on its time limit. Two in three must have
    /// an optimum that uses the core, since the others test little of the formula.
    /// </summary>
    public override IEnumerable<Case> Cases(CaseSettings settings)
    {
        for (int index = 0, certified = 0; index < Count(settings); index++)
        {
            long seed = new long[] { (int)Problem, Points, Requests, (int)Scale, Percent, index }.Aggregate(
                settings.Seed,
                SeededSource.Derive
            );
            var instance = Draw(RandomSource.FromSeed(seed), settings.Scale, ClassOf(settings));
            bool usesZ3 =
                GoesToZ3
                && certified < settings.Certified
                && Certifier.IsQuick(instance)
                && (certified % CertifiedPerCorelessCase == 0 || Points == 1 || ExactSolver.Solve(instance)?.FeasibleCost.CoreTicks > 0);
            certified += usesZ3 ? 1 : 0;
            yield return new Case(instance, seed, Budget with { UsesZ3 = usesZ3 })
            {
                Kind = CaseKind.Random,
                Name = Invariant($"random-{index + 1}") + (Pricing == Pricing.Unchanged ? "" : $"/{Spelling.Name(Pricing)}"),
            };
        }
    }

    private Instance Draw(RandomSource random, decimal chosenScale, InstanceClass within)
    {
        var sizes = new GeneratorOptions
        {
            Problem = Problem,
            Points = Points,
            Requests = Requests,
            Scale = Scale == PoolScale.AboveOne && chosenScale == 1 ? random.OneOf(1.5m, 2, 5, 20) : FixedScale(chosenScale),
        };
        return within.Conform(InstanceGenerator.DrawUpTo(within.Narrow(sizes), random)).ToInstance();
    }
}
