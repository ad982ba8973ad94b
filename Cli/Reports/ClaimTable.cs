using System.Text.RegularExpressions;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Cli.Reports;

/// <summary>The words of the table of claims, for the terminal and the page alike.</summary>
internal static class ClaimTable
{
    // Each is shown only if a statement matches its pattern.
    private static readonly (string Symbol, string Pattern, string Meaning)[] Symbols =
    [
        ("opt", @"\bopt\b", "the optimal cost"),
        ("E[…]", @"E\[", "the expectation over the algorithm's randomness"),
        ("n", @"\bn\b", "the number of requests; for a block, of its clients or terminals"),
        ("V, |V|", @"\bV\b", "the number of points"),
        ("K, KF, KE", @"\bK", "the number of lease types: of either kind, of facilities, of edges"),
        ("M", @"\bM\b", "the factor by which a core edge costs more than its length"),
        ("σ, sigma", "σ|sigma", "the largest ratio between two facilities' prices for one lease type"),
        ("H(n)", @"H\(", "the harmonic number, about ln n"),
        ("O(…)", @"O\(", "tested with the constants of docs/proofs/"),
        ("L, C, S", @"\b[LCS]\b", "the costs of facility leases, connections and the core"),
        ("L*, C*, S*", @"\*", "those of the optimum"),
        ("L′, C′, Π′", "[LCΠ]′", "the facility block's leases, connections and penalties"),
        ("optFLe(P)", "optFLe", "the optimum of facility leasing alone (with penalties)"),
        ("optST, optSLe", "opt(ST|SLe)", "the optimal Steiner tree, and Steiner leasing, on the clients"),
        ("optSF(P), D′", "optSF", "the optimal Steiner forest on all pairs P; D′ are those with both ends leased"),
        ("α, y", @"α|\by\b|Σy", "a block's duals; in Theorem 1, α is the Steiner tree's factor"),
        ("F, Z, X, T", @"D\(|\bT\b|\|F\|", "all facilities; the sampled points; the core's facilities; the sample's spanning tree"),
        ("D(…)", @"D\(", "the sum of the requests' distances to those points and the root"),
        ("g, h, Y", @"\b2?g\(|h\b.*L′|σh|\bY\b", "the greedy tree's factor; the random tree's depth; what its edges pay"),
        ("β, c, s, ρ, ρS, Q, Y, T", @"β|cL′|y\(Q\)|S\*T", "in the rows of cluster-hubs, as in docs/proofs/cluster-hubs.md"),
        ("a, g, G, t, J, W, e", @"aL′|W\(J\)|2t\(", "in the rows of sample-move, as in docs/proofs/sample-move.md"),
        ("s, B, c", @"Ms|[56]s|\+ c\)", "the domination number; the largest degree plus 1; 1 at a low price, else B"),
        ("k, ρ(k)", @"\bk\b", "the most terminals in a component, and what that restriction can lose"),
    ];

    public static IEnumerable<string> Summary(VerifyResult result)
    {
        var claims = result.Claims;
        var counts = claims.OrderBy(claim => claim.Verdict).CountBy(VerdictOf).Select(count => Invariant($"{count.Value} {count.Key}"));
        string word = result.Verdict switch
        {
            Verdict.Refuted => "FAILED",
            Verdict.Undecided => "UNDECIDED",
            _ => "Passed",
        };
        yield return $"{word}. {Terminal.Count(claims.Count, "claim")}: {string.Join(", ", counts)}.";
        if (result.Options.Subject.Tested is { } tested)
            yield return $"Tested: {tested.Algorithm.Name}, with {result.Options.Topic}.";
        if (result.WasInterrupted)
            yield return "The run was interrupted. The table has what was found by then.";
        if (claims.Any(claim => claim.CannotFail))
            yield return "A row that cannot fail is no evidence: on its cases, an algorithm that buys nothing would have passed too.";
        if (claims.Sum(claim => claim.Unjudged) is > 0 and var unjudged)
            yield return $"{Terminal.Count(unjudged, "case")} got no verdict.";
        if (claims.Sum(claim => claim.Certified) == 0)
            yield return "Nothing was certified by Z3.";
        if (claims.Sum(claim => claim.Sampled) is > 0 and var sampled)
            yield return $"Expectations are exact but in {Terminal.Count(sampled, "sampled case")}. The probability of a false alarm in the whole run is below 1e-9.";
    }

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

    public static string ReasonOf(ClaimResult claim) =>
        (claim.Verdict == Verdict.Refuted ? claim.Reason : claim.Regression ?? claim.Reason) ?? VerdictOf(claim);

    public static IEnumerable<IGrouping<string, ClaimResult>> Groups(VerifyResult result) =>
        result.Claims.GroupBy(claim => claim.Row.Heading);

    public static IEnumerable<(string Symbol, string Meaning)> Legend(VerifyResult result) =>
        [
            ("worst", "the largest ratio of the claim's left side to what it is compared with; ~ marks a sampled one"),
            ("bound", "what the claim allows on that case"),
            ("closest", "the case closest to failing, and how much of its own bound it uses"),
            ("by Z3", "the cases whose optimum Z3 certified"),
            .. from entry in Symbols
            where result.Claims.Any(claim => Regex.IsMatch(claim.Statement, entry.Pattern))
            select (entry.Symbol, entry.Meaning),
        ];

    public static string WorstOf(ClaimResult claim) =>
        (claim.Worst?.Samples > 0 ? "~" : "") + Terminal.Rounded(claim.WorstRatio, claim.WorstRatio < 10 ? 3 : 2);

    public static string BoundOf(ClaimResult claim) => Terminal.Rounded(claim.Worst?.Bound, claim.Worst?.Bound < 1_000 ? 2 : 1);

    public static string? ClosestOf(ClaimResult claim) =>
        claim.Closest is { } closest ? $"{closest.Case.Name}, {Terminal.Rounded(closest.Share * 100, 1)}%" : null;

    public static string VerdictOf(ClaimResult claim) =>
        claim switch
        {
            { Verdict: not Verdict.Refuted, Regression: not null } => "REGRESSED",
            { CannotFail: true } => "cannot fail",
            { Fails: true } or { Verdict: Verdict.Undecided } => Spelling.Name(claim.Verdict).Replace('-', ' ').ToUpperInvariant(),
            _ => Spelling.Name(claim.Verdict).Replace('-', ' '),
        };
}
