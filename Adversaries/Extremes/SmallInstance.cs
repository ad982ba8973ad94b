using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Extremes;

/// <summary>
/// An instance to stretch, for any problem and scale. A stretch shows a mistake only if the algorithm has to rely on the stretched field,
/// and a wrong decision costs many times the optimum. Each of these instances sees to that for one kind of decision.
/// </summary>
internal sealed record SmallInstance(string Name, Func<Problem, decimal, Sketch> Build)
{
    // The longest lease. Requests come on the first days of a week, so that no shorter lease links two weeks.
    private const long Week = 7;

    private const long Cheap = 10,
        Far = 1_000;

    // Paying this breaks the usual claims. Yet where a sound randomized algorithm pays it by chance, a few more runs average that out.
    private const long Ruinous = 100 * Far;

    // Enough requests at one instant for a cheap lease to beat the direct way.
    private const int Few = 3;

    // Whoever fails to serve so many requests by a lease pays more than the usual logarithmic claims allow.
    private const int Crowd = 300;

    /// <summary>Requests on the last day of a lease and on the day after it, whichever of the first two it starts with.</summary>
    public static SmallInstance LeaseEnds { get; } =
        TwoPoints(
            "lease-ends",
            Week,
            Cheap,
            [.. new[] { 1, 2, Week, Week + 1, Week + 2, 2 * Week, 2 * Week + 1, 2 * Week + 2 }.Select(day => (day, Few))]
        );

    /// <summary>One request, which should go directly.</summary>
    public static SmallInstance NoLeasePays { get; } = TwoPoints("no-lease-pays", Week, Ruinous, (1, 1));

    /// <summary>Requests on several days, and a lease for one day or, at a little more, for all. It is the edge's if edges are leased.</summary>
    public static SmallInstance LongLeasePays { get; } = new("long-lease-pays", BuildLongLeasePays);

    /// <summary>Two sites that need different lease types. The nearest facility, the wrong type and the first edge type are all ruinous.</summary>
    public static SmallInstance Choices { get; } = new("choices", BuildChoices);

    /// <summary>Requests that make a lease worth taking, and a crowd on the day after it has ended.</summary>
    public static SmallInstance CrowdAfterLease { get; } = TwoPoints("crowd-after-lease", Week, Cheap, (1, Few * Few), (Week + 1, Crowd));

    /// <summary>A facility that no single request would pay for, and a crowd that does. The root is not the first point.</summary>
    public static SmallInstance SharedPrice { get; } = TwoPoints("shared-price", length: 1, price: 3 * Far / 2, (1, Crowd)).Mirrored();

    /// <summary>Those with few requests come first, so that a hang on a stretch is seen where it cannot be mere slowness.</summary>
    public static ImmutableArray<SmallInstance> All { get; } =
    [LeaseEnds, NoLeasePays, LongLeasePays, Choices, CrowdAfterLease, SharedPrice];

    private static Sketch BuildLongLeasePays(Problem problem, decimal scale)
    {
        var sketch = TwoPoints(problem, scale, Week, problem.LeasesCore() ? 0 : 3 * Far / 2, (1, Few), (2, Few), (3, Few), (4, Few));
        if (!problem.LeasesCore())
            return sketch.With(copy => copy.AddLeaseType(1, prices => 2 * prices[0] / 3));
        sketch.EdgeLeases.Add(new(1, scale));
        sketch.EdgeLeases[0] = new(Week, 1.5m * scale);
        return sketch;
    }

    private static Sketch BuildChoices(Problem problem, decimal scale)
    {
        const int Home = 0,
            Centre = 2,
            Town = 4;

        // On a line: the home, a site next to it, the centre, a point without a facility, and the town.
        long[] places = [0, 1, Far / 10, Far / 10 + 1, Far / 5];
        IEnumerable<Request> From(int point, params long[] days) =>
            days.SelectMany(day => Repeated(problem, scale, new(day, point, Centre), Few));
        return new()
        {
            Problem = problem,
            Distances = [.. places.Select(from => places.Select(to => Math.Abs(from - to)).ToArray())],
            LeaseLengths = [2, Week, 1],
            Prices =
            [
                [Ruinous, Ruinous, Ruinous],
                [Ruinous, Ruinous, 1],
                [1, 1, 1],
                null,
                [Ruinous, 2, Ruinous],
            ],
            EdgeLeases = problem.LeasesCore()
                ? [new(1, Ruinous / Far * scale), new(Week, 1.5m * scale), new(2, scale)]
                : [new(EdgeLeaseType.Forever, scale)],
            Requests =
            [
                .. From(Home, 1, 2, Week + 1, Week + 2).Concat(From(Town, 1, 3, Week + 1, 2 * Week + 1)).OrderBy(request => request.Time),
            ],
            Root = Centre,
        };
    }

    /// <summary>All requests come from point 1, which has a facility, and go to point 0. That is the root, or a free facility.</summary>
    private static SmallInstance TwoPoints(string name, long length, long price, params (long Day, int Count)[] demand) =>
        new(name, (problem, scale) => TwoPoints(problem, scale, length, price, demand));

    private static Sketch TwoPoints(Problem problem, decimal scale, long length, long price, params (long Day, int Count)[] demand) =>
        new()
        {
            Problem = problem,
            Distances =
            [
                [0, Far],
                [Far, 0],
            ],
            LeaseLengths = [length],
            Prices =
            [
                [0],
                [price],
            ],
            EdgeLeases = [new(problem.LeasesCore() ? length : EdgeLeaseType.Forever, scale)],
            Requests = [.. demand.SelectMany(day => Repeated(problem, scale, new(day.Day, 1, 0), day.Count))],
        };

    // It takes M requests to pay for a core edge. A crowd stays as it is, since it is sent in hundreds of cases.
    private static IEnumerable<Request> Repeated(Problem problem, decimal scale, Request pair, int count) =>
        Enumerable.Repeat(
            problem.HasPairs() ? pair : Request.Client(pair.Time, pair.From),
            (int)Math.Min(count * Math.Ceiling(scale), Crowd)
        );

    private SmallInstance Mirrored() =>
        new(Name, (problem, scale) => Build(problem, scale).With(sketch => sketch.Rearrange([1, 0], old => 1 - old)));
}
