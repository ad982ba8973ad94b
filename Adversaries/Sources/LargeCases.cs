using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Sources;

/// <summary>Thousands of requests or hundreds of points, around a known cheap solution.</summary>
internal sealed record LargeCases(Problem Problem, decimal Scale) : CaseSource
{
    /// <summary>A run on a large case averages over its many requests, so a few are enough. The solver gets a tenth of a second.</summary>
    public static CaseBudget Budget { get; } = new(Outcomes: 4, Samples: 8) { SolverSteps = 3e7 };

    public override int Count(CaseSettings settings) => Builders(settings, fewInstants: false).Count();

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        from family in Builders(settings, settings.Subject.Tested?.NeedsFewInstants(() => SmallInstance(settings)) == true)
        let built = family.Build()
        select Within(
            settings,
            new Case(built.Instance, settings.Seed, Budget)
            {
                Kind = CaseKind.Large,
                Name = family.Name,
                Planted = () => built.Planted,
            }
        );

    private IEnumerable<(string Name, Func<BadInstance> Build)> Builders(CaseSettings settings, bool fewInstants) =>
        new PlantedFamilies(Problem, Scale, RandomSource.FromSeed(settings.Seed)).All(fewInstants);

    private Instance SmallInstance(CaseSettings settings) =>
        ClassOf(settings).Conform(new BadInstance(PaperFamilies.OmegaM(1)).As(Problem, Scale).Instance);
}
