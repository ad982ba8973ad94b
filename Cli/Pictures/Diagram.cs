using Leasehold.Adversaries.Describing;

namespace Leasehold.Cli.Pictures;

/// <summary>A small instance with every number on it, and a solution over that. The points past those shown are further copies.</summary>
internal sealed class Diagram : INetwork
{
    public const int MostPoints = 16;

    private const double Width = Figure.PanelWidth,
        MostHeight = 380,
        Radius = 7;
    private const int MostListed = 4,
        MostWalks = 24;
    private static readonly Spot Margin = new(84, 62);

    private readonly Instance instance;
    private readonly string[] names;
    private readonly Edge[] graph;
    private readonly Notation notation;
    private readonly Spot[] at;
    private readonly double height;
    private readonly bool isSparse;

    /// <param name="instance">The instance.</param>
    /// <param name="names">What to call the points that are shown, which are its first.</param>
    public Diagram(Instance instance, string[] names)
    {
        (this.instance, this.names) = (instance, names);
        int shown = names.Length;
        var metric = new MatrixMetric(
            [.. Enumerable.Range(0, shown).Select(point => instance.Metric.Row(point)[..shown])],
            instance.Metric.Unit
        );
        Edge[] skeleton = [.. metric.Skeleton()];
        isSparse = skeleton.Length <= 3 * shown / 2 + 3;
        graph = isSparse ? skeleton : [];
        notation = new Notation(instance, skeleton);
        (at, height) = Layout.Fitted(Layout.Spacious(metric, skeleton, isSparse), new(Width, MostHeight), Margin, mostStretch: 1.8);
    }

    public string Key =>
        (isSparse ? "Grey edges give the distances, as shortest paths. " : "Only the solution's distances are written. ")
        + "Squares are facilities with their prices, blue if leased. Amber: the core. "
        + (
            instance.Problem.HasPairs()
                ? "Dashed: a pair, with what it pays for its connection. "
                : "Dashed: a client's way to its facility. A ring marks the root. "
        )
        + "Green: requests and their times."
        + (
            at.Length < instance.Points.Length
                ? $" Not shown: {Spelling.Count(instance.Points.Length - at.Length, "more point")} of further copies, and the edges to them."
                : ""
        )
        + $" {NumbersKey}".TrimEnd();

    public string NumbersKey => notation.Key is { } key ? $"{Descriptions.Capitalized(key)}." : "";

    /// <summary>The instance alone, with some edges marked. A loop marks its point.</summary>
    public Figure Marking(Edge[] marked)
    {
        var nothing = new Drawable(instance, new CheckResult(Solution.Empty, null, []));
        Shape Mark(Edge edge) =>
            edge.From == edge.To
                ? new Marker(at[edge.From], 2.6 * Radius, Ink.Blue, null) { Width = 3 }
                : new Stroke(at[edge.From], at[edge.To], Ink.Blue, 9) { Opacity = 0.35 };
        return With(nothing, [.. marked.Select(Mark)]);
    }

    public Figure With(Drawable solution) => With(solution, background: []);

