using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// How scores are taken for a while: the seed of the runs, and a number of diameters added to the optimum. One badly served
/// request is a strong local optimum, and padding favours instances in which many share the harm. It fades to nothing.
/// </summary>
internal sealed record Lens(long Seed, double Padding)
{
    private const double LargestRatio = 1e9;

    // Among equally bad instances the search drifts toward small motifs, which are much faster to solve.
    private const double SizePenalty = 3e-4;

    public View On(Sketch motif) => new(Penalty(motif), Pad(motif), 0.1 / Math.Pow(10, motif.Places));

    private static double Penalty(Sketch motif) =>
        SizePenalty
        * (
            motif.Requests.Count / (double)motif.Scale
            + motif.PointCount
            + motif.Prices.Count(prices => prices is not null)
            + 2 * motif.Requests.DistinctBy(request => request.Time).Count()
        );

    private double Pad(Sketch motif) => Padding == 0 ? 0 : Padding * motif.Distances.Max(row => row.Max()) / Math.Pow(10, motif.Places);

    /// <summary>The lens on one motif.</summary>
    internal sealed record View(double Penalty, double Pad, double Tick)
    {
        /// <summary>For a cost, the optimum at and above which the score is not above the one needed.</summary>
        public Func<double, double> Cutoff(double needed)
        {
            double ratio = Math.Exp(needed + Penalty);
            return cost => cost == 0 ? 0 : cost / ratio - Pad;
        }

        public double Score(Ruling ruling)
        {
            // Where the exact solver gives up each case is slow, which is only worth it if the instances are large by design.
            if (
                ruling is not { Ratio: { } exact, Comparison: var (value, _, (low, high)) }
                || (low != high && ruling.Case is { Kind: CaseKind.Searched, Instance.Points.Length: <= SmallForests.MostPoints })
            )
                return double.NegativeInfinity;
            double ratio = Pad == 0 ? exact.ToDouble() : (value.Mean.ToDouble() + Tick) / (high.ToDouble() + Pad + Tick);
            return Math.Log(Math.Min(ratio, LargestRatio)) - Penalty;
        }
    }
}
