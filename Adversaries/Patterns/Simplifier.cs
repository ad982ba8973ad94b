using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// Makes a bad instance readable: fewer parts, one copy of what repeats, and few, round numbers.
/// <para>
/// A pattern's <em>complexity</em> is about the bits that it takes to describe it. A step is taken if the complexity that it saves is worth
/// more than the ratio that it loses, or the ratio that it gains more than the complexity that it adds. No step may go below
/// <see cref="KeptShare"/> of the first ratio.
/// </para>
/// </summary>
/// <param name="ratioOf">Runs a member; null once the budget is spent.</param>
/// <param name="within">The class to stay in.</param>
/// <param name="screen">The size at which a step is tried first, if the member is much larger.</param>
internal sealed class Simplifier(Func<Pattern, double?> ratioOf, InstanceClass within, SizeLimit screen)
{
    /// <summary>Round numbers cost a little of the ratio, but the result must still show what was found.</summary>
    public const decimal KeptShare = 0.98m;

    // The complexity that a change of 1 in the ratio's logarithm is worth. One per cent is thus worth about one distinct number.
    private const double PerRatio = 1_000;

    // The weights of the complexity, in the unit of RoundNumber.ReadingCost. They are tuned so that a part, such as a point or a
    // lease type, counts most, then a distinct number, and then the size of the numbers.
    private const double PerPart = 25,
        PerNumber = 10,
        PerAmount = 2,
        PerFactorPlace = 4,
        PerDoublingOfRequests = 4;

    // A step may add less than this to the complexity for a higher ratio: about one new number, and less than a new part.
    private const double MostAddedComplexity = 15;

    // A step is dropped without a run at full size if its small member keeps less than this share of the current small member's ratio.
    private const double ScreenedShare = 0.9;

    // With noisy ratios, a step must change the ratio's logarithm by no more than this either way, so that luck cannot steer.
    private const double MostChangeIfNoisy = 0.004;

    // Each alternative costs a run, so these keep one group, and the many roundings of a large motif, from using up the budget.
    private const int MostPerGroup = 150,
        MostRoundedPoints = 16;

    private bool isSpent;

    /// <summary>
    /// Whether ratios are means of a few runs on one seed. They then show only that a step changes little, not that it helps.
    /// </summary>
    public bool IsNoisy { get; init; }

    /// <summary>Ever simpler patterns, the simplest last.</summary>
    public List<Pattern> Steps(Pattern start)
    {
        List<Pattern> steps = [];
        var current = Judged(start, Complexity(start), 0);
        double least = current.Ratio * (double)KeptShare;

        // A group is tried again for as long as it gives a step, and passes over all groups go on until one gives none.
        var (group, stepsBeforePass) = (0, 0);
        while (!isSpent && least > 0)
        {
            if (Groups(current.Pattern).ElementAtOrDefault(group) is not { } alternatives)
            {
                if (steps.Count == stepsBeforePass)
                    break;
                (group, stepsBeforePass) = (0, steps.Count);
            }
            else if (Better(current, alternatives, least) is { } better)
            {
                current = better;
                steps.Add(better.Pattern);
            }
            else
            {
                group++;
            }
        }
        return [.. steps, Conformed(Roundings.Reduced(current.Pattern))];
    }

    private static double Complexity(Pattern pattern)
    {
        var (motif, amounts) = (pattern.Motif, new Amounts(pattern));
        long[] times = [.. motif.Requests.Select(request => request.Time).Concat(motif.LeaseLengths).Append(pattern.Period)];
        long[] numbers = [.. pattern.Excerpt().Distances.SelectMany(row => row).Union(amounts.Values)];
        int parts =
            motif.PointCount
            + motif.Requests.Distinct().Count()
            + motif.LeaseLengths.Count
            + motif.EdgeLeases.Count
            + motif.Prices.Count(row => row is not null);
        return PerPart * (parts + motif.Places)
            + PerNumber * (numbers.Union(times).Count() + (motif.Roles?.Count(role => role == Role.Shared) ?? 0))
            + numbers.Sum(number => RoundNumber.Of(number).ReadingCost)
            + amounts.Values.Sum(value => PerAmount + RoundNumber.Of(value).ReadingCost)
            + times.Concat(motif.EdgeLeases.Select(lease => lease.Length)).Sum(time => Math.Log2(1 + time)) / 2
            + motif.EdgeLeases.Sum(lease => Math.Log2((double)lease.Factor) + PerFactorPlace * Exact.Places(lease.Factor))
            + PerDoublingOfRequests * Math.Log2(1 + motif.Requests.Count)
            + pattern.RuleComplexity;
    }

