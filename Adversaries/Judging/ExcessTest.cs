namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The statistical test that the value of a comparison is above its bound.
/// <para>
/// If the bound is a sampled mean too, no test can be sure of it: the rival might have a very dear run that is too rare to be seen. Each
/// pair of runs is then cut off at the largest cost of the pairs before, which bounds their difference. That cannot blame an algorithm
/// whose costs are distributed like the factor times the rival's, or lower, however the runs of a pair depend on each other.
/// </para>
/// </summary>
internal sealed class ExcessTest(Comparison comparison, Fraction factor)
{
    private readonly SequentialMeanTest test = new(bound: 1, Judge.FalseAlarm);
    private int pairsRead;
    private double largestSeen;

    /// <summary>Reads the samples that are new, and tells whether all of them together prove an excess.</summary>
    public bool HasProvedExcess()
    {
        int pairs = comparison.Sides.Where(side => !side.IsExact).Min(side => side.Samples.Count);
        for (; pairsRead < pairs; pairsRead++)
        {
            double value = SampleOf(comparison.Value);
            if (comparison.Rival is { IsExact: false } rival)
                AddPair(value, factor.ToDouble() * SampleOf(rival));
            else
                test.Add(value / (factor * comparison.Reference.High).ToDouble());
        }
        return test.HasProvedMeanAbove;
    }

    private double SampleOf(Expectation side) => side.SampleAt(pairsRead).ToDouble();

    private void AddPair(double value, double bound)
    {
        if (largestSeen > 0)
            test.Add(1 + (Math.Min(value, largestSeen) - Math.Min(bound, largestSeen)) / largestSeen);
        largestSeen = Math.Max(largestSeen, Math.Max(value, bound));
    }
}
