using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;

namespace Leasehold.Algorithms.Support;

/// <summary>Conversions between decimals, ticks and fractions that lose nothing, or round in a stated direction.</summary>
internal static partial class Exact
{
    /// <summary>Above every cost that <see cref="Limits"/> admits, and small enough to add to itself a few times.</summary>
    public static readonly Ticks Infinity = Ticks.One << 124;

    private const int RoundedPlaces = 9;
    private const int MostExactPlaces = 30;
    private static readonly Ticks[] PowersOfTen = [.. Enumerable.Range(0, 39).Select(power => (Ticks)BigInteger.Pow(10, power))];

    public static Ticks PowerOfTen(int power) => PowersOfTen[power];

    /// <summary>The number of decimal places, trailing zeros aside.</summary>
    public static int Places(decimal value)
    {
        int places = value.Scale;
        while (places > 0 && decimal.Round(value, places - 1) == value)
            places--;
        return places;
    }

    /// <summary>The value times 10^places, which must be whole.</summary>
    public static Ticks ToTicks(decimal value, int places)
    {
        Span<int> bits = stackalloc int[4];
        decimal.GetBits(value, bits);
        if (bits is [>= 0 and var small, 0, 0, 0] && places <= 9)
            return (long)small * (long)PowersOfTen[places];
        var digits = unchecked(new Ticks((uint)bits[2], ((ulong)(uint)bits[1] << 32) | (uint)bits[0]));
        int shift = places - value.Scale;
        if (shift != 0)
            digits = shift > 0 ? digits * PowersOfTen[shift] : digits / PowersOfTen[-shift];
        return bits[3] < 0 ? -digits : digits;
    }

    /// <summary>The ticks divided by 10^places. Exact below 10^28 ticks.</summary>
    public static decimal ToDecimal(Ticks ticks, int places) =>
        places == 0 ? (decimal)ticks : (decimal)ticks / (decimal)PowersOfTen[places];

    public static Fraction Over(Ticks numerator, Ticks denominator) =>
        denominator == 1 ? Whole(numerator) : new((BigInteger)numerator, (BigInteger)denominator);

    public static Fraction Whole(Ticks value) => new((BigInteger)value);

    /// <summary>Cost over optimum: infinite for a positive cost against zero, and 1 for zero against zero.</summary>
    public static Fraction Ratio(Fraction cost, Fraction optimum) =>
        !optimum.IsZero ? cost / optimum
        : cost.IsZero ? Fraction.One
        : Fraction.PositiveInfinity;

    /// <summary>H(n): exact for small n, and beyond that rounded up, since it only appears in upper bounds.</summary>
    public static Fraction Harmonic(int n)
    {
        if (n > 20)
            return RoundedUp(Math.Log(n) + 0.5772156649015329 + 0.5 / n);
        var sum = Fraction.Zero;
        for (int term = 1; term <= n; term++)
            sum += new Fraction(1, term);
        return sum;
    }

    /// <summary>The next millionth safely above a value computed in floating point.</summary>
    public static Fraction RoundedUp(double value) => new((long)Math.Ceiling(value * 1e6 + 1e-3), 1_000_000);

    public static Ticks Total<T>(this IEnumerable<T> items, Func<T, Ticks> amount)
    {
        Ticks total = 0;
        foreach (var item in items)
            total += amount(item);
        return total;
    }

    public static Fraction Max(Fraction first, Fraction second) => first > second ? first : second;

    public static Ticks CeilingDivide(Ticks numerator, Ticks denominator) => (numerator + denominator - 1) / denominator;

    public static Ticks Gcd(Ticks first, Ticks second) => (Ticks)BigInteger.GreatestCommonDivisor(first, second);

    public static string Text(decimal value) => value.ToString("0.############################", CultureInfo.InvariantCulture);

    /// <summary>A decimal numeral: exact if the expansion ends, else rounded to nine places.</summary>
    public static string Text(Fraction value) =>
        Text(
            value,
            value.IsPositiveInfinity || (BigInteger.Pow(10, MostExactPlaces) * value.Numerator % value.Denominator).IsZero
                ? MostExactPlaces
                : RoundedPlaces
        );

    /// <summary>A decimal numeral rounded to at most the given places, or <c>infinity</c>.</summary>
    public static string Text(Fraction value, int places)
    {
        if (value.IsPositiveInfinity)
            return "infinity";
        var denominator = BigInteger.Abs(value.Denominator);
        var scaled = (BigInteger.Abs(value.Numerator) * BigInteger.Pow(10, places) * 2 + denominator) / (denominator * 2);
        string digits = scaled.ToString(CultureInfo.InvariantCulture).PadLeft(places + 1, '0');
        string text = $"{digits[..^places]}.{digits[^places..]}".TrimEnd('0').TrimEnd('.');
        return value.IsNegative && !scaled.IsZero ? "-" + text : text;
    }

    /// <summary>The same with a comma between thousands.</summary>
    public static string Grouped(Fraction value, int places) => Thousands().Replace(Text(value, places), ",");

    [GeneratedRegex(@"(?<=^-?\d+)(?=(\d{3})+(\.|$))")]
    private static partial Regex Thousands();
}
