using System.Globalization;
using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Import;

/// <summary>Which comes first in a date such as 01/02/2024.</summary>
internal enum DateOrder
{
    Dmy,
    Mdy,
}

/// <summary>Turns a column of dates, or of whole numbers, into times from 1.</summary>
internal static partial class CsvTimes
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    /// <summary>A step such as <c>day</c>, <c>6h</c> or <c>15 minutes</c>.</summary>
    public static TimeSpan ParseStep(string step)
    {
        var match = Step().Match(step.Trim().ToLowerInvariant());
        if (!match.Success)
            throw new InputException($"{Spelling.Quote(step)} is not a step such as day, week, 6h or 15min");
        var unit = match.Groups[2].Value[0] switch
        {
            's' => TimeSpan.FromSeconds(1),
            'm' => TimeSpan.FromMinutes(1),
            'h' => TimeSpan.FromHours(1),
            'd' => TimeSpan.FromDays(1),
            _ => TimeSpan.FromDays(7),
        };
        return match.Groups[1].Success ? unit * int.Parse(match.Groups[1].Value, Invariant) : unit;
    }

    /// <summary>Time 1 is the step that begins at midnight of the earliest date. Whole numbers are times already.</summary>
    public static long[] Parse(Cell[] column, TimeSpan? step, DateOrder? order)
    {
        if (column.Length == 0)
            return [];
        if (column.All(cell => WholeNumber().IsMatch(cell.Text)) && !column.All(cell => CompactDate(cell.Text) is not null))
            return Array.ConvertAll(column, cell => Numbered(cell, step));

        order ??= EvidentOrder(column);
        var moments = Array.ConvertAll(column, cell => Moment(cell, order));

        // One shared offset is the table's local time. With several, only UTC compares them.
        bool oneOffset = moments.All(moment => moment.Offset == moments[0].Offset);
        var clocks = Array.ConvertAll(moments, moment => oneOffset ? moment.DateTime : moment.UtcDateTime);
        var origin = clocks.Min().Date;
        return Array.ConvertAll(clocks, clock => (clock - origin).Ticks / (step ?? TimeSpan.FromDays(1)).Ticks + 1);
    }

    private static long Numbered(Cell cell, TimeSpan? step)
    {
        if (step is not null)
            throw cell.Error(
                $"{Spelling.Quote(cell.Text)} is a number, not a date, so --step cannot apply; format the column as dates, or leave --step out to use the numbers as times"
            );
        return long.TryParse(cell.Text.Split('.', ',')[0], Invariant, out long time) && time is >= 1 and <= Limits.Time
            ? time
            : throw cell.Error($"a time must be from 1 to 10^18, not {Spelling.Quote(cell.Text)}");
    }

    private static DateOrder? EvidentOrder(Cell[] column)
    {
        bool IsPast12(Cell cell, int group) =>
            YearLast().Match(cell.Text) is { Success: true } match && int.Parse(match.Groups[group].Value, Invariant) > 12;
        return column.Any(cell => IsPast12(cell, 1)) ? DateOrder.Dmy
            : column.Any(cell => IsPast12(cell, 2)) ? DateOrder.Mdy
            : null;
    }

    private static DateTimeOffset Moment(Cell cell, DateOrder? order)
    {
        string text = cell.Text;
        if (CompactDate(text) is { } compact)
            return compact;
        if (YearLast().Match(text) is { Success: true, Groups: var parts })
        {
            var (first, second, year) = (parts[1].Value, parts[2].Value, int.Parse(parts[3].Value, Invariant));
            if (order is null && first.TrimStart('0') != second.TrimStart('0'))
                throw cell.Error($"{Spelling.Quote(text)} could be day first or month first; say which with --date-order dmy or mdy");
            var (month, day) = order == DateOrder.Dmy ? (second, first) : (first, second);
            text = string.Create(Invariant, $"{Invariant.Calendar.ToFourDigitYear(year):0000}-{month}-{day}{parts[4].Value}");
        }

        // The framework would fill in a missing year or day from today's date.
        const DateTimeStyles Styles = DateTimeStyles.AssumeUniversal | DateTimeStyles.AllowWhiteSpaces;
        return
            FullDate().IsMatch(text)
            && DateTimeOffset.TryParse(text.Replace(" UTC", "Z", StringComparison.Ordinal), Invariant, Styles, out var moment)
            ? moment
            : throw cell.Error(
                text.Length == 0 ? "is empty" : $"{Spelling.Quote(cell.Text)} is not a date such as 2024-01-31 or 2024-01-31 14:30"
            );
    }

    private static DateTimeOffset? CompactDate(string text) =>
        DateTimeOffset.TryParseExact(text, "yyyyMMdd", Invariant, DateTimeStyles.AssumeUniversal, out var date)
        && date.Year is >= 1900 and < 2200
            ? date
            : null;

    [GeneratedRegex(@"^([1-9][0-9]{0,4})?\s*(s|sec|seconds?|min|minutes?|h|hours?|d|days?|w|weeks?)$")]
    private static partial Regex Step();

    [GeneratedRegex(@"^[-+]?[0-9]+([.,]0{1,2})?$")]
    private static partial Regex WholeNumber();

    [GeneratedRegex(@"^([0-9]{1,2})[-/.] ?([0-9]{1,2})[-/.] ?([0-9]{4}|[0-9]{2})((?:[\s,T].*)?)$")]
    private static partial Regex YearLast();

    [GeneratedRegex(
        @"^[0-9]{4}[-/.]\w+[-/.][0-9]{1,2}|[0-9]{1,2}[-. ]+\p{L}{3,}[-., ]+[0-9]{2,4}(?![0-9:])|\p{L}{3,}\.? [0-9]{1,2},? [0-9]{4}"
    )]
    private static partial Regex FullDate();
}
