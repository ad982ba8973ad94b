using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// Makes a bad instance readable: fewer parts, one copy of what repeats, and few round numbers. A step is taken if it saves more
/// description than it loses ratio, or gains more ratio than it adds description, and leaves <see cref="KeptShare"/> of the ratio at the start.
/// </summary>
/// <param name="ratioOf">Runs a member; null once the budget is spent.</param>
/// <param name="within">The class to stay in.</param>
/// <param name="screen">The room in which a step is tried first, if the member is larger.</param>
internal sealed class Simplifier(Func<Pattern, double?> ratioOf, InstanceClass within, SizeLimit screen)
{
    public const decimal KeptShare = 0.98m;

    // In the unit of Ugliness. One per cent of the ratio is worth about one distinct number.
    private const double PerRatio = 1_000,
        PerNumber = 10,
        PerPart = 25,
        MostForRatio = 15;
    private const double ScreenedShare = 0.9,
        MostChangeIfNoisy = 0.004;
    private const int MostPerGroup = 150,
        MostRoundedPoints = 16;

    private bool isSpent;

    /// <summary>Whether ratios are means of a few runs on one seed. They then show only that a step changes little, not that it helps.</summary>
    public bool IsNoisy { get; init; }

    /// <summary>Ever simpler patterns, the simplest last.</summary>
    public List<Pattern> Steps(Pattern start)
    {
        List<Pattern> steps = [];
        var current = Judged(start, Complexity(start), 0);
        double least = current.Ratio * (double)KeptShare;
        for (int group = 0, stepsBeforePass = 0; !isSpent && least > 0;)
        {
            if (Groups(current.Pattern).ElementAtOrDefault(group) is not { } alternatives)
            {
                if (steps.Count == stepsBeforePass)
                    break;
                (group, stepsBeforePass) = (0, steps.Count);
            }
            else if (Better(current, alternatives, least) is { } better)
            {
                steps.Add((current = better).Pattern);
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
        var pair = (pattern with { Copies = Math.Min(pattern.Copies, 2) }).Expand();
        long[] times = [.. motif.Requests.Select(request => request.Time).Concat(motif.LeaseLengths).Append(pattern.Period)];
        long[] numbers = [.. pair.Distances.SelectMany(row => row).Union(amounts.Values)];
        int parts =
            motif.PointCount
            + motif.Requests.Distinct().Count()
            + motif.LeaseLengths.Count
            + motif.EdgeLeases.Count
            + motif.Prices.Count(row => row is not null);
        return PerPart * (parts + motif.Places)
            + PerNumber * (numbers.Union(times).Count() + (motif.Roles?.Count(role => role == Role.Shared) ?? 0))
            + numbers.Sum(number => RoundNumber.Of(number).Ugliness)
            + amounts.Values.Sum(value => 2 + RoundNumber.Of(value).Ugliness)
            + times.Concat(motif.EdgeLeases.Select(lease => lease.Length)).Sum(time => Math.Log2(1 + time)) / 2
            + motif.EdgeLeases.Sum(lease => Math.Log2((double)lease.Factor) + 4 * Exact.Places(lease.Factor))
            + 4 * Math.Log2(1 + motif.Requests.Count)
            + Math.Log2(pattern.Copies);
    }

    private static IEnumerable<IEnumerable<Pattern>> Groups(Pattern pattern)
    {
        var (motif, limit) = (pattern.Motif, pattern.Size);
        IEnumerable<Pattern> Edited(IEnumerable<Action<Sketch>> edits) =>
            edits.Take(MostPerGroup).Select(edit => pattern.With(edit).Filling(limit));

        yield return pattern.Copies == 1 ? Folding.Of(motif).Select(folded => folded.Filling(limit)) : [];
        yield return Edited(Shrinker.FewerPoints(motif));
        yield return Edited(Shrinker.FewerRequests(motif));
        yield return Edited(Shrinker.MergedPoints(motif));
        yield return Edited(Shrinker.FewerOffers(motif).Append(OneLeaseType).Append(copy => copy.Places = 0));
        yield return Edited(Shrinker.SmallerTimes(motif));
        yield return PlainerRepeats(pattern);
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

    private static IEnumerable<Pattern> PlainerRepeats(Pattern pattern) =>
        pattern.Copies == 1
            ? []
            :
            [
                .. new[] { 1, pattern.Copies / 2 }.Select(copies => pattern with { Copies = copies }),
                .. new[] { 0, 1, pattern.Period / 2, pattern.Period - 1 }
                    .Where(period => period >= 0)
                    .Select(period => pattern with { Period = period }),
                (pattern with { Link = null }).Filling(pattern.Size),
                .. Growth.WithSharedPrices(pattern),
                .. from point in Enumerable.Range(0, pattern.Motif.PointCount)
                where pattern.Motif.RoleOf(point) == Role.Shared
                from factor in new[] { 1, pattern.Copies }
                select pattern.With(motif =>
                    (motif.Roles![point], motif.Prices[point]) = (
                        Role.Fixed,
                        motif.Prices[point]?.Select(price => price * factor).ToArray()
                    )
                ),
            ];

    private Step? Better(Step current, IEnumerable<Pattern> alternatives, double least) =>
        alternatives
            .Where(pattern => pattern.Motif.Scale == current.Pattern.Motif.Scale)
            .Select(Conformed)
            .Select(pattern => (Pattern: pattern, Complexity: Complexity(pattern)))
            .Where(other => other.Complexity != current.Complexity && other.Complexity < current.Complexity + MostForRatio)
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

    private Step Judged(Pattern pattern, double complexity, double leastScreened)
    {
        double Run(Pattern member)
        {
            double? ratio = ratioOf(member);
            isSpent |= ratio is null;
            return ratio ?? 0;
        }
        var small = pattern.Filling(screen);
        if (small.Copies == 1 || 2 * small.Copies >= pattern.Copies)
            return new(pattern, complexity, Run(pattern), 0);
        double screened = Run(small);
        return new(pattern, complexity, screened < leastScreened ? 0 : Run(pattern), screened);
    }

    private sealed record Step(Pattern Pattern, double Complexity, double Ratio, double ScreenedRatio);
}
