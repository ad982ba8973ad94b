using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// A pattern that contains itself. Some parts of the motif are replaced by smaller copies of the motif, the same parts of those copies
/// again, and so on. The motif is level 0, and <see cref="Pattern.Copies"/> is the number of levels, which is the member's <em>depth</em>.
/// The bounds that grow like lg n or K are forced only by such instances.
/// </summary>
internal abstract record Recursion(Sketch Motif) : Pattern(Motif)
{
    /// <summary>Each level needs a point, a request or a lease type more, and past this many the numbers leave their range too.</summary>
    public const int MostDepth = Limits.LeaseTypes;

    // With every request this many times over, the motif's optimum takes the facilities that only pay when many copies share them.
    private const int SharingCopies = 16;

    public override SizeLimit Size => SizeAt(Copies);

    /// <summary>The same with plainer numbers in its rule.</summary>
    public abstract IEnumerable<Recursion> PlainerRules { get; }

    public abstract override double RuleComplexity { get; }

    public override Sketch Excerpt() => Motif;

    // Each level may double the size.
    public override bool IsFarLargerThan(Pattern other) => Copies > other.Copies + 1;

    public override Pattern Times(double factor) => this with { Copies = Math.Max(Copies + (int)Math.Round(Math.Log2(factor)), 1) };

    public override Pattern Filling(SizeLimit limit)
    {
        bool Fits(int depth) => limit.Holds(SizeAt(depth)) && SizeAt(depth).Types <= limit.Types && KeepsNumbersInRange(depth);
        return this with { Copies = 1 + (CanGrow ? Enumerable.Range(2, MostDepth - 1).TakeWhile(Fits).Count() : 0) };
    }

    /// <summary>A count that may be far past any limit.</summary>
    protected static int Count(double count) => int.CreateSaturating(count);

    protected override IEnumerable<int> SizesUpTo(int most) => Enumerable.Range(1, most);

    protected abstract SizeLimit SizeAt(int depth);

    protected abstract bool KeepsNumbersInRange(int depth);

    /// <summary>For each point of the member, the motif's point that it is a copy of, and its level.</summary>
    protected abstract (int Point, int Level)[] Origins();

    /// <summary>
    /// Every copy uses the facilities and core points that an optimum of the motif does. Or only the deepest level leases, as suits a
    /// crowd that narrows down; or only the first, as suits prices that do not shrink.
    /// </summary>
    protected override Solution CheapSolution(Instance member)
    {
        var origins = Origins();
        int[] Copied(IEnumerable<int> points, Func<int, bool> isOnLevel) =>
            [
                .. Enumerable
                    .Range(0, origins.Length)
                    .Where(point => points.Contains(origins[point].Point) && isOnLevel(origins[point].Level)),
            ];
        Func<int, bool>[] levels = [_ => true, level => level == origins[^1].Level, level => level == 0];
        var plans =
            from used in UsedInMotif()
            from isOnLevel in levels
            select (Facilities: Copied(used.Facilities, isOnLevel), Junctions: Copied(used.Junctions, _ => true));
        return plans
            .DistinctBy(plan => $"{string.Join(' ', plan.Facilities)};{string.Join(' ', plan.Junctions)}")
            .Select(plan => TreeSolution.Of(member, plan.Facilities, plan.Junctions))
            .Append(Completion.Direct(member))
            .MinBy(solution => solution.FeasibleCost.TotalTicks)!
            .Solution;
    }

    private IEnumerable<(int[] Facilities, int[] Junctions)> UsedInMotif()
    {
        var shared = Motif.With(copy =>
            copy.Requests.AddRange(Enumerable.Repeat(Motif.Requests, SharingCopies - 1).SelectMany(all => all))
        );
        foreach (var model in new[] { Motif, shared })
        {
            if (ExactSolver.Solve(model.ToInstance(), CaseBudget.Quick.SolverSteps)?.Solution is not { } optimum)
                continue;
            int[] facilities = [.. optimum.FacilityLeases.Select(lease => lease.At).Distinct()];
            yield return (facilities, [.. optimum.CoreEdges.SelectMany(edge => new[] { edge.From, edge.To }).Except(facilities)]);
        }
    }
}
