using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Solvers;

namespace Leasehold.Cli.Commands;

/// <summary>Prints what a hunt found.</summary>
internal static class HuntOutput
{
    public static Exit ExitOf(HuntResult result, bool wasInterrupted) =>
        result.Counterexample is not null ? Exit.Broken
        : wasInterrupted || result.Worst is null ? Exit.Undecided
        : Exit.Holds;

    public static Exit Show(Terminal terminal, bool asJson, HuntState state, HuntFolder? folder, bool wasInterrupted)
    {
        var (result, worst, found) = (state.Result, state.Result.Worst, state.Result.Counterexample);
        var (worstCertified, foundCertified) = (worst?.Certify(), found?.Certify());
        if (asJson)
        {
            var json = ToJson(result, worstCertified, foundCertified);
            json["interrupted"] = wasInterrupted;
            terminal.Json(json);
            return ExitOf(result, wasInterrupted);
        }

        terminal.Facts(
            ("algorithm", state.Target.Name),
            (
                "result",
                found is not null
                    ? $"COUNTEREXAMPLE after {Terminal.Count(result.Cases, "case")}"
                    : $"no counterexample in {Terminal.Count(result.Cases, "case")}{(wasInterrupted ? ", interrupted" : "")}"
            ),
            (
                "claim",
                worst is null ? null
                : worst.Claim is { } claim ? $"cost ≤ {Terminal.Rounded(claim)} × optimum"
                : "none; --claim sets one"
            ),
            (
                "worst ratio",
                worst is null
                    ? null
                    : Terminal.Rounded(worst.Ratio, 4) + (worst.Samples > 0 ? Invariant($", the mean of {worst.Samples} fresh runs") : "")
            ),
            ("worst instance", worst is null ? null : Descriptions.Of(worst.Instance)),
            ("its optimum", worstCertified?.Explain()),
            ("broken rule", found?.Violation?.ToString()),
            ("smallest instance", found is null ? null : Descriptions.Of(found.Instance)),
            ("its optimum", foundCertified?.Explain()),
            (
                "replay",
                (found ?? worst) is null
                    ? null
                    : folder?.ReplayCommand(found is null ? HuntFolder.Worst : HuntFolder.Counterexample, state.Target)
            )
        );
        if (folder is null && (found ?? worst) is { } shown)
            terminal.Line(JsonText.OneLine(InstanceJson.Write(shown.Instance.Definition)));
        return ExitOf(result, wasInterrupted);
    }

    public static JsonObject ToJson(HuntResult result, Certification? worstCertified = null, Certification? foundCertified = null) =>
        new()
        {
            ["cases"] = result.Cases,
            ["worstRatio"] = JsonText.Number(result.Worst?.Ratio),
            ["worstSamples"] = result.Worst?.Samples,
            ["worstCertifiedByZ3"] = worstCertified == Certification.Certified,
            ["worst"] = result.Worst is { } worst ? InstanceJson.Write(worst.Instance.Definition) : null,
            ["counterexample"] = result.Counterexample is not { } found
                ? null
                : new JsonObject
                {
                    ["rule"] = found.Violation?.Rule,
                    ["message"] = found.Violation?.Message,
                    ["ratio"] = JsonText.Number(found.Ratio),
                    ["certifiedByZ3"] = foundCertified == Certification.Certified,
                    ["instance"] = InstanceJson.Write(found.Instance.Definition),
                },
        };
}
