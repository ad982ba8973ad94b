using System.Text.Json.Nodes;
using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Storage;

/// <summary>A finding with all it takes to replay it, in one file: the format of the regression corpus.</summary>
internal sealed record HuntRecord(Target Target, Finding Finding)
{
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
                Claim = fields.Optional("claim")?.Ratio(),

                // A program has no guarantee of its own, and no algorithm has one against another.
                HasUsersClaim = target.Exec is not null || target.Against is not null,
                HasRival = target.Against is not null && fields.Optional("cheaper") is not null,
                Ratio = fields.Optional("ratio")?.Ratio(),
                Samples = int.CreateSaturating(fields.Optional("samples")?.Whole() ?? 0),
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
            ["ratio"] = JsonText.Number(Finding.Ratio),
            ["samples"] = Finding.Samples,
            ["instance"] = InstanceJson.Write(Finding.Instance.Definition),
            ["solution"] = Finding.Solution is { } solution ? SolutionFile.Write(solution, Finding.Instance) : null,
            ["cheaper"] = Finding.Cheaper is { } cheaper ? SolutionFile.Write(cheaper, Finding.Instance) : null,
            ["pattern"] = Finding.Pattern is { } pattern ? PatternJson.Write(pattern) : null,
        };
}
