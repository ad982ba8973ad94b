using Leasehold.Adversaries.Describing;

namespace Leasehold.Cli.Pictures;

/// <summary>Requests and leases over time. A column is an instant with a request, so long gaps take no room.</summary>
internal static class TimelinePicture
{
    private const double Width = Figure.PanelWidth,
        Left = 110,
        RowHeight = 16,
        Top = 20;
    private const int MostPointRows = 16,
        MostLeasedRows = 500,
        MostEdgeRows = 8,
        MostLanes = 4,
        MostColumns = 200;

    public static Html Of(Instance instance, Drawable solution, bool showsEveryLeasedSite = false)
    {
        long[] times = instance.Timeline.Times;
        if (times.Length <= (solution.FaultyRequests.Length == 0 ? 1 : 0))
            return default;
        double column = (Width - Left - 10) / times.Length;
        double X(double instant) => Left + instant * column;
        string When(long time) => SolutionText.When(instance, time);
        Html Bar(string style, long start, long length, int type, double y, (int Index, int Count) lane)
        {
            var (first, end) = solution.Instants(start, length);
            return $"""<rect class="{style}" x="{X(first) - (end == first ? 2 : 0)}" y="{y + 1 + lane.Index * (RowHeight - 2) / lane.Count}" width="{(end == first ? 4 : (end - first) * column)}" height="{(RowHeight - 2) / lane.Count}" rx="1" fill-opacity=".6"><title>type {type}: {Spelling.Count(length, "step")} from {When(start)}</title></rect>""";
        }
        bool overlaps = false;
        Html Bars(IEnumerable<(string Style, long Start, long Length, int Type)> leases, double y)
        {
            var (ends, placed) = (new List<int>(), new List<Func<Html>>());
            foreach (var (style, start, length, type) in leases.OrderBy(lease => lease.Start).Take(MostColumns))
            {
                var (first, end) = solution.Instants(start, length);
                int lane = ends.FindIndex(taken => taken <= first) is >= 0 and var free ? free : ends.Count;
                ends.Insert(lane, end);
                ends.RemoveRange(lane + 1, Math.Min(1, ends.Count - lane - 1));
                placed.Add(() => Bar(style, start, length, type, y, (lane % MostLanes, Math.Min(ends.Count, MostLanes))));
            }
            overlaps |= ends.Count > 1;
            return Html.Each(placed, bar => bar());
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
                    (faults.Contains(point) || leases[point].Any(lease => lease.IsFaulty), leases.Contains(point), requests[point].Count())
                ),
        ];
        Html PointRow(int point, double y) =>
            $"""
                {Bars(leases[point].Select(each => (each.IsFaulty ? "fault" : "lease", each.Lease.Start, instance.FacilityLeaseLengths[each.Lease.Type], each.Lease.Type)), y)}
                {Html.Each(
                    requests[point].DistinctBy(time => (long)instance.Timeline.FirstFrom(time) * MostColumns / times.Length),
                    time => Dot("request", time, y, Math.Clamp(column / 4, 0.9, 3))
                )}
                {Html.Each(faults[point].Take(MostColumns), time => Dot("fault", time, y, 6))}
                """;

        int pointRows = showsEveryLeasedSite ? Math.Clamp(leases.Count, MostPointRows, MostLeasedRows) : MostPointRows;
        bool coreChanges = instance.Problem.LeasesCore() || solution.Edges.Any(edge => edge.Start > 1);
        var edges = solution.Edges.Where(_ => coreChanges).GroupBy(edge => new Edge(edge.From, edge.To).Ordered).ToList();
        (string Label, Func<double, Html> Draw)[] rows =
        [
            .. points.Take(pointRows).Select(point => (instance.Points[point], (Func<double, Html>)(y => PointRow(point, y)))),
            .. edges
                .OrderByDescending(solution.ActiveShare)
                .Take(MostEdgeRows)
                .Select(edge =>
                    (
                        $"{Descriptions.Shortened(instance.Points[edge.Key.From], 7)}–{Descriptions.Shortened(instance.Points[edge.Key.To], 7)}",
                        (Func<double, Html>)(
                            y =>
                                Bars(
                                    edge.Select(lease => ("edge-lease", lease.Start, instance.EdgeLeases[lease.Type].Length, lease.Type)),
                                    y
                                )
                        )
                    )
                ),
        ];
        int hidden = points.Length + edges.Count - rows.Length,
            labelEvery = (int)Math.Ceiling((7 * When(times[^1]).Length + 18) / column);
        bool HasRoom(int instant) => X(instant + 0.5) + 3 * When(times[instant]).Length <= Width;
        return $"""
            <svg class="chart" viewBox="0 0 {Width} {Top + rows.Length * RowHeight + 4}" role="img" aria-label="The timeline">
            <text x="0" y="12">time</text>
            {Html.Each(times.Index().Where(time => time.Index % labelEvery == 0 && HasRoom(time.Index)), time => $"""<text x="{X(time.Index + 0.5)}" y="12" text-anchor="middle">{When(time.Item)}</text>""")}
            {Html.Each(rows.Select((row, index) => (row.Label, row.Draw, Y: Top + index * RowHeight)), row => $"""
                <line class="grid" x1="{Left}" x2="{X(times.Length)}" y1="{row.Y + RowHeight / 2}" y2="{row.Y + RowHeight / 2}"/>
                <text x="{Left - 8}" y="{row.Y + 12}" text-anchor="end">{Descriptions.Shortened(row.Label, 15)}</text>{row.Draw(row.Y)}
                """)}
            </svg>
            <p class="note">A column is an instant with a request, a dot a request and a bar a lease.
            {(overlaps ? "Bars above each other are leases of one facility or edge that overlap in time; each is paid for in full." : "")}
            {(hidden > 0 ? $"The leased and the busiest points come first; {Spelling.Count(hidden, "more row")} not shown." : "")}</p>
            """;
    }
}
