using System.Globalization;
using System.Numerics;
using System.Text.RegularExpressions;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Adversaries.Judging;

/// <summary>A factor as a function of the instance's size. It is computed on intervals, so that rounding can only weaken the claim.</summary>
internal sealed partial class Formula
{
    // Far more than any factor needs. It keeps the recursive parser off the end of the stack.
    private const int MostTokens = 200;

    private static readonly Dictionary<string, Func<Instance, Fraction>> Variables = new()
    {
        ["n"] = instance => instance.Requests.Length,
        ["V"] = instance => instance.Points.Length,
        ["K"] = instance => instance.FacilityLeaseLengths.Length,
        ["KE"] = instance => instance.EdgeLeases.Length,
        ["M"] = instance => (Fraction)instance.Scale,
        ["sigma"] = instance => instance.PriceSpread,
    };

    private static readonly Dictionary<string, Func<Interval, Interval>> Functions = new()
    {
        ["lg"] = Interval.Lg,
        ["ln"] = Interval.Ln,
        ["H"] = Interval.Harmonic,
        ["sqrt"] = Interval.Sqrt,
    };

    private readonly Match[] tokens;
    private readonly Term value;
    private int next;

    /// <exception cref="InputException">The text is not a formula.</exception>
    public Formula(string text)
    {
        Text = text.Trim();
        tokens = Token().Matches(text).ToArray();
        Limits.AtMost(tokens.Length, MostTokens, "symbols in a formula");
        value = Sum();
        if (next < tokens.Length)
            throw Error("an operator (a product needs its *)");
    }

    private delegate Interval Term(Instance instance);

    public string Text { get; }

    public bool NamesScale => tokens.Any(token => token.Value == "M");

    /// <summary>Its value, if it is just a number.</summary>
    public decimal? Constant =>
        decimal.TryParse(Text, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) ? number : null;

    /// <summary>The factor, rounded up. It is infinite where the formula is, or has no value, and then claims nothing.</summary>
    public Fraction On(Instance instance) =>
        value(instance).High switch
        {
            { IsNaN: true } or { IsInfinity: true } => Fraction.PositiveInfinity,
            { IsNegative: true } => Fraction.Zero,
            var high when high.Denominator <= BigInteger.Pow(10, 9) => high,
            var high => Fraction.Round(high, 9, MidpointRounding.ToPositiveInfinity),
        };

    [GeneratedRegex(@"[0-9]*\.?[0-9]+([eE][-+]?[0-9]+)?|[A-Za-z]+|\S")]
    private static partial Regex Token();

    private static Term Joined(Term left, Func<Interval, Interval, Interval> operation, Term right) =>
        instance => operation(left(instance), right(instance));

    private bool Take(string symbol)
    {
        bool isThere = next < tokens.Length && tokens[next].Value == symbol;
        next += isThere ? 1 : 0;
        return isThere;
    }

    private InputException Error(string expected) =>
        new(
            next < tokens.Length
                ? Invariant($"column {tokens[next].Index + 1}: expected {expected}, not {Spelling.Quote(tokens[next].Value)}")
                : $"the formula ends where {expected} should follow"
        );

    private Term Sum() => Chain(Product, ("+", (left, right) => left + right), ("-", (left, right) => left + -right));

    private Term Product() => Chain(Signed, ("*", (left, right) => left * right), ("/", (left, right) => left / right));

    private Term Chain(Func<Term> operand, params (string Symbol, Func<Interval, Interval, Interval> Apply)[] operators)
    {
        var term = operand();
        while (Array.Find(operators, each => Take(each.Symbol)).Apply is { } apply)
            term = Joined(term, apply, operand());
        return term;
    }

    private Term Signed()
    {
        if (Take("-") && Signed() is var negated)
            return instance => -negated(instance);
        var term = Atom();
        return Take("^") ? Joined(term, Interval.Power, Signed()) : term;
    }

    private Term Atom()
    {
        string word = next < tokens.Length ? tokens[next].Value : " ";
        if (word == "(")
            return Arguments(several: false)[0];
        if (!char.IsAsciiLetterOrDigit(word[^1]))
            throw Error("a number, a name or a bracket");
        next++;
        if (char.IsAsciiDigit(word[^1]) && (Interval)(Fraction)Numerals.Parse(word) is var number)
            return _ => number;
        if (Variables.TryGetValue(word, out var variable))
            return instance => variable(instance);
        if (Functions.TryGetValue(word, out var function) && Arguments(several: false) is [var argument])
            return instance => function(argument(instance));
        if (word is "min" or "max")
            return Arguments(several: true).Aggregate((left, right) => Joined(left, word == "min" ? Interval.Min : Interval.Max, right));
        string known = string.Join(", ", [.. Variables.Keys, .. Functions.Keys, "min", "max"]);
        throw new InputException(
            Invariant($"column {tokens[next - 1].Index + 1}: unknown name {Spelling.Quote(word)}; expected one of: {known}")
        );
    }

    private List<Term> Arguments(bool several)
    {
        List<Term> terms = [Take("(") ? Sum() : throw Error("'('")];
        while (several && Take(","))
            terms.Add(Sum());
        return Take(")") ? terms : throw Error("')'");
    }
}
