using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Sources;

/// <summary>Thousands of requests or hundreds of points, around a known cheap solution.</summary>
internal sealed record LargeCases(Problem Problem, decimal Scale) : CaseSource
{
    /// <summary>A run on a large case averages over its many requests, so a few are enough. The solver gets a tenth of a second.</summary>
    public static CaseBudget Budget { get; } = new(Outcomes: 4, Samples: 8) { SolverSteps = 3e7 };

    public override int Count(CaseSettings settings) => PlantedFamilies.All(hasFewInstants: false).Count();

    public override IEnumerable<Case> Cases(CaseSettings settings)
    {
        PlantedFamilies Seeded() => new(Problem, Scale, RandomSource.FromSeed(settings.Seed));

        // The cases draw from one source in turn, as in the released baselines. Any other member has a source of its own.
        var shared = Seeded();
        foreach (var family in PlantedFamilies.All(settings.Subject.Tested?.NeedsFewInstants(() => SmallInstance(settings)) == true))
        {
            var built = family.Build(shared, family.Size);
            yield return Within(
                settings,
                new Case(built.Instance, settings.Seed, Budget)
                {
                    Kind = CaseKind.Large,
                    Name = family.Name,
                    Planted = () => built.Planted,
                    Member = new BuiltMember(size => family.Build(Seeded(), size), family.Sizes, family.Size),
                }
            );
        }
    }

    private Instance SmallInstance(CaseSettings settings) =>
        ClassOf(settings).Conform(new BadInstance(PaperFamilies.OmegaM(1)).As(Problem, Scale).Instance);
}
