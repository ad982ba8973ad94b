using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.FacilityLeasing;
using static Leasehold.Adversaries.Judging.Measurement;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>
/// What the rows of the algorithms for any prices share. Their proofs use nothing of the optimum but that it is feasible, so past the
/// exact solver a starred cost is that of the best solution known.
/// </summary>
internal static class AnyPriceRows
{
    // The bounds on expectations are far from tight, so a few runs of many cases show more than many runs of a few. The judge adds
    // runs where a mean is above its bound.
    private static readonly CaseBudget OfSmallCase = new(Outcomes: 4, Samples: 4) { CountsFirstRun = true };

    // The known cases get uniform prices at this scale, which other rows use too.
    private const decimal LargeScale = 100;

    /// <summary>A row on random cases with spread, uniform and zero prices at several scales, and on the known and large ones.</summary>
    public static Row Of(string name, string statement, IReadOnlyList<Problem> problems, Claim claim, params SingleCase[] ownCases)
    {
        static CaseSource[] SourcesOf(Pool pool, decimal chosen) =>
            [
                new OwnCases(pool.Problem),
                .. Enum.GetValues<Pricing>().Select(pricing => pool with { Pricing = pricing }),
                new KnownCases(pool.Problem, pool.FixedScale(chosen)),
                new KnownCases(pool.Problem, chosen > 1 ? chosen : LargeScale) { Pricing = Pricing.Uniform },
                new LargeCases(pool.Problem, pool.FixedScale(chosen)),
            ];
        return new(name, statement, OpenCaseClaims.PoolOf(problems[0]), claim)
        {
            Sources = chosen => [.. problems.SelectMany(problem => SourcesOf(OpenCaseClaims.PoolOf(problem), chosen)), .. ownCases],
            TakesAnyProblem = problems.Count > 1,
        };
    }

    /// <summary>A few runs of something. A hunt's cases keep their own budget, since it reports their ratios.</summary>
    public static Distribution<T> FewRuns<T>(this Trial trial, string name, Func<RandomSource, T> run)
    {
        var budget = trial.Case switch
        {
            { Kind: CaseKind.Searched or CaseKind.Grown } => null,
            { IsLarge: true } => CaseBudget.OneRun,
            { Kind: CaseKind.ForOneStep } => null,
            _ => OfSmallCase,
        };
        return trial.Shared.Get(name, () => trial.Runs.Outcomes(run, budget));
    }

    /// <summary>The facility block's solution. Online, its clients are in order of time.</summary>
    public static FacilityLeasingResult VirtualSolution(this Trial trial, bool isOnline)
    {
        var instance = trial.Instance;
        FacilityLeasingResult Online()
        {
            var block = trial.Subject.Blocks.OnlineFacilityLeasing(instance.Market);
            foreach (var end in instance.Timeline.Order.SelectMany(index => Clients.EndsOf(instance, instance.Requests[index])))
                block.Serve(end);
            return block.Result();
        }
        FacilityLeasingResult Offline() => trial.SharingBlocks().FacilityLeasing(instance.Market, Clients.Of(instance));
        return isOnline ? trial.Shared.Get("online virtual solution", Online) : trial.Shared.Get("virtual solution", Offline);
    }

    /// <summary>The whole algorithm, savings included, keeps its guarantee.</summary>
    public static Measurement WithinGuarantee(Trial trial, string algorithm) =>
        trial.Against(CostsOf(trial, algorithm).Expect(cost => cost), trial.Algorithm(algorithm).Guarantee(trial.Instance));

    /// <summary>On the case's seed, the whole algorithm costs no more than the run that the proof is about, which makes the same first draws.</summary>
    public static Measurement NoDearerThan(Trial trial, string algorithm, Cost withoutSavings) =>
        AtMost(CostsOf(trial, algorithm).First, 1, withoutSavings.Total);

    private static Distribution<Fraction> CostsOf(Trial trial, string algorithm) =>
        trial.FewRuns(algorithm, random => trial.Runs.CostOf(trial.Algorithm(algorithm), random).Total);
}
