namespace Leasehold.Algorithms.Generators;

/// <summary>Patterns of generated requests.</summary>
public enum DemandFamily
{
    /// <summary>Any point at any time of a short horizon.</summary>
    Uniform,

    /// <summary>Many requests at once, with pauses between.</summary>
    Bursts,

    /// <summary>A few requests that return at a fixed period.</summary>
    Periodic,

    /// <summary>On the last instant of a lease, and just after.</summary>
    LeaseBoundaries,

    /// <summary>Gaps of up to 10^9 instants.</summary>
    HugeGaps,

    /// <summary>The same requests again and again.</summary>
    Repeated,

    /// <summary>Most requests share one point.</summary>
    SharedEndpoint,
}

internal static class DemandFamilies
{
    public static List<Request> Draw(DemandFamily family, Sketch network, int count, RandomSource random)
    {
        int horizon = 2 + (int)(2 * Math.Sqrt(count)),
            period = random.Between(1, 3),
            hub = random.Below(network.PointCount);
        long[] lengths =
        [
            .. network
                .LeaseLengths.Concat(network.EdgeLeases.Select(lease => lease.Length))
                .Where(length => length < EdgeLeaseType.Forever),
        ];

        Request From(int point)
        {
            if (!network.Problem.HasPairs())
                return Request.Client(1, point);
            int offset = network.PointCount == 1 || random.OneIn(12) ? 0 : random.Between(1, network.PointCount - 1);
            return new Request(1, point, (point + offset) % network.PointCount);
        }
        Request Any() => From(random.Below(network.PointCount));

        Request[] regulars = [.. Enumerable.Range(0, random.Between(1, 1 + horizon / 3)).Select(_ => Any())];
        var requests = new List<Request>(count);
        long clock = 1;
        for (int index = 0; index < count; index++)
        {
            var known = regulars[index % regulars.Length];
            requests.Add(
                family switch
                {
                    DemandFamily.Bursts => Any() with { Time = clock += random.OneIn(4) ? random.Between(1, 6) : 0 },
                    DemandFamily.Periodic => known with { Time = 1 + (long)index / regulars.Length * period },
                    DemandFamily.LeaseBoundaries => (random.OneIn(2) ? Any() : known) with
                    {
                        Time = Math.Max(1, random.Below(3) * random.OneOf(lengths) + random.Below(3)),
                    },
                    DemandFamily.HugeGaps => (random.OneIn(2) ? Any() : known) with
                    {
                        Time = clock += random.OneOf(0, 1, 1, 1_000, 1_000_000_000),
                    },
                    DemandFamily.Repeated => known with { Time = random.Between(1, period) },
                    DemandFamily.SharedEndpoint => (random.OneIn(4) ? Any() : From(hub)) with { Time = random.Between(1, period + 1) },
                    _ => Any() with { Time = random.Between(1, horizon) },
                }
            );
        }
        return random.OneIn(2) ? [.. random.Shuffled(requests)] : requests;
    }
}
