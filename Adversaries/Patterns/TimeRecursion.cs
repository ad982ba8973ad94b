using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Patterns;

/// <summary>
/// A recursion in time, on the motif's own points. Some of the motif's instants are each replaced by a faster copy of all its requests.
/// Each level has lease types of its own, which are as much shorter and somewhat cheaper. The deepest level has the motif's own numbers.
/// </summary>
internal sealed record TimeRecursion(Sketch Motif) : Recursion(Motif)
{
    /// <summary>A growth of the prices by a factor of 1.</summary>
    public const int NoPriceGrowth = 1_000;

    /// <summary>Only so many of the first instants can be replaced.</summary>
    public const int MostInstants = 16;

    // Edge factors are rounded up to these places. They stay below this many times the smallest, which keeps costs within their digits.
    private const int FactorPlaces = 3;
    private const double MostPriceSpread = 1e6;

    /// <summary>The instants that are replaced, as the bits of a number. The first instant is the lowest bit.</summary>
    public int Instants { get; init; } = 1;

    /// <summary>How many times faster a copy is than its parent.</summary>
    public int SpeedUp { get; init; } = 2;

    /// <summary>The prices and edge factors of a level's types, in thousandths of those of the next faster level.</summary>
    public int PriceGrowth { get; init; } = NoPriceGrowth;

    public override bool CanGrow => ReplacedTimes().Length > 0;

    public override IEnumerable<Recursion> PlainerRules =>
        [
            this with
            {
                Instants = Instants & ((1 << Math.Min(Times().Length, MostInstants)) - 1),
            },
            this with
            {
                SpeedUp = Math.Max(SpeedUp - 1, 2),
            },
            .. new[] { NoPriceGrowth, NoPriceGrowth + 1, 2 * NoPriceGrowth, PriceGrowth / 10 * 10, PriceGrowth / 100 * 100 }.Select(
                growth => this with { PriceGrowth = growth }
            ),
        ];

    public override double RuleComplexity => int.PopCount(Instants) + SpeedUp + RoundNumber.Of(PriceGrowth).ReadingCost;

    public long[] ReplacedTimes() => [.. Times().Take(MostInstants).Where((_, instant) => (Instants >> instant & 1) == 1)];

    public override Sketch Expand()
    {
        if (Copies == 1)
            return Motif;
        var (replaced, first) = (ReplacedTimes(), Times()[0]);
        var instants = Motif.Requests.ToLookup(request => request.Time);
        IEnumerable<Request> Played(long start, int height) =>
            instants.SelectMany(instant =>
            {
                long time = start + (instant.Key - first) * Slowness(height);
                return height > 0 && replaced.Contains(instant.Key)
                    ? Played(time, height - 1)
                    : instant.Select(request => request with { Time = time });
            });

        // A level's height is the number of levels that are faster.
        var heights = Enumerable.Range(0, Copies);
        long[] PricesOf(long[] prices) =>
            [
                .. heights.SelectMany(height =>
                    prices.Select(price => (long)Math.Min(Math.Ceiling(price * Dearness(height)), Sketch.LargestAmount))
                ),
            ];
        EdgeLeaseType EdgeType(int height, EdgeLeaseType type) =>
            new(
                type.Length * Slowness(height),
                height == 0 ? type.Factor : decimal.Round(type.Factor * Dearness(height), FactorPlaces, MidpointRounding.ToPositiveInfinity)
            );
        return new Sketch
        {
            Problem = Motif.Problem,
            Distances = Motif.Distances,
            Prices = Array.ConvertAll(Motif.Prices, prices => prices is null ? null : PricesOf(prices)),
            LeaseLengths = [.. heights.SelectMany(_ => Motif.LeaseLengths, (height, length) => length * Slowness(height))],
            EdgeLeases = Motif.Problem.LeasesCore() ? [.. heights.SelectMany(_ => Motif.EdgeLeases, EdgeType)] : [.. Motif.EdgeLeases],
            Requests = [.. Played(first, Copies - 1).OrderBy(request => request.Time)],
            Root = Motif.Root,
            Places = Motif.Places,
        };
    }

    protected override SizeLimit SizeAt(int depth)
    {
        long[] replaced = ReplacedTimes();
        int kept = Motif.Requests.Count(request => !replaced.Contains(request.Time));
        double requests = Enumerable
            .Range(1, depth - 1)
            .Aggregate((double)Motif.Requests.Count, (inner, _) => kept + replaced.Length * inner);
        return new(Motif.PointCount, Count(requests), depth * Math.Max(Motif.LeaseLengths.Count, Motif.EdgeLeases.Count));
    }

    // The levels' times add up to at most twice the slowest one's, and as much again is left for rounding.
    protected override bool KeepsNumbersInRange(int depth)
    {
        long longest = Motif
            .LeaseLengths.Concat(Times())
            .Concat(Motif.Problem.LeasesCore() ? Motif.EdgeLeases.Select(type => type.Length) : [])
            .Max();
        return 4.0 * longest * Math.Pow(SpeedUp, depth - 1) <= Limits.Time
            && Math.Pow((double)PriceGrowth / NoPriceGrowth, depth - 1) <= MostPriceSpread;
    }

    protected override (int Point, int Level)[] Origins() => [.. Enumerable.Range(0, Motif.PointCount).Select(point => (point, 0))];

    private long[] Times() => Sorted.Distinct([.. Motif.Requests.Select(request => request.Time)]);

    private long Slowness(int height) => Enumerable.Repeat((long)SpeedUp, height).Aggregate(1L, (product, factor) => product * factor);

    private decimal Dearness(int height) =>
        Enumerable.Repeat((decimal)PriceGrowth / NoPriceGrowth, height).Aggregate(1m, (product, factor) => product * factor);
}
