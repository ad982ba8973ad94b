using System.Text;

namespace Leasehold.Algorithms.Formats;

/// <summary>How to read an instance file.</summary>
public sealed record ReadOptions
{
    /// <summary>Replace each entry of a distance matrix by the shortest path, instead of refusing a matrix that is not a metric.</summary>
    public bool MetricClosure { get; init; }

    /// <summary>The name of the file's encoding, for one that is not Unicode.</summary>
    public string? Encoding { get; init; }
}

/// <summary>Reads instances from JSON, SteinLib and PACE files, and writes them as JSON.</summary>
public static class InstanceFile
{
    /// <summary>Reads a file in any of the formats.</summary>
    /// <exception cref="InputException">The file is missing or wrong. The message names it, the place and the cause.</exception>
    public static Instance Read(string path, ReadOptions? options = null) =>
        InputException.Within(
            path,
            () =>
            {
                byte[] bytes = TextFile.ReadBytes(path);
                bool isGraphFile = Path.GetExtension(path).ToLowerInvariant() is ".stp" or ".gr";

                // In a graph file only comments can be outside ASCII, so its code page does not matter.
                bool anyCodePage = isGraphFile && !bytes.Contains((byte)0) && !System.Text.Unicode.Utf8.IsValid(bytes);
                string text = anyCodePage
                    ? TextFile.Decode(Encoding.UTF8.GetBytes(Encoding.UTF8.GetString(bytes)), null)
                    : TextFile.Decode(bytes, options?.Encoding);
                return isGraphFile ? new Instance(SteinLibReader.Read(text)) : Parse(text, options);
            }
        );

    /// <summary>Reads text in any of the formats.</summary>
    /// <exception cref="InputException">The text is wrong. The message names the place and the cause.</exception>
    public static Instance Parse(string text, ReadOptions? options = null)
    {
        var definition = SteinLibReader.Recognizes(text) ? SteinLibReader.Read(text) : JsonPlace.Read(text, InstanceJson.Read);
        return new Instance(
            options?.MetricClosure == true && definition.Geometry is DistanceMatrix matrix
                ? definition with
                {
                    Geometry = matrix.Closure(definition.Points),
                }
                : definition
        );
    }

    /// <summary>The instance as JSON. The same instance always gives the same bytes.</summary>
    public static string ToJson(Instance instance) => JsonText.Indented(InstanceJson.Write(instance.Definition));

    /// <summary>Writes the instance as JSON, atomically.</summary>
    public static void Write(string path, Instance instance) => TextFile.Write(path, ToJson(instance));
}
