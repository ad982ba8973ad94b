using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Patterns;

namespace Leasehold.Cli.Reports;

/// <summary>The rule of a recursive family in words: what is replaced, at what scale, and in what order the requests come.</summary>
internal static class RecursionText
{
    public static (string Label, string? Value)[] Facts(Recursion recursion, InstancePart part = InstancePart.Whole) =>
        [
            .. recursion is TimeRecursion inTime ? Facts(inTime, part) : Facts((SpaceRecursion)recursion),
            ("depth", Spelling.Count(recursion.Copies, "level")),
        ];

    public static string Sentences(Recursion recursion) =>
        string.Join(' ', Facts(recursion).Select(fact => $"{Descriptions.Capitalized(fact.Label)}: {fact.Value}."));

    private static (string Label, string? Value)[] Facts(TimeRecursion rule, InstancePart part)
    {
        long[] times = rule.ReplacedTimes();
        string growth = Exact.Text((decimal)rule.PriceGrowth / TimeRecursion.NoPriceGrowth);
        string listed = string.Join(", ", times);
        var (replaced, types) = part == InstancePart.Permits
            ? ($"{(times.Length == 1 ? "day" : "each of the days")} {listed}", "permit")
            : ($"the requests at {(times.Length == 1 ? "time" : "each of the times")} {listed}", "lease");
        return
        [
            ("replaced", Invariant($"{replaced}, by a copy of all this that runs {rule.SpeedUp} times as fast")),
            (
                "each level",
                Invariant($"has {types} types of its own, {rule.SpeedUp} times as long and {growth} times as dear as its copies' types; ")
                    + "the numbers above are the fastest level's"
            ),
        ];
    }

    private static (string Label, string? Value)[] Facts(SpaceRecursion rule)
    {
        var (names, anchors) = (rule.Motif.ToInstance().Points, rule.Anchors());
        string Part(Edge part) => rule.Shrink is null ? $"{names[part.From]}–{names[part.To]}" : names[part.From];
        string parts = string.Join(" and ", rule.Replaced().Select(part => $"{Part(part)} at the scale {Scale(rule.ScaleOf(part))}"));
        string attached = rule.Shrink is null
            ? $"whose {names[anchors.From]} and {names[anchors.To]} are the edge's ends"
            : $"whose {names[anchors.From]} is that point";
        string crowd = rule.CrowdGrowth == 1 ? "" : Invariant($", and each request {rule.CrowdGrowth} times as often as its parent");
        string later = rule.Period == 0 ? "at the same times" : $"{Spelling.Count(rule.Period, "step")} later";
        return
        [
            ("replaced", $"{parts}, by a copy of all this {attached}"),
            (
                "each copy",
                $"has {(rule.PricesShrink ? "its prices at its scale" : "the same prices")}{crowd}; what is only at the points that it shares is not copied"
            ),
            ("order", $"the {(rule.DeepestFirst ? "deepest" : "top")} level's requests first, and each next level's {later}"),
        ];
    }

    // A simple fraction reads best, and anything else as a decimal.
    private static string Scale(Fraction scale) =>
        scale.Reduce() is { } reduced && reduced.Denominator <= 20
            ? Invariant($"{reduced.Numerator}/{reduced.Denominator}")
            : Terminal.Rounded(scale, 4);
}
