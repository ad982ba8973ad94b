using System.Globalization;
using System.Text.Json.Nodes;

namespace Leasehold.Algorithms.Formats;

/// <summary>The JSON format of an instance.</summary>
internal static class InstanceJson
{
    private static readonly string[] GeometryFields = ["distances", "edges", "coordinates", "latLon"];

    public static InstanceDefinition Read(JsonPlace document, ReadOptions? options = null)
    {
        var fields = document.Fields([
            "$schema",
            "format",
            "problem",
            "points",
            .. GeometryFields,
            "root",
            "facilityLeaseLengths",
            "facilities",
            "scale",
            "edgeLeases",
            "calendar",
            "requests",
        ]);
        fields.RequireKnownFormat();
        var problem = fields["problem"].Convert(place => Problems.Named(place.Text()));
        if (fields.Optional(problem.LeasesCore() ? "scale" : "edgeLeases") is { } misplaced)
            throw misplaced.Error($"{problem.Name()} takes " + (problem.LeasesCore() ? "edgeLeases" : "a scale") + " instead");

        var points = fields["points"].List(point => point.Text());
        foreach (var (name, _) in points.CountBy(name => name, StringComparer.Ordinal).Where(name => name.Value > 1))
            throw fields["points"].Error($"{Spelling.Quote(name)} is listed twice");
        var names = new PointNames(points);
        int Point(JsonPlace place) => names.Find(place.Text()) ?? throw place.Error(names.Miss(place.Text(), "points"));

        return Connectivity.WithoutUnusedIslands(
            new InstanceDefinition
            {
                Problem = problem,
                Points = points,
                Geometry = ReadGeometry(document, fields, Point, matrix => MatrixJson.Read(matrix, points, options)),
                Root = fields.Optional("root") is { } root ? Point(root) : null,
                FacilityLeaseLengths = fields["facilityLeaseLengths"].List(length => length.Whole()),
                Facilities = fields["facilities"]
                    .List(place =>
                    {
                        var facility = place.Fields("at", "costs");
                        return new FacilityOffer(Point(facility["at"]), facility["costs"].List(cost => cost.Number()));
                    }),
                Scale = fields.Optional("scale")?.Number() ?? 1,
                EdgeLeases = !problem.LeasesCore()
                    ? []
                    : fields["edgeLeases"]
                        .List(place =>
                        {
                            var lease = place.Fields("length", "factor");
                            return new EdgeLeaseType(lease["length"].Whole(), lease["factor"].Number());
                        }),
                Calendar = fields.Optional("calendar") is { } calendar ? ReadCalendar(calendar) : null,
                Requests = fields["requests"]
                    .List(place =>
                    {
                        var request = problem.HasPairs() ? place.Fields("time", "from", "to") : place.Fields("time", "at");
                        return problem.HasPairs()
                            ? new Request(request["time"].Whole(), Point(request["from"]), Point(request["to"]))
                            : Request.Client(request["time"].Whole(), Point(request["at"]));
                    }),
            }
        );
    }

    public static JsonObject Write(InstanceDefinition definition)
    {
        var names = definition.Points;
        var json = new JsonObject
        {
            ["format"] = JsonFields.Format,
            ["problem"] = definition.Problem.Name(),
            ["points"] = JsonText.List(names, name => name),
        };
        switch (definition.Geometry)
        {
            case DistanceMatrix matrix:
                json["distances"] = JsonText.List(matrix.Rows, row => JsonText.List(row, JsonText.Number));
                break;
            case EdgeList graph:
                json["edges"] = JsonText.List(
                    graph.Edges,
                    edge => new JsonArray(names[edge.From], names[edge.To], JsonText.Number(edge.Weight))
                );
                break;
            case Coordinates places:
                json[places.IsLatLon ? "latLon" : "coordinates"] = JsonText.List(
                    places.Positions,
                    at => new JsonArray(JsonText.Number(at.First), JsonText.Number(at.Second))
                );
                break;
        }
        if (definition.Root is { } root)
            json["root"] = names[root];
        json["facilityLeaseLengths"] = JsonText.List(definition.FacilityLeaseLengths, length => length);
        json["facilities"] = JsonText.List(
            definition.Facilities,
            offer => new JsonObject { ["at"] = names[offer.At], ["costs"] = JsonText.List(offer.Costs, JsonText.Number) }
        );
        if (definition.Problem.LeasesCore())
            json["edgeLeases"] = JsonText.List(
                definition.EdgeLeases,
                lease => new JsonObject { ["length"] = lease.Length, ["factor"] = JsonText.Number(lease.Factor) }
            );
        else
            json["scale"] = JsonText.Number(definition.Scale);
        if (definition.Calendar is var (start, step, isUtc))
            json["calendar"] = new JsonObject
            {
                ["start"] = start.ToString(InstanceCalendar.MomentFormat, CultureInfo.InvariantCulture) + (isUtc ? "Z" : ""),
                ["stepSeconds"] = step.Ticks / TimeSpan.TicksPerSecond,
            };
        json["requests"] = WriteRequests(definition, definition.Requests);
        return json;
    }

    public static JsonArray WriteRequests(InstanceDefinition definition, IEnumerable<Request> requests) =>
        JsonText.List(
            requests,
            request =>
                definition.Problem.HasPairs()
                    ? new JsonObject
                    {
                        ["time"] = request.Time,
                        ["from"] = definition.Points[request.From],
                        ["to"] = definition.Points[request.To],
                    }
                    : new JsonObject { ["time"] = request.Time, ["at"] = definition.Points[request.At] }
        );

    private static InstanceCalendar ReadCalendar(JsonPlace place)
    {
        const long MostSeconds = 100_000_000_000;
        var fields = place.Fields("start", "stepSeconds");
        string text = fields["start"].Text();
        string[] forms = [InstanceCalendar.MomentFormat, "yyyy-MM-dd"];
        if (!DateTime.TryParseExact(text.TrimEnd('Z'), forms, CultureInfo.InvariantCulture, DateTimeStyles.None, out var start))
            throw fields["start"].Error($"{Spelling.Quote(text)} is not a date such as 2024-01-31 or 2024-01-31T14:30:00");
        return fields["stepSeconds"].Whole() is >= 1 and <= MostSeconds and var seconds
            ? new(start, TimeSpan.FromSeconds(seconds), IsUtc: text.EndsWith('Z'))
            : throw fields["stepSeconds"].Error("must be from 1 to 10^11");
    }

    private static Geometry ReadGeometry(
        JsonPlace document,
        JsonFields fields,
        Func<JsonPlace, int> point,
        Func<JsonPlace, Geometry> matrix
    )
    {
        if (GeometryFields.Where(field => fields.Optional(field) is not null).ToArray() is not [string given])
            throw document.Error($"needs exactly one of the fields {string.Join(", ", GeometryFields)}");
        return given switch
        {
            "distances" => matrix(fields[given]),
            "edges" => new EdgeList(
                fields[given]
                    .List(place =>
                    {
                        var edge = place.Tuple(3, "[from, to, weight]");
                        return new GraphEdge(point(edge[0]), point(edge[1]), edge[2].Number());
                    })
            ),
            _ => new Coordinates(
                fields[given]
                    .List(place =>
                    {
                        var position = place.Tuple(2, "two numbers");
                        return (position[0].RoundedNumber(), position[1].RoundedNumber());
                    }),
                isLatLon: given == "latLon"
            ),
        };
    }
}
