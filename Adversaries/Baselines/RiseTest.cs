namespace Leasehold.Adversaries.Baselines;

/// <summary>What runs show of a rise of the expected cost past the tolerance.</summary>
internal enum Rise
{
    None,

    /// <summary>It is too plain for a pass, and not sure enough for a failure.</summary>
    Clear,

    Proved,
}

/// <summary>
/// Tests whether the expected cost has risen, by two questions. Has the distribution changed? That has an exact probability, which
/// assumes only that runs are independent. And is the new mean past the tolerance by several standard errors? The first question
/// is also asked with the tolerance taken off the new runs, so that a tolerated change and lucky stored runs make no proof together.
/// </summary>
/// <param name="Tolerance">The share by which the cost may rise.</param>
/// <param name="Tests">The number of such tests in the run, among which the chance of a false alarm is shared.</param>
internal sealed record RiseTest(decimal Tolerance, double Tests)
{
    /// <summary>Noise takes a mean this many standard errors too high about once in 30,000 times.</summary>
    public const double ClearErrors = 4;

    // Of a run's 10^-9 and 10^-4, the tests of groups get this much, and those of single cases as much. The rest is the judge's.
    private const double FalseFailure = 4e-10,
        FalseDoubt = 4e-5;

    // Few stored runs may hold too few of the dear ones, which their variance cannot show. So a proof must also stand if the
    // baseline had this many more of its dearest run. That would be needed less than once in a million times.
    private const int UnseenDearRuns = 16;

    // Ratios are stored to six places, so a rise by exactly the tolerance may look larger by this share.
    private const double Rounding = 2e-6;

    // Runs are about 1 in their unit, so the best rate lies between a thousandth and a million. These are close enough to any such.
    private static readonly double[] Rates = [.. Enumerable.Range(-20, 61).Select(step => Math.Pow(2, step / 2.0))];

    public Rise OfCase(RunsOfCase runs) => Of([runs.In(runs.Mean)], one => one[0].ChanceOfDearerRuns());

    /// <param name="cases">The cases, each in a unit that does not depend on which of its runs are the new ones.</param>
    public Rise OfGroup(RunsOfCase[] cases) => Of(cases, ChanceOfCheaperStoredRuns);

    /// <summary>
    /// At least the probability that the stored runs sum to so little. If nothing has changed, those of a case are drawn at random from
    /// all its runs. Chernoff's bound holds at any rate, and Hoeffding showed that it covers draws without replacement.
    /// </summary>
    public static double ChanceOfCheaperStoredRuns(RunsOfCase[] cases)
    {
        static double LogBound(RunsOfCase runs, double rate)
        {
            double least = Math.Min(runs.Before.Min(), runs.Now.Min());
            double moment = runs.Before.Concat(runs.Now).Average(run => Math.Exp(-rate * (run - least)));
            return rate * runs.Before.Sum(run => run - least) + runs.Before.Length * Math.Log(moment);
        }
        return Math.Exp(Math.Min(0, Rates.Min(rate => cases.Sum(runs => LogBound(runs, rate)))));
    }

    /// <summary>Whether the new means are past the tolerance by more than noise.</summary>
    public bool IsClear(params RunsOfCase[] cases)
    {
        double variance = cases.Sum(runs =>
            RunsOfCase.VarianceOfMean(runs.Now) / (Allowed * Allowed) + RunsOfCase.VarianceOfMean(runs.Before)
        );
        return Excess(cases) > ClearErrors * Math.Sqrt(variance);
    }

    private double Allowed => (1 + (double)Tolerance) * (1 + Rounding);

    private double Excess(RunsOfCase[] cases) => cases.Sum(runs => runs.Now.Average() / Allowed - runs.Before.Average());

    private Rise Of(RunsOfCase[] cases, Func<RunsOfCase[], double> chanceIfUnchanged)
    {
        if (!IsClear(cases))
            return Rise.None;
        RunsOfCase[] discounted = Array.ConvertAll(cases, runs => runs with { Now = Array.ConvertAll(runs.Now, run => run / Allowed) });
        double chance = Tests * Math.Max(chanceIfUnchanged(cases), Tolerance > 0 ? chanceIfUnchanged(discounted) : 0);
        if (chance >= FalseDoubt)
            return Rise.None;
        double unseenShare = (double)UnseenDearRuns / (UnseenDearRuns + cases.Sum(runs => runs.Before.Length));
        double unseenCost = unseenShare * cases.Sum(runs => runs.Before.Max() - runs.Before.Average());
        return chance < FalseFailure && Excess(cases) > unseenCost ? Rise.Proved : Rise.Clear;
    }
}
