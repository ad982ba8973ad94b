using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Import;

/// <summary>A table with a request in each row. Its ends are places of another table, or the table's own stations.</summary>
internal sealed partial class RequestsTable
{
    private readonly string path;
    private readonly CsvTable table;
    private readonly IPlaces places;
    private readonly Func<int, (int From, int To)> endsOf;
    private readonly ImportOptions options;
    private readonly TimeColumn times;
    private readonly Cell[]? counts;
    private readonly CsvNumbers countNumbers;

    private RequestsTable(string path, CsvTable table, IPlaces places, Func<int, (int From, int To)> endsOf, ImportOptions options)
    {
        (this.path, this.table, this.places, this.endsOf, this.options) = (path, table, places, endsOf, options);
        counts = options.Chosen(Count) is { Given: not null } count ? table.Use(count, "count") : null;
        countNumbers = new(Quantity.Counts, table, counts is null ? [] : [counts], options, places.Numbers);
        times = TimeColumn.Of(table, options);

        options.Tell(table.Summary);
        foreach (string heading in table.Unused.Where(heading => counts is null && CountHeading().IsMatch(heading)))
            options.Warn(
                $"the column {Spelling.Quote(heading)} is not used, so each row is one request; {Count.Flag} takes it for their number"
            );
    }

    public static ColumnName From { get; } = new("--from-column", null, "at", "place", "from", "origin", "source");

    public static ColumnName To { get; } = new("--to-column", null, "to", "destination", "target");

    public static ColumnName Count { get; } = new("--count-column", null);

    public IPlaces Places => places;

    /// <summary>A table whose rows name places of another.</summary>
    public static RequestsTable Among(PlacesTable places, string path, ImportOptions options)
    {
        string text = CsvTable.ReadText(path, options);
        bool hasPairs = options.Problem.HasPairs();
        ColumnName[] ends = hasPairs ? [options.Chosen(From), options.Chosen(To)] : [options.Chosen(From)];
        var table = CsvTable.Find(text, [options.Chosen(TimeColumn.Time), .. ends]) ?? CsvTable.Parse(text, ends);
        var from = table.Use(ends[0], hasPairs ? "from" : "place");
        var to = hasPairs ? table.Use(ends[1], "to") : from;
        return new(path, table, places, row => (places.Find(from[row]), places.Find(to[row])), options);
    }

    /// <summary>A table of trips that has the positions of their ends.</summary>
    public static RequestsTable OfTrips(string path, ImportOptions options)
    {
        if (!options.PriceColumns.IsEmpty)
            throw new InputException($"{PlacesTable.PriceFlag} needs a table of places; give that before the table of trips");
        var table = CsvTable.Parse(CsvTable.ReadText(path, options), Stations.Alternatives(options));
        if (table.Count == 0)
            throw new InputException("lists no trips");
        var stations = new Stations(table, options);
        var requests = new RequestsTable(path, table, stations, stations.EndsOf, options);
        Array.ForEach(stations.Remarks, options.Tell);
        return requests;
    }

    /// <summary>The requests, whose ends are numbers of <see cref="Places"/>, and their dates if they have any.</summary>
    public (Request[] Requests, InstanceCalendar? Calendar) Read()
    {
        var rows = BadRows.Without(Enumerable.Range(0, table.Count), Row, options).FindAll(row => row.Count > 0);
        InputException.Within(path, () => Limited(rows.Sum(row => (long)row.Count)));
        if (rows.Count == 0)
        {
            options.Warn("has no row with a request, so the instance has all places and no requests");
            return ([], null);
        }
        var (timeOf, calendar) = times.Steps(rows.Min(row => row.Request.Time), rows.Max(row => row.Request.Time));
        return ([.. rows.SelectMany(row => Enumerable.Repeat(row.Request with { Time = timeOf(row.Request.Time) }, row.Count))], calendar);
    }

    private static long Limited(long requests)
    {
        Limits.AtMost(requests, Limits.Requests, "requests");
        return requests;
    }

    private (Request Request, int Count) Row(int row)
    {
        var (request, count) = InputException.Within(path, () => Cells(row));
        if (count > 0)
            _ = (places.At(request.From), places.At(request.To));
        return (request, count);
    }

    private (Request Request, int Count) Cells(int row)
    {
        table.RequireShape(row);
        long time = times.Read(row);
        var (from, to) = endsOf(row);
        return (new(time, from, to), counts is null ? 1 : CountOf(counts[row]));
    }

    private int CountOf(Cell cell) =>
        countNumbers.Read(cell) is >= 0 and <= Limits.Requests and var count && decimal.IsInteger(count)
            ? (int)count
            : throw cell.Error(Invariant($"a count must be a whole number from 0 to {Limits.Requests}, not {Spelling.Quote(cell.Text)}"));

    [GeneratedRegex(
        "count(?![ery])|quantit|qty|demand|weight|volume|amount|passengers|^(n|num|number|total|trips|orders|units|flow|requests|freq|frequency)$|^(n|num)_",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex CountHeading();
}
