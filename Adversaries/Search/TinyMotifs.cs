using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Draws trees of a few points with a few small crowds. Their numbers range over orders of magnitude, and are often free or tied, since
/// that is where a slip costs many times the optimum. The odds are tuned, and a value that is listed twice is twice as likely.
/// </summary>
internal sealed class TinyMotifs(HuntOptions options, SeededSource random)
{
    /// <summary>The usual distance, which is long enough to be divided many times.</summary>
    public const long Unit = 100_000;

    /// <summary>A distance that hardly counts.</summary>
    public const long Near = Unit / 1_000;

    /// <summary>A distance that dwarfs the others.</summary>
    public const long Far = Unit * 100;

    // A lease that outlasts the requests of most members.
    private const long Long = 1_000;

    // Past these, a crowd that pays for an edge is too large to explore with. A family can still raise them.
    private const double MostScale = 100,
        MostFactorOverScale = 30;

    public Sketch Draw()
    {
        int points = random.OneOf(2, 2, 3, 3, 3, 4);
        long[] lengths = Lengths();
        bool areFree = random.OneIn(4);
        long[] Prices() => [.. lengths.Select(_ => areFree ? 0 : Price())];
        long[]? uniform = random.OneIn(3) ? Prices() : null;
        return new()
        {
            Problem = options.Problem,
            Distances = Tree(points),
            Prices = [.. Enumerable.Range(0, points).Select(_ => uniform?.ToArray() ?? Prices())],
            LeaseLengths = [.. lengths],
            EdgeLeases = [.. random.Shuffled(EdgeLeases())],
            Requests = [.. Enumerable.Range(0, random.OneOf(1, 2, 2, 3)).SelectMany(_ => Crowd(points)).OrderBy(request => request.Time)],
        };
    }

    /// <summary>With a repeated pair of near points a little way off an old one. It needs next to nothing, but may be drawn into a core.</summary>
    public Pattern WithShortPair(Sketch motif)
    {
        int old = motif.PointCount,
            anchor = random.Below(old);
        long arm = (long)(motif.Distances[anchor].Max() * OfAnyMagnitude(0.1, 1));
        var larger = motif.With(copy => copy.Rearrange([.. Enumerable.Range(0, old), anchor, anchor], point => point));
        foreach (int end in new[] { old, old + 1 })
        {
            for (int other = 0; other < end; other++)
                larger.Distances[end][other] = larger.Distances[other][end] += other < old ? arm : Near;
        }
        MatrixMetric.Close(larger.Distances);
        larger.Requests.Add(new(motif.Requests[^1].Time, old, old + 1));
        return new(Pattern.Marked(larger, point => point >= old));
    }

    private long[][] Tree(int points)
    {
        long[][] distances = [.. Enumerable.Range(0, points).Select(_ => new long[points])];
        for (int point = 1; point < points; point++)
        {
            long length = random.OneOf(Unit, Unit, Unit, (long)(Unit * OfAnyMagnitude(0.1, 10)), Near, Near, Far);
            int parent = random.Below(point);
            for (int other = 0; other < point; other++)
                distances[point][other] = distances[other][point] = length + distances[parent][other];
        }
        return distances;
    }

    private long[] Lengths() =>
        options.LeaseTypes == 1 || random.OneIn(3)
            ? [random.OneOf(1, 1, 2, Long)]
            : [random.OneOf(1, 1, 2, Long), random.OneOf(2, 5, Long)];

    /// <summary>Free, cheap, about a walk, dear, or what a few walks pay exactly or just fail to.</summary>
    private long Price() =>
        (long)(Unit * random.OneOf(0, 0.01, OfAnyMagnitude(0.1, 4), OfAnyMagnitude(1, 100), random.OneOf(1, 2, 5) * random.OneOf(1, 1.01)));

    private IEnumerable<EdgeLeaseType> EdgeLeases()
    {
        decimal Factor(double most) => decimal.Round((decimal)OfAnyMagnitude(1, most), 1);
        decimal scale = options.AnyScale && random.OneIn(2) ? Factor(MostScale) : options.Scale;
        return options.Problem.LeasesCore()
            ? [.. Lengths().Select((length, type) => new EdgeLeaseType(length, type == 0 ? scale : scale * Factor(MostFactorOverScale)))]
            : [new(EdgeLeaseType.Forever, scale)];
    }

    /// <summary>Requests with the same ends, all on one of the first days or daily from then. Point 0 is the root, if there is one.</summary>
    private IEnumerable<Request> Crowd(int points)
    {
        bool isPair = options.Problem.HasPairs();
        int from = random.Between(isPair ? 0 : 1, points - 1),
            to = isPair ? (from + random.Between(1, points - 1)) % points : from;
        int first = random.OneOf(1, 1, 2, 3),
            gap = random.OneOf(0, 0, 1);
        return Enumerable.Range(0, random.OneOf(1, 1, 1, 3, 10, 10)).Select(number => new Request(first + number * gap, from, to));
    }

    private double OfAnyMagnitude(double least, double most) => least * Math.Pow(most / least, random.NextDouble());
}
