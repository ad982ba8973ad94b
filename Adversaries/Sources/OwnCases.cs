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
    public bool TakesUnitScale { get; init; } = true;

    public bool TakesLargerScales { get; init; } = true;

    public bool Takes(Instance instance) => instance.Problem == Problem && (instance.Scale == 1 ? TakesUnitScale : TakesLargerScales);

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        from own in settings.Own
        where Takes(own.Instance)
        select new Case(own.Instance, own.Seed ?? settings.Seed, KnownCases.BudgetFor(own.Instance))
        {
            Kind = CaseKind.Own,
            Name = own.Path,
            Planted = () => own.Cheaper,
        };
}
