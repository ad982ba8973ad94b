using System.Text.RegularExpressions;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Claims;

namespace Leasehold.Cli.Reports;

/// <summary>Explains the columns and symbols of some rows, and none that those rows lack.</summary>
internal static class Legend
{
    // A capital that stands alone, perhaps after a factor such as 2, σ or c.
    private const string NotInWord = "(?![A-Za-z*′(])";

    // Each is shown if a statement matches its pattern.
    private static readonly (string Symbol, string Pattern, string Meaning)[] Symbols =
    [
        ("opt", @"\bopt\b", "the optimal cost"),
        ("E[…]", @"E\[", "the expected value over the algorithm's randomness"),
        ("n", @"\bn\b", "the number of requests"),
        ("V", @"\bV\b", "the number of points"),
        ("|F|", @"\|F\|", "the number of facilities"),
        ("K", $"K{NotInWord}", "the number of lease types"),
        ("KF", "KF", "the number of facility lease types"),
        ("KE", "KE", "the number of edge lease types"),
        ("M", @"(?<![A-Za-z])M(?!IP)", "the factor by which a core edge costs more than its length"),
        ("σ", "σ|sigma", "sigma, the largest ratio between two facilities' prices for one lease type"),
        ("H(…)", @"H\(", "the harmonic number, about the natural logarithm"),
        ("O(…)", @"O\(", "is tested with the constants in docs/algorithms.md"),
        ("L", $"L{NotInWord}", "the cost of the facility leases"),
        ("C", $"C{NotInWord}", "the cost of the connections"),
        ("S", $"S{NotInWord}", "the cost of the core"),
        ("*", @"[LCS]\*", "marks a cost of the optimum: L* for leases, C* for connections, S* for the core"),
        ("′", "[LCΠ]′", "marks a cost of the facility leasing block: L′ for leases, C′ for connections, Π′ for penalties"),
        ("optFLe", @"optFLe\b", "the optimum of facility leasing alone"),
        ("optFLeP", "optFLeP", "the optimum of facility leasing with penalties"),
        ("optST", "optST", "the optimal Steiner tree on the clients"),
        ("optSLe", "optSLe", "the optimum of Steiner leasing on the clients"),
        ("optSF(P)", @"optSF\(P", "the optimal Steiner forest on all pairs"),
        ("optSF(D′)", @"optSF\(D", "the optimal Steiner forest on the pairs whose ends both use a lease"),
        ("α", "α", "the clients' dual values; before optST, the Steiner tree's factor"),
        ("y", @"\by/|Σy", "the block's dual values"),
        ("k", @"\bk\b", "the most terminals in a component"),
        ("ρ(k)", @"ρ\(", "the most that a limit of k terminals can lose"),
    ];

    // The steps of this project's own proofs use too many letters for a legend.
    private static readonly (string[] Groups, string Page)[] Proofs =
    [
        (["cluster-hubs", "cluster-hubs-online"], "cluster-hubs"),
        (["sample-move"], "sample-move"),
        (["core-first", "core-first-online", "on-tree"], "bounded-spread"),
        (["domination"], "hardness"),
    ];

    public static IEnumerable<(string Symbol, string? Meaning)> Of(IReadOnlyList<ClaimResult> claims)
    {
        if (claims.Any(claim => claim.WorstRatio is not null))
            yield return ("worst", "the largest ratio found, such as of the cost to the optimum");
        if (claims.Any(claim => claim.Worst?.RunsOfEstimate > 0))
            yield return ("~", "marks an estimate: the mean of some runs, which other runs might change");
        if (claims.Any(claim => claim.Worst?.Bound is not null))
            yield return ("bound", "the ratio that the claim allows on the worst case");
        if (claims.Any(claim => claim.Closest is not null))
            yield return ("closest", "the case that uses the largest share of its own bound, often not the worst");
        if (claims.Any(claim => claim.Certified > 0))
            yield return ("by Z3", "the cases whose optimum the solver Z3 certified");
        foreach (var (symbol, pattern, meaning) in Symbols)
        {
            if (claims.Any(claim => Regex.IsMatch(claim.Statement, pattern)))
                yield return (symbol, meaning);
        }
        if (claims.Any(claim => claim.Row.Reads != InstancePart.Whole && Regex.IsMatch(claim.Statement, @"\bn\b")))
            yield return ("n in a block", "the number of its clients or terminals");
        string[] pages =
        [
            .. from proof in Proofs
            where claims.Any(claim => proof.Groups.Contains(claim.Row.Group))
            select $"docs/proofs/{proof.Page}.md",
        ];
        if (pages.Length > 0)
            yield return ("others", $"are defined in {string.Join(", ", pages)}");
    }
}
