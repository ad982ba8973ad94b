using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Families;

/// <summary>
/// Meyerson's lower bound of order K against a deterministic online algorithm, for any of the four problems. Prices that double defeat
/// every such algorithm, but need 2^K days. Flatter ones leave room for more types, and defeat those that work their way up through them.
/// </summary>
/// <param name="Part">What has the many lease types.</param>
/// <param name="Types">Their number.</param>
/// <param name="LengthGrowth">How many times longer each is than the one before.</param>
/// <param name="PriceGrowth">How many times dearer.</param>
internal sealed record ManyLeaseTypes(LeasedPart Part, int Types, int LengthGrowth, decimal PriceGrowth)
{
    // An online program in protocol 1 takes time quadratic in the days.
    private const int MostDays = 64;

    // The cheapest facility lease costs this many times the distance, so that the core adds little to the optimum.
    private const int PricePerDistance = 2;
    private const decimal Distance = 1_000;

    // However large M is, the case stays within a few thousand requests.
    private const int MostRequestsPerDay = 32;

    public string Name => Invariant($"{Types}-{Spelling.Name(Part)}-types");

    /// <summary>The one with the fewest days comes first. No length reaches 2^31.</summary>
    public static IEnumerable<ManyLeaseTypes> For(Problem problem) =>
        from part in problem.LeasesCore() ? new[] { LeasedPart.Facility, LeasedPart.Edge } : [LeasedPart.Facility]
        from family in new ManyLeaseTypes[] { new(part, 30, 2, 1.001m), new(part, 14, 3, 1.25m), new(part, 6, 12, 2) }
        select family;

    public BadInstance Build(Problem problem, decimal scale, OnlinePlay play)
    {
        var network = Network(problem, scale);

        // Going directly then costs twice the cheapest lease.
        decimal enough = 2 * (Part == LeasedPart.Facility ? Math.Max(PricePerDistance, scale) : scale);
        var instance = AdaptiveFamilies.EveryUncoveredDay(
            network,
            Part,
            (int)Math.Min(Math.Ceiling(enough), MostRequestsPerDay),
            MostDays,
            play
        );

        long[] days = instance.Timeline.Times;
        var facilities = instance.Facilities.SelectMany(_ => days, (at, day) => (at, day));
        return new(instance, CheapestLeases.Of(instance, facilities, days.Select(day => (new Edge(0, 1), day))).Solution);
    }

    /// <summary>Two points. The part that is not attacked has one type, which outlasts the requests.</summary>
    private Instance Network(Problem problem, decimal scale)
    {
        List<(long Length, decimal Weight)> many = [(1, 1)];
        while (many.Count < Types)
            many.Add((many[^1].Length * LengthGrowth, decimal.Round(many[^1].Weight * PriceGrowth, 3)));
        var facilityTypes = Part == LeasedPart.Facility ? many : [(many[^1].Length, 0)];
        var edgeTypes = Part == LeasedPart.Edge ? many : [(many[^1].Length, 1)];
        return new(
            new InstanceDefinition
            {
                Problem = problem,
                Points = ["r", "f"],
                Geometry = new DistanceMatrix([
                    [0, Distance],
                    [Distance, 0],
                ]),
                Root = problem.HasPairs() ? null : 0,
                FacilityLeaseLengths = [.. facilityTypes.Select(type => type.Length)],
                Facilities =
                [
                    new(0, [.. facilityTypes.Select(_ => 0m)]),
                    new(1, [.. facilityTypes.Select(type => type.Weight * PricePerDistance * Distance)]),
                ],
                Scale = problem.LeasesCore() ? 1 : scale,
                EdgeLeases = problem.LeasesCore() ? [.. edgeTypes.Select(type => new EdgeLeaseType(type.Length, type.Weight * scale))] : [],
            }
        );
    }
}
