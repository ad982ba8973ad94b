using System.Text.Json;
using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Formats;

/// <summary>A JSON value that knows its path in the document, so that every error can name it.</summary>
internal sealed partial class JsonPlace
{
    private static readonly JsonDocumentOptions Forgiving = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = Limits.Nesting,
    };

    private readonly JsonElement value;
    private readonly JsonPlace? parent;
    private readonly string? name;
    private readonly int index;

    private JsonPlace(JsonElement value, JsonPlace? parent, string? name, int index) =>
        (this.value, this.parent, this.name, this.index) = (value, parent, name, index);

    private string Path =>
        parent is null ? ""
        : name is null ? Invariant($"{parent.Path}[{index}]")
        : $"{parent.Path}.{name}".TrimStart('.');

    /// <summary>How this says that there is no number, as programs do: null, NaN, NA or Infinity. Null if it does not.</summary>
    public string? Gap =>
        value.ValueKind switch
        {
            JsonValueKind.Null => "null",
            JsonValueKind.String when Text().ToUpperInvariant() is "NAN" or "NA" or "INF" or "INFINITY" => Text(),
            _ => null,
        };

    public static T Read<T>(string text, Func<JsonPlace, T> read)
    {
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException("is empty");
        try
        {
            using var document = JsonDocument.Parse(WithQuotedNonNumbers(text), Forgiving);
            return read(new JsonPlace(document.RootElement, null, null, 0));
        }
        catch (JsonException error)
        {
            string cause = error.Message.Split(" LineNumber:")[0];
            if (cause.Contains("after a single JSON value", StringComparison.Ordinal))
                cause = "more text follows the end of the document";
            else if (
                cause.Contains("end of data", StringComparison.Ordinal) || cause.Contains("open JSON object", StringComparison.Ordinal)
            )
                cause = "the text ends too early; is the file truncated?";
            throw new InputException(
                Invariant(
                    $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}: not valid JSON: {Spelling.Printable(cause)}"
                )
            );
        }
    }

    /// <summary>Whether a text is a JSON object with one of the fields, which tells what kind of file it is.</summary>
    public static bool HasAnyField(string text, params string[] fields)
    {
        try
        {
            return Read(text, document => fields.Any(document.HasField));
        }
        catch (InputException)
        {
            return false;
        }
    }

    public InputException Error(string cause) => new(parent is null ? cause : $"{Path}: {cause}");

    /// <summary>Runs a conversion of this value, and names the place in its error.</summary>
    public T Convert<T>(Func<JsonPlace, T> convert)
    {
        try
        {
            return convert(this);
        }
        catch (InputException error) when (!error.Message.StartsWith(Path + ":", StringComparison.Ordinal))
        {
            throw Error(error.Message);
        }
    }

    /// <summary>The fields of an object, in any letter case. An unknown or repeated field is an error; a null one counts as absent.</summary>
    public JsonFields Fields(params string[] known)
    {
        Expect(JsonValueKind.Object, "an object");
        var fields = new JsonPlace?[known.Length];
        foreach (var property in value.EnumerateObject())
        {
            string spelt = Unescaped(() => property.Name).Trim();
            int slot = Array.FindIndex(known, field => string.Equals(field, spelt, StringComparison.OrdinalIgnoreCase));
            if (slot < 0)
                throw Error(Spelling.Unknown("field", spelt, known));
            if (fields[slot] is not null)
                throw Error($"the field '{known[slot]}' is given twice");
            fields[slot] = new JsonPlace(property.Value, this, known[slot], 0);
        }
        return new JsonFields(this, known, Array.ConvertAll(fields, field => field?.value.ValueKind == JsonValueKind.Null ? null : field));
    }

    public ImmutableArray<T> List<T>(Func<JsonPlace, T> read)
    {
        Expect(JsonValueKind.Array, "a list");
        var items = ImmutableArray.CreateBuilder<T>(value.GetArrayLength());
        foreach (var item in value.EnumerateArray())
            items.Add(read(new JsonPlace(item, this, null, items.Count)));
        return items.MoveToImmutable();
    }

    public ImmutableArray<JsonPlace> Tuple(int length, string shape) =>
        value.ValueKind == JsonValueKind.Array && value.GetArrayLength() == length ? List(item => item) : throw Error($"expected {shape}");

    /// <summary>A string. A number counts as its numeral, since numbered points are common.</summary>
    public string Text()
    {
        if (value.ValueKind == JsonValueKind.Number)
            return value.GetRawText();
        Expect(JsonValueKind.String, "text");
        return Unescaped(() => value.GetString()!);
    }

    public decimal Number()
    {
        if (value.ValueKind != JsonValueKind.String)
            Expect(JsonValueKind.Number, "a number");
        return value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out long whole)
            ? whole
            : Convert(place => Numerals.Parse(place.Text()));
    }

    public decimal RoundedNumber() =>
        value.ValueKind is JsonValueKind.Number or JsonValueKind.String ? Convert(place => Numerals.ParseRounded(place.Text())) : Number();

    /// <summary>A number, or the text <c>infinity</c>.</summary>
    public Fraction Ratio() =>
        Text() == "infinity" ? Fraction.PositiveInfinity
        : Fraction.TryParse(
            Text(),
            System.Globalization.NumberStyles.AllowDecimalPoint,
            System.Globalization.CultureInfo.InvariantCulture,
            out var ratio
        )
            ? ratio
        : Number();

    public bool Flag() =>
        value.ValueKind is JsonValueKind.True or JsonValueKind.False ? value.GetBoolean() : throw Error("expected true or false");

    /// <summary>Any 64-bit whole number.</summary>
    public long Seed() =>
        value.ValueKind == JsonValueKind.Number && value.TryGetInt64(out long seed)
            ? seed
            : throw Error("expected a whole number of at most 64 bits");

    public long Whole() => Convert(place => Numerals.Whole(place.Number()));

    /// <summary>Python writes NaN and Infinity bare, which is not JSON. As text they get an error that names their place.</summary>
    private static string WithQuotedNonNumbers(string text) =>
        text.Contains("NaN", StringComparison.Ordinal) || text.Contains("Infinity", StringComparison.Ordinal)
            ? NonNumberOrText().Replace(text, token => token.Groups[1].Success ? $"\"{token.Value}\"" : token.Value)
            : text;

    [GeneratedRegex(@"""(?>[^""\\]*(?:\\.[^""\\]*)*)""|//.*|/\*[\s\S]*?\*/|(-?Infinity|NaN)")]
    private static partial Regex NonNumberOrText();

    private bool HasField(string field) => value.ValueKind == JsonValueKind.Object && value.TryGetProperty(field, out _);

    private string Unescaped(Func<string> read)
    {
        try
        {
            return read();
        }
        catch (InvalidOperationException)
        {
            throw Error("has a \\u escape that is half of a character");
        }
    }

    private void Expect(JsonValueKind kind, string what)
    {
        if (value.ValueKind != kind)
            throw Error($"expected {what}, found {Spelling.Quote(value.GetRawText())}");
    }
}

/// <summary>The fields of one JSON object.</summary>
internal readonly struct JsonFields(JsonPlace owner, string[] names, JsonPlace?[] values)
{
    public const int Format = 1;

    public JsonPlace this[string name] => Optional(name) ?? throw owner.Error($"the field '{name}' is missing");

    public JsonPlace? Optional(string name) => values[Array.IndexOf(names, name)];

    public void RequireKnownFormat()
    {
        if (Optional("format") is { } format && format.Whole() != Format)
            throw format.Error(Invariant($"this release reads format {Format}, not {format.Whole()}"));
    }
}
