using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.Storage;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

/// <summary>Prints what a hunt found.</summary>
internal static class HuntOutput
{
    public static Exit Show(Terminal terminal, bool asJson, HuntState state, HuntFolder? folder)
    {
        if (asJson)
            terminal.Json(ToJson(state.Result, terminal.Interruption));
        else
            Print(terminal, state, folder);
        return state.Result.Verdict.ToExit();
    }

    /// <summary>Writes the findings, and a figure of each that is made for reading.</summary>
    public static void Save(HuntState state, HuntFolder? folder)
    {
        folder?.Finish(state);
        if (folder is null || state.Result.WasInterrupted)
            return;
        foreach (
            var (name, finding) in new[]
            {
                (HuntFolder.Simplified, state.Result.Simplified),
                (HuntFolder.Growing, state.Result.Growing),
                (HuntFolder.Counterexample, state.Result.Counterexample),
            }
        )
        {
            if (finding is null)
                continue;
            var scene = Scenes.Of(state.Target, finding);
            scene.Export(folder.PathOf(name + ".svg"));
            scene.Export(folder.PathOf(name + ".tex"));
        }
    }

    public static string Headline(HuntResult result)
    {
        string cases = Terminal.Count(result.Cases, "case");
        return result switch
        {
            { Verdict: Verdict.Refuted } => $"COUNTEREXAMPLE after {cases}",
            { Verdict: Verdict.NoCounterexample } => $"no counterexample in {Terminal.Count(result.Cases - result.Unjudged, "case")}",
            { Undecided: not null } => $"UNDECIDED after {cases}",
            { WasInterrupted: true } => $"UNDECIDED: interrupted, with no counterexample in {cases}",
            _ => $"UNDECIDED: none of {cases} measured the claim",
        };
    }

    public static string? TreeOf(Target target, Finding? finding) =>
        Descriptions.Tree(target.Algorithm is null ? null : target.BuiltIn(), finding?.Instance);

    public static string RatioOf(Finding finding) =>
        Terminal.Rounded(finding.Ratio, 4) + (finding.Samples > 0 ? Invariant($", sampled: the mean of {finding.Samples} runs") : "");

    public static JsonObject ToJson(HuntResult result, CancellationToken interruption) =>
        new()
        {
            ["verdict"] = Spelling.Name(result.Verdict),
            ["cases"] = result.Cases,
            ["unjudged"] = result.Unjudged,
            ["worstRatio"] = JsonText.Number(result.Worst?.Ratio),
            ["worstSamples"] = result.Worst?.Samples,
            ["worstCertifiedByZ3"] = result.Worst?.Certify(interruption) == Certification.Certified,
            ["worst"] = result.Worst is { } worst ? InstanceJson.Write(worst.Instance.Definition) : null,
            ["simplifiedRatio"] = JsonText.Number(result.Simplified?.Ratio),
            ["simplifiedSamples"] = result.Simplified?.Samples,
            ["simplified"] = result.Simplified is { } simplified ? InstanceJson.Write(simplified.Instance.Definition) : null,
            ["trend"] = result.Trend is not { } trend
                ? null
                : new JsonObject
                {
                    ["members"] = JsonText.List(trend.Members, member => new JsonObject
                    {
                        ["copies"] = member.Copies,
                        ["depth"] = member.IsRecursive ? member.Copies : null,
                        ["types"] = member.Instance.MostLeaseTypes,
                        ["points"] = member.Instance.Points.Length,
                        ["requests"] = member.Instance.Requests.Length,
                        ["ratio"] = JsonText.Number(member.Ratio),
                        ["samples"] = member.Samples,
                    }),
                    ["guess"] = new JsonObject
                    {
                        ["grows"] = trend.SeemsToGrow,
                        ["limit"] = (decimal?)trend.Limit,
                        ["order"] = trend.Order,
                    },
                },
            ["counterexample"] = result.Counterexample is not { } found
                ? null
                : new JsonObject
                {
                    ["rule"] = found.Violation?.Rule,
                    ["message"] = found.Violation?.Message,
                    ["stderr"] = found.Violation?.StandardError,
                    ["recurs"] = found.Recurs,
                    ["ratio"] = JsonText.Number(found.Ratio),
                    ["certifiedByZ3"] = found.Certify(interruption) == Certification.Certified,
                    ["instance"] = InstanceJson.Write(found.Instance.Definition),
                },
            ["undecided"] = result.Undecided is not { } open
                ? null
                : new JsonObject
                {
                    ["message"] = open.Doubt,
                    ["recurs"] = open.Recurs,
                    ["instance"] = InstanceJson.Write(open.Instance.Definition),
                },
            ["interrupted"] = result.WasInterrupted,
        };

