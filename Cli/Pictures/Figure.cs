namespace Leasehold.Cli.Pictures;

/// <summary>A place in a figure, in pixels from its upper left corner.</summary>
internal readonly record struct Spot(double X, double Y)
{
    public double Length => double.Hypot(X, Y);

    public static Spot operator +(Spot first, Spot second) => new(first.X + second.X, first.Y + second.Y);

    public static Spot operator -(Spot first, Spot second) => new(first.X - second.X, first.Y - second.Y);

    public static Spot operator *(double factor, Spot spot) => new(factor * spot.X, factor * spot.Y);
}

/// <summary>The palette. Each value is its colour as 0xRRGGBB.</summary>
internal enum Ink
{
    Dark = 0x1d2733,
    Soft = 0x5d6b7a,
    Faint = 0xb4bec9,
    Blue = 0x1f66b3,
    Amber = 0xc77700,
    Green = 0x1d7a46,
    Red = 0xc62828,
    White = 0xffffff,
}

internal abstract record Shape(Ink Ink)
{
    public abstract Shape Moved(Spot by);
}

/// <summary>A line, or a parabola whose middle is off the line by a share of its length.</summary>
internal sealed record Stroke(Spot From, Spot To, Ink Ink, double Width = 1) : Shape(Ink)
{
    public double Bend { get; init; }

    public bool IsDashed { get; init; }

    public double Opacity { get; init; } = 1;

    public Spot Control => 0.5 * (From + To) + 2 * Bend * new Spot(To.Y - From.Y, From.X - To.X);

    /// <summary>The point a share of the way along.</summary>
    public Spot At(double share) => (1 - share) * (1 - share) * From + 2 * share * (1 - share) * Control + share * share * To;

    public override Shape Moved(Spot by) => this with { From = From + by, To = To + by };
}

/// <summary>A circle or a square.</summary>
internal sealed record Marker(Spot At, double Radius, Ink Ink, Ink? Fill) : Shape(Ink)
{
    public bool IsSquare { get; init; }

    public double Width { get; init; } = 1;

    /// <summary>What a browser shows when it is pointed at.</summary>
    public string? Title { get; init; }

    public override Shape Moved(Spot by) => this with { At = At + by };
}

/// <summary>One line of text, on white so that it can be read over a stroke. It is placed by its middle, or else by its left end.</summary>
internal sealed record Label(Spot At, string Text, Ink Ink) : Shape(Ink)
{
    public const double Size = 12,
        LineHeight = 14;

    public bool IsCentred { get; init; } = true;

    /// <summary>Whether it lies on a stroke, which must not show between its words.</summary>
    public bool IsOnStroke { get; init; }

    public static double WidthOf(string text) => 0.56 * Size * text.Length;

    public override Shape Moved(Spot by) => this with { At = At + by };
}

/// <summary>A drawing that can be written as SVG or TikZ. Later shapes cover earlier ones.</summary>
internal sealed record Figure(double Width, double Height, IReadOnlyList<Shape> Shapes)
{
    public const double PanelWidth = 560;

    /// <summary>
    /// The same with at most so many shapes. Labels and marks of the root or a fault are kept first, and then the solution's leases and
    /// core. Of a kind that does not fit whole, an even spread is kept.
    /// </summary>
    public Figure Thinned(int most)
    {
        static int Rank(Shape shape) =>
            shape switch
            {
                Label or { Ink: Ink.Dark or Ink.Red } => 0,
                { Ink: Ink.Blue or Ink.Amber } => 1,
                _ => 2,
            };
        var kept = new List<int>();
        foreach (var kind in Enumerable.Range(0, Shapes.Count).GroupBy(index => Rank(Shapes[index])).OrderBy(kind => kind.Key))
        {
            int[] all = [.. kind];
            int count = Math.Min(all.Length, most - kept.Count);
            kept.AddRange(Enumerable.Range(0, count).Select(place => all[(long)place * all.Length / count]));
        }
        return this with { Shapes = [.. kept.Order().Select(index => Shapes[index])] };
    }

    /// <summary>Lines of text, broken between words to fit a panel.</summary>
    public static Figure OfText(string text, Ink ink)
    {
        List<string> lines = [""];
        foreach (string word in text.Split(' '))
        {
            if (Label.WidthOf($"{lines[^1]} {word}") > PanelWidth - 8)
                lines.Add("");
            lines[^1] = $"{lines[^1]} {word}".TrimStart();
        }
        return new(
            PanelWidth,
            lines.Count * Label.LineHeight + 4,
            [.. lines.Select((line, index) => new Label(new(4, (index + 0.7) * Label.LineHeight), line, ink) { IsCentred = false })]
        );
    }
}
