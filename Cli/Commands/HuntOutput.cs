using Leasehold.Adversaries.Catalogue;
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

    public static JsonObject ToJson(HuntResult result, CancellationToken interruption) =>
        new()
        {
            ["verdict"] = Spelling.Name(result.Verdict),
            ["cases"] = result.Cases,
            ["unjudged"] = result.Unjudged,
            ["scales"] = ResultJson.Of(result.Scales),
            ["outlook"] = ResultJson.Of(result.Outlook),
            ["worstRatio"] = JsonText.Number(result.Worst?.Ratio),
            ["worstSamples"] = result.Worst?.RunsOfEstimate,
            ["worstCertifiedByZ3"] = result.Worst?.Certify(interruption) == Certification.Certified,
            ["worst"] = result.Worst is { } worst ? InstanceJson.Write(worst.Instance.Definition) : null,
            ["simplifiedRatio"] = JsonText.Number(result.Simplified?.Ratio),
            ["simplifiedSamples"] = result.Simplified?.RunsOfEstimate,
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
                        ["samples"] = member.RunsOfEstimate,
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
            ["boughtNothing"] = result.BoughtNothing,
        };

    private static void Print(Terminal terminal, HuntState state, HuntFolder? folder)
    {
        var (target, result) = (state.Target, state.Result);
        var failure = result.Counterexample ?? result.Undecided;
        var main = failure ?? result.Worst;
        terminal.Facts(HuntText.Facts(state, terminal.Interruption));
        if (failure is not null)
        {
            terminal.Line();
            terminal.Facts(HuntText.Facts(failure, target.Reads, terminal.Interruption));
            terminal.Traceback(failure.Violation?.StandardError);
        }

        var other = FamilyText.OtherFamily(result);
        if (result.Simplified is { } simplified && !HuntText.IsSame(simplified, failure))
        {
            string title = failure is null ? "The worst instance, simplified:" : "The worst instance is another one. Simplified:";
            PrintFamily(terminal, title, simplified, other is null ? result.Trend : null, target.Reads);
        }
        if (other is not null)
            PrintFamily(terminal, "A family that seems to grow:", other, result.Trend, target.Reads);

        if (main is null)
            return;
        terminal.Line();
        if (folder is not null)
            terminal.Line(HuntText.ReplayCommand(state, folder));
        else if (!terminal.TryInstance(main.Instance))
            terminal.Paragraph("The instance is too long to print. --out DIR saves it, and --json prints it.");
    }

    private static void PrintFamily(Terminal terminal, string title, Finding member, Trend? trend, InstancePart part)
    {
        terminal.Line();
        terminal.Paragraph(title);
        terminal.Facts([("ratio", HuntText.RatioOf(member)), .. FamilyText.Facts(member, part)]);
        if (trend is null)
            return;
        terminal.Line();
        var (headings, rows) = FamilyText.Members(trend, part);
        terminal.Table(headings, rows);
        terminal.Paragraph(FamilyText.Guess(trend));
    }
}
