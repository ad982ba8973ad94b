namespace Leasehold.Adversaries.Baselines;

/// <summary>The geometric mean of the factors by which some cases' ratios have changed.</summary>
/// <param name="Factor">That mean.</param>
/// <param name="Noise">The standard error of its logarithm; 0 if no ratio is sampled.</param>
internal readonly record struct TypicalChange(double Factor, double Noise)
{
    // A ratio that goes to or from 0 or infinity counts as changed by this factor: much, but not so much that it alone decides.
    private const double UnboundedFactor = 1_000;

    // A mean of logarithms may be off by this much, which must not turn a rise by exactly the tolerance into a regression.
    private const double Rounding = 2e-6;

    public static TypicalChange Of(IEnumerable<CaseChange> changes)
    {
        static double Log(CaseChange change) =>
            Math.Log(change.Factor.ToDouble()) is var log && double.IsFinite(log) ? log : Math.Sign(log) * Math.Log(UnboundedFactor);
        static double Variance(double[] runs) =>
            RunsOfCase.VarianceOfMean(runs) is > 0 and var variance ? variance / Math.Pow(runs.Average(), 2) : 0;
        CaseChange[] all = [.. changes];
        double variance = all.Sum(change => Variance(change.Runs.Before) + Variance(change.Runs.Now));
        return all.Length == 0 ? new(1, 0) : new(Math.Exp(all.Average(Log)), Math.Sqrt(variance) / all.Length);
    }

    /// <summary>Whether it is neither noise nor rounding that the factor differs from 1.</summary>
    public bool IsClear => Math.Abs(Math.Log(Factor)) > RiseTest.ClearErrors * Noise;

    public bool IsPast(decimal tolerance) => (this with { Noise = 0 }).IsClearlyPast(tolerance);

    public bool IsClearlyPast(decimal tolerance) =>
        Math.Log(Factor / (1 + (double)tolerance)) > RiseTest.ClearErrors * Noise + (tolerance == 0 ? 0 : Rounding);
}
