namespace Leasehold.Adversaries.Extremes;

/// <summary>A small instance that is stretched by one step of a direction.</summary>
internal sealed class ExtremeCase
{
    private readonly Stretched stretched;

    private ExtremeCase(SolvedInstance small, Direction direction, int step, Stretched stretched) =>
        (Small, Direction, Step, this.stretched) = (small, direction, step, stretched);

    public SolvedInstance Small { get; }

    public Direction Direction { get; }

    /// <summary>The number of its stretch within the direction.</summary>
    public int Step { get; }

    public Stretch Stretch => Direction.Stretches[Step];

    /// <summary>Whether it is the last of several steps, and so at a limit.</summary>
    public bool IsFurthest => Step > 0 && Step == Direction.Stretches.Length - 1;

    public Instance Instance => stretched.Instance;

    /// <summary>What the stretch says that the optimum costs.</summary>
    public Fraction OptimalCost => stretched.OptimalCost(Small.Optimum.FeasibleCost.Total);

    /// <summary>The small instance's optimum, carried over and checked.</summary>
    public CheckResult Optimum => field ??= stretched.Carry(Small.Optimum.Solution);

    /// <summary>The same instance stretched less far, the mildest first.</summary>
    public IEnumerable<ExtremeCase> Milder => Enumerable.Range(0, Step).Select(step => Of(Small, Direction, step)).OfType<ExtremeCase>();

    /// <summary>Null if the stretch does not apply to the instance, or would take it past a limit of the format.</summary>
    public static ExtremeCase? Of(SolvedInstance small, Direction direction, int step)
    {
        try
        {
            return direction.Stretches[step].Apply(small) is { } stretched ? new(small, direction, step, stretched) : null;
        }
        catch (Exception error) when (error is InputException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>The same stretch of another small instance.</summary>
    public ExtremeCase? For(Instance small) => SolvedInstance.Of(small) is { } solved ? Of(solved, Direction, Step) : null;
}
