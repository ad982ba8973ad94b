namespace Leasehold.Adversaries.Solvers;

/// <summary>Which leases a model keeps, by their place, their type and the instant they start at. A bought edge starts at instant 0.</summary>
internal sealed record LeaseFilter(Func<int, int, int, bool> KeepsFacility, Func<Link, int, int, bool> KeepsEdge)
{
    public static LeaseFilter KeepsAll { get; } = new((_, _, _) => true, (_, _, _) => true);
}
