using System.Numerics;

namespace Leasehold.Adversaries.Judging;

/// <summary>Limits of a real number, which are equal if it is rational and known. Both are NaN if it does not exist.</summary>
internal readonly record struct Interval(Fraction Low, Fraction High)
{
    // Hundreds of times the error of any platform's log, sqrt and pow.
    private const double RelativeError = 1e-13;

    // A larger power is taken in floating point, since exact fractions of that size are slow.
    private const int MostExactBits = 4_096;

    // Past this the series for H(n) is within 10^-7.
    private const int MostExactHarmonic = 20;

    private static readonly Interval Undefined = Fraction.NaN;

    private bool IsUndefined => Low.IsNaN || High.IsNaN;

    // The logarithm of 0 is minus infinity, which a maximum may discard. No arithmetic gives it a value.
    private Interval Operand => Low.IsNegativeInfinity ? Undefined : this;

    private Interval Negated => new(-High, -Low);

    private BigInteger? Whole => Low == High && Low.Denominator.IsOne ? Low.Numerator : null;

    public static implicit operator Interval(Fraction value) => new(value, value);

    public static Interval operator +(Interval left, Interval right) => Hull(left.Operand.Low + right.Operand.Low, left.High + right.High);

    public static Interval operator -(Interval value) => value.Operand.Negated;

    public static Interval operator *(Interval left, Interval right) =>
        Hull(left.Operand.Low * right.Operand.Low, left.Low * right.High, left.High * right.Low, left.High * right.High);

    public static Interval operator /(Interval left, Interval right) =>
        !right.Operand.IsUndefined && (right.Low.IsPositive || right.High.IsNegative)
            ? left * Hull(Fraction.One / right.Low, Fraction.One / right.High)
            : Undefined;

    public static Interval Min(Interval left, Interval right) => Max(left.Negated, right.Negated).Negated;

    public static Interval Max(Interval left, Interval right) =>
        left.IsUndefined || right.IsUndefined ? Undefined : new(Hull(left.Low, right.Low).High, Hull(left.High, right.High).High);

    public static Interval Lg(Interval value) =>
        value.Whole is { IsPowerOfTwo: true } power ? new Fraction(power.GetBitLength() - 1) : Rising(value, Math.Log2);

    public static Interval Ln(Interval value) => value.Whole == 1 ? Fraction.Zero : Rising(value, Math.Log);

    public static Interval Sqrt(Interval value) =>
        value.Whole is { Sign: >= 0 } square
        && square < long.MaxValue
        && (BigInteger)Math.Round(Math.Sqrt((double)square)) is var root
        && root * root == square
            ? new Fraction(root)
            : Rising(value, Math.Sqrt);

    /// <summary>The harmonic number. Between whole numbers it lies between its neighbours'.</summary>
    public static Interval Harmonic(Interval value)
    {
        static Interval At(double n) =>
            n <= MostExactHarmonic
                ? Exact.Harmonic((int)n)
                : Around(Math.Log(n) + 0.5772156649015329 + 1 / (2 * n) - 1 / (12 * n * n)) + new Interval(0, new Fraction(1, 10_000_000));
        return value.IsUndefined || value.Low.IsNegative
            ? Undefined
            : new(At(Math.Floor(value.Low.ToDouble())).Low, At(Math.Ceiling(value.High.ToDouble())).High);
    }

    public static Interval Power(Interval value, Interval exponent)
    {
        if (value.Operand.IsUndefined || exponent.Operand.IsUndefined)
            return Undefined;
        long bits = value.High.Numerator.GetBitLength() + value.High.Denominator.GetBitLength();
        if (exponent.Whole is { } times && BigInteger.Abs(times) * (bits + 1) <= MostExactBits)
        {
            var product = Enumerable
                .Repeat(value, (int)BigInteger.Abs(times))
                .Aggregate((Interval)Fraction.One, (left, right) => left * right);
            return times.Sign < 0 ? Fraction.One / product : product;
        }
        if (value.Low.IsNegative)
            return Undefined;

        // On a positive base the power is monotone in each argument, so its limits are at the corners.
        Interval[] corners =
        [
            .. from x in new[] { value.Low, value.High }
            from y in new[] { exponent.Low, exponent.High }
            select Around(Math.Pow(x.ToDouble(), y.ToDouble()), RelativeError * (1 + Math.Abs(y.ToDouble()))),
        ];
        return Hull([.. corners.SelectMany(corner => new[] { corner.Low, corner.High })]);
    }

    private static Interval Hull(params Fraction[] values) =>
        values.Any(value => value.IsNaN) ? Undefined : new(values.Min(), values.Max());

    private static Interval Rising(Interval value, Func<double, double> function) =>
        value.IsUndefined ? Undefined : Hull(Around(function(value.Low.ToDouble())).Low, Around(function(value.High.ToDouble())).High);

    private static Interval Around(double value, double error = RelativeError)
    {
        double margin = double.IsFinite(value) ? error * (1 + Math.Abs(value)) : 0;
        return new(Fraction.FromDouble(value - margin), Fraction.FromDouble(value + margin));
    }
}
