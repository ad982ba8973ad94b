using System.Globalization;
using System.Text.RegularExpressions;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Algorithms.Import;

/// <summary>What a column of numbers holds.</summary>
internal enum Quantity
{
    /// <summary>Latitudes and longitudes. A mark is always a decimal mark, since no angle reaches a thousand.</summary>
    Degrees,
    Coordinates,
    Prices,
    Counts,
}

/// <summary>
/// Reads columns of numbers with a decimal point or a decimal comma. Which it is follows from the locale, or else from the columns as a
/// whole, or else from other columns of the same import.
/// </summary>
internal sealed partial class CsvNumbers
{
    private const string Remedy = "name the region with --locale, such as de-DE or en-US";

    // A symbol such as € or US$, a code such as CHF, or a common abbreviation. A dash may stand for no cents.
    private const string Currency = @"(?<sign>[A-Z]{0,2}\p{Sc}|[A-Z]{3}|[Kk]r\.?|Fr\.|zł|Kč|Ft|lei|Rs\.?|руб\.?|円|元)",
        Amount = @"(?<numeral>[-+]?[0-9](?:[0-9.,'’\s]*[0-9])?)(?:[.,][-–])?";

    private readonly Quantity quantity;
    private readonly ImportOptions options;
    private readonly char separator;
    private readonly bool showsComma,
        showsPoint;
    private readonly CsvNumbers[] others;
    private readonly string? currency;
    private bool hasWarned;

    /// <param name="quantity">What the columns hold.</param>
    /// <param name="table">Their table.</param>
    /// <param name="columns">The columns.</param>
    /// <param name="options">The import's options.</param>
    /// <param name="others">Other columns of the same import.</param>
    public CsvNumbers(Quantity quantity, CsvTable table, Cell[][] columns, ImportOptions options, params CsvNumbers[] others)
    {
        (this.quantity, separator, this.options, this.others) = (quantity, table.Separator, options, others);
        foreach (var (numeral, sign) in columns.SelectMany(column => column).Select(cell => Split(cell.Text)))
        {
            showsComma |= DecimalMark(numeral) == ',';
            showsPoint |= DecimalMark(numeral) == '.';
            currency ??= sign == "" ? null : sign;
        }
    }

    /// <param name="cell">The cell.</param>
    /// <param name="compass">For degrees, the letters of the positive and the negative direction.</param>
    public decimal Read(Cell cell, string compass = "")
    {
        if (cell.Text.Length == 0)
            throw cell.Error("is empty");
        var (numeral, sign) = Split(cell.Text);
        if (quantity == Quantity.Prices && sign != "" && sign != currency)
            throw cell.Error($"{Spelling.Quote(cell.Text)} is in another currency than {Spelling.Quote(currency!)}");
        if (quantity == Quantity.Degrees && sign != "" && (!compass.Contains(sign, StringComparison.Ordinal) || numeral.StartsWith('-')))
            throw cell.Error($"{Spelling.Quote(cell.Text)} must have either a sign or one of the letters {compass[0]} and {compass[1]}");

        string plain = options.Locale is { } locale && quantity != Quantity.Degrees
            ? InLocale(cell, numeral, locale)
            : Plain(cell, numeral);
        try
        {
            decimal value = quantity is Quantity.Degrees or Quantity.Coordinates ? Numerals.ParseRounded(plain) : Numerals.Parse(plain);
            return quantity == Quantity.Degrees && sign == compass[1..] ? -value : value;
        }
        catch (InputException error)
        {
            bool mayBeRegional = options.Locale is null && quantity != Quantity.Degrees && Regional().IsMatch(numeral);
            string cause = error.Message.Replace(Spelling.Quote(plain), Spelling.Quote(cell.Text), StringComparison.Ordinal);
            throw cell.Error(mayBeRegional ? $"{cause}; if a region writes it so, {Remedy}" : cause);
        }
    }

