using System.Text.RegularExpressions;
using Leasehold.Algorithms.Formats;
using nietras.SeparatedValues;

namespace Leasehold.Algorithms.Import;

/// <summary>A column that a table should have: the flag that can name it, the name given, and the usual names in order of preference.</summary>
internal sealed record ColumnName(string Flag, string? Given, params string[] Usual)
{
    public const int MostDescribed = 5;

    public IEnumerable<string> Candidates => Given is null ? Usual : [Given];

    /// <summary>Its first few headings, for a message.</summary>
    public string Described =>
        string.Join(
            " or ", Candidates.Take(MostDescribed).Select(Spelling.Quote)
        ) + (Candidates.Count() > MostDescribed ? " or the like" : "");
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

    // Stand-ins for the quotes that do not enclose a cell. They are not characters, so no text has them.
    private const char StrayQuote = '\uFFFF',
        OpenQuote = '\uFFFE';

    private readonly string[] header;
    private readonly List<(int Line, string[] Cells)> rows;
    private readonly List<(int Index, string Part)> used = [];
    private Dictionary<string, string>? unusedHeadings;

    private CsvTable(char separator, string[] header, List<(int Line, string[] Cells)> rows)
    {
        (Separator, this.header, this.rows) = (separator, header, rows);
        foreach (var (line, _) in rows.Where(row => row.Cells.Any(cell => cell.StartsWith(OpenQuote))))
            throw new InputException(
                Invariant($"line {line}: a quote is never closed; write a quote inside a cell twice, and put quotes around that cell")
            );
    }

    public char Separator { get; }

    /// <summary>The headings of the columns that play no part.</summary>
    public IEnumerable<string> Unused =>
        header.Where((heading, index) => heading.Length > 0 && !used.Exists(column => column.Index == index));

    /// <summary>How many rows there are, and which column plays which part.</summary>
    public string Summary =>
        Invariant($"{rows.Count} {(rows.Count == 1 ? "row" : "rows")}; ")
        + string.Join(", ", used.Select(column => $"{column.Part}: {Spelling.Quote(header[column.Index])}"))
        + (Unused.Any() ? $"; not used: {string.Join(", ", Unused.Select(Spelling.Quote))}" : "");

    public int Count => rows.Count;

    /// <summary>A table's text. One with too many rows is refused as it is read, since its text could fill the memory.</summary>
    public static string ReadText(string path, ImportOptions options) =>
        TextFile.Decode(TextFile.ReadBytes(path, CountingLines), options.Encoding);

    /// <summary>Finds the separator and the header as the first row that has all the columns of one of the alternatives.</summary>
    public static CsvTable? Find(string text, params ColumnName[][] alternatives)
    {
        foreach (char separator in ",;\t|")
        {
            foreach (var (skipped, (_, cells)) in Rows(text, separator).Take(MostTitleRows).Index())
            {
                if (alternatives.Any(columns => columns.All(column => IndexOf(cells, column) >= 0)))
                    return new(
                        separator,
                        cells,
                        [.. Rows(text, separator).Skip(skipped + 1).Where(row => !row.Cells.SequenceEqual(cells))]
                    );
            }
        }
        return null;
    }

    /// <summary>The same, or the column that is missing.</summary>
    public static CsvTable Parse(string text, params ColumnName[][] alternatives)
    {
        if (Find(text, alternatives) is { } table)
            return table;
        string[] likely =
            ",;\t|".SelectMany(separator => Rows(text, separator).Take(MostTitleRows), (_, row) => row.Cells).MaxBy(cells => cells.Length)
            ?? throw new InputException("is empty");
        var missing = alternatives
            .Select(columns => columns.Where(column => IndexOf(likely, column) < 0).ToArray())
            .MinBy(columns => columns.Length)![0];
        throw Missing(missing, likely);
    }

    public bool Has(ColumnName column) => IndexOf(header, column) >= 0;

