namespace Leasehold.Adversaries.Describing;

/// <summary>A well-formed solution in words.</summary>
internal static class SolutionText
{
    private const int MostListed = 12;

    /// <summary>A time as its date, if the instance has a calendar.</summary>
    public static string When(Instance instance, long time) => instance.Definition.Calendar?.First(time) ?? Invariant($"{time}");

    public static string Leases(Instance instance, Solution solution) =>
        Listed(
            solution.FacilityLeases,
            lease => Invariant($"{instance.Points[lease.At]} (type {lease.Type} from {When(instance, lease.Start)})")
        );

    public static string Edges(Instance instance, Solution solution) =>
        Listed(
            solution.CoreEdges,
            edge =>
                $"{instance.Points[edge.From]}–{instance.Points[edge.To]}"
                + (
                    instance.Problem.LeasesCore() ? Invariant($" (type {edge.Type} from {When(instance, edge.Start)})")
                    : edge.Start > 1 ? Invariant($" (from {When(instance, edge.Start)})")
                    : ""
                )
        );

    /// <summary>A cost as the sum of its parts.</summary>
    public static string Sum(Cost cost, Func<Fraction, string> write) =>
        $"cost {write(cost.Total)} = facilities {write(cost.Facilities)} + connection {write(cost.Connection)} + core {write(cost.Core)}";

    /// <summary>Its cost, leases and core in one line; null if it is not well-formed, and so cannot be priced.</summary>
    public static string? Summary(Instance instance, Solution? solution)
    {
        if (solution is null || Checker.Check(instance, solution).Cost is not { } cost)
            return null;
        return $"{Sum(cost, amount => Exact.Text(amount))}; leases: {Leases(instance, solution)}; edges: {Edges(instance, solution)}";
    }

    private static string Listed<T>(IReadOnlyList<T> items, Func<T, string> describe) =>
        items.Count == 0 ? "none"
        : items.Count <= MostListed ? string.Join(", ", items.Select(describe))
        : Invariant($"{items.Count:N0}, too many to list");
}
