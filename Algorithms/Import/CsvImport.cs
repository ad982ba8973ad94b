namespace Leasehold.Algorithms.Import;

/// <summary>Builds an instance from a table of places and a table of requests, or from one table of trips.</summary>
internal static class CsvImport
{
    // A place at exactly 0, 0 is suspect if the others are this far away on the globe, or this many times their own extent in a plane.
    private const double FarKilometres = 100,
        FarExtents = 10;

    public static ImmutableArray<ColumnName> Columns =>
        [
            PlacesTable.Name,
            .. PlacesTable.Position.All,
            .. TimeColumn.Columns,
            RequestsTable.From,
            RequestsTable.To,
            RequestsTable.Count,
            .. Stations.EndPosition.All,
        ];

    public static Instance Read(string placesPath, string requestsPath, ImportOptions options)
    {
        // A table that is given twice, with its starts as the places, is a table of trips.
        string? names = options.Chosen(PlacesTable.Name).Given;
        bool namesStarts = names is not null && names == options.Chosen(RequestsTable.From).Given;
        if (placesPath == requestsPath && namesStarts && options.PriceColumns.IsEmpty && HasEndPositions(requestsPath, options))
            return ReadTrips(requestsPath, options);

        using var stage = Stage.Begin("reading");
        var places = InputException.Within(placesPath, () => new PlacesTable(placesPath, options.About(placesPath)));
        return Build(
            InputException.Within(requestsPath, () => RequestsTable.Among(places, requestsPath, options.About(requestsPath))), options
        );
    }

    public static Instance ReadTrips(string path, ImportOptions options)
    {
        using var stage = Stage.Begin("reading");
        return Build(InputException.Within(path, () => RequestsTable.OfTrips(path, options.About(path))), options);
    }

    private static bool HasEndPositions(string path, ImportOptions options) =>
        InputException.Within(
            path, () => CsvTable.Find(CsvTable.ReadText(path, options), Stations.EndPosition.Alternatives(options))
        ) is not null;

    private static void WarnOfMissingPositions(Place[] places, bool isLatLon, ImportOptions options)
    {
        var others = places.Select(place => place.Position).Where(position => position != default).ToList();
        if (others.Count == 0 || others.Count == places.Length)
            return;
        double away = others.Min(position => Positions.Distance(position, default, isLatLon)),
            extent = Positions.Extent(others, isLatLon);
        if (isLatLon ? away <= FarKilometres : extent == 0 || away <= FarExtents * extent)
            return;
        string more = places.Length - others.Count > 1 ? Invariant($" and {places.Length - others.Count - 1} more are") : " is";
        options.Warn(
            $"{Spelling.Quote(places.First(place => place.Position == default).Name)}{more} at exactly 0, 0, "
                + Invariant($"{away:N0}{(isLatLon ? " km" : "")} from all other places; exports often write that for a missing position")
        );
    }

    private static Instance Build(RequestsTable table, ImportOptions options)
    {
        var places = table.Places;
        int? root = options.Root is { } named
            ? places.Names.Find(named) ?? throw new InputException($"--root: {places.Names.Miss(named, "places")}")
            : null;
        var (requests, calendar) = table.Read();

        int[] asked = [.. requests.SelectMany(request => new[] { request.From, request.To }).Distinct()];
        int[] others = options.AllPlaces || requests.Length == 0 ? places.Usable() : [];
        root ??= options.Problem.HasPairs()
            ? null
            : requests
                .CountBy(request => request.At)
                .OrderByDescending(place => place.Value)
                .ThenBy(place => place.Key)
                .Select(place => place.Key)
                .Concat(others)
                .FirstOrDefault();
        int[] kept = [.. asked.Union(others).Union(root is { } rootPlace ? [rootPlace] : []).Order()];
        Place[] read = Array.ConvertAll(kept, places.At);
        WarnOfMissingPositions(read, places.IsLatLon, options);
        int Point(int place) => Array.BinarySearch(kept, place);
        var instance = new Instance(
            new InstanceDefinition
            {
                Problem = options.Problem,
                Points = [.. read.Select(place => place.Name)],
                Geometry = new Coordinates([.. read.Select(place => place.Position)], places.IsLatLon),
                Root = root is { } chosen ? Point(chosen) : null,
                FacilityLeaseLengths = options.LeaseLengths,
                Facilities = [.. read.Select((place, point) => new FacilityOffer(point, place.Prices))],
                Scale = options.Scale,
                EdgeLeases = options.EdgeLeases,
                Calendar = calendar,
                Requests = [.. requests.Select(request => request with { From = Point(request.From), To = Point(request.To) })],
            }
        );
        options.Tell(
            Invariant($"imported: places {kept.Length}, requests {requests.Length}, instants {instance.Timeline.Count}")
                + (root is { } at ? $", root {Spelling.Quote(places.At(at).Name)}" : "")
        );
        return instance;
    }
}
