using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>Grows a bad instance: tries what might repeat in it, and repeats the best part for as long as the score rises.</summary>
internal static class Growth
{
    // A score can dip at one size and rise again, so growth ends only after this many sizes in a row without a gain.
    private const int MostIdleSteps = 2;

    /// <summary>Goes up a family: measures its members in turn, and stops after the first at which those so far do not gain.</summary>
    public static List<T> Climb<T>(IEnumerable<T> measured, Predicate<List<T>> gains)
    {
        List<T> climbed = [];
        foreach (var member in measured)
        {
            climbed.Add(member);
            if (!gains(climbed))
                break;
        }
        return climbed;
    }

    /// <summary>Whether one of the last scores is above all those before.</summary>
    public static bool HasRisenLately(IEnumerable<double> scores) =>
        scores.TakeLast(MostIdleSteps).Max() > scores.SkipLast(MostIdleSteps).DefaultIfEmpty(double.NegativeInfinity).Max();

    /// <summary>
    /// The best member found within <paramref name="limit"/>, or the start. The ways to repeat are first compared at the smaller size
    /// <paramref name="compared"/>, and only the best of them is grown further.
    /// </summary>
    public static Pattern Grow(Pattern start, SizeLimit compared, SizeLimit limit, Func<Pattern, double> score)
    {
        (Pattern Member, double Score) Scored(Pattern member) => (member, score(member));
        (Pattern Member, double Score) Best(IEnumerable<Pattern> ways) =>
            ways.Select(way => way.Filling(compared))
                .Where(way => way.Copies > 1 && way != start)
                .Select(Scored)
                .Prepend(Scored(start))
                .MaxBy(way => way.Score);

        var best = Best(start.Copies > 1 ? [start, .. WithSharedPrices(start)] : Repeats(start.Motif));
        if (best.Member.Copies == 1)
            return start;
        var members = best.Member.Larger(limit).Select(Scored).Prepend(best);
        return Climb(members, climbed => HasRisenLately(climbed.Select(each => each.Score))).MaxBy(each => each.Score).Member;
    }

    /// <summary>
    /// The ways in which a motif might repeat. The part is one end of a request, both ends, the ends with their nearest facilities, or
    /// everything. Its copies are new points, or more requests at the same points, at the same time or later.
    /// </summary>
    public static IEnumerable<Pattern> Repeats(Sketch motif)
    {
        int[] all = [.. Enumerable.Range(0, motif.PointCount)];
        int[][] ends = [.. motif.Requests.Select(request => new[] { request.From, request.To })];
        IEnumerable<int> NearestFacility(int point) =>
            all.Where(other => other != point && motif.Prices[other] is not null).OrderBy(other => motif.Distances[point][other]).Take(1);
        IEnumerable<int[]> parts =
        [
            .. ends.SelectMany(points => points, (_, point) => new[] { point }),
            .. ends,
            .. ends.Select(points => points.Concat(points.SelectMany(NearestFacility)).ToArray()),
            all,
        ];
        long horizon = motif.Requests.Select(request => request.Time).DefaultIfEmpty(1).Max();
        long[] periods =
        [
            .. new[] { 0, 1, horizon, horizon + motif.LeaseLengths.Max() }.Distinct().Where(period => period <= Pattern.LongestPeriod),
        ];
        foreach (int[] part in parts.DistinctBy(part => string.Join(' ', part.Distinct().Order())))
        {
            var twins = new Pattern(Pattern.Marked(motif, part.Contains));
            long nearest = motif.Distances[part[0]].Where(distance => distance > 0).DefaultIfEmpty().Min();
            foreach (var way in WithSharedPrices(twins).Prepend(twins).Append(twins with { Link = nearest }))
                yield return way;
            foreach (long period in periods)
                yield return twins with
                {
                    Link = 0,
                    Period = period,
                };
            yield return twins with
            {
                Period = Math.Min(horizon, Pattern.LongestPeriod),
            };
        }
    }

    /// <summary>A facility that all copies pay for may need a price that rises with their number.</summary>
    public static IEnumerable<Pattern> WithSharedPrices(Pattern pattern) =>
        from point in Enumerable.Range(0, pattern.Motif.PointCount)
        where pattern.Motif.RoleOf(point) == Role.Fixed && pattern.Motif.Prices[point] is not null && !pattern.Motif.IsRoot(point)
        select pattern.With(motif =>
        {
            motif.Roles![point] = Role.Shared;
            motif.Prices[point] = Array.ConvertAll(motif.Prices[point]!, price => (price + pattern.Copies - 1) / pattern.Copies);
        });
}
