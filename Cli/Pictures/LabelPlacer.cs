namespace Leasehold.Cli.Pictures;

/// <summary>Puts each label where it covers least of what is drawn so far.</summary>
internal sealed class LabelPlacer(double width, double height)
{
    // Pixels between the spots that stand for a stroke. No line of text fits between two of them.
    private const double SpotDistance = 4;

    // What a pixel of distance from its marker costs a label, where a stroke's spot under it costs 1. So it goes far to be clear.
    private const double HarmOfGap = 0.002;

    // Beyond this gap, a dotted line shows which marker a label belongs to.
    private const double LongestUnmarkedGap = 16;

    private const int Directions = 32;

    private static readonly double[] Shares = [0.5, 0.42, 0.58, 0.33, 0.67, 0.25, 0.75];
    private static readonly double[] Gaps = [4, 10, 16, 28, 42, 58, 76, 96, 120, 150, 190];

    private readonly List<Spot> taken = [];
    private readonly List<Box> boxes = [];

    /// <summary>The top and the bottom of the figure. A label may go past either to be clear.</summary>
    public (double Top, double Bottom) Ends =>
        (
            boxes.Select(box => box.Middle.Y - box.Half.Y).Append(0).Min(),
            boxes.Select(box => box.Middle.Y + box.Half.Y).Append(height).Max()
        );

    public void Avoid(Shape shape)
    {
        if (shape is Stroke stroke)
        {
            int spots = 1 + (int)((stroke.To - stroke.From).Length / SpotDistance);
            taken.AddRange(Enumerable.Range(0, spots).Select(step => stroke.At((step + 0.5) / spots)));
        }
        if (shape is Marker marker)
            boxes.Add(new(marker.At, new(marker.Radius + 2, marker.Radius + 2)));
    }

    /// <summary>On the stroke, as near to its middle as there is room.</summary>
    public Label Along(Stroke stroke, string text, Ink ink)
    {
        var half = new Spot(Label.WidthOf(text) / 2, Label.LineHeight / 2);
        var box = Shares.Select(share => new Box(stroke.At(share), half)).Index().MinBy(each => Harm(each.Item) + 0.15 * each.Index).Item;
        boxes.Add(box);
        return new(box.Middle, text, ink) { IsOnStroke = true };
    }

    /// <summary>As near to a marker as the text can be without a stroke through it.</summary>
    public Shape[] Beside(Spot at, double radius, (string Text, Ink Ink)[] lines)
    {
        var half = new Spot(lines.Max(line => Label.WidthOf(line.Text)) / 2 + 1, lines.Length * Label.LineHeight / 2);
        var choices =
            from gap in Gaps
            from step in Enumerable.Range(0, Directions)
            let angle = 2 * Math.PI * step / Directions
            let way = new Spot(Math.Sin(angle), -Math.Cos(angle))
            let corner = at + (radius + gap) * way
            let offset = new Spot(Math.Clamp(2 * way.X, -1, 1) * half.X, Math.Clamp(2 * way.Y, -1, 1) * half.Y)
            select (Box: new Box(corner + offset, half), Gap: gap, Leader: new Stroke(at + radius * way, corner, Ink.Soft, 0.6));

        // Above or below reads best, so the sideways distance breaks ties.
        var (box, chosenGap, leader) = choices.MinBy(each =>
            Harm(each.Box)
            + HarmOfGap * (each.Gap + Math.Abs(each.Box.Middle.X - at.X) / 20)
            + (each.Gap > LongestUnmarkedGap ? Harm(each.Leader) : 0)
        );
        boxes.Add(box);
        var labels = lines.Select(
            (line, index) => new Label(box.Middle + new Spot(0, (index + 0.5) * Label.LineHeight - half.Y), line.Text, line.Ink)
        );
        if (chosenGap <= LongestUnmarkedGap)
            return [.. labels];
        Avoid(leader);
        return [leader with { IsDashed = true }, .. labels];
    }

    /// <summary>A dotted line is hard to follow along an edge or past another marker. Still, that is better than a crossed label.</summary>
    private double Harm(Stroke leader)
    {
        bool IsCrowded(Box near) => taken.Exists(near.Contains) || boxes.Exists(box => box.Overlap(near) > 0);
        return 0.5 * Shares.Average(share => IsCrowded(new(leader.At(share), new(SpotDistance, SpotDistance))) ? 1 : 0);
    }

    private double Harm(Box box)
    {
        double pastSides = Math.Max(0, Math.Abs(box.Middle.X - width / 2) + box.Half.X - width / 2),
            pastEnds = Math.Max(0, Math.Abs(box.Middle.Y - height / 2) + box.Half.Y - height / 2);
        return 10 * pastSides + HarmOfGap * pastEnds + boxes.Sum(box.Overlap) / 4 + taken.Count(box.Contains);
    }

    private readonly record struct Box(Spot Middle, Spot Half)
    {
        public bool Contains(Spot spot) => Math.Abs(spot.X - Middle.X) < Half.X && Math.Abs(spot.Y - Middle.Y) < Half.Y;

        public double Overlap(Box other) =>
            Math.Max(0, Half.X + other.Half.X - Math.Abs(other.Middle.X - Middle.X))
            * Math.Max(0, Half.Y + other.Half.Y - Math.Abs(other.Middle.Y - Middle.Y));
    }
}
