using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;
using Leasehold.Algorithms.Permits;

namespace Leasehold.Adversaries.Patterns;

/// <summary>A cheap solution of a pattern's member, made from optima of its motif: every copy uses what the first one uses.</summary>
internal static class CarriedSolution
{
    private const int MostWeight = 64;

    public static Solution Of(Pattern pattern, Instance member) =>
        Models(pattern)
            .Select(model => ExactSolver.Solve(model.ToInstance(), CaseBudget.Quick.SolverSteps))
            .OfType<CheckResult>()
            .Select(optimum => Repeated(pattern, optimum.Solution, member))
            .Append(Completion.Direct(member))
            .MinBy(candidate => candidate.FeasibleCost.TotalTicks)!
            .Solution;

    /// <summary>The motif on its own; with the weight of all copies, which makes sharing worth it; and the same with only shared facilities.</summary>
    private static Sketch[] Models(Pattern pattern)
    {
        int[] copied = pattern.CopiedPoints;
        int weight = Math.Min(pattern.Copies, MostWeight * (int)Math.Ceiling(pattern.Motif.Scale));
        var weighted = (pattern with { Link = 0, Period = 0, Copies = weight }).Expand();
        return
        [
            pattern.Motif,
            weighted.With(model =>
                Array.ForEach(copied, point => model.Prices[point] = model.Prices[point]?.Select(price => price * weight).ToArray())
            ),
            weighted.With(model => Array.ForEach(copied, point => model.Prices[point] = null)),
        ];
    }

    private static CheckResult Repeated(Pattern pattern, Solution small, Instance member)
    {
        var (motif, number) = (pattern.Motif, pattern.Numbering());

        // The copies and days on which something that the motif's solution holds for a while is needed.
        IEnumerable<(int Copy, long Day)> Uses(long start, long length) =>
            from request in motif.Requests.Distinct()
            where request.Time >= start && request.Time - start < length
            from copy in Enumerable.Range(0, pattern.Repeats(request) ? pattern.Copies : 1)
            select (copy, request.Time + copy * pattern.Period);

        var facilities =
            from lease in small.FacilityLeases
            from use in Uses(lease.Start, motif.LeaseLengths[lease.Type])
            group use.Day by number(lease.At, use.Copy) into days
            where member.Market.Offers(days.Key)
            from permit in ExactPermits.Solve(
                [.. member.FacilityLeaseLengths.Zip(member.Market.Prices(days.Key), (length, price) => new PermitType(length, price))],
                days
            )
            select new FacilityLease(days.Key, permit.Type, permit.Start);
        var edges =
            from edge in small.CoreEdges
            from use in Uses(edge.Start, motif.EdgeLeases[edge.Type].Length)
            group use.Day by new Edge(number(edge.From, use.Copy), number(edge.To, use.Copy)).Ordered into days
            from permit in ExactPermits.Solve(PermitTypes.OfEdges(member), member.Problem.LeasesCore() ? days : [1])
            select new CoreEdge(days.Key.From, days.Key.To, permit.Type, permit.Start);
        return Completion.Of(member, facilities, edges);
    }
}
