using System.Text.Json.Nodes;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Formats;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Storage;

/// <summary>A pattern within a record. Its numbers are whole, and <c>places</c> says where the decimal point goes.</summary>
internal static class PatternJson
{
    private const long LargestAmount = 1_000_000_000_000_000;

    public static JsonObject Write(Pattern pattern) =>
        new()
        {
            ["copies"] = pattern.Copies,
            ["link"] = pattern.Link,
            ["period"] = pattern.Period,
            ["places"] = pattern.Motif.Places,
            ["roles"] = JsonText.List(pattern.Motif.Roles!, role => Spelling.Name(role)),
            ["motif"] = InstanceJson.Write(pattern.Motif.With(motif => motif.Places = 0).ToInstance().Definition),
        };

    /// <summary>The pattern of an instance, which may be smaller than the member only if a class has dropped requests.</summary>
    public static Pattern Read(JsonPlace place, Instance member)
    {
        static long Within(JsonPlace number, long least, long most) =>
            number.Whole() is var value && value >= least && value <= most ? value : throw number.Error("is out of range");
        var fields = place.Fields("copies", "link", "period", "places", "roles", "motif");
        var motif = fields["motif"].Convert(json => Sketch.Of(new Instance(InstanceJson.Read(json))));
        motif.Places += (int)Within(fields["places"], 0, 9);
        motif.Roles =
        [
            .. fields["roles"]
                .Tuple(motif.PointCount, "a role for each point of the motif")
                .Select(role => role.Convert(name => Spelling.Choose<Role>(name.Text()))),
        ];
        var pattern = new Pattern(motif)
        {
            Copies = (int)Within(fields["copies"], 1, Pattern.MostCopies),
            Link = fields.Optional("link") is { } link ? Within(link, 0, LargestAmount) : null,
            Period = Within(fields["period"], 0, Pattern.LongestPeriod),
        };
        return pattern.Size.Points == member.Points.Length && motif.Problem == member.Problem
            ? pattern
            : throw place.Error("does not give the record's instance");
    }
}
