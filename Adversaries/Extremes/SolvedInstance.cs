using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Extremes;

/// <summary>A small instance with its optimum, and the edits that the stretches are made of.</summary>
internal sealed record SolvedInstance(Instance Instance, CheckResult Optimum)
{
    // A price or factor this many times the others is never worth paying. A sound randomized algorithm may still pay it, with a chance
    // of the inverse. That must be too small to be seen, because one such run would take millions of others to average out.
    private const decimal ProhibitiveMultiple = 10_000_000_000;

    private const decimal ShortDistancesPerDiameter = 100_000;

    // A few hundredths of a second, which nearly every small case is far below.
    private const double MostSolverSteps = 1e7;

    public InstanceDefinition Definition => Instance.Definition;

    public IEnumerable<int> Points => Enumerable.Range(0, Instance.Points.Length);

    public decimal Diameter => Points.Max(from => Points.Max(to => Instance.Distance(from, to)));

    /// <summary>The largest distance or price.</summary>
    public decimal LargestAmount => Definition.Facilities.SelectMany(offer => offer.Costs).Append(Diameter).Max();

    /// <summary>A distance so short that a thousand requests can pay it without changing much.</summary>
    public decimal ShortDistance => Math.Max(Math.Ceiling(Diameter), 1) / ShortDistancesPerDiameter;

    /// <summary>A price that no optimum pays.</summary>
    public decimal ProhibitivePrice => ProhibitiveMultiple * Math.Ceiling(LargestAmount + 1);

    /// <summary>An edge factor that no optimum pays.</summary>
    public decimal ProhibitiveFactor => ProhibitiveMultiple * Instance.Scale;

    /// <summary>Null if the exact solver gives up.</summary>
    public static SolvedInstance? Of(Instance small) =>
        ExactSolver.Solve(small, MostSolverSteps) is { } optimum ? new(small, optimum) : null;

    public static ImmutableArray<string> Names(int points) => [.. Enumerable.Range(0, points).Select(point => Invariant($"p{point}"))];

    public static DistanceMatrix Matrix(int points, Func<int, int, decimal> distance) =>
        new([
            .. Enumerable
                .Range(0, points)
                .Select(from => Enumerable.Range(0, points).Select(to => from == to ? 0 : distance(from, to)).ToImmutableArray()),
        ]);

    /// <summary>An offer of all lease types at one price.</summary>
    public FacilityOffer Offer(int at, decimal price) => new(at, [.. Instance.FacilityLeaseLengths.Select(_ => price)]);

    /// <summary>With one more point, at the given distance from each old one.</summary>
    public InstanceDefinition WithNewPoint(Func<int, decimal> distanceTo) => WithNewPoints(1, distanceTo, apart: 0);

    /// <summary>With more points, which are all alike.</summary>
    public InstanceDefinition WithNewPoints(int count, Func<int, decimal> distanceTo, decimal apart)
    {
        int old = Instance.Points.Length;
        decimal[] toOld = [.. Points.Select(distanceTo)];
        decimal Distance(int lower, int higher)
        {
            if (higher < old)
                return Instance.Distance(lower, higher);
            return lower < old ? toOld[lower] : apart;
        }
        return Definition with
        {
            Points = Names(old + count),
            Geometry = Matrix(old + count, (from, to) => Distance(Math.Min(from, to), Math.Max(from, to))),
        };
    }
}
