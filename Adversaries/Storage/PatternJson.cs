using System.Text.Json.Nodes;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Formats;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Storage;

/// <summary>A pattern within a record. Its numbers are whole, and <c>places</c> says where the decimal point goes.</summary>
internal static class PatternJson
{
    // Far more than the search uses, for a rule that is written by hand.
    private const int MostFactor = 1_000;

    public static JsonObject Write(Pattern pattern) =>
        new()
        {
            ["copies"] = pattern.Copies,
            ["link"] = pattern.Link,
            ["period"] = pattern.Period,
            ["places"] = pattern.Motif.Places,
            ["roles"] = JsonText.List(pattern.Motif.Roles!, role => Spelling.Name(role)),
            ["motif"] = InstanceJson.Write(pattern.Motif.With(motif => motif.Places = 0).ToInstance().Definition),
            ["recursion"] = pattern is Recursion recursion ? Write(recursion) : null,
        };

    /// <summary>The pattern of an instance, which may be smaller than the member only if a class has dropped requests.</summary>
    public static Pattern Read(JsonPlace place, Instance member)
    {
        var fields = place.Fields("copies", "link", "period", "places", "roles", "motif", "recursion");
        var motif = fields["motif"].Convert(json => Sketch.Of(new Instance(InstanceJson.Read(json))));
        motif.Places += (int)Within(fields["places"], 0, 9);
        motif.Roles =
        [
            .. fields["roles"]
                .Tuple(motif.PointCount, "a role for each point of the motif")
                .Select(role => role.Convert(name => Spelling.Choose<Role>(name.Text()))),
        ];
        var kind = fields.Optional("recursion") is { } rule ? ReadRecursion(rule, motif) : new Pattern(motif);
        var pattern = kind with
        {
            Copies = (int)Within(
                fields["copies"],
                1,
                kind is Recursion ? kind.Filling(new(int.MaxValue - 1, Limits.Requests)).Copies : Pattern.MostCopies
            ),
            Link = fields.Optional("link") is { } link ? Within(link, 0, Sketch.LargestAmount) : null,
            Period = Within(fields["period"], 0, Pattern.LongestPeriod),
        };
        return pattern.Size.Points == member.Points.Length && motif.Problem == member.Problem
            ? pattern
            : throw place.Error("does not give the record's instance");
    }

    private static JsonObject Write(Recursion recursion)
    {
        if (recursion is TimeRecursion inTime)
        {
            return new()
            {
                ["in"] = "time",
                ["instants"] = inTime.Instants,
                ["speedUp"] = inTime.SpeedUp,
                ["priceGrowth"] = inTime.PriceGrowth,
            };
        }
        var inSpace = (SpaceRecursion)recursion;
        return new()
        {
            ["in"] = "space",
            ["shrink"] = inSpace.Shrink,
            ["pricesShrink"] = inSpace.PricesShrink,
            ["crowdGrowth"] = inSpace.CrowdGrowth,
            ["deepestFirst"] = inSpace.DeepestFirst,
        };
    }

    private static Pattern ReadRecursion(JsonPlace place, Sketch motif)
    {
        var fields = place.Fields("in", "instants", "speedUp", "priceGrowth", "shrink", "pricesShrink", "crowdGrowth", "deepestFirst");
        return fields["in"].Text() switch
        {
            "time" => new TimeRecursion(motif)
            {
                Instants = (int)Within(fields["instants"], 0, (1 << TimeRecursion.MostInstants) - 1),
                SpeedUp = (int)Within(fields["speedUp"], 2, MostFactor),
                PriceGrowth = (int)Within(fields["priceGrowth"], TimeRecursion.NoPriceGrowth, TimeRecursion.NoPriceGrowth * MostFactor),
            },
            "space" => new SpaceRecursion(motif)
            {
                Shrink = fields.Optional("shrink") is { } shrink ? (int)Within(shrink, 2, MostFactor) : null,
                PricesShrink = fields["pricesShrink"].Flag(),
                CrowdGrowth = (int)Within(fields["crowdGrowth"], 1, MostFactor),
                DeepestFirst = fields["deepestFirst"].Flag(),
            },
            _ => throw fields["in"].Error("must be 'space' or 'time'"),
        };
    }

    private static long Within(JsonPlace number, long least, long most) =>
        number.Whole() is var value && value >= least && value <= most ? value : throw number.Error("is out of range");
}
