namespace Leasehold.Adversaries.Families;

/// <summary>Instances of CFLe on a line, each made so that one step of a proof for M > 1 fails if the algorithm lacks one detail.</summary>
internal static class StepFamilies
{
    /// <summary>Facilities at the powers of 4, each a little cheaper than the last. Unless prices are rounded, each becomes an agent of the first.</summary>
    public static Instance PriceLadder()
    {
        const int Rungs = 20;
        const long FirstPrice = 1_000;

        // The first lies this far from the root, so that each request is worth a lease of its own.
        long[] positions = [.. Enumerable.Range(0, Rungs).Select(rung => 10 * FirstPrice << 2 * rung)];
        return OnLine(
            root: -4 * positions[^1], [.. positions.Select((at, rung) => new Site(at, [FirstPrice - rung], Requests: 1))], scale: 2
        );
    }

    /// <summary>Two close facilities on either side of a power of two from the root. Unless the radii are random, they often part early.</summary>
    public static Instance AcrossRadius() => OnLine(root: 0, [new(1_024, [0], Requests: 1), new(1_025, [0], Requests: 1)], scale: 2);

    /// <summary>Two neighbours, each cheap for one type. Their cluster has two long spokes, and must count both before it leases.</summary>
    public static Instance TwoAgents() => OnLine(root: 0, [new(1_000, [0, 64], Requests: 10), new(1_001, [64, 0], Requests: 0)], scale: 5);

    /// <summary>A crowd on one lease. Serving it from the root costs more than even the online factor allows.</summary>
    public static Instance Crowd() => OnLine(root: 0, [new(1, [0], Requests: 10_000)], scale: 1.5m);

    private static Instance OnLine(long root, Site[] sites, decimal scale)
    {
        long[] positions = [root, .. sites.Select(site => site.Position)];
        return new(
            new InstanceDefinition
            {
                Problem = Problem.Cfle,
                Points = ["r", .. sites.Select((_, index) => Invariant($"f{index + 1}"))],
                Geometry =
                    new EdgeList([.. sites.Select((site, index) => new GraphEdge(index, index + 1, site.Position - positions[index]))]),
                Root = 0,
                FacilityLeaseLengths = [.. sites[0].Prices.Select((_, type) => type + 1L)],
                Facilities = [.. sites.Select((site, index) => new FacilityOffer(index + 1, [.. site.Prices]))],
                Scale = scale,
                Requests = [.. sites.SelectMany((site, index) => Enumerable.Repeat(Request.Client(time: 1, index + 1), site.Requests))],
            }
        );
    }

    private sealed record Site(long Position, decimal[] Prices, int Requests);
}
