using System.Text;

namespace Leasehold.Algorithms.Formats;

/// <summary>How to read an instance file.</summary>
public sealed record ReadOptions
{
    /// <summary>Replace each entry of a distance matrix by the shortest path, instead of refusing a matrix that is not a metric or has gaps.</summary>
    public bool MetricClosure { get; init; }

    /// <summary>The name of the file's encoding, for one that is not Unicode.</summary>
    public string? Encoding { get; init; }

    /// <summary>Told of whatever was changed or left out in reading, or may have been meant otherwise.</summary>
    public Action<string>? Warn { get; init; }
}

/// <summary>Reads instances from JSON, SteinLib and PACE files, plain or with gzip, and writes them as JSON.</summary>
public static class InstanceFile
{
    /// <summary>Reads a file in any of the formats.</summary>
    /// <exception cref="InputException">The file is missing or wrong. The message names it, the place and the cause.</exception>
    public static Instance Read(string path, ReadOptions? options = null)
    {
        using var stage = Stage.Begin("reading");
        return ParseFile(path, ReadText(path, options), options);
    }

    /// <summary>Reads text in any of the formats.</summary>
    /// <exception cref="InputException">The text is wrong. The message names the place and the cause.</exception>
    public static Instance Parse(string text, ReadOptions? options = null) => Parse(text, options, isGraphFile: false);

    /// <summary>The instance as JSON. The same instance always gives the same bytes.</summary>
    public static string ToJson(Instance instance) => JsonText.Indented(InstanceJson.Write(instance.Definition));

    /// <summary>Writes the instance as JSON, atomically.</summary>
    public static void Write(string path, Instance instance) => TextFile.Write(path, ToJson(instance));

    internal static bool HasKnownExtension(string path) => Extension(path) == ".json" || IsGraphFile(path);

    /// <summary>The first half of <see cref="Read"/>, for a caller that takes other kinds of file too. A pipe can be read only once.</summary>
    internal static string ReadText(string path, ReadOptions? options) => InputException.Within(path, () =>
        {
            byte[] bytes = TextFile.ReadBytes(path);

            // In a graph file only comments can be outside ASCII, so its code page does not matter.
            bool anyCodePage = IsGraphFile(path) && !bytes.Contains((byte)0) && !System.Text.Unicode.Utf8.IsValid(bytes);
            return anyCodePage
                ? TextFile.Decode(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes)), null)
                : TextFile.Decode(bytes, options?.Encoding);
        });

    /// <summary>The second half of <see cref="Read"/>.</summary>
    internal static Instance ParseFile(string path, string text, ReadOptions? options)
    {
        var namingFile = (options ?? new()) with { Warn = warning => options?.Warn?.Invoke($"{path}: {warning}") };
        return InputException.Within(path, () => Parse(text, namingFile, IsGraphFile(path)));
    }

    private static bool IsGraphFile(string path) => Extension(path) is ".stp" or ".gr";

    /// <summary>A file's extension in lower case, past that of gzip.</summary>
    private static string Extension(string path) =>
        Path.GetExtension(path.EndsWith(".gz", StringComparison.OrdinalIgnoreCase) ? path[..^3] : path).ToLowerInvariant();

    private static Instance Parse(string text, ReadOptions? options, bool isGraphFile)
    {
        bool isSteinLib = SteinLibReader.Recognizes(text);
        if (!isSteinLib && ForeignFormats.Refusal(text, mustBeJson: !isGraphFile) is { } refusal)
            throw refusal;
        return new(
            isSteinLib || isGraphFile
                ? SteinLibReader.Read(text, options?.Warn)
                : JsonPlace.Read(text, document => InstanceJson.Read(document, options))
        );
    }
}
