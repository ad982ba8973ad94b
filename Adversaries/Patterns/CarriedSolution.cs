using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>A cheap solution of a pattern's member, made from optima of its motif: every copy uses what the first one uses.</summary>
internal static class CarriedSolution
{
    // Caps the copies that the exact solver sees, for each unit of M. A core edge pays after M requests, so more would change little.
    private const int MostCopiesPerScale = 64;

    public static Solution Of(Pattern pattern, Instance member) =>
        Models(pattern)
            .Select(model => ExactSolver.Solve(model.ToInstance(), CaseBudget.Quick.SolverSteps))
            .OfType<CheckResult>()
            .SelectMany(_ => Numberings(pattern), (optimum, number) => Repeated(pattern, optimum.Solution, member, number))
            .Append(Completion.Direct(member))
            .MinBy(candidate => candidate.FeasibleCost.TotalTicks)!
            .Solution;

    /// <summary>Each copy has its own facilities and edges. Where a link joins them, they may also all walk to those of the first.</summary>
    private static Func<int, int, int>[] Numberings(Pattern pattern) =>
        pattern.Link > 0 ? [pattern.Numbering(), (point, _) => point] : [pattern.Numbering()];

    /// <summary>
    /// Small instances whose optima may suit the member. One is the motif alone. In the others the requests are multiplied as if by the
    /// copies, which makes sharing worth its price, and the copied facilities are either that many times dearer or absent.
    /// </summary>
    private static Sketch[] Models(Pattern pattern)
    {
        int[] copied = pattern.CopiedPoints;
        int weight = Math.Min(pattern.Copies, MostCopiesPerScale * (int)Math.Ceiling(pattern.Motif.Scale));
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

    /// <summary>
    /// Gives every copy the facilities and edges of the small solution, by the cheapest leases for the days that need them.
    /// </summary>
    private static CheckResult Repeated(Pattern pattern, Solution small, Instance member, Func<int, int, int> number)
    {
        var motif = pattern.Motif;

        // Each copy and day of the requests that fall within a lease of the small solution.
        IEnumerable<(int Copy, long Day)> Uses(long start, long length) =>
            from request in motif.Requests.Distinct()
            where request.Time >= start && request.Time - start < length
            from copy in Enumerable.Range(0, pattern.Repeats(request) ? pattern.Copies : 1)
            select (copy, request.Time + copy * pattern.Period);

        var facilities =
            from lease in small.FacilityLeases
            from use in Uses(lease.Start, motif.LeaseLengths[lease.Type])
            select (number(lease.At, use.Copy), use.Day);
        var edges =
            from edge in small.CoreEdges
            from use in Uses(edge.Start, motif.EdgeLeases[edge.Type].Length)
            select (new Edge(number(edge.From, use.Copy), number(edge.To, use.Copy)), use.Day);
        return CheapestLeases.Of(member, facilities, edges);
    }
}
