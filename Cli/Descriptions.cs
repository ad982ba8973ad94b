using Leasehold.Algorithms.Compositions;

namespace Leasehold.Cli;

/// <summary>Wording and JSON that several commands and reports share.</summary>
internal static class Descriptions
{
    public const string BoughtNothing =
        "the algorithm never bought an edge or leased a facility other than the root, so check that its code is really run";

    private const int MostListed = 12;

    /// <summary>What stands before a ratio that is not exact.</summary>
    public static string EstimateMark(bool isEstimate) => isEstimate ? "~" : "";

    public static string Capitalized(string text) => char.ToUpperInvariant(text[0]) + text[1..];

    public static string Shortened(string name, int most = 12) =>
        name.Length <= most ? name : string.Concat(name.EnumerateRunes().Take(most - 1)) + "…";

    /// <summary>The Steiner tree that an algorithm builds on an instance, if it has a choice.</summary>
    public static string? Tree(IAlgorithm? algorithm, Instance? instance) =>
        algorithm is not null && instance is not null && AlgorithmCatalogue.TreeOf(algorithm, instance) is { } plan
            ? Spelling.Name(plan.Method) + (plan.ComponentSize > 0 ? Invariant($", k = {plan.ComponentSize}") : "")
            : null;

    /// <summary>A program's own lines, made safe to print.</summary>
    public static IEnumerable<string> Lines(string? text) =>
        text?.ReplaceLineEndings("\n").Replace("\t", "    ", StringComparison.Ordinal).Split('\n').Select(Spelling.Printable) ?? [];

    public static string Gap(Fraction cost, Fraction bound) =>
        GapOf(cost, bound) is { IsPositiveInfinity: false } gap
            ? $"at most {Terminal.Rounded(gap * 100, 2)}% above the optimum"
            : "unknown, since the bound is 0";

    /// <summary>Cost over bound, minus 1, rounded up to four places.</summary>
    public static Fraction GapOf(Fraction cost, Fraction bound) =>
        Exact.Ratio(cost, bound) is { IsPositiveInfinity: false } ratio
            ? Fraction.Round(ratio - 1, 4, MidpointRounding.ToPositiveInfinity)
            : Fraction.PositiveInfinity;

    public static JsonArray Violations(CheckResult result) =>
        JsonText.List(result.Violations, violation => new JsonObject { ["rule"] = violation.Rule, ["message"] = violation.Message });

    public static (string, string?)[] ViolationFacts(CheckResult result) =>
        [
            .. result.Violations.Take(MostListed).Select(violation => (violation.Rule, violation.Message)),
            (
                "",
                result.Violations.Count > MostListed
                    ? Invariant($"and {result.Violations.Count - MostListed} more; --json lists all")
                    : null
            ),
        ];
}
