using Leasehold.Adversaries.Describing;

namespace Leasehold.Cli.Reports;

/// <summary>A table of a plan. A heading that ends in a colon is that of a column of numbers.</summary>
internal sealed record PlanTable(string Name, string[] Headings, IEnumerable<string[]> Rows);

/// <summary>A feasible solution as tables to hand over, with names, dates and costs. Their costs add up to the checker's total exactly.</summary>
internal sealed class Plan(Instance instance, Solution solution)
{
    /// <summary>The leases, numbered from 1 in order of their start.</summary>
    public PlanTable Leases =>
        new(
            "leases",
            ["lease:", "at", "type:", "steps:", "start", "end", "cost:"],
            from lease in InOrderOfStart
            let held = solution.FacilityLeases[lease.Item]
            let length = instance.FacilityLeaseLengths[held.Type]
            select Row(lease.Index + 1, Name(held.At), held.Type, length, First(held.Start), Last(held.Start, length), Units(PriceOf(held)))
        );

    /// <summary>A bought edge has no end.</summary>
    public PlanTable Edges =>
        new(
            "edges",
            ["edge:", "from", "to", "type:", "start", "end", "distance:", "cost:"],
            solution
                .CoreEdges.OrderBy(edge => edge.Start)
                .Select((edge, index) =>
                {
                    string end = instance.Problem.LeasesCore() ? Last(edge.Start, instance.EdgeLeases[edge.Type].Length) : "";
                    string distance = Units(instance.Metric[edge.From, edge.To]);
                    return Row(
                        index + 1, Name(edge.From), Name(edge.To), edge.Type, First(edge.Start), end, distance, Units(PriceOf(edge))
                    );
                })
        );

    /// <summary>In the instance's order. A client's row names its lease, and a pair's has what going directly would cost.</summary>
    public PlanTable Requests =>
        instance.Problem.HasPairs()
            ? new("requests", ["request:", "time", "from", "to", "direct:", "cost:"], PairRows())
            : new("requests", ["request:", "time", "at", "facility", "lease:", "cost:"], ClientRows());

    private (int Index, int Item)[] InOrderOfStart =>
        field ??= [.. Enumerable.Range(0, solution.FacilityLeases.Count).OrderBy(lease => solution.FacilityLeases[lease].Start).Index()];

    /// <summary>Writes the tables as CSV, and the network as GeoJSON if the points are on the globe.</summary>
    public void Write(string directory)
    {
        foreach (var (name, headings, rows) in new[] { Leases, Edges, Requests })
        {
            string table =
                Csv.Of([.. headings.Select(heading => heading.TrimEnd(':'))], rows.Select(row => Array.ConvertAll(row, Csv.Text)));
            TextFile.Write(Path.Combine(directory, $"{name}.csv"), Csv.ForExcel(table));
        }

        // A map that an earlier plan left there would be taken for this one's.
        string map = Path.Combine(directory, "plan.geojson");
        if (instance.Definition.Geometry is Coordinates { IsLatLon: true } globe)
            TextFile.Write(map, JsonText.Indented(GeoJson(globe)));
        else
            File.Delete(map);
    }

    private static string[] Row(params object[] cells) => Array.ConvertAll(cells, cell => Invariant($"{cell}"));

    private string Name(int point) => instance.Points[point];

    private string Units(Ticks amount) => Exact.Text(instance.InUnits(amount));

    private string First(long time) => SolutionText.When(instance, time);

    private string Last(long start, long length) =>
        instance.Definition.Calendar?.Last(start + length - 1) ?? Invariant($"{start + length - 1}");

    private Ticks PriceOf(FacilityLease lease) => instance.Market.Price(lease.At, lease.Type);

    private Ticks PriceOf(CoreEdge edge) => instance.EdgePrice(instance.Metric[edge.From, edge.To], edge.Type);

    private IEnumerable<string[]> ClientRows()
    {
        var numberOf = InOrderOfStart.ToDictionary(lease => lease.Item, lease => lease.Index + 1);
        return instance.Requests.Select((client, index) =>
        {
            int lease = solution.Assignments[index],
                facility = solution.FacilityLeases[lease].At;
            return Row(
                index + 1, First(client.Time), Name(client.At), Name(facility), numberOf[lease], Units(instance.Metric[client.At, facility])
            );
        });
    }

    private IEnumerable<string[]> PairRows()
    {
        var costs = PairRouting
            .Costs(instance, solution)
            .ToDictionary(
                each => (instance.Timeline.Times[each.Demand.Instant], new Edge(each.Demand.From, each.Demand.To)), each => each.Cost
            );
        return instance.Requests.Select((pair, index) =>
        {
            var cost = costs[(pair.Time, new Edge(pair.From, pair.To).Ordered)];
            return Row(
                index + 1, First(pair.Time), Name(pair.From), Name(pair.To), Units(instance.Metric[pair.From, pair.To]), Units(cost)
            );
        });
    }

    /// <summary>A point for each place, and a line for each pair of places that the core ever joins.</summary>
    private JsonObject GeoJson(Coordinates globe)
    {
        JsonArray At(int point) => [JsonText.Number(globe.Positions[point].Second), JsonText.Number(globe.Positions[point].First)];
        static JsonObject Feature(string shape, JsonArray coordinates, JsonObject properties) =>
            new()
            {
                ["type"] = "Feature",
                ["geometry"] = new JsonObject { ["type"] = shape, ["coordinates"] = coordinates },
                ["properties"] = properties,
            };
        var leasesAt = solution.FacilityLeases.ToLookup(lease => lease.At);
        var requestsAt =
            instance.Requests.SelectMany(request => new[] { request.From, request.To }.Distinct()).CountBy(at => at).ToDictionary();
        var places = instance.Points.Select((name, point) =>
            Feature("Point", At(point), new()
            {
                ["name"] = name,
                ["root"] = point == instance.Definition.Root,
                ["requests"] = requestsAt.GetValueOrDefault(point),
                ["leases"] = leasesAt[point].Count(),
                ["cost"] = JsonText.Number(instance.InUnits(leasesAt[point].Total(PriceOf))),
            })
        );
        var links = solution.CoreEdges.GroupBy(edge => new Edge(edge.From, edge.To).Ordered).Select(leases =>
            Feature("LineString", [At(leases.Key.From), At(leases.Key.To)], new()
            {
                ["from"] = Name(leases.Key.From),
                ["to"] = Name(leases.Key.To),
                ["leases"] = leases.Count(),
                ["cost"] = JsonText.Number(instance.InUnits(leases.Total(PriceOf))),
            })
        );
        return new() { ["type"] = "FeatureCollection", ["features"] = new JsonArray([.. places, .. links]) };
    }
}
