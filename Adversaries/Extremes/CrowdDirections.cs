using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Extremes;

/// <summary>Thousands of equal requests. They are copies of one that the optimum serves at no distance, so the optimum stays the same.</summary>
internal static class CrowdDirections
{
    // Past a byte and past the depth to which Python recurses, up to the size of the large cases, which quadratic time still manages.
    private static readonly int[] Sizes = [32, 64, 128, 256, 512, 1_100, 2_000, 4_000];

    // An online program in protocol 1 takes time quadratic in the instants.
    private const int InstantsOfQueue = 32;

    public static IEnumerable<Direction> All =>
        [Of("crowd", "at one instant", instants: 1), Of("queue", Invariant($"over {InstantsOfQueue} instants"), InstantsOfQueue)];

    private static Direction Of(string name, string when, int instants) =>
        new(
            name,
            "no such crowd",
            [
                .. Sizes.Select(size => new Stretch(Invariant($"{size}"), Invariant($"a crowd of {size} more requests {when}"), small =>
                    Crowded(small, size, instants)
                )),
            ]
        )
        {
            StaysWithin = within => within.Demand is null && (instants == 1 || within.Leases is null),
        };

    /// <summary>Each instant becomes several, and each lease lasts as many times longer. The crowd is spread over those of its request.</summary>
    private static Stretched? Crowded(SolvedInstance small, int size, int instants)
    {
        var (instance, optimum) = (small.Instance, small.Optimum.Solution);
        bool IsServedFree(Request request) =>
            instance.DirectDistance(request.From, request.To) > 0
            && Completion.Of(instance.WithRequests([request]), optimum.FacilityLeases, optimum.CoreEdges).FeasibleCost.ConnectionTicks == 0;
        if (instance.Requests.Reverse().Distinct().Where(IsServedFree).Take(1).ToArray() is not [var copied])
            return null;

        long Slowed(long time) => (time - 1) * instants + 1;
        var crowd = Enumerable.Range(0, size).Select(copy => copied with { Time = Slowed(copied.Time) + copy * instants / size });
        var definition = small.WithLengths(length => length * instants) with
        {
            Requests = [.. instance.Requests.Select(request => request with { Time = Slowed(request.Time) }), .. crowd],
        };
        return new(definition) { Time = Slowed };
    }
}
