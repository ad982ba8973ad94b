namespace Leasehold.Adversaries.Baselines;

/// <summary>The ratios of one case's single runs: those of the baseline, and at least as many new ones.</summary>
internal sealed record RunsOfCase(double[] Before, double[] Now)
{
    // Stands for an infinite ratio. It is above every finite one, and its square is still finite.
    private const double Infinite = 1e100;

    /// <summary>The mean of all runs, old and new.</summary>
    public double Mean => (Before.Sum() + Now.Sum()) / (Before.Length + Now.Length);

    public static RunsOfCase Of(IEnumerable<Fraction> before, IEnumerable<Fraction> now) =>
        new([.. before.Select(AsDouble)], [.. now.Select(AsDouble)]);

    public static double AsDouble(Fraction ratio) => Math.Min(ratio.ToDouble(), Infinite);

    /// <summary>The square of the standard error of the runs' mean.</summary>
    public static double VarianceOfMean(double[] runs)
    {
        if (Array.TrueForAll(runs, run => run == runs[0]))
            return 0;
        double mean = runs.Average();
        return runs.Sum(run => (run - mean) * (run - mean)) / (runs.Length - 1) / runs.Length;
    }

    /// <summary>The same in another unit, so that cases of any ratio weigh alike.</summary>
    public RunsOfCase In(double unit) => unit > 0 ? new([.. Before.Select(run => run / unit)], [.. Now.Select(run => run / unit)]) : this;

    /// <summary>What the runs would be if further new ones went on like those so far.</summary>
    public RunsOfCase ContinuedTo(int count) => this with { Now = [.. Enumerable.Range(0, count).Select(run => Now[run % Now.Length])] };

    /// <summary>
    /// At least the probability that so many of the dearest runs are new ones, if the distribution has not changed. It is Fisher's
    /// exact test on the runs above a threshold, at the best threshold, times the number of thresholds.
    /// </summary>
    public double ChanceOfDearerRuns()
    {
        double[] all = [.. Before.Concat(Now).Order()],
            logFactorials = new double[all.Length + 1];
        for (int count = 1; count <= all.Length; count++)
            logFactorials[count] = logFactorials[count - 1] + Math.Log(count);
        double LogChoices(int from, int count) =>
            count > from ? double.NegativeInfinity : logFactorials[from] - logFactorials[count] - logFactorials[from - count];
        double ChanceAt(double threshold)
        {
            int above = all.Length - 1 - Array.LastIndexOf(all, threshold);
            return Enumerable
                .Range(0, Before.Count(run => run > threshold) + 1)
                .Sum(old => Math.Exp(LogChoices(Before.Length, old) + LogChoices(Now.Length, above - old) - LogChoices(all.Length, above)));
        }

        // The best threshold is always a stored run. Both numbers of thresholds are fixed before it is known which runs are stored.
        int thresholds = Math.Clamp(all.Distinct().Count() - 1, 1, Before.Length);
        return Math.Min(1, thresholds * Before.Distinct().Min(ChanceAt));
    }
}
