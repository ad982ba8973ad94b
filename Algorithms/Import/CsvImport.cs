using Leasehold.Algorithms.Formats;

namespace Leasehold.Algorithms.Import;

/// <summary>What two CSV tables leave open. A column left null is found by its usual headings.</summary>
internal sealed record ImportOptions
{
    public required Problem Problem { get; init; }

    public required ImmutableArray<long> LeaseLengths { get; init; }

    /// <summary>The price of each lease type, the same at every place.</summary>
    public required ImmutableArray<decimal> LeasePrices { get; init; }

    public decimal Scale { get; init; } = 1;

    public ImmutableArray<EdgeLeaseType> EdgeLeases { get; init; } = [];

    /// <summary>By default, the place with the most requests.</summary>
    public string? Root { get; init; }

    public TimeSpan? Step { get; init; }

    public DateOrder? DateOrder { get; init; }

    /// <summary>Keep the places that no request names.</summary>
    public bool AllPlaces { get; init; }

    public string? Encoding { get; init; }

    /// <summary>Headings by the flag that names them, such as <c>--time-column</c>.</summary>
    public IReadOnlyDictionary<string, string?> Columns { get; init; } = new Dictionary<string, string?>();
}

/// <summary>Builds an instance from a table of places and a table of dated requests.</summary>
internal static class CsvImport
{
    private static readonly ColumnName Name = new("--name-column", null, "id", "code", "iata", "place", "name");
    private static readonly ColumnName Latitude = new("--lat-column", null, "latitude", "lat");
    private static readonly ColumnName Longitude = new("--lon-column", null, "longitude", "lon", "lng", "long");
    private static readonly ColumnName X = new("--x-column", null, "x");
    private static readonly ColumnName Y = new("--y-column", null, "y");
    private static readonly ColumnName Time = new("--time-column", null, "date", "datetime", "timestamp", "day", "time");
    private static readonly ColumnName From = new("--from-column", null, "at", "place", "from", "origin", "source");
    private static readonly ColumnName To = new("--to-column", null, "to", "destination", "target");

    public static ImmutableArray<ColumnName> Columns => [Name, Latitude, Longitude, X, Y, Time, From, To];

    public static Instance Read(string placesPath, string requestsPath, ImportOptions options)
    {
        var (places, geometry) = InputException.Within(placesPath, () => ReadPlaces(TextFile.Read(placesPath, options.Encoding), options));
        var requests = InputException.Within(
            requestsPath,
            () => ReadRequests(TextFile.Read(requestsPath, options.Encoding), places, options)
        );
        int? root =
            options.Root is { } named
                ? places.Find(named) ?? throw new InputException($"--root: {Spelling.Quote(named)} is not one of the places")
            : options.Problem.HasPairs() ? null
            : requests
                .CountBy(request => request.At)
                .OrderByDescending(place => place.Value)
                .ThenBy(place => place.Key)
                .FirstOrDefault()
                .Key;

        var used = requests.SelectMany(request => new int?[] { request.From, request.To }).Append(root).ToHashSet();
        int[] kept =
        [
            .. Enumerable.Range(0, places.Names.Length).Where(place => options.AllPlaces || requests.Length == 0 || used.Contains(place)),
        ];
        int Point(int place) => Array.BinarySearch(kept, place);
        return new Instance(
            new InstanceDefinition
            {
                Problem = options.Problem,
                Points = [.. kept.Select(place => places.Names[place])],
                Geometry = new Coordinates([.. kept.Select(place => geometry.Positions[place])], geometry.IsLatLon),
                Root = root is { } place ? Point(place) : null,
                FacilityLeaseLengths = options.LeaseLengths,
                Facilities = [.. Enumerable.Range(0, kept.Length).Select(point => new FacilityOffer(point, options.LeasePrices))],
                Scale = options.Scale,
                EdgeLeases = options.EdgeLeases,
                Requests = [.. requests.Select(request => request with { From = Point(request.From), To = Point(request.To) })],
            }
        );
    }

    private static ColumnName Chosen(this ColumnName column, ImportOptions options) =>
        column with
        {
            Given = options.Columns.GetValueOrDefault(column.Flag),
        };

    private static (PlaceNames Places, Coordinates Geometry) ReadPlaces(string text, ImportOptions options)
    {
        ColumnName[] globe = [Name.Chosen(options), Latitude.Chosen(options), Longitude.Chosen(options)],
            plane = [globe[0], X.Chosen(options), Y.Chosen(options)];
        static bool IsAskedFor(ColumnName[] columns) => (columns[1].Given ?? columns[2].Given) is not null;
        ColumnName[][] alternatives =
            IsAskedFor(globe) ? [globe]
            : IsAskedFor(plane) ? [plane]
            : [globe, plane];
        var table = CsvTable.Parse(text, alternatives);
        var columns = alternatives.First(alternative => alternative.All(table.Has));

        Cell[][] cells = [table.Column(columns[1]), table.Column(columns[2])];
        var numbers = CsvNumbers.Parse(table.Separator, areDegrees: columns == globe, cells);
        for (int axis = 0; axis < 2; axis++)
        {
            decimal limit = columns == globe ? 90 << axis : Limits.Coordinate;
            foreach (var (cell, _) in cells[axis].Zip(numbers[axis]).Where(entry => Math.Abs(entry.Second) > limit))
                throw cell.Error(Invariant($"{Spelling.Quote(cell.Text)} is outside ±{limit}"));
        }
        return (new PlaceNames(table.Column(columns[0])), new Coordinates([.. numbers[0].Zip(numbers[1])], isLatLon: columns == globe));
    }

    private static Request[] ReadRequests(string text, PlaceNames places, ImportOptions options)
    {
        ColumnName time = Time.Chosen(options),
            from = From.Chosen(options),
            to = options.Problem.HasPairs() ? To.Chosen(options) : from;
        var table = CsvTable.Parse(text, [time, from, to]);
        int Place(Cell cell) =>
            places.Find(cell.Text)
            ?? throw cell.Error(cell.Text.Length == 0 ? "is empty" : $"{Spelling.Quote(cell.Text)} is not one of the places");
        return
        [
            .. CsvTimes
                .Parse(table.Column(time), options.Step, options.DateOrder)
                .Zip(table.Column(from), table.Column(to))
                .Select(row => new Request(row.First, Place(row.Second), Place(row.Third))),
        ];
    }

    /// <summary>The places' names. One is found as written, or else in any letter case and Unicode form if only one matches.</summary>
    private sealed class PlaceNames
    {
        private readonly Dictionary<string, int> exact = new(StringComparer.Ordinal);
        private readonly ILookup<string, int> loose;

        public PlaceNames(Cell[] cells)
        {
            if (cells.Length == 0)
                throw new InputException("lists no places");
            foreach (var (index, cell) in cells.Index())
            {
                if (cell.Text.Length == 0 || !exact.TryAdd(cell.Text, index))
                    throw cell.Error(cell.Text.Length == 0 ? "is empty" : $"{Spelling.Quote(cell.Text)} is listed twice");
            }
            Names = Array.ConvertAll(cells, cell => cell.Text);
            loose = Names.Index().ToLookup(place => Composed(place.Item), place => place.Index, StringComparer.OrdinalIgnoreCase);
        }

        public string[] Names { get; }

        public int? Find(string name) =>
            exact.TryGetValue(name, out int index) ? index
            : loose[Composed(name)].ToArray() is [int only] ? only
            : null;

        // Normalizing throws on the non-characters that Printable escapes.
        private static string Composed(string name) => Spelling.Printable(name).Normalize();
    }
}
