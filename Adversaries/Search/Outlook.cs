using System.Globalization;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Search;

/// <summary>A guess at where a family of instances would cross the claim, from the last three members that were run.</summary>
/// <param name="Ratio">The ratio of the last of them.</param>
/// <param name="Claim">The factor that is claimed on it.</param>
/// <param name="Reached">Its size.</param>
/// <param name="Needed">The size at which the ratio would be above the claim.</param>
internal sealed record Outlook(double Ratio, double Claim, Outlook.Size Reached, Outlook.Size Needed)
{
    // A guess that reaches over more than a billionfold growth would rest on rounding errors.
    private const int MostSteps = 30;

    // The guess is as fine as an eighth of a step, which is 9% of a size that doubles.
    private const double Fineness = 0.125;

    // A gain that is linear in the size doubles. That of a ratio may do little more, or one jump would look like an explosion.
    private const double LinearGrowth = 2.1;

    // A claim whose gain has grown this much has a linear part, which will soon outweigh its logarithms.
    private const double NearlyLinearGrowth = 1.6;

    // A sound algorithm's ratio often rises for a while too, so one that is still below this, and far from the claim, says little.
    private const double LeastTellingRatio = 10;

    /// <summary>How many more steps of the family the needed size is. It is not stored.</summary>
    public double Steps { get; private init; }

    /// <summary>Whether it is worth a user's notice.</summary>
    public bool IsTelling => Ratio >= Math.Min(LeastTellingRatio, Claim / 2);

    /// <summary>
    /// The ratio is taken to go on as it has, but to be no higher than the same guess of the cost over that of the optimum, which shows
    /// a limit that is still far off. Null if it stays below the claim.
    /// </summary>
    public static Outlook? Of(Ruling first, Ruling second, Ruling last)
    {
        Course CourseOf(Func<Ruling, Fraction?> value) =>
            new(value(first)!.Value.ToDouble(), value(second)!.Value.ToDouble(), value(last)!.Value.ToDouble());
        var ratio = CourseOf(ruling => ruling.Ratio).GrowingBy(0, LinearGrowth);
        var cost = CourseOf(ruling => ruling.Comparison!.Value.Mean);
        var optimum = CourseOf(ruling => ruling.Comparison!.Reference.High).GrowingBy(least: 1);
        var claim = CourseOf(ruling => ruling.Bound);
        claim = claim.GrowingBy(least: claim.Growth > NearlyLinearGrowth ? LinearGrowth : 1);

        Size SizeAfter(double steps)
        {
            double Of(Func<Instance, Fraction> size) => CourseOf(ruling => size(ruling.Case.Instance)).GrowingBy(least: 1).After(steps);
            return new(
                Math.Round(Rounded(Of(instance => instance.Points.Length))),
                Math.Round(Rounded(Of(instance => instance.Requests.Length))),
                Math.Round(Rounded(Of(instance => instance.MostLeaseTypes))),
                Rounded(Of(instance => (Fraction)instance.Scale))
            );
        }
        for (double steps = Fineness; steps <= MostSteps; steps += Fineness)
        {
            if (Math.Min(ratio.After(steps), cost.After(steps) / optimum.After(steps)) > claim.After(steps))
                return new(Rounded(ratio.Last), Rounded(claim.Last), SizeAfter(0), SizeAfter(steps)) { Steps = steps };
        }
        return null;
    }

    /// <summary>Of two, the one that has come closer to the claim. Ties go to the first.</summary>
    public static Outlook? Closer(Outlook? first, Outlook? second) =>
        first is null || second?.Ratio / second?.Claim > first.Ratio / first.Claim ? second : first;

    public override string ToString() =>
        Invariant(
            $"A family of instances gains on the claim. With {Reached.InWords(Needed)}, its ratio is {Ratio:0.##} against {Claim:0.##}. "
        ) + $"It may cross the claim at about {Needed.InWords(Reached)}, which was too large to run. That is only a guess.";

    // To six digits, and within what a file can hold.
    private static double Rounded(double number) =>
        double.Parse(Invariant($"{Math.Min(number, (double)Limits.Magnitude):G6}"), CultureInfo.InvariantCulture);

    internal sealed record Size(double Points, double Requests, double Types, double Scale)
    {
        /// <summary>The points and the requests, and whatever else differs from another size.</summary>
        public string InWords(Size other) =>
            (Scale == other.Scale ? "" : Invariant($"M = {Scale:#,0.##}, "))
            + (Types == other.Types ? "" : Invariant($"{Types:N0} lease types, "))
            + Invariant($"{Points:N0} points and {Requests:N0} requests");
    }

    /// <summary>
    /// A value whose gain goes on changing by the factor that it last did. That growth is 2 for what is linear in a size that doubles,
    /// 1 for its logarithm, and below 1 for what levels off.
    /// </summary>
    private sealed record Course(double First, double Second, double Last)
    {
        public double Growth { get; private init; } = Second > First ? Math.Max(Last - Second, 0) / (Second - First) : 1;

        public Course GrowingBy(double least, double most = double.MaxValue) => this with { Growth = Math.Clamp(Growth, least, most) };

        public double After(double steps) =>
            Last + Math.Max(Last - Second, 0) * (Growth == 1 ? steps : Growth * (Math.Pow(Growth, steps) - 1) / (Growth - 1));
    }
}
