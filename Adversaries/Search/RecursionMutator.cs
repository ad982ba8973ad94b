using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>What a recursion replaces by copies of its motif.</summary>
internal enum RecursionKind
{
    Edges,
    Points,
    Time,
}

/// <summary>The moves on a recursion of one kind: those of its motif, and those of its rule. Each result is as deep as fits the size limit.</summary>
internal sealed class RecursionMutator(Mutator motifs, RecursionKind kind, SizeLimit limit, SeededSource random) : IPatternMutator
{
    // One move in this many changes the rule. It has few numbers, but each of them changes every level.
    private const int MovesPerRuleMove = 4;

    // Past this, a few levels use up the range of the numbers, or the requests.
    private const int MostFactor = 16;

    // Levels that hardly differ in price, up to Meyerson's doubling and beyond.
    private static readonly int[] PriceGrowths = [1_001, 1_010, 1_100, 1_250, 1_500, 2_000, 3_000];

    public Pattern Start(Sketch motif)
    {
        if (kind == RecursionKind.Time)
        {
            var inTime = new TimeRecursion(Pattern.Marked(motif, _ => false))
            {
                Instants = random.OneOf(1, 1, 2, 3),
                SpeedUp = Factor(least: 2),
                PriceGrowth = random.OneOf(PriceGrowths),
            };
            return inTime.Filling(limit);
        }

        // A path needs three points, and the fewer parts are replaced, the deeper the recursion can go.
        int[] marked =
        [
            .. random.Shuffled(Enumerable.Range(0, motif.PointCount)).Take(kind == RecursionKind.Edges ? 3 : random.Between(1, 2)),
        ];
        var inSpace = new SpaceRecursion(Pattern.Marked(random.OneIn(2) ? InUseEverywhere(motif) : motif, marked.Contains))
        {
            Shrink = kind == RecursionKind.Points ? Factor(least: 2) : null,
            CrowdGrowth = kind == RecursionKind.Points ? Factor(least: 1) : 1,
            PricesShrink = random.OneIn(2),
            Period = random.Below(2),
        };
        return inSpace.Filling(limit);
    }

    public Pattern Mutate(Pattern pattern)
    {
        if (!random.OneIn(MovesPerRuleMove))
            return (pattern with { Motif = motifs.Mutate(pattern.Motif) }).Filling(limit);
        return (pattern is TimeRecursion inTime ? Changed(inTime) : Changed((SpaceRecursion)pattern)).Filling(limit);
    }

    /// <summary>
    /// The motif with a request at every point, and one price for all facilities, often 0. A copy adds to the ratio only if its points
    /// are asked for and worth leasing, which few random motifs offer.
    /// </summary>
    private Sketch InUseEverywhere(Sketch motif) =>
        motif.With(copy =>
        {
            long price = random.OneOf(0, 0, random.OneOf(copy.Distances[0]));
            int hub = copy.Problem.HasPairs() ? 0 : copy.Root;
            copy.Prices = [.. copy.Prices.Select(_ => copy.LeaseLengths.Select(_ => price).ToArray())];
            copy.Requests.Clear();
            foreach (int point in random.Shuffled(Enumerable.Range(0, copy.PointCount).Where(point => point != hub)))
                copy.Requests.Add(new(1, point, copy.Problem.HasPairs() ? hub : point));
        });

    private TimeRecursion Changed(TimeRecursion rule)
    {
        int instants = Math.Clamp(rule.Motif.Requests.DistinctBy(request => request.Time).Count(), 1, TimeRecursion.MostInstants);
        int nudgedGrowth =
            TimeRecursion.NoPriceGrowth + (int)Math.Min(motifs.Nudged(rule.PriceGrowth - TimeRecursion.NoPriceGrowth), PriceGrowths[^1]);
        return random.OneOf(
            rule with
            {
                Instants = rule.Instants ^ (1 << random.Below(instants)),
            },
            rule with
            {
                SpeedUp = Nudged(rule.SpeedUp, least: 2),
            },
            rule with
            {
                PriceGrowth = random.OneOf(PriceGrowths),
            },
            rule with
            {
                PriceGrowth = nudgedGrowth,
            }
        );
    }

    private Pattern Changed(SpaceRecursion rule)
    {
        int point = random.Below(rule.Motif.PointCount);
        long horizon = rule.Motif.Requests.Select(request => request.Time).DefaultIfEmpty(1).Max();
        return random.OneOf(
            rule.With(motif => motif.Roles![point] = motif.RoleOf(point) == Role.Repeated ? Role.Fixed : Role.Repeated),
            rule with
            {
                Shrink = rule.Shrink is { } shrink ? Nudged(shrink, least: 2) : null,
            },
            rule with
            {
                CrowdGrowth = Nudged(rule.CrowdGrowth, least: 1),
            },
            rule with
            {
                PricesShrink = !rule.PricesShrink,
            },
            rule with
            {
                DeepestFirst = !rule.DeepestFirst,
            },
            rule with
            {
                Period = Math.Min(random.OneOf(0, 1, horizon, random.OneOf([.. rule.Motif.LeaseLengths])), Pattern.LongestPeriod),
            }
        );
    }

    // The known families all use small factors.
    private int Factor(int least) => random.Between(least, 4);

    private int Nudged(int factor, int least) =>
        Math.Clamp(random.OneOf(factor - 1, factor + 1, 2 * factor, factor / 2), least, MostFactor);
}
