using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Optima;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Cli.Reports;

/// <summary>The HTML pages. Each is one file with no script and no outside resource.</summary>
internal static class Pages
{
    public static string Adversary(Adversary adversary, IReadOnlyList<Attack> curve, Attack shown)
    {
        string victim =
            shown.Victim.Name + (Descriptions.Tree(shown.Victim, shown.Instance) is { } tree ? $" with the Steiner tree {tree}" : "");
        var run = shown.Cost is null ? Checked(Finding.Of(shown.Ruling)!) : shown.Dearest!;
        Attack[] measured =
        [
            .. curve
                .Append(shown)
                .Where(attack => attack.Ratio is not null)
                .DistinctBy(attack => attack.Size)
                .OrderBy(attack => attack.Size),
        ];
        return Page(
            $"{adversary.Name} against {victim}",
            $"""
            <div class="charts">{(measured.Length == 0 ? default : GrowthChart.Of(adversary, measured))}</div>
            <h2>At size {shown.Size}: {Terminal.Rounded(shown.Cost)} against {Terminal.Number(shown.Optimum)}, a ratio of {Terminal.Rounded(
                shown.Ratio
            )}</h2>
            <p class="bad">{shown.Violation?.ToString() ?? shown.Ruling.Doubt}</p>
            {Comparison(shown.Instance, (victim + (shown.Expectation?.Runs > 1 ? ", its dearest run" : ""), run), ("optimum", shown.Best))}
            """
        );
    }

    public static string Solution(string title, Instance instance, string solver, CheckResult result) =>
        Page(
            title,
            Comparison(instance, (solver, result), solver == PracticalAlgorithm.Title ? Best(instance, () => result) : Best(instance))
        );

    public static string Hunt(HuntState state) => Page($"A hunt on {state.Target.Name}", Findings(state.Target, state.Result));

    public static string Sweep(Target target, string axis, IEnumerable<(string Value, HuntResult Result)> hunts) =>
        Page(
            $"A sweep of {target.Name} over {axis}",
            Html.Each(hunts, hunt => $"<h2>{axis} {hunt.Value}</h2>{Findings(target, hunt.Result)}")
        );

    public static string Replay(Target target, Finding finding) =>
        Page(
            $"A replay on {target.Name}",
            Section(finding.IsJudged ? "The recorded instance" : "The recorded instance, with no verdict", target.Name, finding)
        );

    public static string Page(string title, Html body)
    {
        using var styles = new StreamReader(typeof(Pages).Assembly.GetManifestResourceStream("report.css")!);
        return $"<!doctype html>\n<html lang=\"en\">\n<head>\n<meta charset=\"utf-8\">\n<meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n<style>\n{styles.ReadToEnd()}</style>\n"
            + Html.Of($"<title>{title}</title>\n</head>\n<body>\n<h1>{title}</h1>\n{body}\n</body>\n</html>\n");
    }

    private static Html Findings(Target target, HuntResult result) =>
        $"""
            <p>Result: {Commands.HuntOutput.Headline(result)}.</p>
            {Section(
                result.Counterexample?.Recurs == true ? "The smallest counterexample" : "The counterexample",
                target.Name,
                result.Counterexample
            )}
            {Section("An undecided instance", target.Name, result.Undecided)}
            {Section("The worst instance", target.Name, result.Worst)}
            """;

    private static Html Section(string heading, string solver, Finding? finding) =>
        finding is null
            ? default
            : Html.Of(
                $"""
                <h2>{heading}{(finding.Ratio is null ? "" : $": ratio {Terminal.Rounded(finding.Ratio)}")}</h2>
                <p class="bad">{finding.Violation?.ToString() ?? finding.Doubt}</p>
                {Comparison(finding.Instance, [.. Shown(solver, finding), Best(finding.Instance)])}
                """
            );

    private static (string, CheckResult)[] Shown(string solver, Finding finding) =>
        finding.Solution is null && finding.Ratio is not null ? [] : [(solver + ", one run", Checked(finding))];

    // The referee's rules are not the checker's, so the recorded violation is put back for marking.
    private static CheckResult Checked(Finding finding) =>
        Checker.Check(finding.Instance, finding.Solution ?? Algorithms.Model.Solution.Empty) is var result
        && finding.Violation is { Rule: not (Rules.Ratio or Rules.ActiveLease or Rules.CorePath) } violation
            ? new CheckResult(result.Solution, result.Cost, [violation])
            : result;

    private static (string Title, CheckResult Result) Best(Instance instance, Func<CheckResult>? heuristic = null) =>
        ExactSolver.Solve(instance) is { } optimum
            ? ("optimum", optimum)
            : (
                $"best found by practical; the optimum is at least {Terminal.Rounded(Fraction.Round(LowerBound.Of(instance).Value, 2, MidpointRounding.ToZero))}",
                heuristic?.Invoke() ?? Optimum.Heuristic(instance)
            );

    private static Html Comparison(Instance instance, params (string Title, CheckResult Result)[] sides)
    {
        var positions = Layout.Of(instance);
        Html Side((string Title, CheckResult Result) side) =>
            $"""
                <div class="card"><h3>{side.Title}</h3>
                <p>{(side.Result.Cost is { } cost ? CostText(cost) : "no cost")}</p>
                {Html.Each(side.Result.Violations.Take(5), violation => $"""<p class="bad">{violation.ToString()}</p>""")}
                {NetworkPicture.Of(instance, positions, new Drawable(instance, side.Result))}
                {TimelinePicture.Of(instance, new Drawable(instance, side.Result))}</div>
                """;
        return $"""
            <p>{Descriptions.Of(instance)}</p>
            <div class="columns">{Html.Each(sides, Side)}</div>
            <p class="note">Blue: leased facilities. Amber: core edges, fainter where leased for less of the time. Dashed: a client to its facility, or a pair to be connected.
            A ring marks the root, red a broken rule, and a point's size its requests. The timeline has one column per instant with a request.
            {(instance.Definition.Geometry is Coordinates ? "" : "Positions only approximate the distances.")}</p>
            """;
    }

    private static string CostText(Cost cost) =>
        $"cost {Terminal.Rounded(cost.Total, 2)} = facilities {Terminal.Rounded(cost.Facilities, 2)} + connection {Terminal.Rounded(cost.Connection, 2)} + core {Terminal.Rounded(cost.Core, 2)}";
}
