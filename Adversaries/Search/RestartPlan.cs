namespace Leasehold.Adversaries.Search;

/// <summary>How one restart of a hunt differs from the others. It follows from the restart's number and the hunt's settings alone.</summary>
/// <param name="Number">Counts the restarts of a shard from 0, across resumed runs.</param>
/// <param name="AnnealsPattern">Whether it anneals a motif with a repeating part, and not a plain instance.</param>
/// <param name="Steps">The cases that it anneals for.</param>
internal sealed record RestartPlan(int Number, bool AnnealsPattern, long Steps)
{
    // Of every five restarts, this many come first and anneal a plain instance. Patterns need room for more points to pay off.
    private const int RestartsPerCycle = 5,
        PlainWithRoomToGrow = 2,
        PlainWithoutRoomToGrow = 4;

    // Restarts start short and double, so that a short hunt still cools down and a long one anneals slowly.
    private const long FirstSteps = 1_000;
    private const int RestartsPerDoubling = 2,
        MostDoublings = 7;

    // A pattern's steps are dearer, and dearest with a leased core, so its restarts stay shorter.
    private const int MostPatternDoublings = 4,
        LeasedPatternRestartsPerDoubling = 5;

    // A recursion has a tiny motif and few numbers, so many short restarts find more than a long one.
    private const int RecursionsPerDoubling = 6,
        MostRecursionDoublings = 2;

    // It takes this many levels to tell growth from a ratio that levels off.
    private const int LeastDepth = Trend.LeastLevels;

    // Five levels of halving. With fewer points, the restarts are better spent on parts that repeat side by side.
    private const int LeastPointsForEdges = 33;

    // Crowds that treble need about this many requests for those levels.
    private const int LeastRequestsForCrowds = 48;

    // Where M may change, one restart in this many is added for another M, with no more requests than at M = 1. Each M comes in turn.
    private const int RestartsPerOtherScale = 3;
    private static readonly decimal[] OtherScales = [20, 4, HuntOptions.MostOfAnyScale, 1.5m, 100, 2];

    /// <summary>Every other restart begins with the known bad instances. The others stay clear of them, and pad the optimum instead.</summary>
    public bool StartsFromKnown => Recursion is null && Turn % 2 == 0;

    /// <summary>Counts the restarts that anneal a recursion, or else those that do not.</summary>
    public int Turn { get; private init; }

    /// <summary>Whether it anneals the ratio as a share of the claimed factor, which is what refutes a factor that depends on the size.</summary>
    public bool SteersByClaim { get; private init; }

    /// <summary>What its pattern replaces by copies of itself; null unless it anneals a recursion.</summary>
    public RecursionKind? Recursion { get; private init; }

    /// <summary>The M that it anneals at, if that is not the hunt's own.</summary>
    public decimal? Scale { get; private init; }

    /// <summary>Where the limits leave room for a recursion, every other restart anneals one, of each kind in turn.</summary>
    public static RestartPlan For(int number, HuntOptions options, long mostSteps)
    {
        var (added, place) = options.AnyScale ? Math.DivRem(number, RestartsPerOtherScale) : (0, 0);
        var plan =
            place == RestartsPerOtherScale - 1
                ? SideBySide(2 * added + 1, options) with { Scale = OtherScales[added % OtherScales.Length] }
                : AtOwnScale(number - added, options);
        return plan with { Number = number, Steps = Math.Min(plan.Steps, mostSteps) };
    }

    private static RestartPlan AtOwnScale(int turn, HuntOptions options)
    {
        RecursionKind[] kinds = [.. KindsWithRoom(options)];
        if (kinds.Length == 0)
            return SideBySide(turn, options);
        return turn % 2 == 0 ? SideBySide(turn / 2, options) : Recursive(turn / 2, kinds);
    }

    private static RestartPlan SideBySide(int turn, HuntOptions options)
    {
        int plain = options.Points > options.MotifLimit.Points ? PlainWithRoomToGrow : PlainWithoutRoomToGrow;
        bool annealsPattern = !options.RandomOnly && turn % RestartsPerCycle >= plain;
        int perDoubling = annealsPattern && options.Problem.LeasesCore() ? LeasedPatternRestartsPerDoubling : RestartsPerDoubling;
        int doublings = Math.Min(turn / perDoubling, annealsPattern ? MostPatternDoublings : MostDoublings);
        return new(turn, annealsPattern, FirstSteps << doublings)
        {
            Turn = turn,

            // A hunt also reports the worst ratio, so every other pair of restarts is left to that.
            SteersByClaim = options.OnlyRefutes || (options.OwnClaim is not null && turn / 2 % 2 == 1),
        };
    }

    private static RestartPlan Recursive(int turn, RecursionKind[] kinds) =>
        new(turn, AnnealsPattern: true, FirstSteps << Math.Min(turn / RecursionsPerDoubling, MostRecursionDoublings))
        {
            Turn = turn,
            Recursion = kinds[turn % kinds.Length],
        };

    /// <summary>The kinds that fit the hunt's sizes, which take turns. Edges are listed twice, and so get twice the restarts.</summary>
    private static IEnumerable<RecursionKind> KindsWithRoom(HuntOptions options)
    {
        if (options.RandomOnly)
            yield break;
        if (options.LeaseTypes >= LeastDepth)
            yield return RecursionKind.Time;
        if (options.Points >= LeastPointsForEdges)
            yield return RecursionKind.Edges;

        // A point's crowd grows with each level, so this kind needs requests more than points.
        if (options.Points > LeastDepth && options.Requests / Math.Ceiling(options.Scale) > LeastRequestsForCrowds)
            yield return RecursionKind.Points;
        if (options.Points >= LeastPointsForEdges)
            yield return RecursionKind.Edges;
    }
}
