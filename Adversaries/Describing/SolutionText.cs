namespace Leasehold.Adversaries.Describing;

/// <summary>A well-formed solution in words.</summary>
internal static class SolutionText
{
    private const int MostListed = 12;

    // A longer list is summed up by lease type, and by place too, as far as that gives no more groups than this.
    private const int MostGroups = 4;

    /// <summary>A time as its date, if the instance has a calendar.</summary>
    public static string When(Instance instance, long time) => instance.Definition.Calendar?.First(time) ?? Invariant($"{time}");

    public static string Leases(Instance instance, Solution solution)
    {
        string InWords(FacilityLease lease) =>
            Invariant($"{instance.Points[lease.At]} (type {lease.Type} from {When(instance, lease.Start)})");
        return SummedUp(instance, solution, CostPart.Facilities) ?? Listed(solution.FacilityLeases, InWords);
    }

    public static string Edges(Instance instance, Solution solution)
    {
        string InWords(CoreEdge edge) =>
            $"{instance.Points[edge.From]}–{instance.Points[edge.To]}"
            + (
                instance.Problem.LeasesCore() ? Invariant($" (type {edge.Type} from {When(instance, edge.Start)})")
                : edge.Start > 1 ? Invariant($" (from {When(instance, edge.Start)})")
                : ""
            );
        return SummedUp(instance, solution, CostPart.Core) ?? Listed(solution.CoreEdges, InWords);
    }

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

    /// <summary>Null if there are few enough to list.</summary>
    private static string? SummedUp(Instance instance, Solution solution, CostPart part)
    {
        Payment[] payments = [.. part.Payments(instance, solution)];
        if (payments.Length <= MostListed)
            return null;
        var groups = CostPart.Groupings.Select(key => payments.GroupBy(key).ToArray()).First(groups => groups.Length <= MostGroups);
        return string.Join(", ", groups.Select(group => part.InWords(instance, [.. group])));
    }

    private static string Listed<T>(IReadOnlyList<T> items, Func<T, string> describe) =>
        items.Count == 0 ? "none" : string.Join(", ", items.Select(describe));
}
