namespace Leasehold.Algorithms.Import;

/// <summary>Builds an instance from a table of places and a table of requests.</summary>
internal static class CsvImport
{
    public static ImmutableArray<ColumnName> Columns => [.. PlacesTable.Columns, .. TimeColumn.Columns, .. RequestsTable.Columns];

    public static Instance Read(string placesPath, string requestsPath, ImportOptions options)
    {
        using var stage = Stage.Begin("reading");
        var places = InputException.Within(placesPath, () => new PlacesTable(placesPath, options.About(placesPath)));
        int? root = options.Root is { } named
            ? places.Names.Find(named) ?? throw new InputException($"--root: {places.Names.Miss(named, "places")}")
            : null;
        var requests = RequestsTable.Read(requestsPath, places, options.About(requestsPath));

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
