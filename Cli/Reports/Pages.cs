using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Cli.Pictures;

namespace Leasehold.Cli.Reports;

/// <summary>The HTML pages. Each is one file with no script and no outside resource.</summary>
internal static class Pages
{
    /// <summary>The curve, a member that is small enough to read, and the one asked for.</summary>
    public static string Adversary(Adversary adversary, IReadOnlyList<Attack> curve, Attack shown)
    {
        Attack[] measured =
        [
            .. curve
                .Append(shown)
                .Where(attack => attack.Ratio is not null)
                .DistinctBy(attack => attack.Size)
                .OrderBy(attack => attack.Size),
        ];
        bool IsSmall(Attack attack) => attack.Instance.Points.Length <= Diagram.MostPoints;
        Html Member(Attack attack) =>
            $"""
                <h2>At size {attack.Size}: {(attack.Cost is { } cost ? Exact.Grouped(cost, 3) : "-")} against {Exact.Grouped(
                    attack.Optimum,
                    9
                )}, a ratio of {Descriptions.EstimateMark(attack.Ruling.RunsOfEstimate > 0)}{Terminal.Rounded(attack.Ratio)}</h2>
                <p class="bad">{attack.Violation?.ToString() ?? attack.Ruling.Doubt}</p>
                {Comparison(Scenes.Of(attack))}
                """;
        return Page(
            $"{adversary.Name} against {Scenes.VictimOf(shown)}",
            $"""
            <div class="charts">{(measured.Length == 0 ? default : GrowthChart.Of(adversary, measured))}</div>
            {Html.Each(measured.Where(attack => !IsSmall(shown) && IsSmall(attack)).TakeLast(1).Append(shown), Member)}
            """
        );
    }

    public static string Page(string title, Html body)
    {
        using var styles = new StreamReader(typeof(Pages).Assembly.GetManifestResourceStream("report.css")!);
        return $"<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<style>\n{styles.ReadToEnd()}</style>\n"
            + Html.Of($"<title>{title}</title>\n</head>\n<body>\n<h1>{title}</h1>\n{body}\n</body>\n</html>\n");
    }

    /// <summary>Labels and values. A null value leaves its row out.</summary>
    public static Html Facts(IEnumerable<(string Label, string? Value)> facts) =>
        $"<dl>{Html.Each(facts.Where(fact => fact.Value is not null), fact => $"<dt>{fact.Label}</dt><dd>{fact.Value}</dd>")}</dl>";

    /// <summary>The CSS class that colours a verdict.</summary>
    public static string Tone(Verdict verdict) =>
        verdict switch
        {
            Verdict.Refuted or Verdict.NoLongerRefuted => "bad",
            Verdict.NoCounterexample or Verdict.Reproduced or Verdict.RefutedAsExpected => "good",
            _ => "wary",
        };

    /// <summary>What a program wrote to standard error before it broke a rule.</summary>
    public static Html Traceback(Violation? violation) =>
        violation?.StandardError is { } text ? Html.Of($"<pre>{Html.Each(Descriptions.Lines(text), line => $"{line}")}</pre>") : default;

    public static Html Table(string[] headings, IEnumerable<string[]> rows)
    {
        string Align(int column) => headings[column].EndsWith(':') ? "number" : "";
        var head = Html.Each(headings.Index(), heading => $"""<th class="{Align(heading.Index)}">{heading.Item.TrimEnd(':')}</th>""");
        Html Line(string[] cells) =>
            $"<tr>{Html.Each(cells.Index(), cell => $"""<td class="{Align(cell.Index)}">{cell.Item}</td>""")}</tr>";
        return $"""<div class="scroll"><table><tr>{head}</tr>{Html.Each(rows, Line)}</table></div>""";
    }

    public static Html Comparison(Scene scene, bool showsEveryLeasedSite = false)
    {
        Html Side((string Title, CheckResult Result) side, Drawable solution) =>
            $"""
                <div class="card"><h3>{side.Title}</h3>
                <p>{Scene.CostOf(side.Result)}</p>
                {Html.Each(side.Result.Violations.Take(5), violation => $"""<p class="bad">{violation.ToString()}</p>""")}
                {Svg.InPage("The network", scene.Network.With(solution))}
                {TimelinePicture.Of(scene.Instance, solution, showsEveryLeasedSite)}</div>
                """;
        return $"""
            {(
                scene.Rule is var (motif, caption)
                    ? Html.Of($"""<div class="columns"><div class="card"><p>{caption}</p>{Svg.InPage("The rule", motif)}</div></div>""")
                    : default
            )}<p>{scene.Caption}</p>
            <div class="columns">{Html.Each(scene.Sides, side => Side(side, new Drawable(scene.Instance, side.Result)))}</div>
            <p class="note">{scene.Key}</p>
            """;
    }
}
