using System.Globalization;
using System.Text.RegularExpressions;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Algorithms.Import;

/// <summary>The order of the parts of a date such as 01/02/24.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
    Ymd,
}

/// <summary>Reads dates, in the order that their column as a whole shows.</summary>
internal static partial class CsvDates
{
    private static readonly CultureInfo Culture = CultureInfo.InvariantCulture;

    /// <exception cref="InputException">The order is ambiguous, which is no fault of one row.</exception>
    public static Func<Cell, DateTimeOffset> Reader(Cell[] column, TimeKind kind, ImportOptions options)
    {
        if (kind != TimeKind.Dates)
            return cell => Counted(cell, kind);
        const string Usual = "a date such as 2024-01-31 or 2024-01-31 14:30";
        if (options.Locale is { } locale)
            return cell =>
                InLocale(cell.Text, options.DateOrder, locale) ?? throw Refusal(cell, $"a date as {locale.Name} writes it; check --locale");
        var (order, regional) = (options.DateOrder ?? EvidentOrder(column, options), new RegionalDates());
        return cell =>
            Written(cell.Text, order)
            ?? (IsShort(cell.Text) ? regional.ReadInAny(YearFirst(cell.Text, order)) : null)
            ?? throw Refusal(cell, $"{Usual}; if a region writes it so, name that with --locale, such as de-DE");
    }

    public static DateTimeOffset? OrNull(Func<Cell, DateTimeOffset> read, Cell cell)
    {
        try
        {
            return read(cell);
        }
        catch (InputException)
        {
            return null;
        }
    }

    public static bool IsCompact(string text) => Compact().IsMatch(text) && Written(text, null) is not null;

    public static bool LooksLikeOne(string text) =>
        IsShort(text) && (IsCompact(text) || YearLast().IsMatch(text) || FullDate().IsMatch(text));

    private static bool IsShort(string text) => text.Length <= Numerals.LongestNumeral;

    /// <summary>The locale decides the order of the parts, unless that is given. ISO dates are read in any locale.</summary>
    private static DateTimeOffset? InLocale(string text, DateOrder? order, CultureInfo locale)
    {
        if (!IsShort(text))
            return null;
        if (order is null && YearLast().IsMatch(text))
            return RegionalDates.Read(text, locale);
        text = YearFirst(text, order);
        return Iso().IsMatch(text)
            ? Written(text, order) ?? RegionalDates.Read(text, locale)
            : RegionalDates.Read(text, locale) ?? Written(text, order);
    }

    private static InputException Refusal(Cell cell, string what) =>
        cell.Error(cell.Text.Length == 0 ? "is empty" : $"{Spelling.Quote(cell.Text)} is not {what}");

    private static DateTimeOffset Counted(Cell cell, TimeKind kind)
    {
        const decimal MostSeconds = 1e11m,
            MostDays = 1e6m;
        if (
            !decimal.TryParse(cell.Text.Replace(',', '.'), NumberStyles.AllowDecimalPoint, Culture, out decimal count)
            || (kind == TimeKind.Spreadsheet && count > MostDays)
        )
            throw Refusal(cell, kind == TimeKind.Unix ? "a Unix time" : "a serial date");

        // A serial date is a rounded fraction, so 8 o'clock may be stored as just before it.
        if (kind == TimeKind.Spreadsheet)
            return new DateTimeOffset(1899, 12, 30, 0, 0, 0, TimeSpan.Zero).AddSeconds((double)Math.Round(count * TimeSpan.SecondsPerDay));
        while (count >= MostSeconds)
            count /= 1_000;
        return DateTimeOffset.FromUnixTimeSeconds((long)count);
    }

