namespace Leasehold.Adversaries.Families;

/// <summary>The adversaries behind the online lower bound Ω(lg K + lg n). Permit problems are stated as one leased edge of length 1.</summary>
internal static class OnlineFamilies
{
    /// <summary>
    /// A draw from Meyerson's distribution against randomized algorithms. In an active window the first child is active, and each
    /// further child with half the probability of the one before, so no moment is a good one to buy the longer permit.
    /// </summary>
    public static Instance HalvingChildren(int types, RandomSource random)
    {
        const int Children = 16;
        var leases = Doubling(types, Children);
        var days = new List<long>();
        Activate(types - 1, 1);
        return PaperFamilies.TwoPoints(days, edgeLeases: leases);

        void Activate(int type, long start)
        {
            if (type == 0)
                days.Add(start);
            for (int child = 0; type > 0 && child < Children && (child == 0 || random.OneIn(2)); child++)
                Activate(type - 1, start + child * leases[type - 1].Length);
        }
    }

    /// <summary>
    /// Imase and Waxman's diamond graphs, as far as the requests touch them. Each round halves every edge of a path in two ways and
    /// asks for one of the midpoints. The greedy tree joins terminals directly, so it never holds either midpoint already.
    /// </summary>
    /// <returns>The instance and its final path, which is optimal because it is as long as the way from the first client to the root.</returns>
    public static BadInstance Diamonds(int rounds)
    {
        List<int> path = [0, 1];
        List<Request> requests = [Request.Client(1, 1)];
        var edges = new List<GraphEdge>();
        int points = 2;
        for (int round = 1; round <= rounds; round++)
        {
            List<int> finer = [0];
            foreach (var (from, to) in path.Zip(path.Skip(1)))
            {
                int asked = points++,
                    other = points++,
                    half = 1 << (rounds - round);
                edges.AddRange([new(from, other, half), new(other, to, half)]);
                requests.Add(Request.Client(round + 1, asked));
                finer.AddRange([asked, to]);
            }
            path = finer;
        }
        edges.AddRange(path.Zip(path.Skip(1), (from, to) => new GraphEdge(from, to, 1)));

        var instance = new Instance(
            new InstanceDefinition
            {
                Problem = Problem.Cfle,
                Points = [.. Enumerable.Range(0, points).Select(point => Invariant($"p{point}"))],
                Geometry = new EdgeList([.. edges]),
                Root = 0,
                FacilityLeaseLengths = [1],
                Facilities = [.. requests.Select(request => new FacilityOffer(request.At, [0]))],
                Requests = [.. requests],
            }
        );
        return new(
            instance,
            new Solution(
                requests.Select(request => new FacilityLease(request.At, 0, request.Time)),
                path.Zip(path.Skip(1), (from, to) => new CoreEdge(from, to)),
                Enumerable.Range(0, requests.Count)
            )
        );
    }

    /// <summary>
    /// Both lower bounds of online facility leasing at once, which gives their product. Crowds go down a path whose edges shrink as fast
    /// as the crowds grow, as Fotakis's do, so each pays for a facility of its own. The lease types cost nearly the same. After each crowd,
    /// one request comes whenever the last lease has ended, and the crowd's bids then pay for the next longer type as well.
    /// </summary>
    /// <param name="levels">The crowds. Each is this many times the one before, and there are twice as many lease types.</param>
    public static Instance CrowdsThroughAllTypes(int levels)
    {
        int types = 2 * levels;
        long season = 1L << types;
        long[] lengths = [.. Enumerable.Range(0, types - 1).Select(type => 1L << type), 2 * levels * season];

        // The shortest edge is longer than any two prices differ. The first is short enough for the core to cost the optimum little.
        long[] edges = [.. Enumerable.Range(1, levels).Select(level => 100 * types * (long)Math.Pow(levels, levels - level))];
        long price = types * edges[0];
        IEnumerable<Request> RequestsOf(int level)
        {
            long start = 1 + (level - 1) * season;
            var crowd = Enumerable.Repeat(start, (int)(price / edges[level - 1]) + 1);
            return crowd.Concat(lengths.SkipLast(1).Select(length => start + length)).Select(time => Request.Client(time, level));
        }
        return new(
            new InstanceDefinition
            {
                Problem = Problem.Cfle,
                Points = [.. Enumerable.Range(0, levels + 1).Select(point => Invariant($"p{point}"))],
                Geometry = new EdgeList([.. edges.Select((length, point) => new GraphEdge(point, point + 1, length))]),
                Root = 0,
                FacilityLeaseLengths = [.. lengths],
                Facilities =
                [
                    .. Enumerable
                        .Range(1, levels)
                        .Select(at => new FacilityOffer(at, [.. lengths.Select((_, type) => (decimal)price + type)])),
                ],
                Requests = [.. Enumerable.Range(1, levels).SelectMany(RequestsOf)],
            }
        );
    }

    public static ImmutableArray<EdgeLeaseType> Doubling(int types, int growth) =>
        [.. Enumerable.Range(0, types).Select(type => new EdgeLeaseType((long)System.Numerics.BigInteger.Pow(growth, type), 1 << type))];
}
