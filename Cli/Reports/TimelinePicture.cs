namespace Leasehold.Cli.Reports;

/// <summary>Requests and leases over time. A column is an instant with a request, so long gaps take no room.</summary>
internal static class TimelinePicture
{
    private const double Width = 540,
        Left = 110,
        RowHeight = 16,
        Top = 20;
    private const int MostPointRows = 16,
        MostEdgeRows = 8,
        MostColumns = 200;

    public static Html Of(Instance instance, Drawable solution)
    {
        long[] times = instance.Timeline.Times;
        if (times.Length == 0)
            return default;
        double column = (Width - Left - 10) / times.Length;
        double X(double instant) => Left + instant * column;
        Html Bar(string style, long start, long length, int type, double y)
        {
            var (first, end) = solution.Instants(start, length);
            return $"""<rect class="{style}" x="{X(first) - (end == first ? 2 : 0)}" y="{y + 2}" width="{(end == first ? 4 : (end - first) * column)}" height="{RowHeight - 4}" rx="2" fill-opacity=".55"><title>type {type}, from {start}</title></rect>""";
        }
        Html Dot(string style, long time, double y, double radius) =>
            $"""<circle class="{style}" cx="{X(instance.Timeline.FirstFrom(time) + 0.5)}" cy="{y + RowHeight / 2}" r="{radius}"/>""";

        var requests = instance
            .Requests.SelectMany(request => new[] { request.From, request.To }.Distinct(), (request, end) => (End: end, request.Time))
            .ToLookup(use => use.End, use => use.Time);
        var leases = solution.Leases.ToLookup(lease => lease.Lease.At);
        var faults = solution.FaultyRequests.ToLookup(request => request.At, request => request.Time);
        int[] points =
        [
            .. requests
                .Select(point => point.Key)
                .Union(leases.Select(point => point.Key))
                .OrderByDescending(point =>
                    (faults.Contains(point) || leases[point].Any(lease => lease.IsFaulty), requests[point].Count())
                ),
        ];
        Html PointRow(int point, double y) =>
            $"""
                {Html.Each(
                    leases[point].Take(MostColumns),
                    lease =>
                        Bar(
                            lease.IsFaulty ? "fault" : "lease",
                            lease.Lease.Start,
                            instance.FacilityLeaseLengths[lease.Lease.Type],
                            lease.Lease.Type,
                            y
                        )
                )}
                {Html.Each(
                    requests[point].DistinctBy(time => (long)instance.Timeline.FirstFrom(time) * MostColumns / times.Length),
                    time => Dot("request", time, y, Math.Clamp(column / 4, 0.9, 3))
                )}
                {Html.Each(faults[point].Take(MostColumns), time => Dot("fault", time, y, 6))}
                """;

        bool coreChanges = instance.Problem.LeasesCore() || solution.Edges.Any(edge => edge.Start > 1);
        var edges = solution.Edges.Where(_ => coreChanges).GroupBy(edge => new Edge(edge.From, edge.To).Ordered).ToList();
        (string Label, Func<double, Html> Draw)[] rows =
        [
            .. points.Take(MostPointRows).Select(point => (instance.Points[point], (Func<double, Html>)(y => PointRow(point, y)))),
            .. edges
                .OrderByDescending(solution.ActiveShare)
                .Take(MostEdgeRows)
                .Select(edge =>
                    (
                        $"{NetworkPicture.Shortened(instance.Points[edge.Key.From], 7)}–{NetworkPicture.Shortened(instance.Points[edge.Key.To], 7)}",
                        (Func<double, Html>)(
                            y =>
                                Html.Each(
                                    edge.Take(MostColumns),
                                    lease => Bar("edge-lease", lease.Start, instance.EdgeLeases[lease.Type].Length, lease.Type, y)
                                )
                        )
                    )
                ),
        ];
        int hidden = points.Length + edges.Count - rows.Length,
            labelEvery = (int)Math.Ceiling((8 * Invariant($"{times[^1]}").Length + 18) / column);
        return $"""
            <svg viewBox="0 0 {Width} {Top + rows.Length * RowHeight + 4}" role="img" aria-label="The timeline">
            <text x="{Left - 8}" y="12" text-anchor="end">time</text>
            {Html.Each(times.Index().Where(time => time.Index % labelEvery == 0), time => $"""<text x="{X(time.Index + 0.5)}" y="12" text-anchor="middle">{time.Item}</text>""")}
            {Html.Each(rows.Select((row, index) => (row.Label, row.Draw, Y: Top + index * RowHeight)), row => $"""
                <line class="grid" x1="{Left}" x2="{X(times.Length)}" y1="{row.Y + RowHeight / 2}" y2="{row.Y + RowHeight / 2}"/>
                <text x="{Left - 8}" y="{row.Y + 12}" text-anchor="end">{NetworkPicture.Shortened(row.Label, 15)}</text>{row.Draw(row.Y)}
                """)}
            </svg>
            <p class="note">{(hidden > 0 ? $"The busiest points and edges; {Terminal.Count(hidden, "more row")} not shown." : "")}</p>
            """;
    }
}
