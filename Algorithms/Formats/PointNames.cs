using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Formats;

/// <summary>Finds a point by its name as written, or else by the number that it is (7, 007, 7.0, 7e0) if only one fits.</summary>
internal sealed partial class PointNames(IReadOnlyList<string> names)
{
    private readonly Dictionary<string, int> exact = names
        .Index()
        .DistinctBy(name => name.Item)
        .ToDictionary(name => name.Item, name => name.Index, StringComparer.Ordinal);

    private ILookup<string, int> Alike => field ??= exact.ToLookup(name => Likeness(name.Key), name => name.Value, StringComparer.Ordinal);

    /// <summary>Whether letter case and Unicode form do not matter either, as in a table that people type.</summary>
    public bool IsLoose { get; init; }

    public int? Find(string name) =>
        exact.TryGetValue(name, out int index) ? index
        : Alike[Likeness(name)].ToArray() is [int only] ? only
        : null;

    /// <summary>Why a name was not found.</summary>
    public string Miss(string name, string what) =>
        Alike[Likeness(name)].Order().ToArray() is [int first, int second, ..]
            ? $"{Spelling.Quote(name)} could be {Spelling.Quote(names[first])} or {Spelling.Quote(names[second])}"
            : $"{Spelling.Quote(name)} is not one of the {what}";

    /// <summary>The plainest way to write the number that a name is; null if it is none.</summary>
    public static string? AsNumber(string name) =>
        name.Length <= Numerals.LongestNumeral && Numeral().Match(Numerals.WithoutExponent(name)) is { Success: true } number
            ? number.Result("$1$2$3")
            : null;

    [GeneratedRegex(@"^(-?)0*([0-9]+?)(?:\.0*|(\.[0-9]*?[1-9])0*)?$")]
    private static partial Regex Numeral();

    // Normalizing throws on the non-characters that Printable escapes.
    private string Likeness(string name) => AsNumber(name) ?? (IsLoose ? Spelling.Printable(name).Normalize().ToUpperInvariant() : name);
}
