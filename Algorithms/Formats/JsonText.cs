using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Leasehold.Algorithms.Formats;

/// <summary>Writes JSON with exact numbers, and one row, lease or request to a line so that a diff is readable.</summary>
internal static class JsonText
{
    private static readonly JsonSerializerOptions Compact = new() { Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping };

    public static JsonNode Number(decimal value) => JsonValue.Create(decimal.Round(value, Exact.Places(value)));

    public static JsonNode? Number(Fraction? value) =>
        value is not { } number ? null
        : number.IsPositiveInfinity ? "infinity"
        : JsonNode.Parse(Exact.Text(number));

    public static JsonArray List<T>(IEnumerable<T> items, Func<T, JsonNode?> write) => [.. items.Select(write)];

    public static string OneLine(JsonNode document) => document.ToJsonString(Compact);

    /// <summary>With every other character escaped, so that a reader's encoding cannot matter.</summary>
    public static string OneAsciiLine(JsonNode document)
    {
        string line = OneLine(document);
        return Ascii.IsValid(line)
            ? line
            : string.Concat(line.Select(letter => char.IsAscii(letter) ? $"{letter}" : Invariant($"\\u{(int)letter:x4}")));
    }

    public static string Indented(JsonNode document)
    {
        var text = new StringBuilder();
        Write(document, text, 0);
        return text.Append('\n').ToString();
    }

    private static int Depth(JsonNode? node) =>
        node switch
        {
            JsonArray items => 1 + items.Select(Depth).DefaultIfEmpty().Max(),
            JsonObject fields => 1 + fields.Select(field => Depth(field.Value)).DefaultIfEmpty().Max(),
            _ => 0,
        };

    private static void Write(JsonNode? node, StringBuilder text, int indent)
    {
        if (node is not (JsonArray or JsonObject))
        {
            text.Append(node?.ToJsonString(Compact) ?? "null");
            return;
        }
        bool inline = indent > 0 && Depth(node) <= (node is JsonObject { Count: <= 2 } ? 2 : 1);
        var members = node is JsonObject fields
            ? fields.Select(field => ($"\"{field.Key}\": ", field.Value))
            : node.AsArray().Select(item => ("", item));
        text.Append(node is JsonObject ? '{' : '[');
        foreach (var (position, (label, value)) in members.Index())
        {
            text.Append(
                position == 0 ? ""
                : inline ? ", "
                : ","
            );
            (inline ? text : text.Append('\n').Append(' ', indent + 2)).Append(label);
            Write(value, text, indent + 2);
        }
        (inline ? text : text.Append('\n').Append(' ', indent)).Append(node is JsonObject ? '}' : ']');
    }
}
