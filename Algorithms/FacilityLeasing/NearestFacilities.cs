namespace Leasehold.Algorithms.FacilityLeasing;

/// <summary>Each point's facilities, nearest first. On a graph, only as many are searched for as are asked for.</summary>
internal sealed class NearestFacilities(FacilityMarket market)
{
    private readonly List<(int Facility, Ticks Distance)>?[] found = new List<(int, Ticks)>[market.Metric.Count];
    private readonly IEnumerator<(int Point, Ticks Distance)>?[] searches =
        market.Metric is GraphMetric ? new IEnumerator<(int, Ticks)>[market.Metric.Count] : [];

    /// <summary>The facility of the given rank from 0, or null past the last.</summary>
    public (int Facility, Ticks Distance)? Find(int point, int rank)
    {
        var known = found[point] ??= market.Metric is GraphMetric ? [] : AllFrom(point);
        if (rank >= known.Count && market.Metric is GraphMetric graph)
        {
            var search = searches[point] ??= graph.NearestFirst(point, Exact.Infinity).GetEnumerator();
            while (rank >= known.Count && search.MoveNext())
            {
                if (market.Offers(search.Current.Point))
                    known.Add(search.Current);
            }
        }
        return rank < known.Count ? known[rank] : null;
    }

    private List<(int Facility, Ticks Distance)> AllFrom(int point)
    {
        var row = market.Metric.Row(point);
        var all = new List<(int Facility, Ticks Distance)>(market.Facilities.Length);
        foreach (int facility in market.Facilities)
            all.Add((facility, row[facility]));
        all.Sort(
            static (first, second) =>
                first.Distance == second.Distance ? first.Facility - second.Facility : first.Distance.CompareTo(second.Distance)
        );
        return all;
    }
}
