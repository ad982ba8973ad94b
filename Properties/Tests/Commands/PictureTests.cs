using System.Xml.Linq;
using Leasehold.Adversaries.Families;
using Leasehold.Cli.Pictures;

namespace Leasehold.Properties.Tests;

public sealed class PictureTests : Workspace
{
    private const string AwkwardName = @"\input{x}%é$_^😀";

    [Fact]
    public void ASmallInstanceShowsItsNumbersAndItsUnleasedFacilities()
    {
        var instance = PaperFamilies.TightCfle(3);
        var figure = Drawn(instance, "cfle-offline");
        var labels = figure.Shapes.OfType<Label>().ToLookup(label => label.Text, label => label.Ink);

        Assert.Contains(Ink.Blue, labels["ε for 2 steps"]);
        Assert.Equal([Ink.Soft], labels["6ε for 1 step"]);
        Assert.NotEmpty(labels["2 − ε"]);
        Assert.Contains(figure.Shapes, shape => shape is Marker { Title: "hub", IsSquare: true, Fill: Ink.White });
    }

    [Fact]
    public void TheCoreHidesNoAssignment()
    {
        var strokes = Drawn(PaperFamilies.TightCfle(3), "cfle-offline").Shapes.OfType<Stroke>().ToLookup(stroke => stroke.Ink == Ink.Green);

        Assert.Equal(3, strokes[true].Count());
        Assert.All(strokes[true], walk => Assert.All(strokes[false], edge => Assert.True((walk.At(0.5) - edge.At(0.5)).Length > 6)));
    }

    [Theory]
    [InlineData(Problem.Cfle, "cfle-offline")]
    [InlineData(Problem.MLeCfle, "mlecfle-offline")]
    public void NoEdgeRunsThroughAPointsLabel(Problem problem, string algorithm)
    {
        static bool Crosses(Stroke stroke, Label label) =>
            Enumerable
                .Range(0, 200)
                .Select(step => stroke.At(step / 200.0) - label.At)
                .Any(off => Math.Abs(off.X) < Label.WidthOf(label.Text) / 2 - 2 && Math.Abs(off.Y) < Label.Size / 2 - 2);
        foreach (var shapes in Generated(problem, 40, points: 7, requests: 8).Select(instance => Drawn(instance, algorithm).Shapes))
        {
            var edges = shapes.OfType<Stroke>().Where(stroke => stroke.Ink != Ink.Soft);
            Assert.DoesNotContain(shapes.OfType<Label>(), label => !label.IsOnStroke && edges.Any(edge => Crosses(edge, label)));
        }
    }

    [Fact]
    public void EdgesAlongALineAreDrawnAsArcs()
    {
        var arcs = Drawn(OnlineFamilies.Diamonds(6).Instance, "cfle-online").Shapes.OfType<Stroke>().ToList();

        Assert.Equal(64, arcs.DistinctBy(arc => arc.At(0.5)).Count());
        Assert.All(arcs, arc => Assert.True(arc.At(0.5).Y < arc.From.Y));
    }

    [Fact]
    public void AFewFarPointsDoNotShrinkTheRest()
    {
        Spot[] layout = [.. Enumerable.Range(0, 100).Select(point => new Spot(point % 10, point / 10)), new(-500, 3)];

        Assert.Equal((new Spot(0, 0), new Spot(9, 9)), Layout.Bulk(layout, [.. layout.Select(_ => 1)]));
        Assert.Null(Layout.Bulk(layout[..100], [.. layout[..100].Select(_ => 1)]));
    }

    [Theory]
    [InlineData(2, true)]
    [InlineData(3, false)]
    public void OverlappingLeasesAreExplained(long secondStart, bool overlap)
    {
        var instance = new Instance(PaperFamilies.OmegaN(4).Definition with { FacilityLeaseLengths = [2] });
        var result = Checker.Check(instance, new([new(1, 0, 1), new(1, 0, secondStart)], [new(0, 1)], [0, 0, 1, 1]));

        Assert.Equal(overlap, TimelinePicture.Of(instance, new(instance, result)).ToString().Contains("overlap in time"));
    }

    [Theory]
    [InlineData("1234567.891", "1,234,567.89")]
    [InlineData("999", "999")]
    [InlineData("1000", "1,000")]
    public void CostsHaveSeparators(string cost, string text) =>
        Assert.Equal(text, Exact.Grouped(Fraction.FromString(cost, System.Globalization.CultureInfo.InvariantCulture), 2));

    [Fact]
    public void AnSvgFileIsWellFormedAndOtherEndingsAreRefused()
    {
        Tool("solve", AwkwardInstance(), "--figure", PathOf("f.svg"));
        XNamespace svg = "http://www.w3.org/2000/svg";

        Assert.Contains(AwkwardName, XDocument.Load(PathOf("f.svg")).Descendants(svg + "title").Select(title => title.Value));
        Assert.Contains("must end in .svg or .tex", Tool("solve", AwkwardInstance(), "--figure", PathOf("f.png")).Errors);
    }

    [ProgramFact("pdflatex")]
    public void TikzCompilesWhateverThePointsAreCalled()
    {
        var run = Shell(
            $"""
            set -e
            leasehold solve {AwkwardInstance()} --figure names.tex
            leasehold adversary diamond --size 5 --figure large.tex
            leasehold adversary tight-mcfle --size 2 --figure small.tex
            for name in names large small; do pdflatex -halt-on-error -interaction=nonstopmode $name.tex; done
            """
        );

        Assert.True(run.Exit == 0, run.Output + run.Errors);
        Assert.Equal(3, run.Output.Split(".pdf (1 page").Length - 1);
        Assert.Contains(@"\textbackslash{}input\{x\}\%é\dots{}", File.ReadAllText(PathOf("names.tex")));
    }

    private static Figure Drawn(Instance instance, string algorithm) =>
        new Scene(instance, null).Network.With(new(instance, Run(algorithm, instance)));

    private string AwkwardInstance() =>
        Save("i.json", InstanceFile.ToJson(new Instance(PaperFamilies.OmegaN(2).Definition with { Points = ["😀#&~<ł_^$", AwkwardName] })));
}
