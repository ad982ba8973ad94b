using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Cli.Reports;

/// <summary>The words of the table of claims, for the terminal and the page alike.</summary>
internal static class ClaimTable
{
    // Up to this many rows fit on a screen or two, and need no overview.
    private const int MostRowsWithoutOverview = 16;

    // A longer number would crowd the other columns out of a screen.
    private const double LargestInFull = 1e6;

    public static bool NeedsOverview(VerifyResult result) => result.Claims.Count > MostRowsWithoutOverview;

    /// <summary>The verdict of the whole run.</summary>
    public static string Headline(VerifyResult result)
    {
        string word = result.Verdict switch
        {
            Verdict.Refuted => "FAILED",
            Verdict.Undecided => "UNDECIDED",
            _ => "Passed",
        };
        return $"{word}. {Spelling.Count(result.Claims.Count, "claim")}: {Tally(result.Claims)}.";
    }

    /// <summary>How many of some rows have each verdict.</summary>
    public static string Tally(IEnumerable<ClaimResult> claims) =>
        string.Join(
            ", ", claims.OrderBy(claim => claim.Verdict).CountBy(VerdictOf).Select(count => Invariant($"{count.Value} {count.Key}"))
        );

    /// <summary>What a reader should know beside the verdict.</summary>
    public static IEnumerable<string> Notes(VerifyResult result)
    {
        var claims = result.Claims;
        if (result.Options.Subject.Tested is { } tested)
            yield return $"Tested: {tested.Algorithm.Name}, with {result.Options.Topic}.";
        string advice = result is { Options.Subject.Tested: not null, Scales.Most: 1 } ? "; --scale any tests larger M too" : "";
        if (result.Scales is { } scales)
            yield return $"The cases had {scales}{advice}.";
        if (result.Outlook is { } outlook)
            yield return outlook.ToString();
        if (result.BoughtNothing)
            yield return $"Beware: {Descriptions.BoughtNothing}.";
        if (claims.Count(claim => claim is { Fails: true, Refutation: not null }) > Representatives(result).Length)
            yield return "Of the counterexamples to one claim, only the smallest is shown. --out saves them all.";
        if (claims.Any(claim => claim.Fails && claim.Refutation?.Ratio < claim.WorstRatio))
            yield return "A counterexample is shrunk until it only just fails, so its ratio is below the worst in the table.";
        if (result.WasInterrupted)
            yield return "The run was interrupted. The table has what was found by then.";
        if (claims.Any(claim => claim is { CannotFail: true, Worst.Bound: null }))
            yield return "No factor is claimed, so the cost is only measured. --claim sets one.";
        else if (claims.Any(claim => claim.CannotFail))
            yield return "\"Cannot fail\" is a pass on a weak bound: an algorithm that buys nothing would have passed too.";
        if (claims.Sum(claim => claim.Unjudged) is > 0 and var unjudged)
            yield return $"{Spelling.Count(unjudged, "case")} got no verdict.";
        if (claims.Sum(claim => claim.Certified) == 0)
            yield return "Nothing was certified by Z3.";
        if (claims.Sum(claim => claim.Sampled) is > 0 and var sampled)
        {
            yield return $"In {Spelling.Count(sampled, "case")}, an expected value was estimated from repeated runs. "
                + "The probability of a false alarm in the whole run is below 1e-9.";
        }
    }

    /// <summary>The counterexamples worth showing: of the rows that break one rule of one statement, the one with the smallest instance.</summary>
    public static ClaimResult[] Representatives(VerifyResult result) =>
        [
            .. result
                .Claims.Where(claim => claim is { Fails: true, Refutation: not null })
                .GroupBy(claim => (claim.Row.Group, claim.Statement, claim.Violation!.Rule))
                .Select(alike => alike.MinBy(claim => (claim.Counterexample!.Points.Length, claim.Counterexample.Requests.Length))!),
        ];

    /// <summary>The rows that keep the run from passing, failures first. Those that a failure or an interruption kept from their cases are left out.</summary>
    public static IEnumerable<(ClaimResult Claim, string Reason)> Problems(VerifyResult result)
    {
        bool anyFails = result.Claims.Any(claim => claim.Fails);
        bool IsOpenInItself(ClaimResult claim) =>
            claim.Verdict == Verdict.Undecided && !claim.WasCutShort && (claim.Doubt is not null || !anyFails);
        return result
            .Claims.Where(claim => claim.Fails)
            .Concat(result.Claims.Where(claim => !claim.Fails && IsOpenInItself(claim)))
            .Select(claim => (claim, ReasonOf(claim)));
    }

    /// <summary>A row's name and what is wrong with it. A reason begins with its rule, which the name may have said already.</summary>
    public static string Sentence(ClaimResult claim, string reason)
    {
        bool namesRule = claim.Violation is { Rule: var rule } && claim.Name.Split('/').Contains(rule) && reason == $"{claim.Violation}";
        return $"{claim.Name}: {(namesRule ? claim.Violation!.Message : reason)}";
    }

    public static string ReasonOf(ClaimResult claim) =>
        (claim.Verdict == Verdict.Refuted ? claim.Reason : claim.Regression ?? claim.Reason) ?? VerdictOf(claim);

    public static IEnumerable<IGrouping<string, ClaimResult>> Groups(VerifyResult result) =>
        result.Claims.GroupBy(claim => claim.Row.Heading);

    public static string? WorstOf(ClaimResult claim) =>
        claim.WorstRatio is { } ratio
            ? Descriptions.EstimateMark(claim.Worst!.RunsOfEstimate > 0) + Short(ratio, ratio < 10 ? 3 : 2)
            : null;

    public static string? BoundOf(ClaimResult claim) => claim.Worst?.Bound is { } bound ? Short(bound, bound < 1_000 ? 2 : 1) : null;

    public static string? ClosestOf(ClaimResult claim) =>
        claim.Closest is { } closest ? $"{closest.Case.Name}, {(closest.Share is { } share ? Short(share * 100, 1) : "-")}%" : null;

    public static string VerdictOf(ClaimResult claim) =>
        claim switch
        {
            { Verdict: not Verdict.Refuted, Regression: not null } => "REGRESSED",
            { CannotFail: true } => "cannot fail",
            { Fails: true } or { Verdict: Verdict.Undecided } => Spelling.Name(claim.Verdict).Replace('-', ' ').ToUpperInvariant(),
            _ => Spelling.Name(claim.Verdict).Replace('-', ' '),
        };

    private static string Short(Fraction number, int places) =>
        number.ToDouble() is >= LargestInFull and < double.PositiveInfinity and var large
            ? Invariant($"{large:0.0#e0}")
            : Exact.Text(number, places);
}
