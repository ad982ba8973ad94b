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
    private const int MostDoublings = 30;

    // A sound algorithm's ratio often rises for a while too, so one that is still below this, and far from the claim, says little.
    private const double LeastTellingRatio = 10;

    // The guess is as fine as an eighth of a step, which is 9% of a size that doubles.
    private const double Step = 0.125;

    // A gain is taken to grow little faster than a size that doubles, or one jump at a threshold would look like an explosion.
    private const double MostGrowthOfGain = 2.1;

    /// <summary>How many more steps of the family the needed size is. It is not stored.</summary>
    public double Steps { get; private init; }

    /// <summary>Whether it is worth a user's notice.</summary>
    public bool IsTelling => Ratio >= Math.Min(LeastTellingRatio, Claim / 2);

    /// <summary>
    /// Takes each gain, of the ratio, of the claim and of the sizes, to go on changing by the factor that it last did. That factor is
    /// 2 for what is linear in a size that doubles, 1 for its logarithm, and below 1 for what levels off. The ratio is no higher than
    /// the same guess of the cost over that of the optimum, which shows a limit that is still far off. Null if it stays below the claim.
    /// </summary>
    public static Outlook? Of(Ruling first, Ruling second, Ruling last)
    {
        double After(double steps, Func<Ruling, double> value, double leastGrowth = 1, double mostGrowth = MostGrowthOfGain)
        {
            double earlier = value(second) - value(first),
                latest = Math.Max(value(last) - value(second), 0),
                growth = earlier > 0 ? Math.Clamp(latest / earlier, leastGrowth, mostGrowth) : 1;
            return value(last) + latest * (growth == 1 ? steps : growth * (Math.Pow(growth, steps) - 1) / (growth - 1));
        }
        Size SizeAfter(double steps) =>
            new(
                Math.Round(After(steps, ruling => ruling.Case.Instance.Points.Length)),
                Math.Round(After(steps, ruling => ruling.Case.Instance.Requests.Length)),
                Math.Round(After(steps, ruling => ruling.Case.Instance.MostLeaseTypes)),
                Math.Round(After(steps, ruling => (double)ruling.Case.Instance.Scale), 2)
            );
        static double RatioOf(Ruling ruling) => ruling.Ratio!.Value.ToDouble();
        static double CostOf(Ruling ruling) => ruling.Comparison!.Value.Mean.ToDouble();
        static double OptimumOf(Ruling ruling) => ruling.Comparison!.Reference.High.ToDouble();
        static double ClaimOn(Ruling ruling) => ruling.Bound!.Value.ToDouble();

        for (double steps = Step; steps <= MostDoublings; steps += Step)
        {
            double ofCosts = After(steps, CostOf, 0, double.MaxValue) / After(steps, OptimumOf, 1, double.MaxValue);
            if (Math.Min(After(steps, RatioOf, leastGrowth: 0), ofCosts) > After(steps, ClaimOn))
                return new(Rounded(RatioOf(last)), Rounded(ClaimOn(last)), SizeAfter(0), SizeAfter(steps)) { Steps = steps };
        }
        return null;
    }

    /// <summary>Of two, the one that has come closer to the claim. Ties go to the first.</summary>
    public static Outlook? Closer(Outlook? first, Outlook? second) =>
        first is null || second?.Ratio / second?.Claim > first.Ratio / first.Claim ? second : first;

    public override string ToString() =>
        Invariant($"A family of instances gains on the claim: with {Reached.InWords(Needed)} its ratio is {Ratio:0.##} against {Claim:0.##}. ")
        + $"It may cross the claim at about {Needed.InWords(Reached)}, which was too large to run. That is only a guess.";

    // To six digits, and within what a file can hold.
    private static double Rounded(double number) => double.Parse(Invariant($"{Math.Min(number, 1e18):G6}"), CultureInfo.InvariantCulture);

    internal sealed record Size(double Points, double Requests, double Types, double Scale)
    {
        /// <summary>The points and the requests, and whatever else differs from another size.</summary>
        public string InWords(Size other) =>
            Invariant($"{Points:N0} points, ")
            + (Types == other.Types ? "" : Invariant($"{Types:N0} lease types, "))
            + (Scale == other.Scale ? "" : Invariant($"M = {Scale:#,0.##}, "))
            + Invariant($"{Requests:N0} requests");
    }
}
