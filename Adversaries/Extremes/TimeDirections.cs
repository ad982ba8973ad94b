using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Extremes;

/// <summary>Times and lease lengths. A lease covers the same requests as before, so the optimum stays the same.</summary>
internal static class TimeDirections
{
    // Weeks, months, quarters and years in days; a year in months and weeks; then hours, minutes and seconds.
    private static readonly long[] CalendarLengths =
    [
        12,
        14,
        24,
        28,
        29,
        30,
        31,
        52,
        60,
        90,
        168,
        360,
        365,
        366,
        1_440,
        3_600,
        86_400,
        604_800,
    ];

    public static IEnumerable<Direction> All =>
        [
            new("times", "early times", [.. Magnitude.TypeLimits.SelectMany(limit => new[] { Below(limit), Across(limit) }), UpToTheLatest])
            {
                StaysWithin = within => within is { Demand: not DemandFamily.LeaseBoundaries, Leases: not LeaseFamily.BeyondHorizon },
            },
            new("length", "short leases", [.. Lengths.OrderBy(length => length.Value).Select(Lasting)])
            {
                StaysWithin = within => within is { Leases: null, Demand: null },
            },
        ];

    // Just below a power of two, a logarithm in floating point rounds up. At 3 above it, so does a float or a double itself.
    private static IEnumerable<Magnitude> Lengths =>
        [
            .. CalendarLengths.Select(Magnitude.Plain),
            .. Magnitude.TypeLimits.SelectMany(limit => new[] { limit.Plus(-1), limit, limit.Plus(3) }),
            Magnitude.Ten(17),
            Magnitude.Ten(18),
        ];

    private static Stretch UpToTheLatest => new("up-to-10^18", "times up to 10^18", small => Moved(small, times => times[^1], Limits.Time));

    private static Stretch Below(Magnitude limit) =>
        new($"below-{limit.Text}", $"its times just below {limit.Text}", small => Moved(small, times => times[^1], limit.Whole - 1));

    private static Stretch Across(Magnitude limit) =>
        new($"past-{limit.Text}", $"times that pass {limit.Text}", small =>
            Moved(small, times => times[times.Length / 2], limit.Whole + 1)
        );

    /// <summary>All requests come so much later that a chosen one is at the target.</summary>
    private static Stretched? Moved(SolvedInstance small, Func<long[], long> choose, long target)
    {
        long[] times = small.Instance.Timeline.Times;
        if (times.Length == 0 || choose(times) >= target)
            return null;
        long delay = target - choose(times);
        return Retimed(small.Definition, time => time + delay);
    }

    /// <summary>
    /// The longest lease types get a greater length. Time is cut into blocks of their old length, and each block is padded to the new
    /// one, so a request that just missed such a lease still just misses it. No shorter lease may link two blocks.
    /// </summary>
    public static Stretch Lasting(Magnitude length) => new(length.Text, $"a lease length of {length.Text}", small =>
        {
            long[] lengths = [.. small.Definition.FacilityLeaseLengths, .. small.Definition.EdgeLeases.Select(type => type.Length)];
            long longest = lengths.Max(),
                nextLongest = lengths.Where(other => other < longest).DefaultIfEmpty().Max();
            long[] times = small.Instance.Timeline.Times;
            bool linksBlocks = times
                .Zip(times.Skip(1))
                .Any(next => next.First / longest != next.Second / longest && next.Second - next.First < nextLongest);
            if (length.Whole <= longest || linksBlocks)
                return null;
            long Lengthened(long old) => old == longest ? length.Whole : old;
            var definition = small.Definition with
            {
                FacilityLeaseLengths = [.. small.Definition.FacilityLeaseLengths.Select(Lengthened)],
                EdgeLeases = [.. small.Definition.EdgeLeases.Select(type => type with { Length = Lengthened(type.Length) })],
            };
            return Retimed(definition, time => time / longest * length.Whole + time % longest);
        });

    private static Stretched Retimed(InstanceDefinition definition, Func<long, long> time) =>
        Stretched.Retimed(
            definition with
            {
                Requests = [.. definition.Requests.Select(request => request with { Time = time(request.Time) })],
            },
            time
        );
}
