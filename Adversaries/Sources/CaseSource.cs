using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Sources;

/// <summary>What a source does to its cases' prices.</summary>
internal enum Pricing
{
    Unchanged,

    /// <summary>One price per lease type.</summary>
    Uniform,

    /// <summary>One facility besides the root is free, so the price spread is infinite unless all are.</summary>
    OneFree,
}

/// <summary>A source of cases. Rows with equal sources share each case, with its optima and runs.</summary>
internal abstract record CaseSource
{
    public Pricing Pricing { get; init; }

    /// <summary>Whether its further large cases are left out once a run has timed out.</summary>
    public virtual bool StopsAtTimeOut => false;

    public abstract IEnumerable<Case> Cases(CaseSettings settings);

    public virtual int Count(CaseSettings settings) => Cases(settings).Count();

    /// <summary>A case moved into the settings' class. A planted solution outlives other distances and prices, but not other leases or times.</summary>
    protected Case Within(CaseSettings settings, Case @case) =>
        @case with
        {
            Instance = ClassOf(settings).Conform(@case.Instance),
            Name = Pricing == Pricing.Unchanged ? @case.Name : Invariant($"{@case.Name}/{Spelling.Name(Pricing)}/M={@case.Instance.Scale}"),
            Planted = settings.Class is { Leases: null, Demand: null } ? @case.Planted : () => null,
            Member = Pricing == Pricing.Unchanged ? @case.Member : null,
        };

    protected InstanceClass ClassOf(CaseSettings settings) =>
        Pricing switch
        {
            Pricing.Uniform => settings.Class with { UniformPrices = true },
            Pricing.OneFree => settings.Class with { HasFreeFacility = true },
            _ => settings.Class,
        };
}
