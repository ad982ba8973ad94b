using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// The random changes, or <em>moves</em>, by which the search goes from one instance to the next. Each keeps the instance valid, within the
/// size limit, and in the hunt's class and scale.
/// <para>
/// The weights and odds of the moves are tuned. They decide how soon a search finds a bad instance, and never whether it is judged rightly.
/// A value that is listed twice in a call of <c>OneOf</c> is twice as likely.
/// </para>
/// </summary>
internal sealed partial class Mutator(HuntOptions options, SizeLimit limit, SeededSource random, bool sortsRequests)
{
    /// <summary>Distances stay near this size: fine enough to approach a tie, and small enough to read.</summary>
    public const long Diameter = 4_000;

    // Distances may drift this far from the diameter before the instance is scaled back. Scaling rounds, which can spoil a tie.
    private const long LongestDistance = 16 * Diameter,
        LeastRadius = Diameter / 4;

    // A price that no good solution pays, and a lease that outlasts the usual times. Both are far from overflow.
    private const long DearestPrice = 1_000_000_000,
        LongestLease = 1_000_000;

    // After each move another follows once in this many times, since some gains need two changes at once.
    private const int MovesPerFollowUp = 3;

    // A generated instance has few requests, so that it is quick to solve. Moves can add more.
    private const int SampledRequestsPerPoint = 2;

    // Steps range over this many halvings of their size, so that some leap and others close in on a tie.
    private const int StepHalvings = 9;

    // Added to a value to get the size of its nudge, so that a value near 0 can still move by more than 1.
    private const long LeastNudgeSize = 20;

    // Distances of 1 and 2 need three places for prices to be as fine as elsewhere.
    private const int PlacesOfOneTwo = 3;

    // Distances have the most numbers to tune, and lease types the fewest.
    private static readonly WeightedChoice<Part> Parts = new(
        (Part.Distances, 8),
        (Part.Prices, 4),
        (Part.LeaseTypes, 1),
        (Part.Requests, 4),
        (Part.Points, 3)
    );

    private enum Part
    {
        Distances,
        Prices,
        LeaseTypes,
        Requests,
        Points,
    }

    public Sketch Mutate(Sketch original)
    {
        var sketch = original.Clone();
        do
        {
            switch (Parts.Draw(random))
            {
                case Part.Distances:
                    MoveDistances(sketch);
                    break;
                case Part.Prices:
                    MovePrices(sketch);
                    break;
                case Part.LeaseTypes:
                    MoveLeaseTypes(sketch);
                    break;
                case Part.Requests when options.Scale > 1 && sketch.Requests.Count > 0 && random.OneIn(2):
                    MoveInBulk(sketch);
                    break;
                case Part.Requests:
                    MoveRequests(sketch);
                    break;
                case Part.Points:
                    MovePoints(sketch);
                    break;
            }
        } while (random.OneIn(MovesPerFollowUp));
        return Normalized(sketch);
    }

    /// <summary>The sketch with one or two new points hung off an old one, if they fit.</summary>
    public Sketch Sprouted(Sketch original) => Normalized(original.With(Sprout));

    /// <summary>A generated instance.</summary>
    public Sketch Sample()
    {
        var sizes = new GeneratorOptions
        {
            Problem = options.Problem,
            Points = limit.Points,
            Requests = Math.Min(limit.Requests, SampledRequestsPerPoint * limit.Points),
            Scale = options.Scale,
        };
        var sketch = InstanceGenerator.DrawUpTo(options.Class.Narrow(sizes), random);
        while (sketch.LeaseLengths.Count > options.LeaseTypes)
            sketch.RemoveLeaseType(0);
        while (sketch.EdgeLeases.Count > options.LeaseTypes)
            sketch.EdgeLeases.Remove(sketch.EdgeLeases.MaxBy(lease => lease.Factor));
        return Normalized(sketch);
    }

    /// <summary>The value a random step up or down, but not below 0.</summary>
    public long Nudged(long value) => Math.Max(0, value + (random.OneIn(2) ? 1 : -1) * Step(value + LeastNudgeSize));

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
        if (radius > LongestDistance)
            sketch.MapAmounts(amount => (long)Math.Ceiling((double)amount * Diameter / radius));
        else if (radius is > 0 and < LeastRadius)
            sketch.MapAmounts(amount => Math.Min(Math.Min(amount, DearestPrice) * (Diameter / radius), DearestPrice));

        sketch.Places = options.Class.Metric == MetricFamily.OneTwo ? PlacesOfOneTwo : 0;
        return options.Class.Conform(sketch);
    }

    private int AnyPoint(Sketch sketch) => random.Below(sketch.PointCount);

    private long Anywhere(long least, long most) => least + (long)(random.NextDouble() * (most - least + 1));

    /// <summary>A step of any order of magnitude up to the size.</summary>
    private long Step(long size) => 1 + (long)(size * Math.Pow(2, -StepHalvings * random.NextDouble()));
}
