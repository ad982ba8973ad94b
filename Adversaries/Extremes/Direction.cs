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
    /// <summary>Between them, they stretch every field of an instance but its scale, which is the run's.</summary>
    public static ImmutableArray<Direction> All { get; } =
    [
        .. NameDirections.All,
        .. TimeDirections.All,
        .. AmountDirections.All,
        .. LeaseTypeDirections.All,
        .. CrowdDirections.All,
        .. PointDirections.All,
    ];

    public int[] UsualSteps => [.. Enumerable.Range(0, Stretches.Length).Where(step => Stretches[step].IsUsual)];

    /// <summary>For a direction whose cases take long: the one instance that it stretches. Null if it stretches all.</summary>
    public SmallInstance? OnlyFor { get; init; }

    /// <summary>Whether it keeps every member of a class of instances within the class.</summary>
    public Func<InstanceClass, bool> StaysWithin { get; init; } = _ => true;
}
