using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Patterns;

namespace Leasehold.Cli.Pictures;

/// <summary>An instance laid out once, to draw any of its solutions on.</summary>
internal interface INetwork
{
    /// <summary>How to read the picture.</summary>
    string Key { get; }

    Figure With(Drawable solution);
}

/// <summary>Solutions of one instance, to be drawn side by side.</summary>
internal sealed class Scene(Instance instance, Pattern? pattern, params (string Title, CheckResult Result)[] sides)
{
    private const int MostCopies = 3,
        MostPointsWithCopies = 10;

    public Instance Instance => instance;

    public (string Title, CheckResult Result)[] Sides => sides;

    /// <summary>The instance in one sentence.</summary>
    public string Caption
    {
        get => field ?? $"{InstanceText.Summary(instance)}; {InstanceText.Core(instance)}.";
        init;
    }

    public INetwork Network =>
        field ??= Shown is { Length: <= Diagram.MostPoints } shown ? new Diagram(instance, shown) : new Map(instance);

    public string Key => Network.Key + (sides.Any(side => !side.Result.IsFeasible) ? " Red marks a broken rule." : "");

    /// <summary>For a recursive family: its motif with the replaced parts marked, and its rule in words.</summary>
    public (Figure Motif, string Caption)? Rule
    {
        get
        {
            if (pattern is not Recursion { Copies: > 1, Motif.PointCount: <= Diagram.MostPoints } recursion)
                return null;
            var motif = recursion.Motif.ToInstance();
            var diagram = new Diagram(motif, [.. motif.Points]);
            var replaced = (recursion as SpaceRecursion)?.Replaced() ?? [];
            string marks = replaced.Length > 0 ? ", with what is replaced in blue" : "";
            return (
                diagram.Marking(replaced),
                $"The rule: this motif{marks}. {Reports.RecursionText.Sentences(recursion)} {diagram.NumbersKey}".TrimEnd()
            );
        }
    }

    /// <summary>The names of the points to show. The first copies of a pattern stand for all of them.</summary>
    private string[] Shown
    {
        get
        {
            string Name(int point) => Descriptions.Shortened(instance.Points[point]);
            if (pattern is not { Copies: > 1 })
                return [.. Enumerable.Range(0, instance.Points.Length).Select(Name)];
            if (pattern is Recursion)
                return
                [
                    .. Enumerable
                        .Range(0, Math.Min(pattern.Filling(new(MostPointsWithCopies, int.MaxValue)).Size.Points, instance.Points.Length))
                        .Select(Name),
                ];
            int copies = Math.Min(
                pattern.Copies,
                Math.Clamp(pattern.Filling(new(MostPointsWithCopies, int.MaxValue)).Copies, 2, MostCopies)
            );
            return
            [
                .. Enumerable.Range(0, pattern.Motif.PointCount).Select(Name),
                .. Enumerable
                    .Range(2, copies - 1)
                    .SelectMany(_ => pattern.CopiedPoints, (copy, point) => Invariant($"{Name(point)}, copy {copy}")),
            ];
        }
    }

    public static string CostOf(CheckResult result) =>
        result.Cost is { } cost ? SolutionText.Sum(cost, amount => Exact.Grouped(amount, 2)) : "";

    /// <summary>Whether a path names a file that <see cref="Export"/> can write.</summary>
    public static bool CanExport(string path) => IsSvg(path) || path.EndsWith(".tex", StringComparison.OrdinalIgnoreCase);

    /// <summary>Writes all sides with their key, as SVG or TikZ by the file's ending.</summary>
    /// <param name="path">The file.</param>
    /// <param name="warn">Told if the figure had to be thinned out.</param>
    public void Export(string path, Action<string>? warn = null)
    {
        var networks = Array.ConvertAll(sides, side => Network.With(new(instance, side.Result)));
        string remark = "";
        if (!IsSvg(path) && networks.Sum(network => network.Shapes.Count) is > Tikz.MostShapes and var shapes)
        {
            networks = Array.ConvertAll(networks, network => network.Thinned(Tikz.MostShapes / sides.Length));
            remark = Invariant($" It is thinned out to {Tikz.MostShapes:N0} of {shapes:N0} points and lines, since TeX cannot hold more.");
            warn?.Invoke($"{path}:{remark} An .svg has them all.");
        }
        Figure[] figures =
        [
            .. Rule is var (motif, caption) ? new[] { Figure.OfText(caption, Ink.Dark), motif } : [],
            .. sides.SelectMany(
                (side, index) =>
                    new[] { Figure.OfText($"{side.Title}: {CostOf(side.Result)}".TrimEnd(':', ' '), Ink.Dark), networks[index] }
            ),
            Figure.OfText($"{Key} Core: {InstanceText.Core(instance)}.{remark}", Ink.Soft),
        ];
        TextFile.Write(path, IsSvg(path) ? Svg.AsFile(InstanceText.Summary(instance), figures) : Tikz.Of(figures));
    }

    private static bool IsSvg(string path) => path.EndsWith(".svg", StringComparison.OrdinalIgnoreCase);
}
