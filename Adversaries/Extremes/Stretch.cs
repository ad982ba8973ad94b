using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Extremes;

/// <summary>One step in a direction.</summary>
/// <param name="Name">Tells it from the direction's other steps. It has no spaces.</param>
/// <param name="Description">What the stretched instance has, in words that follow "with".</param>
/// <param name="Apply">Stretches a small instance, or gives null if the argument for the optimum does not cover that instance.</param>
internal sealed record Stretch(string Name, string Description, Func<SolvedInstance, Stretched?> Apply)
{
    /// <summary>Whether every verification tests it. The other steps are only for shrinking and for following a rising ratio.</summary>
    public bool IsUsual { get; init; } = true;

    /// <summary>This stretch, and another of its result.</summary>
    public Stretch Then(Stretch next) => new(Name, $"{Description} and {next.Description}", small =>
        {
            if (Apply(small) is not { } first || next.Apply(new(first.Instance, first.Carry(small.Optimum.Solution))) is not { } second)
                return null;
            return new(second.Instance.Definition)
            {
                Lease = lease => second.Lease(first.Lease(lease)),
                Edge = edge => second.Edge(first.Edge(edge)),
                OptimalCost = cost => second.OptimalCost(first.OptimalCost(cost)),
            };
        });
}

/// <summary>A stretched instance, and what becomes of the small instance's optimum in it. By default that stays as it is.</summary>
/// <exception cref="InputException">The instance is past a limit of the format.</exception>
internal sealed class Stretched(InstanceDefinition definition)
{
    public Instance Instance { get; } = new(definition);

    public Func<FacilityLease, FacilityLease> Lease { get; init; } = lease => lease;

    public Func<CoreEdge, CoreEdge> Edge { get; init; } = edge => edge;

    public Func<Fraction, Fraction> OptimalCost { get; init; } = cost => cost;

    /// <summary>An instance in which all that happened at a time happens at another.</summary>
    public static Stretched Retimed(InstanceDefinition definition, Func<long, long> time, Fraction? addedCost = null) =>
        new(definition)
        {
            Lease = lease => lease with { Start = time(lease.Start) },
            Edge = edge => edge with { Start = time(edge.Start) },
            OptimalCost = cost => cost + (addedCost ?? 0),
        };

    /// <summary>A solution of the small instance as one of this, with each request served as well as its leases and edges allow.</summary>
    public CheckResult Carry(Solution small) => Completion.Of(Instance, small.FacilityLeases.Select(Lease), small.CoreEdges.Select(Edge));
}
