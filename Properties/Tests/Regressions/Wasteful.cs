namespace Leasehold.Properties.Tests;

/// <summary>Algorithms for pairs that pay a chosen multiple of the direct cost, by buying each pair's edge too often.</summary>
internal static class Wasteful
{
    public static OfflineOf Paying(Func<Instance, RandomSource, int> times) => new(Problem.MCfle, (instance, random) =>
        {
            var wasted = Enumerable.Repeat(instance.Requests, times(instance, random) - 1).SelectMany(requests => requests);
            return new Solution(
                [], [.. wasted.Where(pair => pair.From != pair.To).Select(pair => new CoreEdge(pair.From, pair.To, 0, 1))], []
            );
        });

    /// <summary>From 1 to 9, and seldom above 3. It has too many outcomes to enumerate.</summary>
    public static int Luck(RandomSource random, bool isReordered = false)
    {
        int[] draws = [random.Below(1_000), random.Below(1_000), random.Below(1_000)];
        if (isReordered)
            draws = [.. draws[1..], draws[0]];
        return 1 + (draws[0] < 500 ? 1 : 0) + (draws[1] < 300 ? 1 : 0) + (draws[2] < 50 ? 6 : 0);
    }
}
