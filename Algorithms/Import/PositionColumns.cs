using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Import;

/// <summary>The headings that a position may have: a latitude and a longitude, or x and y in a plane.</summary>
internal sealed record PositionNames(ColumnName Latitude, ColumnName Longitude, ColumnName X, ColumnName Y)
{
    public ColumnName[] All => [Latitude, Longitude, X, Y];

    /// <summary>The pairs of columns to look for, the globe's first. A flag that names one column decides the kind.</summary>
    public ColumnName[][] Alternatives(ImportOptions options)
    {
        ColumnName[] globe = [options.Chosen(Latitude), options.Chosen(Longitude)],
            plane = [options.Chosen(X), options.Chosen(Y)];
        if (globe.Any(column => column.Given is not null))
            return [globe];
        return plane.Any(column => column.Given is not null) ? [plane] : [globe, plane];
    }
}

/// <summary>Two columns of a table that hold positions.</summary>
internal sealed partial class PositionColumns
{
    private static readonly string[] CompassLetters = ["NS", "EW"];

    private readonly Cell[][] axes;

    /// <param name="table">A table that has one of the alternatives.</param>
    /// <param name="names">The headings.</param>
    /// <param name="whose">What to put before "latitude" and the like, in the summary of the table.</param>
    /// <param name="options">The import's options.</param>
    public PositionColumns(CsvTable table, PositionNames names, string whose, ImportOptions options)
    {
        var alternatives = names.Alternatives(options);
        var columns = alternatives.FirstOrDefault(pair => pair.All(table.Has)) ?? alternatives[0];
        IsLatLon = columns[0].Flag == names.Latitude.Flag;
        axes =
        [
            table.Use(columns[0], whose + (IsLatLon ? "latitude" : "x in the plane")),
            table.Use(columns[1], whose + (IsLatLon ? "longitude" : "y in the plane")),
        ];
        Numbers = new(IsLatLon ? Quantity.Degrees : Quantity.Coordinates, table, axes, options);

        static bool LooksLikeDegrees(Cell[] axis) =>
            axis.All(cell => cell.Text.Length == 0 || Angle().IsMatch(cell.Text)) && axis.Any(cell => FineDecimals().IsMatch(cell.Text));
        if (!IsLatLon && alternatives.Length > 1 && axes.All(LooksLikeDegrees))
            options.Warn(
                "x and y look like degrees, but are taken for a plane; say which with "
                    + $"{names.Longitude.Flag} x {names.Latitude.Flag} y, or with {names.X.Flag} x"
            );
    }

    public bool IsLatLon { get; }

    public CsvNumbers Numbers { get; }

    public Cell FirstCell(int row) => axes[0][row];

    /// <summary>Whether a row has no position, written as nothing or as programs write a missing value.</summary>
    public bool IsMissing(int row) => axes.All(axis => IsMissing(axis[row]));

    public static bool IsMissing(Cell cell) => cell.Text is "" or "NA" or "NaN" or "nan" or "NULL" or "null" or @"\N";

    /// <exception cref="InputException">The row's position is faulty.</exception>
    public (decimal First, decimal Second) At(int row) => (Read(row, axis: 0), Read(row, axis: 1));

    [GeneratedRegex(@"^[-−]?(1[0-7][0-9]|[0-9]{1,2})([.,][0-9]*)?$")]
    private static partial Regex Angle();

    [GeneratedRegex("[.,][0-9]{3}")]
    private static partial Regex FineDecimals();

    private decimal Read(int row, int axis)
    {
        var cell = axes[axis][row];
        decimal limit = IsLatLon ? 90 << axis : Limits.Coordinate,
            value = Numbers.Read(cell, CompassLetters[axis]);
        return Math.Abs(value) <= limit ? value : throw cell.Error(Invariant($"{Spelling.Quote(cell.Text)} is outside ±{limit}"));
    }
}
