namespace Leasehold.Algorithms.Generators;

/// <summary>Moves the lease types of facilities, and of a leased core, into a family.</summary>
internal static class LeaseClasses
{
    // Without economies a price grows with its length, and must stay in range.
    private const long LongestWithoutEconomies = 1_000;

    // Edge factors are handled as whole hundredths of the scale.
    private const long Scale = 100;

    public static void Conform(LeaseFamily family, Sketch sketch)
    {
        long horizon = sketch.Requests.Select(request => request.Time).DefaultIfEmpty(1).Max();
        Conform(family, sketch.LeaseLengths, sketch.Prices.OfType<long[]>(), horizon);
        if (!sketch.Problem.LeasesCore() || family == LeaseFamily.FreeAndProhibitive)
            return;

        var (scale, leases) = (sketch.Scale, sketch.EdgeLeases);
        var lengths = leases.ConvertAll(lease => lease.Length);
        long[] factors = [.. leases.Select(lease => (long)(lease.Factor / scale * Scale))];
        factors[lengths.IndexOf(lengths.Min())] = Scale;
        Conform(family, lengths, [factors], horizon);
        for (int type = 0; type < leases.Count; type++)
            leases[type] = new EdgeLeaseType(lengths[type], scale * factors[type] / Scale);
    }

    private static void Conform(LeaseFamily family, List<long> lengths, IEnumerable<long[]> rows, long horizon)
    {
        int[] order = [.. Enumerable.Range(0, lengths.Count).OrderBy(type => lengths[type])];
        if (family == LeaseFamily.BeyondHorizon)
            lengths[order[^1]] = Math.Max(lengths[order[^1]], horizon);
        if (family == LeaseFamily.NoEconomies)
            Array.ForEach(order, type => lengths[type] = Math.Min(lengths[type], LongestWithoutEconomies));
        foreach (var (rank, (shorter, longer)) in order.Zip(order.Skip(1)).Index())
        {
            if (family == LeaseFamily.Nested)
                lengths[longer] -= lengths[longer] % lengths[shorter];
            while (family == LeaseFamily.Coprime && order.Take(rank + 1).Any(other => Exact.Gcd(lengths[other], lengths[longer]) > 1))
                lengths[longer]++;
            foreach (long[] prices in rows)
            {
                var share = (Ticks)prices[shorter] * lengths[longer];
                prices[longer] = family switch
                {
                    LeaseFamily.Nested or LeaseFamily.EconomiesOfScale => (long)
                        Ticks.Clamp(prices[longer], prices[shorter], share / lengths[shorter]),
                    LeaseFamily.NoEconomies => (long)Ticks.Max(prices[longer], Exact.CeilingDivide(share, lengths[shorter])),
                    LeaseFamily.Dominated when rank == 0 => Math.Min(prices[longer], prices[shorter]),
                    _ => prices[longer],
                };
            }
        }
    }
}
