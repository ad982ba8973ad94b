using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Extremes;

/// <summary>
/// The instances that are stretched. A stretch shows a mistake only if the instance makes the algorithm rely on the stretched field, and
/// makes a wrong decision cost many times the optimum. Each of these does so for one kind of decision.
/// </summary>
internal static class SmallInstances
{
    // The longest lease. Requests come on the first days of a week, so that no shorter lease links two weeks.
    private const long Week = 7;

    private const long Far = 1_000,
        Cheap = 10;

    // Whoever fails to serve so many requests by a lease pays more than the usual logarithmic claims allow.
    private const int Crowd = 300;

    /// <summary>Requests on the last day of a lease and on the day after it, whichever of them it starts with.</summary>
    public static Sketch LeaseEnds(Problem problem, decimal scale) =>
        TwoPoints(
            problem,
            scale,
            site: 1,
            Week,
            Cheap,
            [.. new[] { 1, 2, Week, Week + 1, Week + 2, 2 * Week, 2 * Week + 1, 2 * Week + 2 }.Select(day => (day, 3))]
        );

    /// <summary>A few requests that make a lease worth taking, and a crowd on the day after it has ended.</summary>
    public static Sketch CrowdAfterLease(Problem problem, decimal scale) =>
        TwoPoints(problem, scale, site: 1, Week, Cheap, (1, 8), (Week + 1, Crowd));

    /// <summary>A facility that no single request would pay for, and a crowd that does. The root is not the first point.</summary>
    public static Sketch SharedPrice(Problem problem, decimal scale) =>
        TwoPoints(problem, scale, site: 0, length: 1, price: 3 * Far / 2, (1, Crowd));

    /// <summary>Two sites that need different lease types. The nearest facility, the wrong type and the first edge type are all ruinous.</summary>
    public static Sketch Choices(Problem problem, decimal scale)
    {
        const long Ruinous = 1_000 * Far;
        const int Home = 0,
            Centre = 2,
            Town = 4;

        // On a line: the home, a site next to it, the centre, a point without a facility, and the town.
        long[] places = [0, 1, Far / 10, Far / 10 + 1, Far / 5];
        IEnumerable<Request> From(int point, params long[] days) =>
            days.SelectMany(day => Repeated(problem, scale, new(day, point, Centre), 3));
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
                ? [new(1, 1_000 * scale), new(Week, 1.5m * scale), new(2, scale)]
                : [new(EdgeLeaseType.Forever, scale)],
            Requests =
            [
                .. From(Home, 1, 2, Week + 1, Week + 2).Concat(From(Town, 1, 3, Week + 1, 2 * Week + 1)).OrderBy(request => request.Time),
            ],
            Root = Centre,
        };
    }

    /// <summary>All requests come from the site, which has a facility, and go to the other point. That is the root, or a free facility.</summary>
    private static Sketch TwoPoints(
        Problem problem,
        decimal scale,
        int site,
        long length,
        long price,
        params (long Day, int Count)[] demand
    ) =>
        new()
        {
            Problem = problem,
            Distances =
            [
                [0, Far],
                [Far, 0],
            ],
            LeaseLengths = [length],
            Prices = [.. Enumerable.Range(0, 2).Select(point => new[] { point == site ? price : 0 })],
            EdgeLeases = [new(problem.LeasesCore() ? length : EdgeLeaseType.Forever, scale)],
            Requests = [.. demand.SelectMany(day => Repeated(problem, scale, new(day.Day, site, 1 - site), day.Count))],
            Root = 1 - site,
        };

    // It takes M requests to pay for a core edge. A crowd stays as it is, since it is sent in hundreds of cases.
    private static IEnumerable<Request> Repeated(Problem problem, decimal scale, Request pair, int count) =>
        Enumerable.Repeat(
            problem.HasPairs() ? pair : Request.Client(pair.Time, pair.From),
            (int)Math.Min(count * Math.Ceiling(scale), Crowd)
        );
}
