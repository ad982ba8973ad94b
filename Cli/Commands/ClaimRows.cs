using Leasehold.Adversaries.Claims;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

/// <summary>Prints the table of claims to fit the screen. What does not fit on a row's line goes under it.</summary>
internal static class ClaimRows
{
    private const string Gap = "  ";
    private const int DetailsIndent = 4;

    private static readonly Column Name = new("claim", claim => claim.Name),
        Statement = new("statement", claim => claim.Statement),
        Worst = new("worst", ClaimTable.WorstOf, IsNumber: true) { Under = "worst {0}" },
        Bound = new("bound", ClaimTable.BoundOf, IsNumber: true) { Under = "bound {0}" },
        Closest = new("closest", ClaimTable.ClosestOf) { Under = "closest: {0}" },
        Cases = new("cases", claim => Invariant($"{claim.Cases}"), IsNumber: true) { Under = "{0} cases" },
        Unjudged = new("unjudged", claim => UnlessZero(claim.Unjudged), IsNumber: true) { Under = "{0} unjudged" },
        Certified = new("by Z3", claim => UnlessZero(claim.Certified), IsNumber: true) { Under = "{0} by Z3" },
        Verdict = new("verdict", ClaimTable.VerdictOf);

    // From the widest to the narrowest.
    private static readonly Column[][] Layouts =
    [
        [Name, Statement, Worst, Bound, Closest, Cases, Unjudged, Certified, Verdict],
        [Name, Worst, Bound, Cases, Verdict],
        [Name, Verdict],
        [Name],
    ];

    /// <summary>A line for each heading.</summary>
    public static void PrintOverview(Terminal terminal, VerifyResult result)
    {
        terminal.Table(["claims", "verdicts"], ClaimTable.Groups(result).Select(group => new[] { group.Key, ClaimTable.Tally(group) }));
        terminal.Line();
        terminal.Paragraph("--all-rows lists every claim, and --only TEXT tests those whose name has TEXT.");
    }

    /// <summary>A line for each claim, and the legend.</summary>
    public static void PrintAll(Terminal terminal, VerifyResult result)
    {
        var groups = ClaimTable.Groups(result).ToList();
        bool Fits(Column[] layout) => groups.All(group => Lines(layout, [.. group]).All(line => line.Length <= terminal.Width));
        var chosen = Layouts.FirstOrDefault(Fits, Layouts[^1]);
        foreach (var group in groups)
        {
            string[] lines = Lines(chosen, [.. group]);
            terminal.Paragraph(group.Key);
            terminal.Line(lines[0]);
            foreach (var (claim, line) in group.Zip(lines[1..]))
            {
                terminal.Line(line);
                if (!chosen.Contains(Statement))
                    terminal.Paragraph(Details(claim, Layouts[0].Except([.. chosen, Statement])), DetailsIndent);
            }
            terminal.Line();
        }
        terminal.Facts([.. Legend.Of(result.Claims)]);
    }

    /// <summary>The titles and the rows. Each group has its own widths, and leaves out the columns that are empty in it.</summary>
    private static string[] Lines(Column[] layout, ClaimResult[] claims)
    {
        string[] Cells(Column column)
        {
            string[] cells = [column.Title, .. claims.Select(claim => column.Cell(claim) ?? "-")];
            int width = cells.Max(cell => cell.Length);
            return Array.ConvertAll(cells, cell => column.IsNumber ? cell.PadLeft(width) : cell.PadRight(width));
        }
        string[][] columns = [.. layout.Where(column => claims.Any(claim => column.Cell(claim) is not null)).Select(Cells)];
        return [.. Enumerable.Range(0, claims.Length + 1).Select(row => string.Join(Gap, columns.Select(cells => cells[row])).TrimEnd())];
    }

    private static string Details(ClaimResult claim, IEnumerable<Column> left)
    {
        string[] parts =
        [
            .. from column in left
            let cell = column.Cell(claim)
            where cell is not null
            select column.Under.Replace("{0}", cell, StringComparison.Ordinal),
        ];
        return claim.Statement + (parts.Length > 0 ? $" ({string.Join("; ", parts)})" : "");
    }

    private static string? UnlessZero(long count) => count == 0 ? null : Invariant($"{count}");

    private sealed record Column(string Title, Func<ClaimResult, string?> Cell, bool IsNumber = false)
    {
        /// <summary>How a cell reads under its row.</summary>
        public string Under { get; init; } = "{0}";
    }
}
