using Leasehold.Adversaries.Sources;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Storage;

/// <summary>Reads the instances and saved findings that a user names, as files and as folders.</summary>
internal static class InstanceFiles
{
    private const string CopyOfRecord = ".instance.json";

    /// <summary>Each file, and each instance or finding in a folder or its subfolders, in order of name.</summary>
    /// <exception cref="InputException">A file is missing or wrong.</exception>
    public static IEnumerable<OwnInstance> Read(string path, ReadOptions? options = null)
    {
        if (!Directory.Exists(path))
            return [ReadFile(path, options, isInFolder: false)!];
        var search = new EnumerationOptions { RecurseSubdirectories = true, IgnoreInaccessible = false };
        try
        {
            var files = Directory.GetFiles(path, "*", search).Where(InstanceFile.HasKnownExtension).Order(StringComparer.Ordinal);
            OwnInstance[] all = [.. files.Select(file => ReadFile(file, options, isInFolder: true)).OfType<OwnInstance>()];

            // A hunt writes the instance of each record beside it. Only a record has a seed.
            var recorded = all.Where(own => own.Seed is not null).ToDictionary(own => own.Path, own => own.Instance);
            bool IsCopy(OwnInstance own) =>
                own is { Seed: null, Path: var file }
                && file.EndsWith(CopyOfRecord, StringComparison.Ordinal)
                && recorded.GetValueOrDefault(file[..^CopyOfRecord.Length] + ".json") is { } original
                && InstanceFile.ToJson(original) == InstanceFile.ToJson(own.Instance);
            return Array.FindAll(all, own => !IsCopy(own));
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException($"{Spelling.Printable(path)}: cannot be read: {error.Message}");
        }
    }

    /// <summary>Null for a solution, a baseline or a hunt's state in a folder, since those are often kept beside instances.</summary>
    private static OwnInstance? ReadFile(string path, ReadOptions? options, bool isInFolder)
    {
        string text = InstanceFile.ReadText(path, options);
        if (HuntRecord.IsIn(text))
        {
            var finding = InputException.Within(path, () => HuntRecord.Parse(text)).Finding;
            return new(path, finding.Instance) { Seed = finding.Seed, Cheaper = finding.Cheaper };
        }
        bool isOtherFile =
            isInFolder
            && JsonPlace.HasAnyField(text, "facilityLeases", "coreEdges", "claims", "settings")
            && !JsonPlace.HasAnyField(text, "requests");
        return isOtherFile ? null : new(path, InstanceFile.ParseFile(path, text, options));
    }
}
