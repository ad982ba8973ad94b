namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>Checks the duals of facility leasing exactly, with no use of how they were found.</summary>
public static class FacilityDuals
{
    /// <summary>Whether no dual is negative or above its penalty, and no lease with any start is paid more than its price.</summary>
    public static bool AreFeasible(FacilityLeasingResult result) => AreFeasible(result, Fraction.One, alignedWindows: false);

    /// <summary>The same for the duals divided by a number, and optionally only for leases that start at 1, 1 + δ, 1 + 2δ, ….</summary>
    public static bool AreFeasible(FacilityLeasingResult result, Fraction divisor, bool alignedWindows)
    {
        using var stage = Stage.Begin("checking the facility duals");
        var market = result.Market;
        Ticks scale = result.DualDenominator * (Ticks)divisor.Numerator,
            dualScale = (Ticks)divisor.Denominator;
        var payments = new List<(long Time, Ticks Amount)>?[market.Metric.Count];
        var nearest = market.ByDistance;
        int seen = 0;
        foreach (var (index, client) in result.Clients.Index().OrderBy(client => client.Item.Time))
        {
            stage?.Done = (double)seen++ / result.Clients.Length;
            var dual = result.Duals[index] * dualScale;
            if (dual < 0 || dual > client.Penalty * scale)
                return false;
            for (int rank = 0; nearest.Find(client.At, rank) is var (facility, distance) && distance * scale < dual; rank++)
                (payments[facility] ??= []).Add((client.Time, dual - distance * scale));
        }
        return market.Facilities.All(facility =>
            payments[facility] is not { } paid
            || market
                .LeaseLengths.Index()
                .All(type => MostPaid(paid, type.Item, alignedWindows) <= market.Price(facility, type.Index) * scale)
        );
    }

    private static Ticks MostPaid(List<(long Time, Ticks Amount)> payments, long length, bool alignedWindows)
    {
        Ticks most = 0,
            inWindow = 0;
        int first = 0;
        foreach (var (time, amount) in payments)
        {
            long start = alignedWindows ? time - (time - 1) % length : time - length + 1;
            for (; payments[first].Time < start; first++)
                inWindow -= payments[first].Amount;
            inWindow += amount;
            most = Ticks.Max(most, inWindow);
        }
        return most;
    }
}
