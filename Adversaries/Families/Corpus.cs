using System.Text.Json.Nodes;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Families;

/// <summary>The instances of the saved findings, which are built into the library.</summary>
internal static class Corpus
{
    private const string Folder = "corpus/";

    public static IReadOnlyList<(string Name, Instance Instance)> All { get; } =
    [
        .. typeof(Corpus)
            .Assembly.GetManifestResourceNames()
            .Where(name => name.StartsWith(Folder, StringComparison.Ordinal))
            .Order(StringComparer.Ordinal)
            .Select(name => (Path.ChangeExtension(name, null), Read(name))),
    ];

    private static Instance Read(string name)
    {
        using var record = typeof(Corpus).Assembly.GetManifestResourceStream(name)!;
        return InstanceFile.Parse(JsonNode.Parse(record)!["instance"]!.ToJsonString());
    }
}
