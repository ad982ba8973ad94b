using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The moves on requests.</summary>
internal sealed partial class Mutator
{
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
        long Time() =>
            Math.Clamp(
                random.OneOf(
                    request.Time + 1,
                    request.Time - 1,
                    requests[other].Time,
                    requests[other].Time + random.OneOf([.. sketch.LeaseLengths]) - random.Below(2),
                    random.Between(1, 12)
                ),
                1,
                Limits.Time / 8
            );
        switch (random.Below(12))
        {
            case 0 or 1:
                requests.RemoveAt(index);
                break;
            case 2:
                requests.Insert(index, random.OneIn(2) ? request : request with { Time = Time() });
                break;
            case 3:
                requests.Insert(index, Between(random.OneIn(2) ? request.Time : Time(), AnyPoint(sketch), AnyPoint(sketch)));
                break;
            case 4 or 5:
                requests[index] = random.OneIn(2)
                    ? Between(request.Time, AnyPoint(sketch), request.To)
                    : Between(request.Time, request.To, AnyPoint(sketch));
                break;
            case 6 or 7:
                requests[index] = request with { Time = Time() };
                break;
            case 8:
                (requests[index], requests[other]) = (
                    requests[other] with
                    {
                        Time = request.Time,
                    },
                    request with
                    {
                        Time = requests[other].Time,
                    }
                );
                break;
            case 9:
                long merged = Time();
                sketch.MapTimes(time => time == request.Time ? merged : time);
                break;
            case 10:
                long period = random.OneOf(0, 1, Math.Min(requests.Max(each => each.Time), LongestLease));
                requests.AddRange([.. requests.Select(each => each with { Time = each.Time + period })]);
                break;
            default:
                long shift = random.OneOf(1, 1 - requests.Min(each => each.Time));
                sketch.MapTimes(time => time + shift);
                break;
        }
    }

    /// <summary>Multiplies, thins or moves all requests that equal one. A core pays only after M of them, which single moves never reach.</summary>
    private void MoveInBulk(Sketch sketch)
    {
        var requests = sketch.Requests;
        var request = requests[random.Below(requests.Count)];
        int first = requests.IndexOf(request),
            count = requests.RemoveAll(other => other == request),
            scale = (int)Math.Ceiling(options.Scale),
            point = AnyPoint(sketch);
        var moved = random.OneOf(
            request with
            {
                Time = request.Time + 1,
            },
            new(request.Time, point, sketch.Problem.HasPairs() ? request.To : point)
        );
        (request, long wanted) = random.OneIn(4)
            ? (moved, count)
            : (request, random.OneOf(2L * count, count / 2, scale, (long)scale * count, count + scale, Nudged(count)));
        requests.InsertRange(first, Enumerable.Repeat(request, (int)Math.Min(wanted, Math.Max(limit.Requests - requests.Count, 0))));
    }
}
