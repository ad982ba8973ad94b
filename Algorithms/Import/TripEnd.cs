namespace Leasehold.Algorithms.Import;

/// <summary>The columns of one end in a table of trips: its position, and its station if the table names one.</summary>
internal sealed class TripEnd
{
    private readonly Cell[]? stations;

    /// <param name="table">The table.</param>
    /// <param name="station">The headings of the station's name.</param>
    /// <param name="position">The headings of the position.</param>
    /// <param name="part">What the summary of the table calls this end.</param>
    /// <param name="options">The import's options.</param>
    public TripEnd(CsvTable table, ColumnName station, PositionNames position, string part, ImportOptions options)
    {
        station = options.Chosen(station);
        stations = station.Given is not null || table.Has(station) ? table.Use(station, part) : null;
        Positions = new(table, position, whose: $"{part} ", options);
    }

    public PositionColumns Positions { get; }

    /// <summary>Whether some end so far was named by its position.</summary>
    public bool HasNamelessEnds { get; private set; }

    public string? StationAt(int row) => stations is null || PositionColumns.IsMissing(stations[row]) ? null : stations[row].Text;

    /// <summary>The station, or else the position as a name.</summary>
    public string NameAt(int row, (decimal First, decimal Second) position)
    {
        HasNamelessEnds |= StationAt(row) is null;
        return StationAt(row) ?? $"({Exact.Text(position.First)}, {Exact.Text(position.Second)})";
    }

    /// <summary>Null if it is missing or faulty. A fault is reported when the row's request is read.</summary>
    public (decimal First, decimal Second)? PositionOrNull(int row)
    {
        try
        {
            return Positions.IsMissing(row) ? null : Positions.At(row);
        }
        catch (InputException)
        {
            return null;
        }
    }
}
