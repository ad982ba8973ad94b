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

    /// <summary>Every other restart begins with the known bad instances. The others stay clear of them, and pad the optimum instead.</summary>
    public bool StartsFromKnown => Number % 2 == 0;

    /// <summary>Whether it anneals the ratio as a share of the claimed factor, which is what refutes a factor that depends on the size.</summary>
    public bool SteersByClaim { get; private init; }

    public static RestartPlan For(int number, HuntOptions options, long mostSteps)
    {
        int plain = options.Points > options.MotifLimit.Points ? PlainWithRoomToGrow : PlainWithoutRoomToGrow;
        bool annealsPattern = !options.RandomOnly && number % RestartsPerCycle >= plain;
        int perDoubling = annealsPattern && options.Problem.LeasesCore() ? LeasedPatternRestartsPerDoubling : RestartsPerDoubling;
        int doublings = Math.Min(number / perDoubling, annealsPattern ? MostPatternDoublings : MostDoublings);
        return new(number, annealsPattern, Math.Min(FirstSteps << doublings, mostSteps))
        {
            // A hunt also reports the worst ratio, so every other pair of restarts is left to that.
            SteersByClaim = options.OnlyRefutes || (options.OwnClaim is not null && number / 2 % 2 == 1),
        };
    }
}