    /// <summary>A column's cells, noting the part that it plays.</summary>
    public Cell[] Use(ColumnName column, string part)
    {
        int index = IndexOf(header, column) is >= 0 and var found ? found : throw Missing(column, header);
        if (header.Count(heading => SameHeading(heading, header[index])) > 1)
            throw new InputException($"two columns are headed {Spelling.Quote(header[index])}");
        used.Add((index, part));
        return Cells(index);
    }

    public Cell[] Peek(ColumnName column) => Cells(IndexOf(header, column));

    public Cell[] Peek(string heading) => Cells(Array.IndexOf(header, heading));

    /// <summary>The heading of an unused column in which a text occurs.</summary>
    public string? UnusedHolding(string text) =>
        (
            unusedHeadings ??= Unused
                .SelectMany(Peek)
                .DistinctBy(cell => cell.Text, StringComparer.Ordinal)
                .ToDictionary(cell => cell.Text, cell => cell.Column, StringComparer.Ordinal)
        ).GetValueOrDefault(text);

    /// <summary>In a row with too many cells, none can be trusted to be under its heading.</summary>
    public bool HasShape(int row) => rows[row].Cells.Skip(header.Length).All(cell => cell.Length == 0);

    public void RequireShape(int row)
    {
        var (line, cells) = rows[row];
        if (!HasShape(row))
            throw new InputException(
                Invariant(
                    $"line {line}: has {cells.Length} cells under {header.Length} headings; put quotes around a cell that contains the separator"
                )
            );
    }

    private static Action<ReadOnlySpan<byte>> CountingLines()
    {
        long lines = 0;
        bool hasText = false;
        return piece =>
        {
            foreach (byte letter in piece)
            {
                if (hasText && (char)letter is '\n' or '\r')
                    (lines, hasText) = (lines + 1, false);
                hasText |= char.IsLetterOrDigit((char)letter);
            }
            if (lines > Limits.Requests + MostTitleRows)
                throw new InputException(Invariant($"has more rows than the limit of {Limits.Requests:N0} requests"));
        };
    }

    private static InputException Missing(ColumnName column, string[] headings) =>
        new(
            $"no column is headed {column.Described} among {Spelling.Quote(string.Join(", ", headings))}; name it with {column.Flag}"
        );

    private Cell[] Cells(int index) =>
        [.. rows.Select(row => new Cell(row.Cells.ElementAtOrDefault(index) ?? "", row.Line, header[index]))];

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
            .FromText(WithoutStrayQuotes(text, separator));
        while (reader.MoveNext())
        {
            int line = reader.Current.LineNumberFrom;
            var cells = new string[reader.Current.ColCount];
            for (int index = 0; index < cells.Length; index++)
                cells[index] = Unquoted(reader.Current[index].ToString().Trim());
            if (cells.Any(cell => cell.Length > 0))
                yield return (line, cells);
        }
    }

    /// <summary>Sep takes any quote for the start of a quoted stretch, but one inside an unquoted cell is text.</summary>
    private static string WithoutStrayQuotes(string text, char separator)
    {
        const string Quote = "\"",
            Inside = "[^\"]*(?:\"\"[^\"]*)*";
        string edge = $@"[\n\u{(int)separator:x4}]",
            blanks = $@"[^\S\n\u{(int)separator:x4}]*";
        return Regex.Replace(
            text,
            $"{Quote}(?:(?<=(?:^|{edge}){blanks}{Quote})(?:(?<whole>(?>{Inside}){Quote})(?={blanks}(?:$|{edge}))|(?<open>)(?=[^{Quote}\\n]*(?:\\n|$))))?",
            quote => quote.Groups["whole"].Success ? quote.Value : $"{(quote.Groups["open"].Success ? OpenQuote : StrayQuote)}"
        );
    }

    private static string Unquoted(string cell) =>
        cell is ['"', .., '"'] ? cell[1..^1].Replace("\"\"", "\"", StringComparison.Ordinal).Trim() : cell.Replace(StrayQuote, '"');
}
