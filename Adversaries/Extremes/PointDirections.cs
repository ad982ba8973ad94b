namespace Leasehold.Adversaries.Extremes;

/// <summary>How many points there are, in what order, and whether two share a place.</summary>
internal static class PointDirections
{
    // Past one digit in a name, past masks of 32 and 64 bits, and past a byte.
    private static readonly int[] Counts = [12, 36, 68, 260];

    public static IEnumerable<Direction> All =>
        [
            new("points", "only its useful points", [.. Counts.Select(Padded)])
            {
                StaysWithin = AmountDirections.TakesAnyFacility,
                OnlyFor = SmallInstance.CrowdAfterLease,
            },
            new("decoys", "no such facilities", [.. Counts.SkipLast(1).Select(Decoys)])
            {
                StaysWithin = within => AmountDirections.TakesAnyFacility(within) && within.Demand is null,
                OnlyFor = SmallInstance.SharedPrice,
            },
            new("facility-order", "its facilities in the order of its points", [FacilitiesReversed]),
            new("twins", "its requests at the points themselves", [RequestsAtTwin])
            {
                StaysWithin = within => within is { Metric: null, Demand: null },
            },
        ];

    private static Stretch FacilitiesReversed =>
        new("reversed", "its facilities listed in reverse", small =>
            small.Definition.Facilities.Length > 1
                ? new(small.Definition with { Facilities = [.. small.Definition.Facilities.Reverse()] })
                : null
        );

    private static Stretch RequestsAtTwin => new("0", "one point's requests moved to a new point at the distance 0", small =>
        {
            if (small.Instance.Requests is not [.., { From: var original }])
                return null;
            int Moved(int end) => end == original ? small.Instance.Points.Length : end;
            return new(
                small.WithNewPoint(other => small.Instance.Distance(original, other)) with
                {
                    Requests =
                    [
                        .. small.Instance.Requests.Select(request => new Request(request.Time, Moved(request.From), Moved(request.To))),
                    ],
                }
            );
        });

    /// <summary>
    /// One point's requests move a little away, to where there are many facilities that are too dear to use. Each of those requests pays
    /// the way back in any solution, and nothing else changes.
    /// </summary>
    private static Stretch Decoys(int count) =>
        new(Invariant($"{count}"), Invariant($"{count} dear facilities that are nearer than the useful one"), small =>
        {
            var (instance, away, first) = (small.Instance, small.ShortDistance, small.Instance.Points.Length);
            if (instance.Requests is not [.., { From: var original }])
                return null;
            bool hasPairs = instance.Problem.HasPairs();
            bool Moves(Request request) => request.From == original;
            var definition = small.WithNewPoints(count, other => away + instance.Distance(original, other), apart: 0) with
            {
                Facilities =
                [
                    .. small.Definition.Facilities,
                    .. Enumerable.Range(first, count).Select(at => small.Offer(at, small.ProhibitivePrice)),
                ],
                Requests =
                [
                    .. instance.Requests.Select(request =>
                        Moves(request) ? new(request.Time, first, hasPairs ? request.To : first) : request
                    ),
                ],
            };
            return new(definition) { OptimalCost = cost => cost + instance.Requests.Count(Moves) * (Fraction)away };
        });

    /// <summary>Facilities that are too far and too dear to use come first, so that the useful points have the highest numbers.</summary>
    private static Stretch Padded(int count) => new(Invariant($"{count}"), Invariant($"{count} points, the useful ones last"), small =>
        {
            var (instance, added) = (small.Instance, count - small.Instance.Points.Length);
            var (far, price) = (Math.Ceiling(small.Diameter + 1), small.ProhibitivePrice);
            if (added <= 0)
                return null;
            var definition = small.Definition with
            {
                Points = SolvedInstance.Names(count),
                Geometry = SolvedInstance.Matrix(count, (from, to) =>
                    Math.Min(from, to) < added ? far : instance.Distance(from - added, to - added)
                ),
                Root = small.Definition.Root + added,
                Facilities =
                [
                    .. Enumerable.Range(0, added).Select(at => small.Offer(at, price)),
                    .. small.Definition.Facilities.Select(offer => offer with { At = offer.At + added }),
                ],
                Requests = [.. instance.Requests.Select(request => new Request(request.Time, request.From + added, request.To + added))],
            };
            return new(definition)
            {
                Lease = lease => lease with { At = lease.At + added },
                Edge = edge => edge with { From = edge.From + added, To = edge.To + added },
            };
        });
}
