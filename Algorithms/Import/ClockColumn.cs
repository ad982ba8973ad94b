using System.Globalization;
using System.Text.RegularExpressions;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Algorithms.Import;

/// <summary>A column with the times of day of another column's dates.</summary>
internal sealed partial class ClockColumn
{
    // A timetable counts the hours of a day's last runs on past midnight.
    private const int LatestHour = 47;

    private const string AnyDate = "2000-01-01";

    private readonly Cell[] cells;
    private readonly Func<Cell, DateTimeOffset> readWithDate;
    private readonly bool isPacked;

    public ClockColumn(Cell[] cells, ImportOptions options)
    {
        this.cells = Array.ConvertAll(cells, cell => cell with { Text = Numerals.WithoutExponent(cell.Text) });
        readWithDate = CsvDates.Reader([], TimeKind.Dates, options);
        isPacked = this.cells.Any(cell => Digits().Match(cell.Text).Groups[1].Length > 2);
    }

    public static ColumnName Name { get; } = new("--clock-column", null, "time", "time of day", "clock", "start time");

    public static bool LooksLikeOne(string text) => Hours().IsMatch(text);

    /// <summary>A row's date at its time of day.</summary>
    public DateTimeOffset Joined(DateTimeOffset date, int row)
    {
        var cell = cells[row];
        var midnight = date - date.TimeOfDay;
        if (SinceMidnight(cell.Text) is { } time && midnight.Year < DateTime.MaxValue.Year)
            return midnight + time;

        // Forms such as 2:30 PM are read as part of a date. An offset there is the row's.
        bool isWritten = cell.Text.Any(char.IsAsciiDigit) && !Digits().IsMatch(cell.Text);
        if (!isWritten || CsvDates.OrNull(readWithDate, cell with { Text = $"{AnyDate} {cell.Text}" }) is not { } read)
            throw cell.Error(
                $"{Spelling.Quote(cell.Text)} is no time of day such as 14, 14:30 or 2:30 PM; --locale reads a region's own forms"
            );
        return new(midnight.DateTime + read.TimeOfDay, read.Offset == TimeSpan.Zero ? date.Offset : read.Offset);
    }

    /// <summary>Whole hours; hours and minutes packed as in 1430, if the column has such; or a 24-hour time, which may pass midnight.</summary>
    private TimeSpan? SinceMidnight(string text)
    {
        static int Part(Group group) => group.Success ? int.Parse(group.Value, CultureInfo.InvariantCulture) : 0;
        int hours,
            minutes,
            seconds = 0;
        if (Digits().Match(text) is { Success: true } digits)
            (hours, minutes) = isPacked ? Math.DivRem(Part(digits.Groups[1]), 100) : (Part(digits.Groups[1]), 0);
        else if (Hours().Match(text) is { Success: true, Groups: var parts } whole && whole.Length == text.Length)
            (hours, minutes, seconds) = (Part(parts[1]), Part(parts[2]), Part(parts[3]));
        else
            return null;
        return hours <= LatestHour && minutes < 60 && seconds < 60 ? new TimeSpan(hours, minutes, seconds) : null;
    }

    [GeneratedRegex(@"^([0-9]{1,4})(?:[.,]0)?$")]
    private static partial Regex Digits();

    [GeneratedRegex("^([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}))?")]
    private static partial Regex Hours();
}
