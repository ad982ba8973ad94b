using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Sources;

/// <summary>An instance from a file of the user's.</summary>
/// <param name="Path">The file.</param>
/// <param name="Instance">The instance.</param>
internal sealed record OwnInstance(string Path, Instance Instance)
{
    /// <summary>For a saved finding, the seed with which it was found.</summary>
    public long? Seed { get; init; }

    /// <summary>For a saved finding, the solution that proved its ratio.</summary>
    public Solution? Cheaper { get; init; }
}

/// <summary>The user's own instances of a problem. They are run as they are, whatever the run's class and scale.</summary>
internal sealed record OwnCases(Problem Problem) : CaseSource
{
    // The user reads the ratio of each, and with these a fair coin goes unseen less than once in 500 times.
    private const int SamplesIfSmall = 1_000;

    public bool TakesUnitScale { get; init; } = true;

    public bool TakesLargerScales { get; init; } = true;

    public bool Takes(Instance instance) => instance.Problem == Problem && (instance.Scale == 1 ? TakesUnitScale : TakesLargerScales);

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        from own in settings.Own
        where Takes(own.Instance)
        select new Case(own.Instance, own.Seed ?? settings.Seed, BudgetFor(own.Instance, settings))
        {
            Kind = CaseKind.Own,
            Name = own.Path,
            Planted = () => own.Cheaper,
        };

    private static CaseBudget BudgetFor(Instance instance, CaseSettings settings) =>
        KnownCases.BudgetFor(instance) is var budget && budget != LargeCases.Budget && settings.Subject.Sampling.MayVary
            ? budget with { Samples = SamplesIfSmall }
            : budget;
}
