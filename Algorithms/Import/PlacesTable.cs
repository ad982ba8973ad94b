using System.Text.RegularExpressions;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Algorithms.Import;

/// <summary>The table of places. A row is read only when its place is needed, so a fault in another does not matter.</summary>
internal sealed partial class PlacesTable : IPlaces
{
    public const string PriceFlag = "--price-columns";

    private readonly string path;
    private readonly ImportOptions options;
    private readonly CsvTable table;
    private readonly Cell[] names;
    private readonly PositionColumns positions;
    private readonly Cell[][] prices;
    private readonly CsvNumbers priceNumbers;
    private readonly ILookup<string, int> rowsOf;
    private readonly Place?[] read;

    public PlacesTable(string path, ImportOptions options)
    {
        (this.path, this.options) = (path, options);
        var name = options.Chosen(Name);
        table = CsvTable.Parse(
            CsvTable.ReadText(path, options), [.. Position.Alternatives(options).Select(pair => pair.Prepend(name).ToArray())]
        );
        names = table.Use(name, "name");
        positions = new(table, Position, whose: "", options);
        prices =
        [
            .. options.PriceColumns.Zip(
                options.LeaseLengths,
                (heading, length) => table.Use(new(PriceFlag, heading), Invariant($"price for length {length}"))
            ),
        ];
        if (names.Length == 0)
            throw new InputException("lists no places");
        priceNumbers = new(Quantity.Prices, table, prices, options, positions.Numbers);
        rowsOf = names.Index().ToLookup(cell => cell.Item.Text, cell => cell.Index, StringComparer.Ordinal);
        Names = new([.. names.Select(cell => cell.Text)]) { IsLoose = true };
        read = new Place?[names.Length];

        options.Tell(table.Summary);
        foreach (string heading in table.Unused.Where(heading => prices.Length == 0 && PriceHeading().IsMatch(heading)))
            options.Warn(
                $"the column {Spelling.Quote(heading)} is not used, so every place has the prices of --leases; {PriceFlag} takes each place's own"
            );
    }

    public static ColumnName Name { get; } = new("--name-column", null, "id", "code", "iata", "place", "name");

    public static PositionNames Position { get; } =
        new(
            new("--lat-column", null, "latitude", "lat"),
            new("--lon-column", null, "longitude", "lon", "lng", "long"),
            new("--x-column", null, "x"),
            new("--y-column", null, "y")
        );

    public PointNames Names { get; }

    public bool IsLatLon => positions.IsLatLon;

    public CsvNumbers[] Numbers => [positions.Numbers, priceNumbers];

    /// <summary>The place that a request names.</summary>
    public int Find(Cell cell)
    {
        if (cell.Text.Length == 0)
            throw cell.Error("is empty");
        return Names.Find(cell.Text)
            ?? throw cell.Error(
                Names.Miss(cell.Text, "places")
                    + (
                        table.UnusedHolding(cell.Text) is { } heading
                            ? $", but it is in their column {Spelling.Quote(heading)}; choose that with {Name.Flag}"
                            : ""
                    )
            );
    }

    /// <exception cref="InputException">Its row is faulty, or another row of its name differs.</exception>
    public Place At(int index) =>
        read[index] ??= InputException.Within(
            path,
            () =>
            {
                var place = Row(index);
                foreach (
                    int other in rowsOf[place.Name]
                        .Where(other =>
                            Row(other) is var again && (again.Position != place.Position || !again.Prices.SequenceEqual(place.Prices))
                        )
                )
                    throw names[other].Error($"{Spelling.Quote(place.Name)} is listed twice, with different values");
                return place;
            }
        );

    public int[] Usable()
    {
        int Checked(int index)
        {
            _ = At(index);
            return index;
        }
        return [.. BadRows.Without(rowsOf.Select(rows => rows.First()), Checked, options)];
    }

    [GeneratedRegex("cost|price|rent|fee", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PriceHeading();

    private Place Row(int row)
    {
        table.RequireShape(row);
        decimal Price(Cell cell) =>
            priceNumbers.Read(cell) is >= 0 and <= Limits.Magnitude and var value
                ? value
                : throw cell.Error($"a price must be from 0 to 10^18, not {Spelling.Quote(cell.Text)}");
        return new(
            names[row].Text.Length > 0 ? names[row].Text : throw names[row].Error("is empty"),
            positions.At(row),
            prices.Length == 0 ? options.LeasePrices : [.. prices.Select(column => Price(column[row]))]
        );
    }
}
