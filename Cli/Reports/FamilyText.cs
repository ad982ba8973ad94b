using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Cli.Reports;

/// <summary>A simplified finding in words: its smallest member, what repeats, and how the ratio grows.</summary>
internal static class FamilyText
{
    /// <summary>The sizes and ratios of a family's members, as a table.</summary>
    public static (string[] Headings, string[][] Rows) Members(Trend trend, InstancePart part)
    {
        List<(string Heading, Func<Finding, int> Size)> sizes = [(trend.IsRecursive ? "depth:" : "copies:", member => member.Copies)];
        if (part == InstancePart.Permits)
        {
            sizes.Add(("days:", member => member.Instance.Timeline.Count));
        }
        else
        {
            sizes.Add(("points:", member => member.Instance.Points.Length));
            sizes.Add(("requests:", member => member.Instance.Requests.Length));
        }
        if (trend.IsRecursive)
            sizes.Add((part == InstancePart.Permits ? "permit types:" : "lease types:", member => member.Instance.MostLeaseTypes));
        string[] Row(Finding member) => [.. sizes.Select(size => Invariant($"{size.Size(member)}")), HuntText.RatioOf(member)];
        return ([.. sizes.Select(size => size.Heading), "ratio"], [.. trend.Members.Select(Row)]);
    }

    public static string Guess(Trend trend) =>
        $"Each ratio is proved by a checked solution. A guess about this one family: {trend.Guess}."
        + (trend.SeemsToGrow == true ? "" : " That is no evidence that the algorithm's ratio is bounded.");

    /// <summary>The largest member of the trend's family, if that is another family than the simplified instance's.</summary>
    public static Finding? OtherFamily(HuntResult result) =>
        result.Trend is { IsRecursive: true, SeemsToGrow: true, Members: var members }
        && !members.Any(member => member.Ratio == result.Simplified?.Ratio && member.Copies == result.Simplified?.Copies)
            ? members[^1]
            : null;

    public static (string Label, string? Value)[] Facts(Finding finding, InstancePart part)
    {
        var pattern = finding is { Copies: > 1, IsExactMember: true } ? finding.Pattern : null;
        var motif = pattern?.Motif.ToInstance() ?? finding.Instance;
        var text = new InstanceText(motif, part)
        {
            RemarkOnFacility = at => pattern?.Motif.RoleOf(at) == Role.Shared ? ", multiplied by the number of copies" : "",
        };
        return
        [
            .. text.Facts(),
            .. pattern is Recursion recursion
                ? RecursionText.Facts(recursion, part)
                : [("repeated", pattern is null ? null : Repetition(pattern, motif, text.Notation, part))],
        ];
    }

    private static string Repetition(Pattern pattern, Instance motif, Notation notation, InstancePart part)
    {
        if (part == InstancePart.Permits)
            return $"{Spelling.Count(pattern.Copies, "time")}, each {Spelling.Count(pattern.Period, "day")} after the last";
        string Named(IEnumerable<int> points) => string.Join(", ", points.Select(point => motif.Points[point]));
        bool IsAskedAt(int point) => motif.Requests.Any(request => request.From == point || request.To == point);
        string what = pattern.CopiedPoints is { Length: > 0 } copied
            ? Named(copied) + (pattern.Motif.Requests.Exists(pattern.Repeats) ? " with the requests there" : "")
            : $"the requests at {Named(pattern.Part.Where(IsAskedAt))}";
        return $"{Spelling.Count(pattern.Copies, "time")}: {what}"
            + (
                pattern is { Link: > 0, CopiedPoints.Length: > 0 }
                    ? $"; two copies of a point are at most {notation.Of(Exact.ToDecimal(pattern.Link.Value, pattern.Motif.Places))} apart"
                    : ""
            )
            + (pattern.Period > 0 ? $"; each copy comes {Spelling.Count(pattern.Period, "step")} after the last" : "");
    }
}
