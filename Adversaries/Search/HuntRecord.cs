using System.Text.Json.Nodes;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Formats;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Search;

/// <summary>An algorithm as commands name it: a built-in one with its options, or a command line.</summary>
internal sealed record Target(
    string? Algorithm,
    SteinerMethod Steiner = default,
    int? ComponentSize = null,
    string? Exec = null,
    bool Online = false
)
{
    public string Name => Algorithm ?? Exec!;

    public static Target Read(JsonPlace place)
    {
        var fields = place.Fields("algorithm", "steiner", "k", "exec", "online");
        return fields.Optional("exec") is { } exec
            ? new Target(null, Exec: exec.Text(), Online: fields.Optional("online")?.Flag() ?? false)
            : new Target(
                fields["algorithm"].Text(),
                fields.Optional("steiner")?.Convert(steiner => Spelling.Choose<SteinerMethod>(steiner.Text())) ?? default,
                fields.Optional("k") is { } k ? int.CreateSaturating(k.Whole()) : null
            );
    }

    public IAlgorithm BuiltIn() =>
        AlgorithmCatalogue.Create(Algorithm!, new AlgorithmOptions { Steiner = Steiner, ComponentSize = ComponentSize });

    public JsonObject ToJson() =>
        Exec is not null
            ? new() { ["exec"] = Exec, ["online"] = Online }
            : new()
            {
                ["algorithm"] = Algorithm,
                ["steiner"] = Spelling.Name(Steiner),
                ["k"] = ComponentSize,
            };
}

/// <summary>A finding with all it takes to replay it, in one file: the format of the regression corpus.</summary>
internal sealed record HuntRecord(Target Target, Finding Finding)
{
    public static HuntRecord Load(string path) => InputException.Within(path, () => Parse(TextFile.Read(path)));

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
            "claim",
            "ratio",
            "samples",
            "instance",
            "solution",
            "cheaper"
        );
        fields.RequireKnownFormat();
        var instance = new Instance(InstanceJson.Read(fields["instance"]));
        Solution? SolutionIn(string field) => fields.Optional(field) is { } solution ? SolutionFile.Read(solution, instance) : null;
        return new HuntRecord(
            Target.Read(fields["target"]),
            new Finding(instance, fields["seed"].Seed())
            {
                Violation = fields.Optional("rule") is { } rule
                    ? new Violation(rule.Text(), fields.Optional("message")?.Text() ?? "")
                    : null,
                Claim = fields.Optional("claim")?.Ratio(),
                Ratio = fields.Optional("ratio")?.Ratio(),
                Samples = int.CreateSaturating(fields.Optional("samples")?.Whole() ?? 0),
                Solution = SolutionIn("solution"),
                Cheaper = SolutionIn("cheaper"),
            }
        );
    }

    /// <summary>Runs the algorithm on the instance again. The recorded claim applies only if it was the one refuted; otherwise the algorithm's own does.</summary>
    public Finding Replay(IAlgorithm algorithm) =>
        new Judge(algorithm, Finding.Violation?.Rule == Rules.Ratio ? Finding.Claim : null).Examine(Finding.Instance, Finding.Seed);

    public JsonObject ToJson() =>
        new()
        {
            ["format"] = JsonFields.Format,
            ["target"] = Target.ToJson(),
            ["seed"] = Finding.Seed,
            ["rule"] = Finding.Violation?.Rule,
            ["message"] = Finding.Violation?.Message,
            ["claim"] = JsonText.Number(Finding.Claim),
            ["ratio"] = JsonText.Number(Finding.Ratio),
            ["samples"] = Finding.Samples,
            ["instance"] = InstanceJson.Write(Finding.Instance.Definition),
            ["solution"] = Finding.Solution is { } solution ? SolutionFile.Write(solution, Finding.Instance) : null,
            ["cheaper"] = Finding.Cheaper is { } cheaper ? SolutionFile.Write(cheaper, Finding.Instance) : null,
        };
}
