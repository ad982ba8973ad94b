using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Draws families of instances. Most have ever more <em>demand</em>, which is requests or points, and many change a <em>term</em> too,
/// which is a price, a distance, the length of a lease or M. The odds and rates are tuned, and decide only how soon a family that gains
/// is found. A value that is listed twice is twice as likely.
/// </summary>
internal sealed class RandomFamilies(HuntOptions options, SeededSource random)
{
    /// <summary>Changing a distance takes time cubic in the motif's points, and a larger motif has seldom one part that matters.</summary>
    public const int MostMotifPoints = 16;

    // At this many copies, a ratio that grows with them stands out from that of a sound algorithm.
    private const int FirstCopies = 12;

    // A price that follows a crowd at a rate just below 1 is still paid for where the small crowd only just paid it.
    private static readonly double[] RatesBesideDemand = [1, 1, 0.9, 0.9, 0.7, 0.5, -1, 2];
    private static readonly double[] RatesAlone = [1, -1, 3, -3, 0.5, -0.5];

    // A new lease type against the longest one: nearly free to upgrade to, or not.
    private static readonly int[] TimesAsLong = [2, 3];
    private static readonly double[] TimesAsDear = [1.01, 1.25, 2];

    private static readonly bool[] NoAndYes = [false, true];

    // Past a few requests, past a small crowd, and to the limit.
    private static readonly int[] TimesTheScale = [4, 30, 1_000];

    private static readonly Quantity Scale = Quantities.Scale(HuntOptions.MostOfAnyScale);

    private readonly TinyMotifs motifs = new(options, random);

    /// <summary>The families of ever more lease types, none for a recursion, which has its own.</summary>
    public static IEnumerable<ScaledPattern> WithMoreLeaseTypes(Pattern origin) =>
        from isOfEdges in NoAndYes
        where origin is not Recursion && (!isOfEdges || origin.Motif.Problem.LeasesCore())
        from timesAsLong in TimesAsLong
        from timesAsDear in TimesAsDear
        from repeatsAll in NoAndYes
        select new ScaledPattern(Magnified(origin), [(Quantities.LeaseTypes(isOfEdges, timesAsLong, timesAsDear, repeatsAll), 1)]);

    /// <summary>The same instance, carried to other values of M.</summary>
    public static IEnumerable<ScaledPattern> AtLargerScales(Pattern origin) =>
        TimesTheScale.Select(size => new ScaledPattern(origin, [(Scale, 1)], size)).Where(member => member.Pattern is not null);

    /// <summary>A family whose member of size 1 is the same instance as a pattern's, but for its unit.</summary>
    public ScaledPattern OutOf(Pattern origin)
    {
        origin = Magnified(origin);
        if (random.OneIn(3))
            return new(origin, [.. Rates(random.OneOf(1, 1, 2), () => AnyTerm(origin), RatesAlone)]);
        var family = MoreDemand(origin);
        Quantity Term() => random.OneIn(2) ? AnyTerm(family.Origin) : options.AnyScale && random.OneIn(2) ? Scale : AllThatIsPaid;
        return new(family.Origin, [.. family.Rates, .. Rates(random.OneOf(0, 0, 1, 1, 1, 2), Term, RatesBesideDemand)]);
    }

    /// <summary>A member of a family on a new motif, of a size at which a ratio that grows with it stands out.</summary>
    /// <param name="hasRoomForPoints">Whether the family may have ever more points, which most then do.</param>
    public ScaledPattern OnNewMotif(bool hasRoomForPoints)
    {
        var motif = motifs.Draw();
        if (!hasRoomForPoints || random.OneIn(8))
            return MoreDemand(new(motif)).OfSize(random.OneOf(1, 8, 16));
        if (options.Problem.HasPairs() && random.OneIn(4))
            return ScaledPattern.Copying(motifs.WithShortPair(motif)).OfSize(FirstCopies);
        var one = random.OneOf([.. motif.Requests]);
        int[] part = random.OneOf<int[]>([one.From], [one.From], [one.From, one.To], [.. motif.Requests.Select(request => request.From)]);
        var repeated = new Pattern(Pattern.Marked(motif, part.Contains))
        {
            Link = random.OneOf<long?>(null, null, TinyMotifs.Near, TinyMotifs.Near, TinyMotifs.Far),
            Period = random.OneOf(0, 0, 1, motif.Requests[^1].Time),
        };
        return ScaledPattern.Copying(repeated).OfSize(FirstCopies);
    }

