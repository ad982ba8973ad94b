using System.Text;

namespace Leasehold.Cli.Pictures;

/// <summary>Figures as a LaTeX document with one TikZ picture, which pdflatex compiles and a paper can take as it is.</summary>
internal static class Tikz
{
    /// <summary>TeX keeps a whole picture in a memory of fixed size. This many shapes take about half of pdflatex's.</summary>
    public const int MostShapes = 4_000;

    private const double PointsPerPixel = 0.62,
        Margin = 12;

    // pdflatex has no glyph for most of Unicode, and stops at one that it lacks.
    private const string PlainCharacters = " !'()*+,-./:;=?@[]ÀÁÂÄÅÆÇÈÉÊËÍÎÏÑÓÔÖØÚÜßàáâãäåæçèéêëìíîïñòóôõöøùúûü";

    /// <summary>The figures one below another.</summary>
    public static string Of(params Figure[] figures)
    {
        string Size(double pixels) => Invariant($"{pixels * PointsPerPixel + 3 * Margin:0}pt");
        string Scope(Figure figure, int index) =>
            Invariant($"\\begin{{scope}}[shift={{(0,{figures.Take(index).Sum(above => above.Height):0.#})}}]\n")
            + string.Concat(figure.Shapes.Select(shape => Of(shape) + "\n"))
            + "\\end{scope}";
        var (width, height) = (figures.Max(figure => figure.Width), figures.Sum(figure => figure.Height));
        string[] lines =
        [
            @"\documentclass{article}",
            Invariant($@"\usepackage[paperwidth={Size(width)},paperheight={Size(height)},margin={Margin}pt]{{geometry}}"),
            @"\usepackage{tikz}",
            @"\pagestyle{empty}",
            @"\begin{document}\noindent",
            Invariant(
                $@"\begin{{tikzpicture}}[x={PointsPerPixel}pt,y=-{PointsPerPixel}pt,font=\scriptsize,tag/.style={{fill=white,fill opacity=0.85,text opacity=1,inner sep=0.5pt}}]"
            ),
            .. Enum.GetValues<Ink>().Select(ink => Invariant($@"\definecolor{{{Colour(ink)}}}{{HTML}}{{{(int)ink:X6}}}")),
            $@"\useasboundingbox (0,0) rectangle {At(new(width, height))};",
            .. figures.Select(Scope),
            @"\end{tikzpicture}",
            @"\end{document}",
        ];
        return string.Join('\n', lines) + "\n";
    }

    private static string Of(Shape shape) =>
        shape switch
        {
            Stroke stroke => Invariant(
                $@"\draw[{Pen(stroke.Ink, stroke.Width)}{(stroke.IsDashed ? ",densely dashed" : "")},opacity={stroke.Opacity:0.##}] {At(stroke.From)} {Way(stroke)} {At(stroke.To)};"
            ),
            Marker marker =>
                $@"\draw[{Pen(marker.Ink, marker.Width)}{(marker.Fill is { } fill ? $",fill={Colour(fill)}" : "")}] {Outline(marker)};",
            Label label =>
                $@"\node[tag,text={Colour(label.Ink)}{(label.IsCentred ? "" : ",anchor=west")}] at {At(label.At)} {{{Escaped(label.Text)}}};",
            _ => throw new ArgumentOutOfRangeException(nameof(shape)),
        };

    private static string Way(Stroke stroke) =>
        stroke.Bend == 0
            ? "--"
            : $".. controls {At(1.0 / 3 * (stroke.From + 2 * stroke.Control))} and {At(1.0 / 3 * (stroke.To + 2 * stroke.Control))} ..";

    private static string Outline(Marker marker) =>
        marker.IsSquare && new Spot(marker.Radius, marker.Radius) is var corner
            ? $"{At(marker.At - corner)} rectangle {At(marker.At + corner)}"
            : Invariant($"{At(marker.At)} circle ({marker.Radius * PointsPerPixel:0.##}pt)");

    private static string Pen(Ink ink, double width) => Invariant($"draw={Colour(ink)},line width={width * PointsPerPixel:0.##}pt");

    private static string Colour(Ink ink) => $"lease{ink}";

    private static string At(Spot spot) => Invariant($"({spot.X:0.#},{spot.Y:0.#})");

    private static string Escaped(string text) => string.Concat(text.Normalize().EnumerateRunes().Select(Escaped));

    private static string Escaped(Rune rune) =>
        rune.ToString() switch
        {
            "ε" => @"$\varepsilon$",
            "−" => "$-$",
            "×" => @"$\times$",
            "–" => "--",
            "…" => @"\dots{}",
            "-" => "{-}",
            "<" or ">" or "|" => $"${rune}$",
            "#" or "$" or "%" or "&" or "_" or "{" or "}" => $@"\{rune}",
            @"\" => @"\textbackslash{}",
            "^" or "~" => $@"\{rune}{{}}",
            var letter when (rune.IsAscii && Rune.IsLetterOrDigit(rune)) || PlainCharacters.Contains(letter, StringComparison.Ordinal) =>
                letter,
            _ => Invariant($"[U+{rune.Value:X4}]"),
        };
}
