using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Tries to refute a claim with larger crowds and more lease types than the annealing has room for. It takes the best of a few
/// enlargements for as long as that brings the ratio closer to the claimed factor, so a claim that grows as fast ends it at once.
/// </summary>
internal sealed class Enlargement(Scorer scorer, HuntOptions options, Scoring scoring, Func<bool> mustStop)
{
    // The size of the large cases, which a program that takes quadratic time still manages.
    private const int MostRequests = 4_000;

    // The exact solver and an online program in protocol 1 both slow down quickly with the instants.
    private const int MostInstants = 128;

    // Crowds grow by this factor at a time, which shows a ratio that is linear in them and reaches the limit in a few steps.
    private const int CrowdGrowth = 4;

    // Only so many different requests are tried as the crowd, the most frequent first.
    private const int MostCrowdsTried = 3;

    // Far below where a double loses a day, since a program may have been spared the extreme cases for that reason.
    private const long LatestTime = 1_000_000_000_000;

    // A step must bring the ratio this much closer to the claim. One more of 64 lease types can still do that.
    private const double LeastGain = 1.01;

    // A new type is this many times as long as the longest, and this many per cent dearer: nearly free to upgrade to, or not.
    private static readonly int[] LengthGrowths = [2, 3];
    private static readonly int[] PriceRises = [1, 25, 100];

    public void Try(Sketch annealed)
    {
        double share = ShareOfClaim(annealed);
        if (share <= 0)
            return;
        if (options.GivenRequests is null)
            Climb(annealed, share, LargerCrowds);
        if (options.GivenLeaseTypes is null)
            Climb(annealed, share, MoreLeaseTypes);
    }

    /// <summary>Each frequent request, or all of them, comes several times. The prices stay, or rise so that it takes the crowd to pay them.</summary>
    private static IEnumerable<Sketch> LargerCrowds(Sketch sketch)
    {
        Sketch Multiplied(Func<Request, bool> isCrowd) =>
            sketch.With(copy =>
            {
                copy.Requests.Clear();
                copy.Requests.AddRange(
                    sketch.Requests.SelectMany(request => Enumerable.Repeat(request, isCrowd(request) ? CrowdGrowth : 1))
                );
            });
        var frequent = sketch.Requests.CountBy(request => request).OrderByDescending(count => count.Value).Take(MostCrowdsTried);
        foreach (var crowded in frequent.Select(count => Multiplied(request => request == count.Key)).Prepend(Multiplied(_ => true)))
        {
            yield return crowded;
            yield return crowded.With(copy =>
                copy.Prices = Array.ConvertAll(copy.Prices, row => row?.Select(price => price * CrowdGrowth).ToArray())
            );
        }
    }

    /// <summary>A longer type of facility lease or of edge lease, with more requests for it once the old types have run out.</summary>
    private static IEnumerable<Sketch> MoreLeaseTypes(Sketch sketch)
    {
        foreach (bool isOfEdges in sketch.Problem.LeasesCore() ? new[] { false, true } : [false])
        {
            List<long> lengths = isOfEdges ? [.. sketch.EdgeLeases.Select(lease => lease.Length)] : sketch.LeaseLengths;
            var (type, longest) = lengths.Index().MaxBy(length => length.Item);
            if (lengths.Count == Limits.LeaseTypes || longest > LatestTime)
                continue;
            foreach (var (growth, rise) in LengthGrowths.SelectMany(_ => PriceRises, (growth, rise) => (growth, rise)))
            {
                var offered = sketch.With(copy =>
                {
                    if (isOfEdges)
                        copy.EdgeLeases.Add(new(growth * longest, Math.Ceiling(copy.EdgeLeases[type].Factor * (100 + rise)) / 100));
                    else
                        copy.AddLeaseType(growth * longest, prices => (prices[type] * (100 + rise) + 99) / 100);
                });
                foreach (var later in LaterRequests(sketch.Requests, longest))
                    yield return offered.With(copy => copy.Requests.AddRange(later));
            }
        }
    }

    /// <summary>The last instant once more, or all requests, after a lease of some length from the first or the last instant has ended.</summary>
    private static IEnumerable<IEnumerable<Request>> LaterRequests(List<Request> requests, long length)
    {
        long first = requests.Min(request => request.Time),
            last = requests.Max(request => request.Time);
        foreach (long time in new[] { first + length, last + length }.Where(time => time > last).Distinct())
        {
            yield return requests.Where(request => request.Time == last).Select(request => request with { Time = time });
            if (first < last)
                yield return requests.Select(request => request with { Time = request.Time - first + time });
        }
    }

    private void Climb(Sketch sketch, double share, Func<Sketch, IEnumerable<Sketch>> enlargements)
    {
        while (!mustStop())
        {
            var (best, bestShare) = enlargements(sketch)
                .Where(Fits)
                .Select(larger => (Sketch: larger, Share: ShareOfClaim(larger)))
                .DefaultIfEmpty()
                .MaxBy(scored => scored.Share);
            if (bestShare < LeastGain * share)
                return;
            (sketch, share) = (best, bestShare);
        }
    }

    private bool Fits(Sketch sketch) =>
        sketch.Requests.Count <= (options.GivenRequests ?? MostRequests)
        && sketch.Requests.DistinctBy(request => request.Time).Count() <= MostInstants
        && sketch.Prices.All(row => row is null || row.Max() <= Sketch.LargestAmount)
        && sketch.EdgeLeases.All(lease => lease.Factor <= MostRequests * options.Scale);

    /// <summary>0 where no factor is claimed. The judge rules on the instance, so a share above 1 has refuted the claim.</summary>
    private double ShareOfClaim(Sketch sketch)
    {
        if (mustStop() || sketch.Requests.Count == 0)
            return 0;
        return scorer.RuleOnLarge(options.Class.Conform(sketch.Clone()), scoring).Share?.ToDouble() ?? 0;
    }
}
