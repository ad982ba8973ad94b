namespace Leasehold.Algorithms.Generators;

/// <summary>
/// Simplifies a failing instance. Instances are ordered by their points, then their requests, lease types, facilities and decimal places,
/// and last the sum of their numbers. Every step goes down in that order, so shrinking ends. Every candidate is a valid instance.
/// </summary>
internal static class Shrinker
{
    // A point is merged only into its nearest few. A far one would change the instance too much to fail in the same way.
    private const int MostHeirs = 4;

    // Times are compressed in blocks of this length, each to a few days. That keeps the order of blocks, and small offsets within one.
    private const long TimeBlock = 1_000,
        CompressedBlock = 10;

    // The sizes to which all amounts are scaled together, the boldest first.
    private static readonly long[] Percentages = [1, 10, 25, 50, 67, 80, 90];

    /// <summary>The last sketch that still fails, when no step is left or the search is told to stop.</summary>
    public static Sketch Shrink(Sketch failing, Func<Sketch, bool> stillFails, Func<bool> mustStop, InstanceClass? within = null)
    {
        // Going on from the place of the last success saves retrying the steps that just failed.
        for (int resumeAt = 0; !mustStop();)
        {
            var (position, next) = Simpler(failing, within)
                .Index()
                .Skip(resumeAt)
                .TakeWhile(_ => !mustStop())
                .FirstOrDefault(candidate => stillFails(candidate.Item));
            if (next is null && resumeAt == 0)
                break;

            // Without a success, the steps that were skipped get their turn.
            resumeAt = next is null ? 0 : position;
            failing = next ?? failing;
        }
        return failing;
    }

    public static IEnumerable<Sketch> Simpler(Sketch sketch, InstanceClass? within = null)
    {
        var size = Size(sketch);
        return FewerParts(sketch)
            .Concat(SmallerTimes(sketch))
            .Concat(SmallerAmounts(sketch))
            .Select(sketch.With)
            .Select((within ?? InstanceClass.Any).Conform)
            .Where(candidate => Size(candidate).CompareTo(size) < 0);
    }

    public static (int Points, int Requests, int Types, int Facilities, int Places, decimal Numbers) Size(Sketch sketch) =>
        (
            sketch.PointCount,
            sketch.Requests.Count,
            sketch.LeaseLengths.Count + sketch.EdgeLeases.Count,
            sketch.Prices.Count(row => row is not null),
            sketch.Places + sketch.EdgeLeases.Sum(lease => Exact.Places(lease.Factor)),
            sketch
                .Distances.Concat(sketch.Prices)
                .SelectMany(row => row ?? [])
                .Concat(sketch.LeaseLengths)
                .Concat(sketch.Requests.Select(request => request.Time))
                .Sum(number => (decimal)number) + sketch.EdgeLeases.Sum(lease => lease.Length + lease.Factor)
        );

    public static IEnumerable<Action<Sketch>> FewerPoints(Sketch sketch) =>
        from point in Enumerable.Range(0, sketch.PointCount)
        where sketch.PointCount > 1 && !sketch.IsRoot(point)
        select (Action<Sketch>)(copy => copy.RemovePoint(point));

    public static IEnumerable<Action<Sketch>> FewerRequests(Sketch sketch)
    {
        for (int length = sketch.Requests.Count; length > 0; length /= 2)
        {
            // In a crowd, removing the next stretch of requests leaves the same instance as removing this one.
            Request[] previous = [];
            foreach (var (number, chunk) in sketch.Requests.Chunk(length).Index())
            {
                int first = number * length;
                if (!chunk.SequenceEqual(previous))
                    yield return copy => copy.Requests.RemoveRange(first, chunk.Length);
                previous = chunk;
            }
        }
    }

    public static IEnumerable<Action<Sketch>> MergedPoints(Sketch sketch) =>
        from point in Enumerable.Range(0, sketch.PointCount)
        from heir in Enumerable
            .Range(0, sketch.PointCount)
            .Where(other => other != point)
            .OrderBy(other => sketch.Distances[point][other])
            .Take(MostHeirs)
        select (Action<Sketch>)(copy => copy.RemovePoint(point, heir));

