using System.Globalization;
using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Import;

/// <summary>Reads dates as .NET's cultures write them: that of <c>--locale</c>, or else any, provided that all which can read a form agree.</summary>
internal sealed partial class RegionalDates
{
    // Asking all cultures takes milliseconds, so a column of text that is no date gets only this many tries.
    private const int MostFailedForms = 20;

    // Loading a culture takes milliseconds too. The languages are few and read most forms, so they are asked before their regions.
    private static readonly CultureTypes[] InOrderOfAsking = [CultureTypes.NeutralCultures, CultureTypes.SpecificCultures];

    // The cultures that read each form, where a form is a text without the values of its digits.
    private readonly Dictionary<string, CultureInfo[]> readersOf = [];
    private int failedForms;

    /// <summary>The date as one culture reads it; null if it does not, or if the text lacks the year or the day.</summary>
    public static DateTimeOffset? Read(string text, CultureInfo culture)
    {
        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
        if (!DateTimeOffset.TryParse(text, culture, Styles, out var moment) || moment.DateTime < culture.Calendar.MinSupportedDateTime)
            return null;

        // The framework fills in a missing year or day from today's date.
        var numerals = Number().Matches(TimeOfDay().Replace(text, " "));
        var numbers = numerals.Select(numeral => int.Parse(numeral.Value, CultureInfo.InvariantCulture)).ToList();
        int year = culture.Calendar.GetYear(moment.DateTime);
        bool hasYear = numbers.Remove(year) || numbers.Remove(year % 100);
        string month = Invariant($"{culture.Calendar.GetMonth(moment.DateTime)}");
        bool isDayInPlaceOfMonth = YearFirst().Match(text) is { Success: true } parts && parts.Groups[1].Value != month;
        return hasYear && numbers.Contains(culture.Calendar.GetDayOfMonth(moment.DateTime)) && !isDayInPlaceOfMonth ? moment : null;
    }

    /// <summary>The date on which all cultures that can read the text agree; null if there is none.</summary>
    public DateTimeOffset? ReadInAny(string text)
    {
        string form = Number().Replace(text, "0");
        if (!readersOf.TryGetValue(form, out var readers))
        {
            if (failedForms >= MostFailedForms || !text.Any(char.IsAsciiDigit) || Iso().IsMatch(text))
                return null;
            readers = InOrderOfAsking.Select(kind => Readers(text, kind)).FirstOrDefault(found => found.Length > 0) ?? [];
            if (readers.Length == 0)
            {
                failedForms++;
                return null;
            }

            // Cultures that order the parts alike and read this text alike will read the others alike.
            readersOf[form] = readers = [.. readers.DistinctBy(culture => (Read(text, culture), OrderOfParts(culture)))];
        }
        return readers.Select(culture => Read(text, culture)).OfType<DateTimeOffset>().Distinct().ToArray() is [var agreed] ? agreed : null;
    }

    private static CultureInfo[] Readers(string text, CultureTypes kind) =>
        [
            .. from culture in CultureInfo.GetCultures(kind).Select(culture => CultureInfo.GetCultureInfo(culture.Name))
            where culture.Calendar is GregorianCalendar && Read(text, culture) is not null
            select culture,
        ];

    private static string OrderOfParts(CultureInfo culture) =>
        string.Concat(culture.DateTimeFormat.ShortDatePattern.Where("dMy".Contains).Distinct());

    // No region reads such a text, if the invariant culture does not.
    [GeneratedRegex("^[0-9-]+([ T][0-9:]+)?$")]
    private static partial Regex Iso();

    [GeneratedRegex("[0-9]{1,8}")]
    private static partial Regex Number();

    [GeneratedRegex("[0-9]+(:[0-9]+)+")]
    private static partial Regex TimeOfDay();

    [GeneratedRegex("^[0-9]{4}[-/.] ?0?([0-9]{1,2})[-/.]")]
    private static partial Regex YearFirst();
}
