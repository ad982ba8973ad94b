using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// Finds what seems to repeat in a plain instance, and keeps one copy of it. Only a run can tell whether the guess is right.
/// </summary>
internal static class Folding
{
    // Twins are first sought with equal distances, and then with distances that differ by up to these parts of the diameter,
    // since a search leaves its numbers uneven. A wrong guess costs only a run.
    private const int TightToleranceOneIn = 50,
        LooseToleranceOneIn = 8;

    public static IEnumerable<Pattern> Of(Sketch plain) =>
        Twins(plain).Concat(Recurrences(plain)).Where(folded => folded.Period <= Pattern.LongestPeriod);

    /// <summary>
    /// Repetition in space. Two points are <em>twins</em> if they have nearly the same distances to all others. One end of a request, or
    /// both, becomes the repeated part, and its twins are removed.
    /// </summary>
    private static IEnumerable<Pattern> Twins(Sketch plain)
    {
        var (distances, points) = (plain.Distances, Enumerable.Range(0, plain.PointCount));
        long diameter = distances.Max(row => row.Max());
        int[] asked =
        [
            .. plain.Requests.SelectMany(request => new[] { request.From, request.To }).Distinct().Where(point => !plain.IsRoot(point)),
        ];
        var parts = plain
            .Requests.Distinct()
            .SelectMany(request => new int[][] { [request.From], [request.To], [request.From, request.To] });
        var seen = new HashSet<string>();
        foreach (long tolerance in new[] { 0, diameter / TightToleranceOneIn, diameter / LooseToleranceOneIn })
        {
            bool AreTwins(int first, int second) =>
                first != second
                && points.All(other =>
                    other == first || other == second || Math.Abs(distances[first][other] - distances[second][other]) <= tolerance
                );
            foreach (int[] part in parts)
            {
                int[] twins = [.. asked.Except(part).Where(other => part.Any(point => AreTwins(point, other)))];
                if (twins.Length == 0 || !seen.Add(string.Join(' ', twins.Union(part).Order())))
                    continue;
                var folded = Pattern.Marked(plain, part.Contains);
                foreach (int twin in twins.OrderDescending())
                    folded.RemovePoint(twin);
                yield return new(folded);
                yield return new(folded) { Link = distances[part[0]][twins[0]] };
            }
        }
    }

    /// <summary>
    /// Repetition in time. Either the requests between two points are reduced to their first, which recurs at their first or mean interval;
    /// or all requests are cut off at some time, and what came before it recurs.
    /// </summary>
    private static IEnumerable<Pattern> Recurrences(Sketch plain)
    {
        var byEnds = plain.Requests.OrderBy(request => request.Time).GroupBy(request => (request.From, request.To));
        foreach (var series in byEnds.Where(series => series.Count() > 1))
        {
            var (first, last) = (series.First(), series.Last());
            var folded = Pattern.Marked(plain, point => point == first.From);
            folded.Requests.Clear();
            folded.Requests.AddRange(
                plain.Requests.Where((request, index) => (request.From, request.To) != series.Key || index == plain.Requests.IndexOf(first))
            );
            long firstInterval = series.ElementAt(1).Time - first.Time,
                meanInterval = (last.Time - first.Time) / (series.Count() - 1);
            foreach (long period in new[] { firstInterval, meanInterval }.Distinct())
                yield return new(folded) { Link = 0, Period = period };
        }
        long[] times = Sorted.Distinct([.. plain.Requests.Select(request => request.Time)]);
        foreach (long time in times.Skip(1).Take(times.Length / 2))
        {
            var folded = Pattern.Marked(plain, _ => true);
            folded.Requests.RemoveAll(request => request.Time >= time);
            yield return new(folded) { Link = 0, Period = time - times[0] };
        }
    }
}
