namespace Leasehold.Adversaries.Judging;

/// <summary>
/// A sequential test that a non-negative quantity has a mean above a bound m. If E[X] ≤ m, the product of 1 + stake × (X/m − 1) is
/// a supermartingale, and so is its average over the stakes. By Ville's inequality that ever reaches 1/δ with probability at most δ,
/// whatever the distribution and whenever the sampling stops.
/// </summary>
internal sealed class SequentialMeanTest(double bound, double falseAlarm)
{
    // Each halving of the interval gains a bit, and this many leave an error far below what is printed.
    private const int BisectionSteps = 40;

    // The best stake depends on the variance, which is unknown. One of these is within a factor of 2 of any that can win in time.
    private static readonly double[] Stakes = [.. Enumerable.Range(0, 10).Select(power => Math.Pow(2, -power)), 0.75];

    private readonly double[] products = [.. Stakes.Select(_ => 1.0)];
    private readonly double goal = Stakes.Length / falseAlarm;

    public int Samples { get; private set; }

    public bool HasProvedMeanAbove { get; private set; }

    /// <summary>A value that the mean is above, but for the given probability.</summary>
    public static double LowerLimit(IReadOnlyList<double> samples, double falseAlarm)
    {
        double low = 0,
            high = samples.Average();
        for (int step = 0; step < BisectionSteps && high > 0; step++)
        {
            double middle = (low + high) / 2;
            var test = new SequentialMeanTest(middle, falseAlarm);
            foreach (double sample in samples)
                test.Add(sample);
            (low, high) = test.HasProvedMeanAbove ? (middle, high) : (low, middle);
        }
        return low;
    }

    public void Add(double sample)
    {
        Samples++;
        double excess = sample / bound - 1;
        for (int index = 0; index < Stakes.Length; index++)
        {
            products[index] *= 1 + Stakes[index] * excess;
            HasProvedMeanAbove |= products[index] >= goal;
        }
    }
}
