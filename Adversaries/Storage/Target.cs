using System.Text.Json.Nodes;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Formats;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Storage;

/// <summary>What a hunt is aimed at, as commands name it: a built-in algorithm with its options, a command line, or a row.</summary>
internal sealed record Target(
    string? Algorithm,
    SteinerMethod Steiner = default,
    int? ComponentSize = null,
    string? Exec = null,
    bool Online = false
)
{
    public string? Row { get; init; }

    /// <summary>Whether the command is declared to draw randomness.</summary>
    public bool Randomized { get; init; }

    /// <summary>Whether it is declared to draw none.</summary>
    public bool Deterministic { get; init; }

    /// <summary>The command's time limit, if the user set one. It suits one machine, so it is not stored.</summary>
    public TimeSpan? ReplyLimit { get; init; }

    /// <summary>The algorithm whose cost takes the place of the optimum.</summary>
    public Target? Against { get; init; }

    public string Name => Algorithm ?? Exec ?? Row!;

    /// <summary>What it reads of an instance.</summary>
    public InstancePart Reads => Listed?.Reads ?? InstancePart.Whole;

    /// <summary>What its row claims; null for an algorithm.</summary>
    public string? Statement => Listed?.Statement;

    private Row? Listed => Row is null ? null : ClaimCatalogue.All.FirstOrDefault(row => row.Name == Row);

    public static Target Read(JsonPlace place)
    {
        var fields = place.Fields("algorithm", "steiner", "k", "exec", "online", "randomized", "deterministic", "row", "against");
        return ReadAlone(fields) with { Against = fields.Optional("against") is { } against ? Read(against) : null };
    }

    public IAlgorithm BuiltIn() =>
        AlgorithmCatalogue.Create(Algorithm!, new AlgorithmOptions { Steiner = Steiner, ComponentSize = ComponentSize });

    public JsonObject ToJson()
    {
        var target = ToJsonAlone();
        if (Against is not null)
            target["against"] = Against.ToJson();
        return target;
    }

    /// <summary>The command that replays a record of this target. Commands are never run from a file, so it names them.</summary>
    public string ReplayCommand(string recordPath) =>
        $"leasehold replay {ShellWord(recordPath)}"
        + (Exec is null ? "" : $" --exec {ShellWord(Exec)}")
        + (Against?.Exec is null ? "" : $" --against-exec {ShellWord(Against.Exec)}")
        + (Deterministic || Against is { Deterministic: true } ? " --deterministic" : "")
        + ((ReplyLimit ?? Against?.ReplyLimit) is { } limit ? Invariant($" --reply-seconds {limit.TotalSeconds}") : "");

    private static string ShellWord(string text) =>
        text.All(letter => char.IsAsciiLetterOrDigit(letter) || "_-./".Contains(letter))
            ? text
            : $"'{text.Replace("'", "'\\''", StringComparison.Ordinal)}'";

    private static Target ReadAlone(JsonFields fields)
    {
        if (fields.Optional("row") is { } row)
            return new Target(Algorithm: null) { Row = row.Text() };
        return fields.Optional("exec") is { } exec
            ? new Target(null, Exec: exec.Text(), Online: fields.Optional("online")?.Flag() ?? false)
            {
                Randomized = fields.Optional("randomized")?.Flag() ?? false,
                Deterministic = fields.Optional("deterministic")?.Flag() ?? false,
            }
            : new Target(
                fields["algorithm"].Text(),
                fields.Optional("steiner")?.Convert(steiner => Spelling.Choose<SteinerMethod>(steiner.Text())) ?? default,
                fields.Optional("k") is { } k ? int.CreateSaturating(k.Whole()) : null
            );
    }

    private JsonObject ToJsonAlone()
    {
        if (Row is not null)
            return new() { ["row"] = Row };
        if (Exec is null)
            return new()
            {
                ["algorithm"] = Algorithm,
                ["steiner"] = Spelling.Name(Steiner),
                ["k"] = ComponentSize,
            };
        var program = new JsonObject { ["exec"] = Exec, ["online"] = Online };
        if (Randomized)
            program["randomized"] = true;
        if (Deterministic)
            program["deterministic"] = true;
        return program;
    }
}
