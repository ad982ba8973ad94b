using System.Globalization;
using System.Text.RegularExpressions;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Algorithms.Import;

/// <summary>What the time column holds.</summary>
internal enum TimeKind
{
    Dates,

    /// <summary>The times themselves.</summary>
    Numbers,

    /// <summary>Seconds since 1970, or by their size milli-, micro- or nanoseconds.</summary>
    Unix,

    /// <summary>Days since 30 December 1899.</summary>
    Spreadsheet,

    /// <summary>Nothing: all requests come at time 1.</summary>
    None,
}

/// <summary>Finds the columns that say when a request comes, and what they hold. A row's time is first read as it stands, and then counted in steps.</summary>
/// <param name="Read">A row's own number, or the ticks of its date.</param>
/// <param name="Steps">For the least and the largest of those, what turns each into a time from 1, and the dates of those times.</param>
internal sealed partial record TimeColumn(
    Func<int, long> Read, Func<long, long, (Func<long, long> TimeOf, InstanceCalendar? Calendar)> Steps
)
{
    private const string AsNumbers = "--times numbers takes them for the times themselves";

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly string[] StartOfTrip =
        ["started at", "start date", "start time", "start datetime", "pickup datetime"];
    private static readonly ColumnName Year = new("", null, "year", "yr");
    private static readonly ColumnName Month = new("", null, "month", "mon");

    public static ColumnName Time { get; } = new("--time-column", null, ["date", "datetime", "timestamp", "day", "time", .. StartOfTrip]);

    public static ImmutableArray<ColumnName> Columns => [Time, ClockColumn.Name];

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
            'd' => Day,
            _ => 7 * Day,
        };
        return match.Groups[1].Success ? unit * int.Parse(match.Groups[1].Value, CultureInfo.InvariantCulture) : unit;
    }

    public static TimeColumn Of(CsvTable table, ImportOptions options)
    {
        var column = options.Chosen(Time);
        if (options.Times == TimeKind.None || (column.Given is null && !table.Has(column)))
            return Undated(table, options);
        var cells = WithoutExponents(table.Use(Preferred(table, column, options), "time"));

        // Within one month, its days serve as times.
        bool Varies(ColumnName part) => table.Has(part) && table.Peek(part).DistinctBy(cell => cell.Text).Skip(1).Any();
        bool needsDates = Varies(Month) || Varies(Year) || options.Step is not null || options.Times == TimeKind.Dates;
        if (options.Times is null or TimeKind.Dates && table.Has(Month) && needsDates && Most(cells, DayOfMonth().IsMatch))
            cells = WithYearAndMonth(table, cells);
        var kind = options.Times ?? KindOf(cells, options);
        if (kind == TimeKind.Numbers)
            return Numbered(table, cells, options);
        var (date, step) = (CsvDates.Reader(cells, kind, options), options.Step ?? Day);

        // A row whose date cannot be read is null here, and is read again for its error.
        var moments = Array.ConvertAll(cells, cell => CsvDates.OrNull(date, cell));
        var clock = ClockOf(table, moments, options);
        DateTimeOffset Moment(int row) => clock?.Joined(date(cells[row]), row) ?? date(cells[row]);
        if (clock is not null)
            moments = [.. cells.Select((cell, row) => CsvDates.OrNull(_ => Moment(row), cell))];

        // A day is a local one. Within a day, times with several offsets can be compared only in UTC.
        bool inUtc = step < Day && moments.Select(read => read?.Offset).OfType<TimeSpan>().Distinct().Skip(1).Any();
        return new(
            row => (moments[row] ?? Moment(row)) is var read && inUtc ? read.UtcTicks : read.Ticks,
            (first, last) =>
            {
                var calendar = new InstanceCalendar(new DateTime(first).Date, step, IsUtc: inUtc || kind == TimeKind.Unix);
                string zone = calendar.IsUtc ? "in UTC" : "as written";
                options.Tell(
                    Invariant(
                        $"dates from {new DateTime(first):yyyy-MM-dd HH:mm:ss} to {new DateTime(last):yyyy-MM-dd HH:mm:ss}, {zone}, in steps of {StepText(step)}"
                    )
                );
                if (step < Day && !moments.Any(read => read?.TimeOfDay > TimeSpan.Zero))
                    options.Warn(
                        $"the step is shorter than a day, but no date has a time of day; {ClockColumn.Name.Flag} names a column that has it"
                    );
                return (ticks => (ticks - calendar.Start.Ticks) / step.Ticks + 1, calendar);
            }
        );
    }

    /// <summary>A column headed "day" may be the weekday or the day of the month, so a usual column of full dates comes before it.</summary>
    private static ColumnName Preferred(CsvTable table, ColumnName column, ImportOptions options)
    {
        ColumnName[] present = [.. column.Candidates.Select(heading => column with { Given = heading }).Where(table.Has)];
        bool HasDates(ColumnName each) => Most(table.Peek(each), CsvDates.LooksLikeOne);
        bool isDayOpen = column.Given is null && options.Times != TimeKind.Numbers && present is [{ Given: "day" }, ..];
        return (isDayOpen ? Array.Find(present, HasDates) : null) ?? column;
    }

    private static Cell[] WithoutExponents(Cell[] cells) =>
        Array.ConvertAll(cells, cell => cell with { Text = Numerals.WithoutExponent(cell.Text) });

    /// <summary>One bad cell must not change what the others mean.</summary>
    private static bool Most(Cell[] cells, Func<string, bool> test) =>
        cells.Count(cell => test(cell.Text)) is > 0 and var count && 2 * count >= cells.Count(cell => cell.Text.Length > 0);

    private static string StepText(TimeSpan step) =>
        step.Ticks % Day.Ticks == 0 ? Invariant($"{step.TotalDays} {(step == Day ? "day" : "days")}")
        : step.Seconds == 0 ? Invariant($"{step.TotalMinutes} min")
        : Invariant($"{step.TotalSeconds} s");

    private static TimeColumn Undated(CsvTable table, ImportOptions options)
    {
        if (options.Times != TimeKind.None)
        {
            string missing = $"no column is headed {Time.Described}";
            string? likely = table.Unused.FirstOrDefault(heading =>
                TimeHeading().IsMatch(heading) || Most(table.Peek(heading), CsvDates.LooksLikeOne)
            );
            if (likely is not null || options.Times is not null || options.Step is not null)
                throw new InputException(
                    $"{missing}{(likely is null ? "" : $", but {Spelling.Quote(likely)} may hold times")}; name the column with {Time.Flag}, or give --times none for undated demand"
                );
            options.Warn($"{missing}, so all requests come at time 1; say so with --times none, or name a column with {Time.Flag}");
        }
        return new(_ => 1, (_, _) => (time => time, null));
    }

    private static Cell[] WithYearAndMonth(CsvTable table, Cell[] days) =>
        table.Has(Year)
            ?
            [
                .. days.Zip(WithoutExponents(table.Use(Year, "year")), WithoutExponents(table.Use(Month, "month")))
                    .Select(row =>
                        row.First with
                        {
                            Text = string.Join(
                                '-',
                                new[] { row.Second, row.Third, row.First }.Select(part => Whole().Replace(part.Text, "$1"))
                            ),
                        }
                    ),
            ]
            : throw new InputException(
                $"{Spelling.Quote(days[0].Column)} seems to be the day of the month, but there is no year; add a column of dates, or {AsNumbers}"
            );

    /// <summary>A time of day in a column of its own matters only to steps that are not whole days.</summary>
    private static ClockColumn? ClockOf(CsvTable table, DateTimeOffset?[] dates, ImportOptions options)
    {
        var clock = options.Chosen(ClockColumn.Name);
        bool isFound =
            options.Step?.Ticks % Day.Ticks > 0
            && table.Has(clock)
            && !dates.Any(date => date?.TimeOfDay > TimeSpan.Zero)
            && Most(table.Peek(clock), ClockColumn.LooksLikeOne);
        return clock.Given is null && !isFound ? null : new(table.Use(clock, "time of day"), options);
    }

    private static TimeKind KindOf(Cell[] cells, ImportOptions options)
    {
        if (!Most(cells, Number().IsMatch) || Most(cells, CsvDates.IsCompact))
            return TimeKind.Dates;
        string column = Spelling.Quote(cells[0].Column);
        if (cells.All(cell => UnixTime().IsMatch(cell.Text) || !Number().IsMatch(cell.Text)))
        {
            options.Warn($"the numbers in {column} are taken for Unix times; --times unix says so, and {AsNumbers}");
            return TimeKind.Unix;
        }
        if (Most(cells, Serial().IsMatch) && cells.Any(cell => Serial().IsMatch(cell.Text) && !Whole().IsMatch(cell.Text)))
            throw new InputException($"the numbers in {column} look like a spreadsheet's serial dates; --times spreadsheet reads them so");
        if (Most(cells, UnixTime().IsMatch))
            options.Warn(
                $"most numbers in {column} look like Unix times, but are not read so; say which with --times unix or --times numbers"
            );
        if (Most(cells, PackedPeriod().IsMatch))
            options.Warn(
                $"the numbers in {column} look like months, weeks or dates such as 202401 or 240131, which leap at each new year; write them as dates, or confirm them with --times numbers"
            );
        return TimeKind.Numbers;
    }

    private static TimeColumn Numbered(CsvTable table, Cell[] cells, ImportOptions options)
    {
        bool HasMoments(string heading) =>
            Most(table.Peek(heading), text => CsvDates.LooksLikeOne(text) || (TimeHeading().IsMatch(heading) && UnixTime().IsMatch(text)));
        bool isChosen = options.Times is not null || options.Chosen(Time).Given is not null;
        if (!isChosen && cells.Length > 0 && table.Unused.FirstOrDefault(HasMoments) is { } dated)
            options.Warn(
                $"the numbers in {Spelling.Quote(cells[0].Column)} are taken for the times, "
                    + $"but {Spelling.Quote(dated)} seems to hold dates; say which with {Time.Flag}"
            );
        if (options.Step is not null && cells.Length > 0)
            throw cells[0]
                .Error(
                    $"{Spelling.Quote(cells[0].Text)} is a number, not a date, so --step cannot apply; say what it counts with --times unix or spreadsheet, or leave --step out"
                );
        return new(
            row =>
                Whole().Match(cells[row].Text) is { Success: true } whole
                && long.TryParse(whole.Groups[1].Value, CultureInfo.InvariantCulture, out long time)
                && time <= Limits.Time
                    ? time
                    : throw cells[row].Error($"a time must be a whole number from 0 to 10^18, not {Spelling.Quote(cells[row].Text)}"),
            (first, last) =>
            {
                options.Tell(
                    Invariant(
                        $"times from {first} to {last}, in steps of 1{(first == 0 ? "; each is moved on by 1, since time begins at 1" : "")}"
                    )
                );
                return (time => first == 0 ? time + 1 : time, null);
            }
        );
    }

    [GeneratedRegex(@"^([1-9][0-9]{0,4})?\s*(s|sec|seconds?|min|minutes?|h|hours?|d|days?|w|weeks?)$")]
    private static partial Regex Step();

    [GeneratedRegex("^[-+]?[0-9]+([.,][0-9]+)?$")]
    private static partial Regex Number();

    // Three zeros could be thousands.
    [GeneratedRegex(@"^\+?([0-9]+)([.,](0{1,2}|0{4,}))?$")]
    private static partial Regex Whole();

    [GeneratedRegex(@"^(0?[1-9]|[12][0-9]|3[01])(\.0)?$")]
    private static partial Regex DayOfMonth();

    // From 1989 to 2065.
    [GeneratedRegex("^([6-9][0-9]{8}|[12][0-9]{9})([0-9]{3}){0,3}([.,][0-9]+)?$")]
    private static partial Regex UnixTime();

    [GeneratedRegex("^[2-6][0-9]{4}([.,][0-9]+)?$")]
    private static partial Regex Serial();

    [GeneratedRegex(@"^((19|20)[0-9]{2}([0-4][0-9]|5[0-3])|[0-9]{2}(0[1-9]|1[0-2])(0[1-9]|[12][0-9]|3[01]))(\.0+)?$")]
    private static partial Regex PackedPeriod();

    [GeneratedRegex(
        "date|time|when|period|week|month|year|day|hour|instant|^(t|ts|step)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeHeading();
}
