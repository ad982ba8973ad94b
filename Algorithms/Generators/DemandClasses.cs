namespace Leasehold.Algorithms.Generators;

/// <summary>Moves requests into a family, and leaves them in order of time. It never adds one.</summary>
internal static class DemandClasses
{
    private const long HugeGap = 1_000;

    public static void Conform(DemandFamily family, Sketch sketch)
    {
        Request[] requests = [.. sketch.Requests.OrderBy(request => request.Time)];
        if (requests.Length == 0)
            return;
        sketch.Requests.Clear();

        // A single request is neither in a burst nor repeated.
        if (requests.Length == 1 && family is DemandFamily.Bursts or DemandFamily.Repeated)
            return;
        sketch.Requests.AddRange(
            family switch
            {
                DemandFamily.Bursts => InBursts(requests),
                DemandFamily.Periodic => Periodic(requests),
                DemandFamily.LeaseBoundaries => requests.Select(request =>
                    request with
                    {
                        Time = sketch.LeaseLengths.Max(length => Boundary(request.Time, length)),
                    }
                ),
                DemandFamily.HugeGaps => WithHugeGaps(requests),
                DemandFamily.Repeated => Repeated(requests),
                DemandFamily.SharedEndpoint => AroundOnePoint(requests, sketch.Problem),
                _ => requests,
            }
        );
    }

    private static long Boundary(long time, long length) => time / length * length + Math.Min(time % length, 2);

    /// <summary>A request that is alone joins the next instant, or the last one.</summary>
    private static Request[] InBursts(Request[] requests)
    {
        for (int index = 0; index < requests.Length; index++)
        {
            bool Shares(int other) => other >= 0 && other < requests.Length && requests[other].Time == requests[index].Time;
            if (!Shares(index - 1) && !Shares(index + 1))
                requests[index] = requests[index] with { Time = requests[index + 1 < requests.Length ? index + 1 : index - 1].Time };
        }
        return requests;
    }

    private static IEnumerable<Request> Periodic(Request[] requests)
    {
        Request[] first = [.. requests.TakeWhile(request => request.Time == requests[0].Time)];
        long period = Math.Min(requests[first.Length % requests.Length].Time - requests[0].Time, HugeGap);
        return Enumerable
            .Range(0, requests.Length / first.Length)
            .SelectMany(_ => first, (round, request) => request with { Time = request.Time + round * period });
    }

    private static IEnumerable<Request> WithHugeGaps(Request[] requests)
    {
        long shift = 0;
        foreach (var (before, request) in requests.Prepend(requests[0]).Zip(requests))
        {
            shift += request.Time - before.Time is > 1 and < HugeGap and var gap ? HugeGap - gap : 0;
            yield return request with
            {
                Time = request.Time + shift,
            };
        }
    }

    private static IEnumerable<Request> Repeated(Request[] requests)
    {
        var counts = requests.CountBy(request => (request.From, request.To)).ToDictionary();
        var (from, to) = requests.Select(request => (request.From, request.To)).MaxBy(ends => counts[ends]);
        return requests.Select(request => counts[(request.From, request.To)] > 1 ? request : new Request(request.Time, from, to));
    }

    private static Request[] AroundOnePoint(Request[] requests, Problem problem)
    {
        int hub = requests.CountBy(request => request.From).MaxBy(count => count.Value).Key;
        bool Touches(Request request) => request.From == hub || request.To == hub;
        for (int index = 0, touching = requests.Count(Touches); 2 * touching <= requests.Length; index++)
        {
            touching += Touches(requests[index]) ? 0 : 1;
            if (!Touches(requests[index]))
                requests[index] = requests[index] with { From = hub, To = problem.HasPairs() ? requests[index].To : hub };
        }
        return requests;
    }
}
