namespace Leasehold.Adversaries.Catalogue;

/// <summary>The steps that a feasible solution's requests make outside the core. Their lengths add up to its connection cost.</summary>
internal static class Walks
{
    public static IEnumerable<Edge> Of(Instance instance, Solution solution)
    {
        if (!instance.Problem.HasPairs())
            return instance.Requests.Select(
                (client, index) => new Edge(client.At, solution.FacilityLeases[solution.Assignments[index]].At)
            );

        var (steps, core) = (new List<Edge>(), new ActiveCore(instance, solution));
        var leases = new ActiveLeases(solution.LeaseLog.Count, index =>
            (solution.LeaseLog[index].Start, instance.FacilityLeaseLengths[solution.LeaseLog[index].Type])
        );
        foreach (var (instant, from, to, weight) in instance.Demands)
        {
            long time = instance.Timeline.Times[instant];
            leases.Advance(time);
            int[] facilities = [.. leases.Active.ToArray().Select(index => solution.LeaseLog[index].At).Distinct()];
            var route = OfShortestRoute(instance.Metric, from, to, facilities, core.At(time));
            steps.AddRange(route.SelectMany(step => Enumerable.Repeat(step, weight)));
        }
        return steps;
    }

    /// <summary>Dijkstra's algorithm on the two ends and the active facilities, where moving between connected facilities is free.</summary>
    private static List<Edge> OfShortestRoute(Metric metric, int from, int to, int[] facilities, UnionFind components)
    {
        const int Start = 0,
            End = 1;
        int[] stops = [from, to, .. facilities];
        bool IsFree(int first, int second) => first > End && second > End && components.Connected(stops[first], stops[second]);
        var reached = Array.ConvertAll(stops, stop => (Distance: metric[from, stop], Previous: Start));
        for (var waiting = Enumerable.Range(End, stops.Length - 1).ToList(); waiting.Contains(End);)
        {
            int nearest = waiting.MinBy(stop => reached[stop].Distance);
            waiting.Remove(nearest);
            foreach (int next in waiting)
            {
                var distance = reached[nearest].Distance + (IsFree(nearest, next) ? 0 : metric[stops[nearest], stops[next]]);
                if (distance < reached[next].Distance)
                    reached[next] = (distance, nearest);
            }
        }

        var walked = new List<Edge>();
        for (int stop = End; stop != Start; stop = reached[stop].Previous)
        {
            if (!IsFree(reached[stop].Previous, stop))
                walked.Add(new(stops[reached[stop].Previous], stops[stop]));
        }
        return walked;
    }
}
