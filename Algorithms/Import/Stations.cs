using Leasehold.Algorithms.Formats;
using Position = (decimal First, decimal Second);

namespace Leasehold.Algorithms.Import;

/// <summary>
/// The places of a table of trips, which records a position with each end of each trip. A station gets the median of its recorded
/// positions. An end without a station is a place of its own, named by its position.
/// </summary>
internal sealed class Stations : IPlaces
{
    // A vehicle's own receiver is off by tens of metres. Much more than that is another place under the same name.
    private const double MostKilometresOff = 0.5;

    // The same in a plane, whose unit is unknown, as a share of the distance across all positions.
    private const double MostShareOff = 0.01;

    private static readonly string[] Starts = ["start", "from", "origin", "pickup", "source"],
        Ends = ["end", "to", "destination", "dest", "dropoff", "target"];

    private readonly TripEnd[] ends;
    private readonly ImportOptions options;
    private readonly List<Place> places = [];
    private readonly Dictionary<string, int> numberOf = new(StringComparer.Ordinal);
    private readonly double mostOff;

    /// <param name="table">A table with the columns of one of <see cref="Alternatives"/>.</param>
    /// <param name="options">The import's options.</param>
    public Stations(CsvTable table, ImportOptions options)
    {
        this.options = options;
        bool hasEnds = options.Problem.HasPairs() || EndPosition.Alternatives(options).Any(pair => pair.All(table.Has));
        var start = new TripEnd(table, From, StartPosition, "from", options);
        ends = hasEnds ? [start, new(table, To, EndPosition, "to", options)] : [start];
        if (ends[^1].Positions.IsLatLon != IsLatLon)
            throw new InputException("one end of a trip has a latitude and a longitude, and the other has x and y");

        var recorded = new OrderedDictionary<string, List<Position>>(StringComparer.Ordinal);
        foreach (var end in ends)
        {
            foreach (int row in Enumerable.Range(0, table.Count).Where(table.HasShape))
            {
                if (end.PositionOrNull(row) is { } position && end.NameAt(row, position) is var name)
                    (recorded.GetValueOrDefault(name) ?? (recorded[name] = [])).Add(position);
            }
        }
        var medians = recorded.Select(station => new Place(station.Key, Median(station.Value), options.LeasePrices)).ToList();
        mostOff = IsLatLon
            ? MostKilometresOff
            : MostShareOff * Positions.Extent([.. medians.Select(place => place.Position)], isLatLon: false);
        Number(medians);
        Names = new([.. places.Select(place => place.Name)]) { IsLoose = true };
        Remarks = [.. Remark(recorded)];
    }

    public static ColumnName From { get; } =
        RequestsTable.From with { Usual = [.. StationHeadings(Starts), .. RequestsTable.From.Usual, "station id", "station", "name"] };

    public static ColumnName To { get; } = RequestsTable.To with { Usual = [.. StationHeadings(Ends), .. RequestsTable.To.Usual] };

    public static PositionNames StartPosition { get; } = PositionOf([.. Starts, ""], flagPrefix: "--");

    public static PositionNames EndPosition { get; } = PositionOf(Ends, flagPrefix: "--to-");

    public PointNames Names { get; }

    public bool IsLatLon => ends[0].Positions.IsLatLon;

    public CsvNumbers[] Numbers => [.. ends.Select(end => end.Positions.Numbers)];

    /// <summary>What was done with positions that differ, and with ends that have no station.</summary>
    public string[] Remarks { get; }

    /// <summary>The sets of columns by which a table of trips is known.</summary>
    public static ColumnName[][] Alternatives(ImportOptions options) => StartPosition.Alternatives(options);

    public Place At(int index) => places[index];

    public int[] Usable() => [.. Enumerable.Range(0, places.Count)];

    /// <summary>The places of a row's request. A client comes where its trip starts.</summary>
    /// <exception cref="InputException">An end has no position, or one far from its station's.</exception>
    public (int From, int To) EndsOf(int row)
    {
        int from = Find(ends[0], row);
        return (from, options.Problem.HasPairs() ? Find(ends[1], row) : from);
    }

