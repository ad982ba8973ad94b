using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Extremes;

/// <summary>A small instance that is stretched by one step of a direction. The steps make a family.</summary>
internal sealed class ExtremeCase : IFamilyMember
{
    private readonly Stretched stretched;

    private ExtremeCase(SolvedInstance small, Direction direction, int step, Stretched stretched) =>
        (Small, Direction, Step, this.stretched) = (small, direction, step, stretched);

    public SolvedInstance Small { get; }

    public Direction Direction { get; }

    /// <summary>The number of its stretch within the direction.</summary>
    public int Step { get; }

    public Stretch Stretch => Direction.Stretches[Step];

    /// <summary>Whether it is the last of several usual steps, and so at a limit.</summary>
    public bool IsFurthest => Direction.UsualSteps is [_, .., var last] && Step == last;

    public Instance Instance => stretched.Instance;

    /// <summary>What the stretch says that the optimum costs.</summary>
    public Fraction OptimalCost => stretched.OptimalCost(Small.Optimum.FeasibleCost.Total);

    /// <summary>The small instance's optimum, carried over and checked.</summary>
    public CheckResult Optimum => field ??= stretched.Carry(Small.Optimum.Solution);

    /// <summary>The same instance stretched less far, the mildest first.</summary>
    public IEnumerable<ExtremeCase> Milder => Enumerable.Range(0, Step).Select(step => Of(Small, Direction, step)).OfType<ExtremeCase>();

    IEnumerable<IFamilyMember> IFamilyMember.Smaller => Milder;

    public string Description => Stretch.Description;

    public KnownOptimum KnownOptimum =>
        Optimum.IsFeasible && Optimum.FeasibleCost.Total == OptimalCost
            ? new(OptimalCost, Optimum)
            : throw new SolverFailedException($"with {Description}, the optimum does not cost what it should");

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

    public IEnumerable<IFamilyMember> Larger(SizeLimit limit) =>
        Enumerable
            .Range(Step + 1, Direction.Stretches.Length - Step - 1)
            .Select(step => Of(Small, Direction, step))
            .OfType<ExtremeCase>()
            .TakeWhile(larger => limit.Holds(SizeLimit.Of(larger.Instance)));

    /// <summary>A direction is used only for the classes that it stays within, so the case needs no moving.</summary>
    public Case ToCase(InstanceClass within, long seed, CaseBudget budget) =>
        new(Instance, seed, budget)
        {
            Kind = CaseKind.Extreme,
            Name = $"{Direction.Name}-{Stretch.Name}",
            Member = this,
        };
}
