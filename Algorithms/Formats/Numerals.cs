using System.Globalization;

namespace Leasehold.Algorithms.Formats;

/// <summary>Reads numbers exactly. The framework's parser rounds past 28 digits without a word.</summary>
internal static class Numerals
{
    /// <summary>No program writes a longer number or date. Patterns are not tried on longer text, where they could take quadratic time.</summary>
    public const int LongestNumeral = 200;

    private const int MostDigits = 28;

    public static decimal Parse(ReadOnlySpan<char> text)
    {
        if (!decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value))
        {
            bool isNumber =
                double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out _) && text.ContainsAnyInRange('0', '9');
            throw new InputException($"{Spelling.Quote(text.ToString())} is " + (isNumber ? "above the limit of 10^18" : "not a number"));
        }
        if ((text.Length > MostDigits || text.ContainsAny('e', 'E')) && SignificantDigits(text) != SignificantDigits(Exact.Text(value)))
            throw new InputException(
                Invariant(
                    $"{Spelling.Quote(text.ToString())} has more than {MostDigits} digits or decimal places, so it cannot be read exactly"
                )
            );
        return value;
    }

    /// <summary>The same, but rounded if it is too fine to be exact. That suits a coordinate, since distances are rounded anyway.</summary>
    public static decimal ParseRounded(ReadOnlySpan<char> text) =>
        decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value) ? value : Parse(text);

    /// <summary>A number with an exponent written out, as 1e+05 becomes 100000. Any other text stays as it is.</summary>
    public static string WithoutExponent(string text)
    {
        bool mayHaveOne = text.Length <= LongestNumeral && text.AsSpan().ContainsAny('e', 'E');
        return
            mayHaveOne
            && decimal.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal value)
            && SignificantDigits(text) == SignificantDigits(Exact.Text(value))
            ? Exact.Text(value)
            : text;
    }

    public static long ParseWhole(ReadOnlySpan<char> text) => Whole(Parse(text));

    public static long Whole(decimal value) =>
        decimal.IsInteger(value) && Math.Abs(value) <= Limits.Time
            ? (long)value
            : throw new InputException(
                $"{Exact.Text(value)} is " + (decimal.IsInteger(value) ? "beyond the limit of 10^18" : "not a whole number")
            );

    private static string SignificantDigits(ReadOnlySpan<char> text) =>
        string.Concat(text.ToString().TakeWhile(letter => letter is not ('e' or 'E')).Where(char.IsAsciiDigit)).Trim('0');
}
