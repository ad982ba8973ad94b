using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The moves on requests.</summary>
internal sealed partial class Mutator
{
    // A time that is drawn afresh is early, so that short leases can cover several requests.
    private const int LatestFreshTime = 12;

    // Well below the latest valid time, since other moves and a pattern's copies add to it.
    private const long LatestTime = Limits.Time / 8;

    // One move in bulk in this many sends the requests elsewhere. The others change their number.
    private const int BulkMovesPerRelocation = 4;

    // Removing one request is as likely as inserting one, so that the search can shed requests as well as gain them.
    private static readonly WeightedChoice<RequestMove> RequestMoves = new(
        (RequestMove.Remove, 2),
        (RequestMove.InsertCopy, 1),
        (RequestMove.InsertNew, 1),
        (RequestMove.ChangeEnd, 2),
        (RequestMove.ChangeTime, 2),
        (RequestMove.SwapEnds, 1),
        (RequestMove.MoveInstant, 1),
        (RequestMove.RepeatAll, 1),
        (RequestMove.ShiftAll, 1)
    );

    private enum RequestMove
    {
        Remove,
        InsertCopy,
        InsertNew,
        ChangeEnd,
        ChangeTime,
        SwapEnds,
        MoveInstant,
        RepeatAll,
        ShiftAll,
    }

    private void MoveRequests(Sketch sketch)
    {
        var requests = sketch.Requests;
        Request Between(long time, int from, int to) =>
            sketch.Problem.HasPairs() ? new Request(time, from, to) : Request.Client(time, from);
        if (requests.Count == 0)
        {
            requests.Add(Between(1, AnyPoint(sketch), AnyPoint(sketch)));
            return;
        }

        int index = random.Below(requests.Count),
            other = random.Below(requests.Count);
        var request = requests[index];

        // Next to the old time, at another request's, on either side of the end of a lease that starts there, or afresh.
        long Time() =>
            Math.Clamp(
                random.OneOf(
                    request.Time + 1,
                    request.Time - 1,
                    requests[other].Time,
                    requests[other].Time + random.OneOf([.. sketch.LeaseLengths]) - random.Below(2),
                    random.Between(1, LatestFreshTime)
                ),
                1,
                LatestTime
            );
        switch (RequestMoves.Draw(random))
        {
            case RequestMove.Remove:
                requests.RemoveAt(index);
                break;
            case RequestMove.InsertCopy:
                requests.Insert(index, random.OneIn(2) ? request : request with { Time = Time() });
                break;
            case RequestMove.InsertNew:
                requests.Insert(index, Between(random.OneIn(2) ? request.Time : Time(), AnyPoint(sketch), AnyPoint(sketch)));
                break;
            case RequestMove.ChangeEnd:
                requests[index] = random.OneIn(2)
                    ? Between(request.Time, AnyPoint(sketch), request.To)
                    : Between(request.Time, request.To, AnyPoint(sketch));
                break;
            case RequestMove.ChangeTime:
                requests[index] = request with { Time = Time() };
                break;
            case RequestMove.SwapEnds:
                var partner = requests[other];
                requests[index] = partner with { Time = request.Time };
                requests[other] = request with { Time = partner.Time };
                break;
            case RequestMove.MoveInstant:
                long merged = Time();
                sketch.MapTimes(time => time == request.Time ? merged : time);
                break;
            case RequestMove.RepeatAll:
                long period = random.OneOf(0, 1, Math.Min(requests.Max(each => each.Time), LongestLease));
                requests.AddRange([.. requests.Select(each => each with { Time = each.Time + period })]);
                break;
            case RequestMove.ShiftAll:
                long shift = random.OneOf(1, 1 - requests.Min(each => each.Time));
                sketch.MapTimes(time => time + shift);
                break;
        }
    }

    /// <summary>
    /// Multiplies, thins or moves all requests that equal one. A core pays only after M of them, which single moves never reach.
    /// </summary>
    private void MoveInBulk(Sketch sketch)
    {
        var requests = sketch.Requests;
        var request = requests[random.Below(requests.Count)];
        int first = requests.IndexOf(request),
            count = requests.RemoveAll(other => other == request),
            scale = (int)Math.Ceiling(options.Scale),
            point = AnyPoint(sketch);
        var later = request with { Time = request.Time + 1 };
        var elsewhere = new Request(request.Time, point, sketch.Problem.HasPairs() ? request.To : point);
        var moved = random.OneOf(later, elsewhere);
        long wanted = count;
        if (random.OneIn(BulkMovesPerRelocation))
            request = moved;
        else
            wanted = random.OneOf(2L * count, count / 2, scale, (long)scale * count, count + scale, Nudged(count));
        requests.InsertRange(first, Enumerable.Repeat(request, (int)Math.Min(wanted, Math.Max(limit.Requests - requests.Count, 0))));
    }
}
