using Leasehold.Adversaries.Storage;

namespace Leasehold.Cli.Commands;

internal sealed class MergeCommand : LeaseholdCommand
{
    private readonly Func<string[]> folders;
    private readonly Func<string?> output;

    public MergeCommand(Terminal terminal)
        : base(terminal, "merge", "Combine the folders of a hunt that was split with --shard.")
    {
        folders = Positional<string[]>("folders", "The shards' --out folders.", ArgumentArity.OneOrMore);
        output = Text("--out", "DIR", "Keep the combined findings there.");
    }

    protected override Exit Run()
    {
        var merged = HuntFolder.Merge(folders(), Terminal.Caution);
        var folder = output() is { } directory ? new HuntFolder(directory) : null;
        if (folder?.HasState == true)
            throw new InputException($"{folder.StatePath}: holds a hunt already; merge into a new folder, so that nothing is lost");
        HuntOutput.Save(merged, folder);

        // A shard that is missing may be the one that found a counterexample. The folder stays as it is, to be merged further.
        const int MostNamed = 10;
        string[] missing = [.. merged.MissingShards.Take(MostNamed + 1)];
        if (missing.Length > 0)
        {
            Terminal.Caution(
                $"shards are missing: {string.Join(", ", missing.Take(MostNamed))}{(missing.Length > MostNamed ? " and more" : "")}"
            );
            merged = merged with { Result = merged.Result with { WasInterrupted = true } };
        }
        return HuntOutput.Show(Terminal, WantsJson, merged, folder);
    }
}
