namespace Leasehold.Adversaries.Baselines;

/// <summary>
/// The evidence that later runs cost more than earlier ones: the rank-sum test of Wilcoxon, with a bound that holds far into the tail.
/// <para>
/// If all runs of a case have one distribution, then given their pooled costs, each choice of which were the earlier ones is equally
/// likely. Let S be the sum of the earlier runs' ranks. For any weight w, the quotient of exp(−w·S) by its mean over those choices has
/// expectation 1, and so has the product of such quotients over independent cases. By Markov's inequality, one over that product
/// bounds the chance of so low a sum. Nothing is assumed of the distribution, and ties are allowed.
/// </para>
/// </summary>
internal sealed class RankTest
{
    // Small weights suit a slight rise in thousands of cases, and large ones a single case in which every later run is dearer.
    private static readonly double[] Weights = [.. Enumerable.Range(-5, 18).Select(power => Math.Pow(2, power))];

    private readonly double[] logQuotients;

    private RankTest(double[] logQuotients) => this.logQuotients = logQuotients;

    /// <summary>At least the probability of such evidence, if the distributions have not changed.</summary>
    public double Chance => Math.Min(1, Math.Exp(-logQuotients.Max()));

    public static RankTest Of(IReadOnlyList<Fraction> earlier, IReadOnlyList<Fraction> later)
    {
        // Equal costs share the mean of their ranks, which are scaled to lie between 0 and 1.
        var rankOf = new SortedDictionary<Fraction, double>();
        Fraction[] pooled = [.. earlier.Concat(later).Order()];
        foreach (var tied in pooled.Index().GroupBy(run => run.Item))
            rankOf[tied.Key] = tied.Average(run => run.Index) / pooled.Length;
        if (rankOf.Count == 1)
            return new(new double[Weights.Length]);

        double[] ranks = Array.ConvertAll(pooled, cost => rankOf[cost]);
        double sum = earlier.Sum(cost => rankOf[cost]);
        double logChoices = LogSumOverChoices(ranks, earlier.Count, weight: 0);
        return new(Array.ConvertAll(Weights, weight => -weight * sum - LogSumOverChoices(ranks, earlier.Count, weight) + logChoices));
    }

    /// <summary>The evidence of independent cases together.</summary>
    public static RankTest Together(IReadOnlyList<RankTest> cases) =>
        new([.. Weights.Select((_, index) => cases.Sum(test => test.logQuotients[index]))]);

    /// <summary>The logarithm of the sum of exp(−weight × S) over all ways to choose so many of the ranks.</summary>
    private static double LogSumOverChoices(double[] ranks, int chosen, double weight)
    {
        double[] byCount = [0, .. Enumerable.Repeat(double.NegativeInfinity, chosen)];
        foreach (var (index, rank) in ranks.Index())
        {
            for (int count = Math.Min(index + 1, chosen); count > 0; count--)
            {
                var (without, with) = (byCount[count], byCount[count - 1] - weight * rank);
                byCount[count] = Math.Max(without, with) + Math.Log(1 + Math.Exp(-Math.Abs(without - with)));
            }
        }
        return byCount[chosen];
    }
}