    /// <summary>.NET would take 1.5 for 15 where dots group thousands, so the groups must be where the region puts them.</summary>
    private static string InLocale(Cell cell, string numeral, CultureInfo locale)
    {
        var format = locale.NumberFormat;
        string text = Spacing().Replace(numeral.Replace("-", format.NegativeSign, StringComparison.Ordinal), format.NumberGroupSeparator);
        string whole = text.Split(format.NumberDecimalSeparator)[0];
        bool isRead = decimal.TryParse(text, NumberStyles.Float | NumberStyles.AllowThousands, locale, out decimal value);
        bool isGrouped = whole.Contains(format.NumberGroupSeparator, StringComparison.Ordinal);
        if (!isRead || (isGrouped && whole != decimal.Truncate(value).ToString("N0", locale)))
            throw cell.Error($"{Spelling.Quote(cell.Text)} is not a number as {locale.Name} writes it; check --locale");
        return text.Replace(format.NumberGroupSeparator, "", StringComparison.Ordinal)
            .Replace(format.NumberDecimalSeparator, ".", StringComparison.Ordinal)
            .Replace(format.NegativeSign, "-", StringComparison.Ordinal);
    }

    /// <summary>The numeral without thousands separators, and with a decimal point.</summary>
    private string Plain(Cell cell, string numeral)
    {
        char? mark = DecimalMark(numeral) ?? (showsComma != showsPoint ? (showsComma ? ',' : '.') : null);
        if (mark is null && MaybeGrouped().IsMatch(numeral))
            mark = MarkOfAmbiguous(cell, numeral);
        if (Grouped().IsMatch(numeral))
            numeral = string.Concat(numeral.Where(letter => letter == (mark ?? '.') || char.IsAsciiDigit(letter) || letter == '-'));
        return mark == ',' ? numeral.Replace(',', '.') : numeral;
    }

    /// <summary>For a numeral such as 1.200, whose own columns do not show what its mark is.</summary>
    private char MarkOfAmbiguous(Cell cell, string numeral)
    {
        bool othersShowComma = others.Any(other => other.showsComma),
            othersShowPoint = others.Any(other => other.showsPoint);
        bool groupsThousands = !showsComma && numeral.Contains('.') && othersShowComma && !othersShowPoint;
        if (!groupsThousands && (numeral.Contains(',') || separator == ';' || showsComma || othersShowComma))
            throw cell.Error($"{Spelling.Quote(cell.Text)} could have a decimal mark or a thousands separator; {Remedy}");
        if (!hasWarned && (groupsThousands || (separator != ',' && !othersShowPoint)))
        {
            string reading = groupsThousands ? "thousands, since other numbers have decimal commas" : "a decimal point";
            options.Warn(cell.Error($"{Spelling.Quote(cell.Text)} is read with {reading}; to be sure, {Remedy}").Message);
            hasWarned = true;
        }
        return groupsThousands ? ',' : '.';
    }

    /// <summary>The numeral in a cell, and the currency or the compass letter beside it.</summary>
    private (string Numeral, string Sign) Split(string text)
    {
        text = text.Replace('−', '-');
        if (text.Length is 0 or > Numerals.LongestNumeral || (char.IsAsciiDigit(text[0]) && char.IsAsciiDigit(text[^1])))
            return (text, "");
        var parts = quantity switch
        {
            Quantity.Degrees => WithCompass().Match(text),
            Quantity.Prices => WithCurrency().Match(text),
            _ => Match.Empty,
        };
        return parts.Success ? (parts.Groups["numeral"].Value, parts.Groups["sign"].Value.ToUpperInvariant()) : (text, "");
    }

    private char? DecimalMark(string numeral)
    {
        int last = numeral.LastIndexOfAny([',', '.']);
        if (last < 0 || (quantity != Quantity.Degrees && MaybeGrouped().IsMatch(numeral)))
            return null;

        // A mark that occurs twice groups thousands, so the decimal mark is the other one.
        bool occursOnce = numeral.IndexOf(numeral[last]) == last;
        return occursOnce == (numeral[last] == ',') ? ',' : '.';
    }

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex MaybeGrouped();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}([.,'’\s][0-9]{3})+([.,][0-9]+)?$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^[-+]?[0-9][0-9.,'’\s٫٬]*$")]
    private static partial Regex Regional();

    [GeneratedRegex(@"['’\s]")]
    private static partial Regex Spacing();

    [
        GeneratedRegex(
            @"^(?:(?<sign>[NSEWnsew])\s*(?<numeral>[-+]?[0-9.,]+)\s*[°º]?|(?<numeral>[-+]?[0-9.,]+)\s*[°º]?\s*(?<sign>[NSEWnsew])?)$"
        ),
    ]
    private static partial Regex WithCompass();

    [GeneratedRegex($@"^(?:{Currency}\s*{Amount}|{Amount}\s*{Currency}?)$")]
    private static partial Regex WithCurrency();
}
