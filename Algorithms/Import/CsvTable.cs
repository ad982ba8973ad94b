using nietras.SeparatedValues;

namespace Leasehold.Algorithms.Import;

/// <summary>A column that a table should have: the flag that can name it, the name given, and the usual names in order of preference.</summary>
internal sealed record ColumnName(string Flag, string? Given, params string[] Usual)
{
    public IEnumerable<string> Candidates => Given is null ? Usual : [Given];
}

/// <summary>One cell, which knows where it is.</summary>
internal readonly record struct Cell(string Text, int Line, string Column)
{
    public InputException Error(string cause) => new(Invariant($"line {Line}, column {Spelling.Quote(Column)}: {cause}"));
}

/// <summary>A CSV file as people save it: any common separator, a title above the header, blank rows, and headers in any letter case.</summary>
internal sealed class CsvTable
{
    private const int MostTitleRows = 20;
    private readonly string[] header;
    private readonly List<(int Line, string[] Cells)> rows;

    private CsvTable(char separator, string[] header, List<(int Line, string[] Cells)> rows)
    {
        (Separator, this.header, this.rows) = (separator, header, rows);
        foreach (var (line, cells) in rows.Where(row => row.Cells.Skip(header.Length).Any(cell => cell.Length > 0)))
            throw new InputException(
                Invariant(
                    $"line {line}: has {cells.Length} cells under {header.Length} headings; put quotes around a cell that contains the separator"
                )
            );
    }

    public char Separator { get; }

    /// <summary>Finds the separator and the header as the first row that has all the columns of one of the alternatives.</summary>
    public static CsvTable Parse(string text, params ColumnName[][] alternatives)
    {
        foreach (char separator in ",;\t|")
        {
            foreach (var (skipped, (_, cells)) in Rows(text, separator).Take(MostTitleRows).Index())
            {
                if (alternatives.Any(columns => columns.All(column => IndexOf(cells, column) >= 0)))
                    return new CsvTable(
                        separator,
                        cells,
                        [.. Rows(text, separator).Skip(skipped + 1).Where(row => !row.Cells.SequenceEqual(cells))]
                    );
            }
        }

        string[] likely =
            ",;\t|".SelectMany(separator => Rows(text, separator).Take(MostTitleRows), (_, row) => row.Cells).MaxBy(cells => cells.Length)
            ?? throw new InputException("is empty");
        var missing = alternatives
            .Select(columns => columns.Where(column => IndexOf(likely, column) < 0).ToArray())
            .MinBy(columns => columns.Length)![0];
        throw new InputException(
            $"no column is headed {string.Join(" or ", missing.Candidates.Select(Spelling.Quote))} among {Spelling.Quote(string.Join(", ", likely))}; name it with {missing.Flag}"
        );
    }

    public bool Has(ColumnName column) => IndexOf(header, column) >= 0;

    public Cell[] Column(ColumnName column)
    {
        int index = IndexOf(header, column);
        if (header.Count(heading => SameHeading(heading, header[index])) > 1)
            throw new InputException($"two columns are headed {Spelling.Quote(header[index])}");
        return [.. rows.Select(row => new Cell(row.Cells.ElementAtOrDefault(index) ?? "", row.Line, header[index]))];
    }

    private static int IndexOf(string[] header, ColumnName column) =>
        column
            .Candidates.Select(name => Array.FindIndex(header, heading => SameHeading(heading, name)))
            .FirstOrDefault(index => index >= 0, -1);

    private static bool SameHeading(string first, string second)
    {
        static string Letters(string heading) =>
            string.Concat(heading.Where(letter => !char.IsWhiteSpace(letter) && letter is not ('_' or '-')));
        return string.Equals(Letters(first), Letters(second), StringComparison.OrdinalIgnoreCase);
    }

    private static IEnumerable<(int Line, string[] Cells)> Rows(string text, char separator)
    {
        using var reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .FromText(text);
        while (reader.MoveNext())
        {
            int line = reader.Current.LineNumberFrom;
            var cells = new string[reader.Current.ColCount];
            for (int index = 0; index < cells.Length; index++)
                cells[index] = Unquoted(reader.Current[index].ToString().Trim(), line);
            if (cells.Any(cell => cell.Length > 0))
                yield return (line, cells);
        }
    }

    // Sep splits the rows. Unquoting is done here, because a stray quote that swallows the following rows must be an error.
    private static string Unquoted(string cell, int line)
    {
        bool isQuoted = cell is ['"', .., '"'];
        if (cell.Contains('\n', StringComparison.Ordinal) && (cell.Count('"') % 2 == 1 || !(cell.StartsWith('"') || cell.EndsWith('"'))))
            throw new InputException(
                Invariant($"line {line}: a quote is never closed; write a quote inside a cell twice, and put quotes around that cell")
            );
        return isQuoted ? cell[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal).Trim() : cell;
    }
}
