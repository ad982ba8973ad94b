using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Sources;

/// <summary>A source of cases. Rows with equal sources share each case, with its optima and runs.</summary>
internal abstract record CaseSource
{
    /// <summary>Whether its cases are given one price per lease type.</summary>
    public bool HasUniformPrices { get; init; }

    /// <summary>Whether its further large cases are left out once a run has timed out.</summary>
    public virtual bool StopsAtTimeOut => false;

    public abstract IEnumerable<Case> Cases(CaseSettings settings);

    public virtual int Count(CaseSettings settings) => Cases(settings).Count();

    /// <summary>A case moved into the settings' class. A planted solution outlives other distances and prices, but not other leases or times.</summary>
    protected Case Within(CaseSettings settings, Case @case) =>
        @case with
        {
            Instance = ClassOf(settings).Conform(@case.Instance),
            Name = HasUniformPrices ? Invariant($"{@case.Name}/uniform/M={@case.Instance.Scale}") : @case.Name,
            Planted = settings.Class is { Leases: null, Demand: null } ? @case.Planted : () => null,
        };

    protected InstanceClass ClassOf(CaseSettings settings) =>
        HasUniformPrices ? settings.Class with { UniformPrices = true } : settings.Class;
}