    private static void Print(Terminal terminal, HuntState state, HuntFolder? folder)
    {
        var (result, worst) = (state.Result, state.Result.Worst);
        var (name, shown) = result switch
        {
            { Counterexample: { } found } => (HuntFolder.Counterexample, found),
            { Undecided: { } open } => (HuntFolder.Undecided, open),
            _ => (HuntFolder.Worst, null),
        };
        terminal.Facts(
            (state.Target.Row is null ? "algorithm" : "row", state.Target.Name),
            ("against", state.Target.Against?.Name),
            ("Steiner tree", TreeOf(state.Target, shown ?? worst)),
            ("class", state.Options.Class.Flags is { Length: > 0 } flags ? flags : null),
            ("result", Headline(result)),
            ("unjudged", result.Unjudged == 0 ? null : $"{Terminal.Count(result.Unjudged, "case")} got no verdict"),
            ("claim", worst is null ? null : ClaimOf(state, worst)),
            ("worst ratio", worst is null ? null : RatioOf(worst)),
            ("worst instance", worst is null ? null : Descriptions.Of(worst.Instance)),
            ("its optimum", worst?.Certify(terminal.Interruption)?.Explain()),
            ("broken rule", shown?.Violation?.ToString()),
            ("in doubt", shown?.Doubt),
            (
                shown is { Violation.Rule: not Rules.Hang, Recurs: true } && !result.WasInterrupted ? "smallest instance" : "its instance",
                shown is null ? null : Descriptions.Of(shown.Instance)
            ),
            ("its optimum", shown?.Certify(terminal.Interruption)?.Explain())
        );
        terminal.Traceback(shown?.Violation?.StandardError);

        var other = FamilyText.OtherFamily(result);
        if (result.Simplified is { } simplified)
            PrintFamily(terminal, "simplified", simplified, other is null ? result.Trend : null);
        if (other is not null)
            PrintFamily(terminal, "growing", other, result.Trend);

        // These are for pasting, so they stand outside the table, which wraps.
        if ((shown ?? worst) is { } finding)
            terminal.Line(folder?.ReplayCommand(name, state.Target) ?? JsonText.OneLine(InstanceJson.Write(finding.Instance.Definition)));
    }

    private static void PrintFamily(Terminal terminal, string label, Finding member, Trend? trend)
    {
        terminal.Line();
        terminal.Facts([(label, $"ratio {RatioOf(member)}"), .. FamilyText.Facts(member)]);
        terminal.Line();
        if (trend is null)
            return;
        terminal.Table(FamilyText.TrendHeadings(trend), trend.Members.Select(FamilyText.TrendRow));
        terminal.Paragraph(FamilyText.Guess(trend));
        terminal.Line();
    }

    private static string ClaimOf(HuntState state, Finding worst) =>
        state.Options.OwnClaim?.Formula is { } formula ? $"ratio ≤ {formula.Text}"
        : worst.Claim is not { } claim ? "none; --claim sets one"
        : state.Target.Against is not null ? $"cost ≤ {Terminal.Rounded(claim)} × the other algorithm's"
        : state.Target.Row is null ? $"cost ≤ {Terminal.Rounded(claim)} × optimum"
        : $"ratio ≤ {Terminal.Rounded(claim)}";
}