    private static Pattern? AllThatIsPaid(Pattern pattern, double factor) =>
        Quantities.EdgeFactors(_ => true)(Quantities.Prices((_, _) => true)(pattern, factor)!, factor);

    /// <summary>Whole numbers must be large to be scaled finely. A recursion's rule has numbers of its own.</summary>
    private static Pattern Magnified(Pattern pattern)
    {
        long diameter = pattern.Motif.Distances.Max(row => row.Max());
        if (diameter is 0 or >= TinyMotifs.Unit || pattern is Recursion)
            return pattern;
        double factor = Math.Pow(10, Math.Ceiling(Math.Log10((double)TinyMotifs.Unit / diameter)));
        return Quantities.Prices((_, _) => true)(Quantities.Distances(0, long.MaxValue)(pattern, factor)!, factor)!;
    }

    private IEnumerable<(Quantity, double)> Rates(int count, Func<Quantity> term, double[] rates) =>
        Enumerable.Range(0, count).Select(_ => (term(), random.OneOf(rates)));

    private ScaledPattern MoreDemand(Pattern origin)
    {
        var motif = origin.Motif;
        ScaledPattern Crowds() => new(origin, [(Quantities.Crowds(SomeRequests(motif)), random.OneIn(6) ? -1 : 1)]);
        ScaledPattern Days()
        {
            var longer = Quantities.Lengths(random.OneOf(1, AnyLength(motif), AnyLength(motif) + 1), long.MaxValue);
            var isDaily = SomeRequests(motif);

            // The other requests may become crowds, which pay for as much on one day as the daily ones do in all.
            var crowds = Quantities.Crowds(request => !isDaily(request));
            return random.OneIn(2)
                ? new(origin, [(Quantities.Days(isDaily), 1), (longer, 1)])
                : new(origin, [(crowds, 1), (Quantities.Days(isDaily), 1), (AllThatIsPaid, random.OneOf(0, 1, 1))]);
        }
        ScaledPattern Types() => origin is Recursion ? Copies() : random.OneOf([.. WithMoreLeaseTypes(origin)]);
        ScaledPattern Copies()
        {
            bool keepsItsPart = origin.Size.Points > MostMotifPoints || (origin.CanGrow && !random.OneIn(4));
            return ScaledPattern.Copying(keepsItsPart ? origin : random.OneOf([.. Growth.Repeats(origin.Expand())]));
        }
        return random.OneOf(Crowds, Crowds, Crowds, Crowds, Days, Days, Days, Types, Copies, Copies, Copies)();
    }

    private Quantity AnyTerm(Pattern origin)
    {
        var motif = origin.Motif;
        int point = random.Below(motif.PointCount),
            type = random.Below(motif.LeaseLengths.Count),
            edgeType = random.Below(motif.EdgeLeases.Count);
        var edgeLengths = new Amounts(origin).Edges.Select(edge => motif.Distances[edge.From][edge.To]);
        long length = AnyLength(motif),
            distance = random.OneOf([.. edgeLengths, origin.Link ?? 0]);
        List<Quantity> terms =
        [
            AllThatIsPaid,
            Quantities.Prices((_, _) => true),
            Quantities.Prices((at, _) => at == point),
            Quantities.Prices((_, of) => of == type),
            Quantities.Prices((at, of) => (at, of) == (point, type)),
            Quantities.Distances(0, distance),
            Quantities.Distances(distance, distance),
            Quantities.Lengths(length, random.OneOf(length, long.MaxValue)),
        ];
        if (motif.EdgeLeases.Count > 1)
            terms.AddRange(Quantities.EdgeFactors(_ => true), Quantities.EdgeFactors(of => of == edgeType));
        if (options.AnyScale)
            terms.Add(Scale);
        return random.OneOf([.. terms]);
    }

    /// <summary>All of them; or those that equal one, have its ends, come with it or no earlier, or differ from it.</summary>
    private Predicate<Request> SomeRequests(Sketch motif)
    {
        var one = random.OneOf([.. motif.Requests.Distinct()]);
        return random.OneOf<Predicate<Request>>(
            _ => true,
            request => request == one,
            request => (request.From, request.To) == (one.From, one.To),
            request => request.Time == one.Time,
            request => request.Time >= one.Time,
            request => request != one
        );
    }

    private long AnyLength(Sketch motif) =>
        random.OneOf([.. motif.LeaseLengths, .. motif.EdgeLeases.Where(_ => motif.Problem.LeasesCore()).Select(lease => lease.Length)]);
}
