using System.Globalization;
using System.Text;

namespace Leasehold.Algorithms.Support;

/// <summary>Looks up names that people type, and quotes their text in messages.</summary>
internal static class Spelling
{
    private const int LongestQuote = 80;

    /// <summary>The choice with that name in any letter case, or an error that lists the choices.</summary>
    public static T Choose<T>(string name, IEnumerable<T> choices, Func<T, string> nameOf, string what)
    {
        foreach (var choice in choices)
        {
            if (string.Equals(nameOf(choice), name.Trim(), StringComparison.OrdinalIgnoreCase))
                return choice;
        }
        throw new InputException(Unknown(what, name, [.. choices.Select(nameOf)]));
    }

    public static T Choose<T>(string name)
        where T : struct, Enum => Choose(name, Enum.GetValues<T>(), Name, "value");

    /// <summary>An enum member as commands and files spell it, such as <c>graph-closure</c>.</summary>
    public static string Name<T>(T member)
        where T : struct, Enum => System.Text.Json.JsonNamingPolicy.KebabCaseLower.ConvertName(member.ToString());

    public static string Unknown(string what, string name, IReadOnlyList<string> known)
    {
        string? nearest = known.Where(candidate => EditDistance(candidate, name) <= 2).MinBy(candidate => EditDistance(candidate, name));
        return $"unknown {what} {Quote(name)}; "
            + (nearest is null ? $"expected one of: {string.Join(", ", known.Select(Printable))}" : $"did you mean {Quote(nearest)}?");
    }

    /// <summary>A number with its noun, such as "1 case" or "1,200 cases".</summary>
    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    public static string Quote(string text) => $"'{Printable(text.Length > LongestQuote ? text[..LongestQuote] + "…" : text)}'";

    /// <summary>Escapes control characters, which could otherwise drive a terminal or end a line.</summary>
    public static string Printable(string text)
    {
        var printable = new StringBuilder();
        foreach (var rune in text.EnumerateRunes())
        {
            if (Rune.IsControl(rune) || rune.Value is 0xFFFE or 0xFFFF)
                printable.Append(CultureInfo.InvariantCulture, $"\\u{rune.Value:x4}");
            else
                printable.Append(rune.ToString());
        }
        return printable.ToString();
    }

    private static int EditDistance(string first, string second)
    {
        if (Math.Abs(first.Length - second.Length) > 2 || first.Length > LongestQuote)
            return int.MaxValue;
        int[] row = [.. Enumerable.Range(0, second.Length + 1)];
        foreach (char letter in first)
        {
            int diagonal = row[0]++;
            for (int column = 1; column <= second.Length; column++)
            {
                int substitution = diagonal + (char.ToLowerInvariant(letter) == char.ToLowerInvariant(second[column - 1]) ? 0 : 1);
                diagonal = row[column];
                row[column] = Math.Min(substitution, Math.Min(row[column], row[column - 1]) + 1);
            }
        }
        return row[^1];
    }
}
