using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Generators;
using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>A simplified finding in words: its motif as a sparse graph, what repeats, and the trend.</summary>
internal static class FamilyText
{
    private const int MostListed = 40;

    public static string[] TrendHeadings(Trend trend) =>
        trend.IsRecursive ? ["depth:", "points:", "requests:", "lease types:", "ratio"] : ["copies:", "points:", "requests:", "ratio"];

    public static string[] TrendRow(Finding member) =>
        [
            Invariant($"{member.Copies}"),
            Invariant($"{member.Instance.Points.Length}"),
            Invariant($"{member.Instance.Requests.Length}"),
            .. member.IsRecursive ? [Invariant($"{member.Instance.MostLeaseTypes}")] : Array.Empty<string>(),
            Commands.HuntOutput.RatioOf(member),
        ];

    public static string Guess(Trend trend) =>
        $"Each ratio is proved by a checked solution. A guess about this one family: {trend.Guess}."
        + (trend.SeemsToGrow == true ? "" : " That is no evidence that the algorithm's ratio is bounded.");

    /// <summary>The largest member of the trend's family, if that is another family than the simplified instance's.</summary>
    public static Finding? OtherFamily(HuntResult result) =>
        result.Trend is { IsRecursive: true, SeemsToGrow: true, Members: var members }
        && !members.Any(member => member.Ratio == result.Simplified?.Ratio && member.Copies == result.Simplified?.Copies)
            ? members[^1]
            : null;

    public static (string Label, string? Value)[] Facts(Finding finding)
    {
        var pattern = finding is { Copies: > 1, IsExactMember: true } ? finding.Pattern : null;
        var motif = pattern?.Motif.ToInstance() ?? finding.Instance;
        Edge[] edges = [.. motif.Metric.Skeleton()];
        var notation = new Notation(motif, edges);
        string Offer(FacilityOffer offer) =>
            $"{motif.Points[offer.At]}: {string.Join(", ", offer.Costs.Zip(motif.FacilityLeaseLengths, notation.Offer))}"
            + (pattern?.Motif.RoleOf(offer.At) == Role.Shared ? ", times the copies" : "");
        return
        [
            (
                "edges",
                Listed(edges.Select(edge => $"{Ends(motif, edge.From, edge.To)}: {notation.Of(motif.Distance(edge.From, edge.To))}"))
            ),
            ("root", motif.Definition.Root is { } root ? motif.Points[root] : null),
            ("facilities", Listed(motif.Definition.Facilities.Select(Offer))),
            ("core", Descriptions.Core(motif)),
            ("requests", Listed(motif.Requests.CountBy(request => request).Select(each => Asked(motif, each.Key, each.Value)))),
            .. pattern is Recursion recursion
                ? RecursionText.Facts(recursion)
                : [("repeated", pattern is null ? null : Repetition(pattern, motif, notation))],
            ("numbers", notation.Key),
        ];
    }

    private static string Repetition(Pattern pattern, Instance motif, Notation notation)
    {
        string Named(IEnumerable<int> points) => string.Join(", ", points.Select(point => motif.Points[point]));
        string what = pattern.CopiedPoints is { Length: > 0 } copied
            ? Named(copied) + (pattern.Motif.Requests.Exists(pattern.Repeats) ? " with the requests there" : "")
            : $"the requests at {Named(pattern.Part)}";
        return $"{Terminal.Count(pattern.Copies, "time")}: {what}"
            + (
                pattern is { Link: > 0, CopiedPoints.Length: > 0 }
                    ? $"; an edge of {notation.Of(Exact.ToDecimal(pattern.Link.Value, pattern.Motif.Places))} joins any two copies of a point"
                    : ""
            )
            + (pattern.Period > 0 ? $"; each copy comes {Terminal.Count(pattern.Period, "step")} after the last" : "");
    }

    private static string Ends(Instance instance, int from, int to) => $"{instance.Points[from]}–{instance.Points[to]}";

    private static string Asked(Instance instance, Request request, int count) =>
        Invariant(
            $"{(count > 1 ? Invariant($"{count} × ") : "")}{(instance.Problem.HasPairs() ? Ends(instance, request.From, request.To) : instance.Points[request.At])} at time {request.Time}"
        );

    private static string Listed(IEnumerable<string> items) =>
        items.ToList() switch
        {
            [] => "none",
            { Count: > MostListed } many => string.Join("; ", many.Take(MostListed)) + Invariant($"; and {many.Count - MostListed} more"),
            var few => string.Join("; ", few),
        };
}
