using System.Text;
using nietras.SeparatedValues;

namespace Leasehold.Cli.Reports;

/// <summary>Writes tables for a spreadsheet.</summary>
internal static class Csv
{
    /// <summary>Text that a spreadsheet would run as a formula gets an apostrophe.</summary>
    public static string Text(string cell) =>
        Spelling.Printable(cell) is var text && text.TrimStart() is ['=' or '+' or '-' or '@', ..] ? $"'{text}" : text;

    /// <summary>A table, whose cells of users' text have been through <see cref="Text"/>.</summary>
    public static string Of(IReadOnlyList<string> headings, IEnumerable<IReadOnlyList<string>> rows)
    {
        using var writer = Sep.New(',').Writer(options => options with { Escape = true, WriteHeader = false }).ToText();
        foreach (var cells in rows.Prepend(headings))
        {
            using var line = writer.NewRow();
            foreach (var (column, cell) in cells.Index())
                line[column].Set(cell);
        }
        return writer.ToString().ReplaceLineEndings("\n");
    }

    /// <summary>
    /// Excel reads a file as UTF-8 only if it has a byte-order mark, which other programs may take for text. So only one that needs it gets
    /// it.
    /// </summary>
    public static string ForExcel(string table) => Ascii.IsValid(table) ? table : '\uFEFF' + table;
}
