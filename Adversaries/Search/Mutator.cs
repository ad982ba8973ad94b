using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The moves of the search. Each keeps the instance valid, within the size limit, and in the hunt's class and scale.</summary>
internal sealed partial class Mutator(HuntOptions options, SizeLimit limit, SeededSource random, bool sortsRequests)
{
    /// <summary>Distances stay near this size: fine enough to approach a tie, and small enough to read.</summary>
    public const long Diameter = 4_000;

    private const long DearestPrice = 1_000_000_000,
        LongestLease = 1_000_000;

    public Sketch Mutate(Sketch original)
    {
        var sketch = original.Clone();
        do
        {
            switch (random.Below(20))
            {
                case < 8:
                    MoveDistances(sketch);
                    break;
                case < 12:
                    MovePrices(sketch);
                    break;
                case < 13:
                    MoveLeaseTypes(sketch);
                    break;
                case < 17 when options.Scale > 1 && sketch.Requests.Count > 0 && random.OneIn(2):
                    MoveInBulk(sketch);
                    break;
                case < 17:
                    MoveRequests(sketch);
                    break;
                default:
                    MovePoints(sketch);
                    break;
            }
        } while (random.OneIn(3));
        return Normalized(sketch);
    }

    /// <summary>The sketch with a new limb.</summary>
    public Sketch Sprouted(Sketch original) => Normalized(original.With(Sprout));

    /// <summary>A generated instance.</summary>
    public Sketch Sample()
    {
        var sizes = new GeneratorOptions
        {
            Problem = options.Problem,
            Points = limit.Points,
            Requests = Math.Min(limit.Requests, 2 * limit.Points),
            Scale = options.Scale,
        };
        var sketch = InstanceGenerator.DrawUpTo(options.Class.Narrow(sizes), random);
        while (sketch.LeaseLengths.Count > options.LeaseTypes)
            sketch.RemoveLeaseType(0);
        while (sketch.EdgeLeases.Count > options.LeaseTypes)
            sketch.EdgeLeases.Remove(sketch.EdgeLeases.MaxBy(lease => lease.Factor));
        return Normalized(sketch);
    }

    public long Nudged(long value) => Math.Max(0, value + (random.OneIn(2) ? 1 : -1) * Step(value + 20));

    /// <summary>Brings the numbers into range, and the requests into order if asked.</summary>
    private Sketch Normalized(Sketch sketch)
    {
        if (sketch.Requests.Count > limit.Requests)
            sketch.Requests.RemoveRange(limit.Requests, sketch.Requests.Count - limit.Requests);

        // A stable sort, because the order within an instant matters to an online algorithm.
        var requests = sketch.Requests;
        for (int index = 1; sortsRequests && index < requests.Count; index++)
        {
            for (int place = index; place > 0 && requests[place].Time < requests[place - 1].Time; place--)
                (requests[place], requests[place - 1]) = (requests[place - 1], requests[place]);
        }
        long radius = sketch.Distances[0].Max();
        if (radius > 16 * Diameter)
            sketch.MapAmounts(amount => (long)Math.Ceiling((double)amount * Diameter / radius));
        else if (radius is > 0 and < Diameter / 4)
            sketch.MapAmounts(amount => Math.Min(Math.Min(amount, DearestPrice) * (Diameter / radius), DearestPrice));

        // Distances of 1 and 2 need three places for prices to be as fine as elsewhere.
        sketch.Places = options.Class.Metric == MetricFamily.OneTwo ? 3 : 0;
        return options.Class.Conform(sketch);
    }

    private int AnyPoint(Sketch sketch) => random.Below(sketch.PointCount);

    private long Anywhere(long least, long most) => least + (long)(random.NextDouble() * (most - least + 1));

    /// <summary>A step of any order of magnitude up to the size.</summary>
    private long Step(long size) => 1 + (long)(size * Math.Pow(2, -9 * random.NextDouble()));
}
