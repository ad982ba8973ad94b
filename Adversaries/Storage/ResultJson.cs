using System.Text.Json.Nodes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Storage;

/// <summary>The parts that a hunt's state and the output of <c>hunt</c> and <c>verify</c> have in common.</summary>
internal static class ResultJson
{
    public static JsonObject? Of(ScaleRange? scales) =>
        scales is null ? null : new() { ["least"] = JsonText.Number(scales.Least), ["most"] = JsonText.Number(scales.Most) };

    public static JsonObject? Of(Outlook? outlook) =>
        outlook is null
            ? null
            : new()
            {
                ["ratio"] = outlook.Ratio,
                ["claim"] = outlook.Claim,
                ["reached"] = Of(outlook.Reached),
                ["needed"] = Of(outlook.Needed),
            };

    public static ScaleRange ReadScales(JsonPlace place)
    {
        var fields = place.Fields("least", "most");
        return new(fields["least"].Number(), fields["most"].Number());
    }

    public static Outlook ReadOutlook(JsonPlace place)
    {
        var fields = place.Fields("ratio", "claim", "reached", "needed");
        return new(
            (double)fields["ratio"].Number(),
            (double)fields["claim"].Number(),
            ReadSize(fields["reached"]),
            ReadSize(fields["needed"])
        );
    }

    private static JsonObject Of(Outlook.Size size) =>
        new()
        {
            ["points"] = size.Points,
            ["requests"] = size.Requests,
            ["types"] = size.Types,
            ["scale"] = size.Scale,
        };

    private static Outlook.Size ReadSize(JsonPlace place)
    {
        var fields = place.Fields("points", "requests", "types", "scale");
        double Number(string name) => (double)fields[name].Number();
        return new(Number("points"), Number("requests"), Number("types"), Number("scale"));
    }
}
