using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>How candidates are scored for a while. A score is ln(cost / (optimum + padding)), less a small penalty for size.</summary>
/// <param name="Seed">The seed of the runs, which is the same for all candidates that are compared.</param>
/// <param name="Padding">How many times the motif's diameter is added to the optimum.</param>
internal sealed record Scoring(long Seed, double Padding)
{
    // Keeps the score finite where the optimum is 0.
    private const double LargestRatio = 1e9;

    // Among equally bad instances the search drifts toward small motifs, which are much faster to solve. One part costs 0.03% of the ratio.
    private const double PenaltyPerPart = 3e-4;

    // The solver's time grows faster with the instants than with anything else.
    private const int PartsPerInstant = 2;

    // A tenth of the finest number, added to both sides of a padded ratio so that it is never 0/0.
    private const double OffsetInLastPlace = 0.1;

    /// <summary>Whether the ratio is divided by the factor that is claimed on the case, if there is one.</summary>
    public bool IsShareOfClaim { get; init; }

    public static Scoring Draw(RandomSource random, double padding = 0) => new(random.Below(int.MaxValue), padding);

    public Terms TermsFor(Sketch motif)
    {
        double parts =
            motif.Requests.Count / (double)motif.Scale
            + motif.PointCount
            + motif.Prices.Count(prices => prices is not null)
            + PartsPerInstant * motif.Requests.DistinctBy(request => request.Time).Count();
        double unit = Math.Pow(10, motif.Places);
        double padding = Padding == 0 ? 0 : Padding * motif.Distances.Max(row => row.Max()) / unit;
        return new(PenaltyPerPart * parts, padding, OffsetInLastPlace / unit, IsShareOfClaim);
    }

    /// <summary>The terms of the score that depend on the motif alone, with the padding in the instance's units.</summary>
    internal sealed record Terms(double Penalty, double Padding, double Offset, bool IsShareOfClaim)
    {
        /// <summary>For a cost and the claimed factor, the optimum at and above which the score is not above the one needed.</summary>
        public Func<double, Fraction?, double> Cutoff(double needed)
        {
            double ratio = Math.Exp(needed + Penalty);
            return (cost, factor) => cost == 0 ? 0 : cost / (ratio * Divisor(factor)) - Padding;
        }

        public double Score(Ruling ruling)
        {
            if (ruling is not { Ratio: { } exact, Comparison: var (cost, factor, optimum) })
                return double.NegativeInfinity;

            // Where the exact solver gives up each case is slow, which is only worth it if the instances are large by design.
            bool isSmall = ruling.Case is { Kind: CaseKind.Searched, Instance.Points.Length: <= SmallForests.MostPoints };
            if (isSmall && optimum.Low != optimum.High)
                return double.NegativeInfinity;

            double ratio = Padding == 0 ? exact.ToDouble() : (cost.Mean.ToDouble() + Offset) / (optimum.High.ToDouble() + Padding + Offset);
            return Math.Log(Math.Min(ratio / Divisor(factor), LargestRatio)) - Penalty;
        }

        // Where a claim is infinite it cannot be refuted, so the search is kept away.
        private double Divisor(Fraction? factor) =>
            IsShareOfClaim && factor is { } claimed ? Math.Clamp(claimed.ToDouble(), 1, LargestRatio) : 1;
    }
}