    private Figure With(Drawable solution, Shape[] background)
    {
        bool IsShown(Edge edge) => edge.From != edge.To && Math.Max(edge.From, edge.To) < at.Length;
        Edge[] core = [.. solution.Edges.Select(edge => new Edge(edge.From, edge.To).Ordered).Where(IsShown).Distinct()];
        List<(Edge Edge, Stroke Stroke)> strokes =
        [
            .. graph.Select(edge =>
                (
                    edge,
                    core.Contains(edge)
                        ? new Stroke(at[edge.From], at[edge.To], Ink.Amber, 3)
                        : new(at[edge.From], at[edge.To], Ink.Faint, 1.5)
                )
            ),
        ];
        foreach (var edge in core.Except(graph))
            strokes.Add((edge, Clearest(new(at[edge.From], at[edge.To], Ink.Amber, 2), strokes)));
        foreach (var walk in solution.Walks.Where(IsShown).Take(MostWalks))
            strokes.Add((walk.Ordered, Clearest(new(at[walk.From], at[walk.To], Ink.Green, 1.3) { IsDashed = true }, strokes)));

        var points = Enumerable.Range(0, at.Length);
        Shape[] shapes =
        [
            .. background,
            .. strokes.Select(each => each.Stroke),
            .. points.SelectMany(point => solution.Markers(point, at[point], Radius)),
        ];
        var placer = new LabelPlacer(Width, height);
        Array.ForEach(shapes, placer.Avoid);
        IEnumerable<Shape> Numbers()
        {
            var hasLength = new HashSet<Edge>();
            foreach (var (edge, stroke) in strokes)
            {
                string? length = hasLength.Add(edge) ? notation.Of(instance.Distance(edge.From, edge.To)) : null;
                string? paid = stroke.IsDashed && solution.PairPayments.TryGetValue(edge, out var payment) ? Paid(payment) : null;
                if ((length ?? paid) is not null)
                    yield return placer.Along(
                        stroke,
                        string.Join(": ", new[] { length, paid }.OfType<string>()),
                        stroke.Ink == Ink.Faint ? Ink.Soft : stroke.Ink
                    );
            }
        }

        // The largest labels need room most, so they choose first.
        Shape[] labels =
        [
            .. points
                .Select(point => (At: at[point], Lines: Lines(point, solution).ToArray()))
                .OrderByDescending(label => label.Lines.Length)
                .SelectMany(label => placer.Beside(label.At, Radius + 2, label.Lines)),
        ];
        Shape[] all = [.. shapes, .. Numbers(), .. labels];
        var (top, bottom) = placer.Ends;
        return new(Width, bottom - top, [.. all.Select(shape => shape.Moved(new(0, -top)))]);
    }

    private string Paid(Payment pairs) =>
        (pairs.Count == 1 ? "pays " : Invariant($"{pairs.Count} pay ")) + notation.OfSum(instance.InUnits(pairs.Cost));

    /// <summary>The stroke, bent as little as keeps it clear of the other points and of the strokes that it would run along.</summary>
    private Stroke Clearest(Stroke straight, List<(Edge Edge, Stroke Stroke)> drawn)
    {
        static Spot[] Inner(Stroke stroke, int steps) =>
            [.. Enumerable.Range(steps / 6, steps - steps / 3 + 1).Select(step => stroke.At((double)step / steps))];
        Spot[] others = [.. at.Where(spot => spot != straight.From && spot != straight.To)],
            lines = [.. drawn.SelectMany(each => Inner(each.Stroke, 48))];
        double Harm(Stroke stroke) =>
            12 * Math.Abs(stroke.Bend)
            + Inner(stroke, 18)
                .Sum(spot =>
                    (others.Any(other => (other - spot).Length < 3 * Radius) ? 3 : 0)
                    + (lines.Any(other => (other - spot).Length < 9) ? 1 : 0)
                    + (spot.Y < 8 || spot.Y > height - 8 ? 3 : 0)
                );
        return Enumerable.Range(-6, 13).Select(step => straight with { Bend = 0.055 * step }).MinBy(Harm)!;
    }

    private IEnumerable<(string Text, Ink Ink)> Lines(int point, Drawable solution)
    {
        yield return (names[point] + (point == instance.Definition.Root ? " (root)" : ""), Ink.Dark);
        bool isOffered = instance.Market.Offers(point) && point != instance.Definition.Root;
        foreach (var (type, length) in instance.FacilityLeaseLengths.Index().Take(isOffered ? MostListed : 0))
        {
            int leases = solution.Leases.Count(each => each.Lease.At == point && each.Lease.Type == type);
            yield return (
                notation.Offer(instance.Price(point, type), length) + (leases > 1 ? Invariant($" (× {leases})") : ""),
                leases > 0 ? Ink.Blue : Ink.Soft
            );
        }
        if (isOffered && instance.FacilityLeaseLengths.Length > MostListed)
            yield return ("…", Ink.Soft);

        long[] times =
            [.. instance.Requests.Where(request => request.From == point || request.To == point).Select(request => request.Time)],
            instants = Sorted.Distinct([.. times]);
        string listed =
            instants.Length > MostListed ? Invariant($"{instants[0]}, {instants[1]}, …, {instants[^1]}") : string.Join(", ", instants);
        if (times.Length > 0)
            yield return (times.Length == instants.Length ? $"t = {listed}" : Invariant($"{times.Length} at t = {listed}"), Ink.Green);
    }
}