    public static IEnumerable<Action<Sketch>> FewerOffers(Sketch sketch)
    {
        foreach (int type in Enumerable.Range(0, sketch.LeaseLengths.Count > 1 ? sketch.LeaseLengths.Count : 0))
            yield return copy => copy.RemoveLeaseType(type);
        foreach (int type in Enumerable.Range(0, sketch.EdgeLeases.Count > 1 ? sketch.EdgeLeases.Count : 0))
            yield return copy => copy.EdgeLeases.RemoveAt(type);
        foreach (int point in Enumerable.Range(0, sketch.PointCount))
            yield return copy => copy.Prices[point] = null;
    }

    private static IEnumerable<Action<Sketch>> FewerParts(Sketch sketch)
    {
        foreach (var edit in FewerPoints(sketch).Concat(FewerRequests(sketch)).Concat(MergedPoints(sketch)).Concat(FewerOffers(sketch)))
            yield return edit;

        // Cheap facilities and far points let fewer requests do the same harm.
        foreach (int index in Enumerable.Range(0, sketch.Requests.Count).DistinctBy(index => sketch.Requests[index]))
        {
            yield return copy =>
            {
                copy.Requests.RemoveAt(index);
                copy.Prices = Array.ConvertAll(copy.Prices, row => row is null ? null : Array.ConvertAll(row, price => (price + 1) / 2));
            };
        }
        yield return copy => copy.Places = 0;
    }

    public static IEnumerable<Action<Sketch>> SmallerTimes(Sketch sketch)
    {
        // Huge times and lengths often matter only in relation to each other, so they also come down together.
        yield return copy =>
        {
            static long Folded(long time) =>
                time < TimeBlock ? time : time / TimeBlock * CompressedBlock + Math.Min(time % TimeBlock, CompressedBlock - 1);
            copy.MapTimes(Folded);
            for (int type = 0; type < copy.LeaseLengths.Count; type++)
                copy.LeaseLengths[type] = Folded(copy.LeaseLengths[type]);
            for (int type = 0; type < copy.EdgeLeases.Count && copy.Problem.LeasesCore(); type++)
                copy.EdgeLeases[type] = copy.EdgeLeases[type] with { Length = Folded(copy.EdgeLeases[type].Length) };
        };
        long[] times = Sorted.Distinct([0, .. sketch.Requests.Select(request => request.Time)]);
        foreach (var (before, time) in times.Zip(times.Skip(1)))
        {
            foreach (long gap in Below(time - before, before == 0 ? 1 : 0))
            {
                yield return copy => copy.MapTimes(other => other >= time ? other - (time - before - gap) : other);
                yield return copy => copy.MapTimes(other => other == time ? before + gap : other);
            }
        }
        foreach (var (type, length) in sketch.LeaseLengths.Index())
        {
            foreach (long shorter in Below(length, 1))
                yield return copy => copy.LeaseLengths[type] = shorter;
        }
        foreach (var (type, lease) in sketch.EdgeLeases.Index())
        {
            foreach (long shorter in sketch.Problem.LeasesCore() ? Below(lease.Length, 1) : [])
                yield return copy => copy.EdgeLeases[type] = lease with { Length = shorter };
            foreach (long factor in Below((long)Math.Ceiling(lease.Factor), 1).Append((long)Math.Ceiling(lease.Factor)))
                yield return copy => copy.EdgeLeases[type] = lease with { Factor = factor };
        }
    }

    private static IEnumerable<Action<Sketch>> SmallerAmounts(Sketch sketch)
    {
        foreach (long percent in Percentages)
        {
            // Rounded up, which keeps small amounts above 0, and to the nearest.
            yield return copy => copy.MapAmounts(amount => (amount * percent + 99) / 100);
            yield return copy => copy.MapAmounts(amount => (amount * percent + 50) / 100);
        }
        foreach (var (point, prices) in sketch.Prices.Index())
        {
            foreach (var (type, price) in (prices ?? []).Index())
            {
                foreach (long lower in Below(price, 0))
                    yield return copy => copy.Prices[point]![type] = lower;
            }
            foreach (int other in Enumerable.Range(0, point))
            {
                foreach (long shorter in Below(sketch.Distances[point][other], 0))
                    yield return copy => copy.Shorten(point, other, shorter);
            }
        }
    }

    /// <summary>
    /// Smaller values, the boldest first. Even the smallest step is a share of the value, or two large numbers that must stay close would
    /// creep down one at a time.
    /// </summary>
    private static IEnumerable<long> Below(long value, long least) =>
        new[] { least, least + 1, (long)Math.Sqrt(value), value / 2, value - value / 4, value - value / 16, value - 1 - value / 64 }
            .Where(lower => lower >= least && lower < value)
            .Distinct();
}