    private static DateOrder? EvidentOrder(Cell[] column, ImportOptions options)
    {
        var open = column
            .DistinctBy(cell => cell.Text)
            .Select(cell => (Cell: cell, Parts: YearLast().Match(cell.Text).Groups))
            .Where(date => date.Parts[0].Success)
            .ToList();
        bool AnyPast12(int part) => open.Exists(date => int.Parse(date.Parts[part].Value, Culture) > 12);
        foreach (
            var (cell, _) in open.Where(date =>
                    !AnyPast12(1) && !AnyPast12(2) && date.Parts[1].Value.TrimStart('0') != date.Parts[2].Value.TrimStart('0')
                )
                .Take(1)
        )
            throw cell.Error(
                $"{Spelling.Quote(cell.Text)} could be day first or month first; "
                    + $"say which with --date-order dmy or mdy{(open[0].Parts[3].Length == 2 ? ", or ymd" : "")}, or with --locale"
            );
        var order = AnyPast12(1) ? DateOrder.Dmy : DateOrder.Mdy;
        if (open.Count == 0 || !open.TrueForAll(date => date.Parts[1].Length == 2 && date.Parts[3].Length == 2) || AnyPast12(2))
            return order;

        // With two-digit years the year may come first, and the wrong reading spreads the dates over many years.
        TimeSpan? Span(DateOrder reading) =>
            open.ConvertAll(date => Written(date.Cell.Text, reading)) is var dates ? dates.Max() - dates.Min() : null;
        string doubt = $"{Spelling.Quote(open[0].Cell.Text)} could have its year first or last";
        if (Span(DateOrder.Ymd) < Span(order))
            throw open[0].Cell.Error($"{doubt}; say which with --date-order ymd or dmy, or with --locale");
        if (Span(DateOrder.Ymd) is not null)
            options.Warn($"{doubt}, and is read with the year last; --date-order settles it");
        return order;
    }

    private static DateTimeOffset? Written(string text, DateOrder? order)
    {
        if (!IsShort(text))
            return null;
        text = YearFirst(text, order);

        // The framework would fill in a missing year or day from today's date.
        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
        return
            FullDate().IsMatch(text)
            && DateTimeOffset.TryParse(text.Replace(" UTC", "Z", StringComparison.Ordinal), Culture, Styles, out var moment)
            ? moment
            : null;
    }

    /// <summary>A date of numbers alone as year, month and day, with its time of day as written.</summary>
    private static string YearFirst(string text, DateOrder? order)
    {
        if (Compact().Match(text) is { Success: true } compact)
        {
            string Part(int group) => compact.Groups[group].Success ? compact.Groups[group].Value : "00";
            text =
                $"{Part(1)}-{Part(2)}-{Part(3)} {(compact.Groups[7].Success ? compact.Groups[7].Value : $"{Part(4)}:{Part(5)}:{Part(6)}")}";
        }
        else if (YearLast().Match(text) is { Success: true, Groups: var parts })
        {
            var (year, month, day) = order switch
            {
                DateOrder.Dmy => (parts[3], parts[2], parts[1]),
                DateOrder.Ymd => (parts[1], parts[2], parts[3]),
                _ => (parts[3], parts[1], parts[2]),
            };
            text = string.Create(
                Culture,
                $"{Culture.Calendar.ToFourDigitYear(int.Parse(year.Value, Culture)):0000}-{month}-{day}{parts[4].Value}"
            );
        }
        return text;
    }

    [GeneratedRegex(@"^((?:19|2[01])[0-9]{2})([0-9]{2})([0-9]{2})(?:T?([0-9]{2})([0-9]{2})?([0-9]{2})?)?(?:[.,]0+)?(?: ([0-9]{1,2}:.*))?$")]
    private static partial Regex Compact();

    [GeneratedRegex("^(19|2[01])[0-9]{2}-[0-9]")]
    private static partial Regex Iso();

    [GeneratedRegex(@"^([0-9]{1,2})[-/.] ?([0-9]{1,2})[-/.] ?([0-9]{4}|[0-9]{2})((?:[\s,T].*)?)$")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^[0-9]{4}[-/.]\w+[-/.][0-9]{1,2}|[0-9]{1,2}[-. ]+\p{L}{3,}[-., ]+[0-9]{2,4}(?![0-9:])|\p{L}{3,}\.? [0-9]{1,2},? [0-9]{4}"
    )]
    private static partial Regex FullDate();
}
