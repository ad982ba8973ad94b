using System.Text.Json.Nodes;

namespace Leasehold.Algorithms.Formats;

/// <summary>The starts of the items that an online reply lists without one. In a file only a bought edge may, and it starts at 1.</summary>
/// <param name="OfBoughtEdge">A bought edge's start, by its place in the list.</param>
/// <param name="OfLease">The start of a facility lease or a leased edge; null if it must be given.</param>
internal sealed record DefaultStarts(Func<int, long> OfBoughtEdge, long? OfLease = null);

/// <summary>Reads and writes solutions as JSON. A name or number that does not fit the instance is left for the checker to report.</summary>
public static class SolutionFile
{
    /// <summary>What the commands print beside a solution. These are read past, and never trusted.</summary>
    private static readonly string[] Remarks =
    [
        "$schema",
        "algorithm",
        "cost",
        "feasible",
        "violations",
        "guarantee",
        "guaranteeInExpectation",
        "betterGuarantee",
        "advice",
        "steiner",
        "lowerBound",
        "lowerBoundFrom",
        "gap",
        "certifiedBy",
        "notes",
        "seed",
    ];

    /// <summary>Reads a solution of an instance.</summary>
    /// <exception cref="InputException">The file is missing or is not a solution.</exception>
    public static Solution Read(string path, Instance instance, ReadOptions? options = null) =>
        InputException.Within(path, () => Parse(TextFile.Read(path, options?.Encoding), instance));

    /// <summary>Reads a solution from JSON text.</summary>
    /// <exception cref="InputException">The text is not a solution.</exception>
    public static Solution Parse(string text, Instance instance) => JsonPlace.Read(text, document => Read(document, instance));

    /// <summary>The solution as JSON.</summary>
    public static string ToJson(Solution solution, Instance instance) => JsonText.Indented(Write(solution, instance));

    /// <summary>Reads a solution. A list that is missing or null is empty.</summary>
    internal static Solution Read(JsonPlace document, Instance instance, DefaultStarts? starts = null)
    {
        var (names, unknown, numbersOfUnknown) = (
            new PointNames(instance.Points),
            new List<string>(),
            new Dictionary<string, int>(StringComparer.Ordinal)
        );
        int Point(JsonPlace place)
        {
            if (names.Find(place.Text()) is { } point)
                return point;
            if (numbersOfUnknown.TryAdd(place.Text(), ~unknown.Count))
                unknown.Add(place.Text());
            return numbersOfUnknown[place.Text()];
        }
        static int Index(JsonPlace place) => int.CreateSaturating(place.Whole());

        var fields = document.Fields(["format", "facilityLeases", "coreEdges", "assignments", .. Remarks]);
        fields.RequireKnownFormat();
        long LeaseStart(JsonFields lease) => lease.Optional("start")?.Whole() ?? starts?.OfLease ?? lease["start"].Whole();
        var leases = fields
            .Optional("facilityLeases")
            ?.List(place =>
            {
                var lease = place.Fields("at", "type", "start");
                return new FacilityLease(Point(lease["at"]), Index(lease["type"]), LeaseStart(lease));
            });
        int edgeCount = 0;
        var edges = fields
            .Optional("coreEdges")
            ?.List(place =>
            {
                var edge = place.Fields("from", "to", "type", "start");
                var (from, to) = (Point(edge["from"]), Point(edge["to"]));
                if (instance.Problem.LeasesCore())
                    return new CoreEdge(from, to, Index(edge["type"]), LeaseStart(edge));
                long otherwise = starts?.OfBoughtEdge(edgeCount++) ?? 1;
                return new CoreEdge(
                    from,
                    to,
                    edge.Optional("type") is { } type ? Index(type) : 0,
                    edge.Optional("start")?.Whole() ?? otherwise
                );
            });
        return new Solution(leases ?? [], edges ?? [], fields.Optional("assignments")?.List(Index) ?? []) { UnknownPoints = unknown };
    }

    internal static JsonObject Write(Solution solution, Instance instance)
    {
        string Name(int point) =>
            instance.Points.ElementAtOrDefault(point) ?? solution.UnknownPoints.ElementAtOrDefault(~point) ?? Invariant($"(point {point})");

        var json = new JsonObject
        {
            ["format"] = JsonFields.Format,
            ["facilityLeases"] = JsonText.List(solution.FacilityLeases, lease => new JsonObject
            {
                ["at"] = Name(lease.At),
                ["type"] = lease.Type,
                ["start"] = lease.Start,
            }),
            ["coreEdges"] = JsonText.List(solution.CoreEdges, edge => new JsonObject
            {
                ["from"] = Name(edge.From),
                ["to"] = Name(edge.To),
                ["type"] = edge.Type,
                ["start"] = edge.Start,
            }),
        };
        if (!instance.Problem.HasPairs() || solution.Assignments.Count > 0)
            json["assignments"] = JsonText.List(solution.Assignments, lease => lease);
        return json;
    }

    internal static JsonObject? Write(Cost? cost) =>
        cost is not { } parts
            ? null
            : new()
            {
                ["facilities"] = JsonText.Number(parts.Facilities),
                ["connection"] = JsonText.Number(parts.Connection),
                ["core"] = JsonText.Number(parts.Core),
                ["total"] = JsonText.Number(parts.Total),
            };
}
