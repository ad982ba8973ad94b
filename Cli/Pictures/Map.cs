namespace Leasehold.Cli.Pictures;

/// <summary>A large instance with a solution's facilities and core, and the names of its busiest points.</summary>
internal sealed class Map : INetwork
{
    private const double Width = Figure.PanelWidth,
        MostHeight = 380,
        Border = 18;
    private const int MostWalks = 400,
        MostPlainPoints = 3_000,
        MostLabels = 30;
    private static readonly Spot Margin = new(34, 34);

    private readonly Instance instance;
    private readonly int[] load;
    private readonly Spot[] at;
    private readonly double height;
    private readonly int outliers;
    private readonly bool isLine;

    public Map(Instance instance)
    {
        this.instance = instance;
        load = new int[instance.Points.Length];
        foreach (int end in instance.Requests.SelectMany(request => new[] { request.From, request.To }))
            load[end]++;
        var line = Layout.OnALine(instance);
        isLine = line is not null;
        var layout = line ?? Layout.Of(instance);
        (at, height) = Layout.Fitted(layout, new(Width, MostHeight), Margin, frame: isLine ? null : Layout.Bulk(layout, load));
        if (isLine)
            (at, height) = ([.. at.Select(spot => spot with { Y = MostHeight * 0.62 })], MostHeight * 0.8);
        Spot[] framed =
        [
            .. at.Select(spot => new Spot(
                Math.Clamp(spot.X, Border, Width - Border),
                Math.Clamp(spot.Y, Border + Label.LineHeight, height - Border)
            )),
        ];
        (outliers, at) = (framed.Where((spot, point) => spot != at[point]).Count(), framed);
    }

    public string Key =>
        "Squares are facilities, blue if leased. Amber: core edges, fainter where leased for less of the time. "
        + "Dashed: a client to its facility, or a pair to be connected. A ring marks the root, and a point's size its requests."
        + (
            isLine ? " The requests lie on one line, so edges are drawn as arcs, and unused points are left out."
            : instance.Definition.Geometry is Coordinates ? ""
            : " Positions only approximate the distances."
        )
        + (outliers > 0 ? $" Drawn at the border, though farther out: {Spelling.Count(outliers, "point")}." : "");

    public Figure With(Drawable solution)
    {
        bool isCrowded = at.Length > 60;
        double busiest = Math.Max(load.Max(), 1);
        double Radius(int point) =>
            at.Length > 300 ? 0.9 + 0.3 * Math.Sqrt(load[point] / busiest)
            : isCrowded ? 1.3 + 2.5 * Math.Sqrt(load[point] / busiest)
            : 4 + 3 * Math.Sqrt(load[point] / busiest);
        Stroke Between(Edge edge, Ink ink, double width) =>
            at[edge.From].X <= at[edge.To].X ? new(at[edge.From], at[edge.To], ink, width) : new(at[edge.To], at[edge.From], ink, width);
        bool Matters(int point) => load[point] > 0 || solution.IsLeased(point) || point == instance.Definition.Root;
        int[] points = [.. Enumerable.Range(0, at.Length).Where(point => Matters(point) || (!isLine && at.Length <= MostPlainPoints))];

        // Walks bend the other way than the core, which would else hide them.
        var walks = (solution.Walks.Length <= MostWalks ? solution.Walks : [])
            .Where(walk => walk.From != walk.To)
            .Select(walk => Between(walk, Ink.Green, 0.8) with { IsDashed = true, Bend = -0.12, Opacity = 0.7 });
        var core = solution
            .Edges.GroupBy(edge => new Edge(edge.From, edge.To).Ordered)
            .Select(leases =>
                Between(leases.Key, Ink.Amber, isCrowded ? 1 : 2) with
                {
                    Bend = isLine ? 0.44 : 0,
                    Opacity = Math.Clamp(solution.ActiveShare(leases), isCrowded ? 0.1 : 0.4, 1),
                }
            );
        var names = Uncrowded(points.OrderByDescending(point => (solution.IsFaulty(point), point == instance.Definition.Root, load[point])))
            .Select(point => new Label(
                at[point] + new Spot(0, (isLine ? 1 : -1) * (Radius(point) + 10)),
                Descriptions.Shortened(instance.Points[point]),
                Ink.Dark
            ));
        return new(
            Width,
            height,
            [.. core, .. walks, .. points.SelectMany(point => solution.Markers(point, at[point], Radius(point))), .. names]
        );
    }

    private List<int> Uncrowded(IEnumerable<int> byImportance)
    {
        var (chosen, air) = (new List<int>(), Math.Min(at.Length / 10, 20));
        foreach (int point in byImportance.TakeWhile(_ => chosen.Count < MostLabels))
        {
            if (
                chosen.TrueForAll(other => Math.Abs(at[other].X - at[point].X) > 32 + air || Math.Abs(at[other].Y - at[point].Y) > 15 + air)
            )
                chosen.Add(point);
        }
        return chosen;
    }
}
