using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Extremes;

/// <summary>
/// One way to stretch a small instance toward the limits of the format, such as moving it to later times. Every stretch tells what
/// becomes of the optimum, so its result needs no solver.
/// </summary>
/// <param name="Name">What the names of its cases begin with.</param>
/// <param name="Unstretched">What the small instance has instead, in words that follow "with".</param>
/// <param name="Stretches">How far to go, the mildest first.</param>
internal sealed record Direction(string Name, string Unstretched, ImmutableArray<Stretch> Stretches)
{
    /// <summary>Between them, they stretch every field of an instance but its scale, which a run fixes.</summary>
    public static ImmutableArray<Direction> All { get; } =
    [
        .. TimeDirections.All,
        .. AmountDirections.All,
        .. LeaseTypeDirections.All,
        .. CrowdDirections.All,
        .. PointDirections.All,
        .. NameDirections.All,
    ];

    /// <summary>Whether it keeps every member of a class of instances within the class.</summary>
    public Func<InstanceClass, bool> StaysWithin { get; init; } = _ => true;
}

/// <summary>One step in a direction.</summary>
/// <param name="Name">Tells it from the direction's other steps. It has no spaces.</param>
/// <param name="Description">What the stretched instance has, in words that follow "with".</param>
/// <param name="Apply">Stretches a small instance, or gives null if the argument for the optimum does not cover that instance.</param>
internal sealed record Stretch(string Name, string Description, Func<SolvedInstance, Stretched?> Apply);

/// <summary>A stretched instance, and where the parts of the small instance's optimum go in it. By default they stay as they are.</summary>
internal sealed record Stretched(InstanceDefinition Definition)
{
    public Func<int, int> Point { get; init; } = point => point;

    public Func<long, long> Time { get; init; } = time => time;

    public Func<FacilityLease, int> FacilityType { get; init; } = lease => lease.Type;

    public Func<int, int> EdgeType { get; init; } = type => type;

    public Func<Fraction, Fraction> OptimalCost { get; init; } = cost => cost;
}
