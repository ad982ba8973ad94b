using System.Text.Json.Nodes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Storage;

/// <summary>A finding with all it takes to replay it, in one file: the format of the regression corpus.</summary>
internal sealed record HuntRecord(Target Target, Finding Finding)
{
    // A value is written to nine places. This is the most that can have been lost, less enough to be written as the same value again.
    private static readonly Fraction RoundingError = new(1, 2_000_000_001);

    public static HuntRecord Load(string path) => InputException.Within(path, () => Parse(TextFile.Read(path)));

    /// <summary>Whether a text is meant as a record, and not as an instance.</summary>
    public static bool IsIn(string text) => JsonPlace.HasAnyField(text, "target", "instance");

    public static HuntRecord Parse(string text) => JsonPlace.Read(text, Read);

    public static HuntRecord Read(JsonPlace place)
    {
        var fields = place.Fields(
            "$schema",
            "format",
            "target",
            "seed",
            "rule",
            "message",
            "stderr",
            "doubt",
            "recurs",
            "claim",
            "formula",
            "ratio",
            "samples",
            "instance",
            "solution",
            "cheaper",
            "pattern"
        );
        fields.RequireKnownFormat();
        var instance = new Instance(InstanceJson.Read(fields["instance"]));
        Solution? SolutionIn(string field) => fields.Optional(field) is { } solution ? SolutionFile.Read(solution, instance) : null;
        var target = Target.Read(fields["target"]);
        var (claim, ratio) = (fields.Optional("claim")?.Ratio(), fields.Optional("ratio")?.Ratio());
        int samples = int.CreateSaturating(fields.Optional("samples")?.Whole() ?? 0);

        // Rounding must not make a claim false, nor hide a counterexample that was as close as that.
        bool isCloseRefutation = fields.Optional("rule")?.Text() == Rules.Ratio && ratio - claim <= RoundingError;
        return new HuntRecord(
            target,
            new Finding(instance, fields["seed"].Seed())
            {
                Violation = fields.Optional("rule") is { } rule
                    ? new Violation(rule.Text(), fields.Optional("message")?.Text() ?? "")
                    {
                        StandardError = fields.Optional("stderr")?.Text(),
                    }
                    : null,
                Doubt = fields.Optional("doubt")?.Text(),
                Recurs = fields.Optional("recurs")?.Flag() ?? true,
                Claim = isCloseRefutation ? claim : claim + RoundingError,
                OwnClaim = fields.Optional("formula")?.Convert(formula => AlgorithmClaim.Factor(formula.Text())),

                // A program has no guarantee of its own, and no algorithm has one against another.
                HasUsersClaim = target.Exec is not null || target.Against is not null,
                HasRival = target.Against is not null && fields.Optional("cheaper") is not null,
                Ratio = ratio,
                Samples = samples,

                // Earlier releases wrote 0 for a program's equal runs too.
                RunsOfEstimate = target is { Exec: not null, Deterministic: false } && ratio is not null ? Math.Max(samples, 1) : samples,
                Solution = SolutionIn("solution"),
                Cheaper = SolutionIn("cheaper"),
                Pattern = fields.Optional("pattern") is { } pattern ? PatternJson.Read(pattern, instance) : null,
            }
        );
    }

    public JsonObject ToJson() =>
        new()
        {
            ["format"] = JsonFields.Format,
            ["target"] = Target.ToJson(),
            ["seed"] = Finding.Seed,
            ["rule"] = Finding.Violation?.Rule,
            ["message"] = Finding.Violation?.Message,
            ["stderr"] = Finding.Violation?.StandardError,
            ["doubt"] = Finding.Doubt,
            ["recurs"] = Finding.Recurs,
            ["claim"] = JsonText.Number(Finding.Claim),
            ["formula"] = Finding.OwnClaim?.Formula?.Text,
            ["ratio"] = JsonText.Number(Finding.Ratio),
            ["samples"] = Finding.RunsOfEstimate,
            ["instance"] = InstanceJson.Write(Finding.Instance.Definition),
            ["solution"] = Finding.Solution is { } solution ? SolutionFile.Write(solution, Finding.Instance) : null,
            ["cheaper"] = Finding.Cheaper is { } cheaper ? SolutionFile.Write(cheaper, Finding.Instance) : null,
            ["pattern"] = Finding.Pattern is { } pattern ? PatternJson.Write(pattern) : null,
        };
}