    private static IEnumerable<string> Headings(string[] prefixes, params string[] suffixes) =>
        from suffix in suffixes
        from prefix in prefixes
        select $"{prefix} {suffix}".Trim();

    private static IEnumerable<string> StationHeadings(string[] prefixes) =>
        Headings(prefixes, "station id", "id", "station code", "station number", "code", "station", "station name", "name");

    private static PositionNames PositionOf(string[] prefixes, string flagPrefix)
    {
        ColumnName Like(ColumnName usual) =>
            new(
                flagPrefix + usual.Flag[2..],
                null,
                [.. Headings(prefixes, [.. usual.Usual, .. usual.Usual.Select(axis => $"station {axis}")])]
            );
        var (latitude, longitude, x, y) = PlacesTable.Position;
        return new(Like(latitude), Like(longitude), Like(x), Like(y));
    }

    /// <summary>Exports write 0, 0 for a missing position, so that counts only for a station that has no other.</summary>
    private static Position Median(List<Position> recorded)
    {
        var known = recorded.Exists(position => position != default) ? recorded.FindAll(position => position != default) : recorded;
        decimal Of(Func<Position, decimal> axis) => known.Select(axis).Order().ElementAt((known.Count - 1) / 2);
        return (Of(position => position.First), Of(position => position.Second));
    }

    /// <summary>A spreadsheet may write one station as 11 in one column and 11.0 in the other, so such names are one if they are in one place.</summary>
    private void Number(List<Place> stations)
    {
        var firstOfNumber = new Dictionary<string, int>(StringComparer.Ordinal);
        foreach (var station in stations)
        {
            string plain = PointNames.AsNumber(station.Name) ?? station.Name;
            bool isKnown = firstOfNumber.TryGetValue(plain, out int twin) && Off(station.Position, places[twin]) <= mostOff;
            numberOf[station.Name] = isKnown ? twin : places.Count;
            firstOfNumber.TryAdd(plain, places.Count);
            if (!isKnown)
                places.Add(station);
        }
    }

    private IEnumerable<string> Remark(OrderedDictionary<string, List<Position>> recorded)
    {
        var spreads = (
            from station in recorded
            from position in station.Value.Distinct()
            let place = places[numberOf[station.Key]]
            let off = Off(position, place)
            where off > 0 && off <= mostOff
            select (place.Name, Off: off)
        ).ToList();
        if (spreads.Count > 0 && spreads.MaxBy(spread => spread.Off) is var (name, most))
            yield return Invariant(
                $"stations whose recorded positions differ a little: {spreads.DistinctBy(spread => spread.Name).Count()}; "
            )
                + $"each gets the median, from which {Spelling.Quote(name)} is recorded farthest, {Text(most)}";
        if (ends.Any(end => end.HasNamelessEnds))
            yield return "an end without a station is a place of its own, named by its position";
    }

    private int Find(TripEnd end, int row)
    {
        Position? position = end.Positions.IsMissing(row) ? null : end.Positions.At(row);
        string? name = position is { } at ? end.NameAt(row, at) : end.StationAt(row);
        var cell = end.Positions.FirstCell(row);
        if (name is null || !numberOf.TryGetValue(name, out int number))
            throw cell.Error(
                name is null ? "this end has neither a station nor a position" : $"no row gives a position of {Spelling.Quote(name)}"
            );
        if (position is { } recorded && recorded != default && Off(recorded, places[number]) is var off && off > mostOff)
            throw cell.Error($"the station {Spelling.Quote(name)} is recorded {Text(off)} from its position in other rows");
        return number;
    }

    private double Off(Position recorded, Place station) => Positions.Distance(recorded, station.Position, IsLatLon);

    private string Text(double distance) => IsLatLon ? Invariant($"{1_000 * distance:#,0.#} m away") : Invariant($"{distance:G3} away");
}