    /// <summary>The possible steps, in groups of alternatives. Those that remove the most come first.</summary>
    private static IEnumerable<IEnumerable<Pattern>> Groups(Pattern pattern)
    {
        var (motif, limit) = (pattern.Motif, pattern.Size);
        IEnumerable<Pattern> Edited(IEnumerable<Action<Sketch>> edits) =>
            edits.Take(MostPerGroup).Select(edit => pattern.With(edit).Filling(limit));

        yield return pattern.Copies == 1 && pattern is not Recursion ? Folding.Of(motif).Select(folded => folded.Filling(limit)) : [];
        yield return Edited(Shrinker.FewerPoints(motif));
        yield return Edited(Shrinker.FewerRequests(motif));
        yield return Edited(Shrinker.MergedPoints(motif));
        yield return Edited(Shrinker.FewerOffers(motif).Append(OneLeaseType).Append(copy => copy.Places = 0));
        yield return Edited(Shrinker.SmallerTimes(motif));
        yield return PlainerRepeats(pattern);
        yield return (pattern as Recursion)?.PlainerRules.Select(plainer => plainer.Filling(limit)) ?? [];
        foreach (var group in motif.PointCount <= MostRoundedPoints ? Roundings.Of(pattern) : [])
            yield return group;
    }

    /// <summary>The longest lease alone, at each facility's lowest price.</summary>
    private static void OneLeaseType(Sketch motif)
    {
        motif.LeaseLengths.Sort();
        motif.LeaseLengths.RemoveRange(0, motif.LeaseLengths.Count - 1);
        motif.Prices = Array.ConvertAll<long[]?, long[]?>(motif.Prices, prices => prices is null ? null : [prices.Min()]);
    }

    /// <summary>Fewer copies, a shorter period, no link, and prices that start or cease to rise with the copies.</summary>
    private static List<Pattern> PlainerRepeats(Pattern pattern)
    {
        if (pattern.Copies == 1)
            return [];
        int[] fewerCopies = [1, pattern.Copies / 2];
        long[] shorterPeriods = [0, 1, pattern.Period / 2, pattern.Period - 1];
        if (pattern is Recursion)
            return
            [
                new(pattern.Motif.With(motif => motif.Roles = null)),
                .. shorterPeriods.Where(period => period >= 0).Select(period => pattern with { Period = period }),
            ];
        return
        [
            .. fewerCopies.Select(copies => pattern with { Copies = copies }),
            .. shorterPeriods.Where(period => period >= 0).Select(period => pattern with { Period = period }),
            (pattern with { Link = null }).Filling(pattern.Size),
            .. Growth.WithSharedPrices(pattern),
            .. WithFixedPrices(pattern),
        ];
    }

    /// <summary>Each facility whose price rises with the copies, fixed at the price for one copy or for all.</summary>
    private static IEnumerable<Pattern> WithFixedPrices(Pattern pattern) =>
        from point in Enumerable.Range(0, pattern.Motif.PointCount)
        where pattern.Motif.RoleOf(point) == Role.Shared
        from factor in new[] { 1, pattern.Copies }
        select pattern.With(motif =>
        {
            motif.Roles![point] = Role.Fixed;
            motif.Prices[point] = motif.Prices[point]?.Select(price => price * factor).ToArray();
        });

    /// <summary>The simplest alternative that is worth taking, if there is one.</summary>
    private Step? Better(Step current, IEnumerable<Pattern> alternatives, double least) =>
        alternatives
            .Where(pattern => pattern.Motif.Scale == current.Pattern.Motif.Scale)
            .Select(Conformed)
            .Select(pattern => pattern is Recursion ? pattern.Filling(current.Pattern.Size) : pattern)
            .Select(pattern => (Pattern: pattern, Complexity: Complexity(pattern)))
            .Where(other => other.Complexity != current.Complexity && other.Complexity < current.Complexity + MostAddedComplexity)
            .OrderBy(other => other.Complexity)
            .Take(MostPerGroup)
            .TakeWhile(_ => !isSpent)
            .Select(other => Judged(other.Pattern, other.Complexity, ScreenedShare * current.ScreenedRatio))
            .FirstOrDefault(other =>
                other.Ratio >= least
                && (!IsNoisy || Math.Abs(Math.Log(current.Ratio / other.Ratio)) <= MostChangeIfNoisy)
                && PerRatio * Math.Log(current.Ratio / other.Ratio) < current.Complexity - other.Complexity
            );

    private Pattern Conformed(Pattern pattern) => pattern.With(motif => within.Conform(motif));

    /// <summary>
    /// Runs a pattern, a large one first at the screening size. Its ratio counts as 0 if it fails there, or if the budget is spent.
    /// </summary>
    private Step Judged(Pattern pattern, double complexity, double leastScreened)
    {
        double Run(Pattern member)
        {
            double? ratio = ratioOf(member);
            isSpent |= ratio is null;
            return ratio ?? 0;
        }
        var small = pattern.Filling(screen);
        if (small.Copies == 1 || !pattern.IsFarLargerThan(small))
            return new(pattern, complexity, Run(pattern), 0);
        double screened = Run(small);
        return new(pattern, complexity, screened < leastScreened ? 0 : Run(pattern), screened);
    }

    private sealed record Step(Pattern Pattern, double Complexity, double Ratio, double ScreenedRatio);
}
