namespace Leasehold.Cli.Reports;

/// <summary>The points, with a solution's facilities and core.</summary>
internal static class NetworkPicture
{
    private const double Width = 540,
        MostHeight = 330,
        Margin = 34;
    private const int MostWalks = 400,
        MostPlainPoints = 3_000,
        MostLabels = 30;

    public static Html Of(Instance instance, (double X, double Y)[] layout, Drawable solution)
    {
        var (at, height) = Fitted(layout);
        var load = new int[at.Length];
        foreach (int end in instance.Requests.SelectMany(request => new[] { request.From, request.To }))
            load[end]++;
        double busiest = Math.Max(load.Max(), 1),
            smallest = at.Length > 60 ? 1.2 : 4;
        double Radius(int point) =>
            smallest
            + (
                at.Length > 300 ? 1
                : at.Length > 60 ? 2.5
                : 5
            ) * Math.Sqrt(load[point] / busiest);
        var leased = solution.Leases.Select(lease => lease.Lease.At).ToHashSet();

        Html Line(Edge edge, string style, double opacity = 1) =>
            $"""<line class="{style}" x1="{at[edge.From].X}" y1="{at[edge.From].Y}" x2="{at[edge.To].X}" y2="{at[edge.To].Y}" stroke-opacity="{opacity}"/>""";
        Html Circle(int point, string style, double extra = 0) =>
            $"""<circle class="{style}" cx="{at[point].X}" cy="{at[point].Y}" r="{Radius(point) + extra}"><title>{instance.Points[point]}</title></circle>""";

        int[] points =
        [
            .. Enumerable.Range(0, at.Length).Where(point => at.Length <= MostPlainPoints || load[point] > 0 || leased.Contains(point)),
        ];
        int[] faulty =
        [
            .. solution
                .Leases.Where(lease => lease.IsFaulty)
                .Select(lease => lease.Lease.At)
                .Union(solution.FaultyRequests.Select(request => request.At)),
        ];
        var labelled = Uncrowded(
            points.OrderByDescending(point => (faulty.Contains(point), point == instance.Definition.Root, load[point])),
            at
        );
        return $"""
            <svg viewBox="0 0 {Width} {height}" role="img" aria-label="The network">
            {Html.Each(solution.Walks.Length <= MostWalks ? solution.Walks : [], walk => Line(walk, "walk"))}
            {Html.Each(
                solution.Edges.GroupBy(edge => new Edge(edge.From, edge.To).Ordered),
                leases => Line(leases.Key, "core", Math.Clamp(solution.ActiveShare(leases), at.Length > 60 ? 0.08 : 0.4, 1))
            )}
            {Html.Each(points, point => Circle(point, leased.Contains(point) ? "facility" : "point"))}
            {(instance.Definition.Root is { } root ? Circle(root, "root", 3) : default)}
            {Html.Each(faulty, point => Circle(point, "fault", 6))}
            {Html.Each(
                labelled,
                point =>
                    $"""<text class="label" x="{at[point].X}" y="{at[point].Y - Radius(point) - 6}" text-anchor="middle">{Shortened(instance.Points[point])}</text>"""
            )}
            </svg>
            """;
    }

    public static string Shortened(string name, int most = 12) =>
        name.Length <= most ? name : string.Concat(name.EnumerateRunes().Take(most - 1)) + "…";

    private static ((double X, double Y)[] At, double Height) Fitted((double X, double Y)[] layout)
    {
        double left = layout.Min(at => at.X),
            top = layout.Min(at => at.Y),
            wide = layout.Max(at => at.X) - left,
            tall = layout.Max(at => at.Y) - top;
        double zoom = wide + tall == 0 ? 0 : Math.Min((Width - 2 * Margin) / wide, (MostHeight - 2 * Margin) / tall);
        return (
            [.. layout.Select(at => (Width / 2 + (at.X - left - wide / 2) * zoom, Margin + (at.Y - top) * zoom))],
            tall * zoom + 2 * Margin
        );
    }

    private static List<int> Uncrowded(IEnumerable<int> byImportance, (double X, double Y)[] at)
    {
        var chosen = new List<int>();
        foreach (int point in byImportance.TakeWhile(_ => chosen.Count < MostLabels))
        {
            if (
                chosen.TrueForAll(other =>
                    Math.Abs(at[other].X - at[point].X) > 32 + Math.Min(at.Length / 10, 20)
                    || Math.Abs(at[other].Y - at[point].Y) > 15 + Math.Min(at.Length / 10, 20)
                )
            )
                chosen.Add(point);
        }
        return chosen;
    }
}
