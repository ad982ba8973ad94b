using System.Runtime.CompilerServices;
using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Relaxation;

namespace Leasehold.Adversaries.Optima;

/// <summary>Who vouches that no solution is cheaper.</summary>
public enum Voucher
{
    /// <summary>Z3 refuted every cheaper solution of one that another solver found.</summary>
    Z3,

    /// <summary>The exact solver, or a lower bound that meets the cost, in exact arithmetic.</summary>
    Exact,

    /// <summary>SCIP, within its floating-point tolerances.</summary>
    Mip,
}

/// <summary>The best solution found, and how far it is known to be optimal.</summary>
public sealed class OptimumResult
{
    internal OptimumResult(CheckResult witness, Voucher? certifiedBy, Fraction lowerBound, IReadOnlyList<string> notes) =>
        (Witness, CertifiedBy, LowerBound, Notes) = (witness, certifiedBy, lowerBound, notes);

    /// <summary>The solution, which the checker has accepted.</summary>
    public Solution Solution => Witness.Solution;

    /// <summary>Its exact cost.</summary>
    public Cost Cost => Witness.FeasibleCost;

    /// <summary>Who vouches that it is optimal; null if that is undecided.</summary>
    public Voucher? CertifiedBy { get; }

    /// <summary>No solution costs less, in exact arithmetic. It may be below a cost that only the MIP vouches for.</summary>
    public Fraction LowerBound { get; }

    /// <summary>Why a solver gave no answer.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal CheckResult Witness { get; }
}

/// <summary>Finds an optimum with the exact solver, or else the heuristic, the lower bound and the MIP, and has Z3 certify it where it can.</summary>
public static class Optimum
{
    /// <summary>Searches for about as long as the limit, by default a minute. Z3 gets at most ten seconds of it, or a sixth if that is more.</summary>
#pragma warning disable RS0027 // This is the released form, so it cannot take the token.
    public static OptimumResult Find(Instance instance, TimeSpan? timeLimit = null) => Find(instance, timeLimit, CancellationToken.None);
#pragma warning restore RS0027

    /// <summary>The same. Once cancelled, it returns within a moment with what it has.</summary>
    public static OptimumResult Find(Instance instance, TimeSpan? timeLimit, CancellationToken cancellation) =>
        Find(instance, timeLimit, TimeProvider.System, cancellation);

    internal static OptimumResult Find(Instance instance, TimeSpan? timeLimit, TimeProvider clock, CancellationToken cancellation)
    {
        var attempt = new Attempt(instance, timeLimit ?? TimeSpan.FromMinutes(1), clock, cancellation);
        try
        {
            return new Watchdog(clock, cancellation).Supervise(attempt.Run);
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            return attempt.Undecided("interrupted");
        }
    }

    /// <summary>An optimal solution from the exact solver alone, with no wait for Z3. Null if that takes more than about a second.</summary>
    public static CheckResult? FindExact(Instance instance) => ExactSolver.Solve(instance);

    internal static CheckResult Heuristic(SharedWork shared) =>
        Referee.Run(
            AlgorithmCatalogue.Create(PracticalAlgorithm.Title, new() { Shared = shared }),
            shared.Instance,
            RandomSource.FromSeed(1)
        );

    /// <summary>Leaves out the leases whose reduced costs prove that no solution with them is as cheap as a known one.</summary>
    internal static LeaseFilter LeasesBelow(AscentBound ascent, Ticks known) =>
        ascent.Find() is { } bound
            ? new(
                (facility, type, start) => bound.BoundWith(facility, type, start) <= known,
                (link, type, start) => bound.BoundWith(link, type, start) <= known
            )
            : LeaseFilter.KeepsAll;

    private sealed class Attempt(Instance instance, TimeSpan limit, TimeProvider clock, CancellationToken cancellation)
    {
        // Past this, SCIP takes gigabytes and does not finish its first relaxation in minutes.
        private const double MostMipVariables = 1.5e6;

        // The exact solver's default steps take about a second, and it gets a tenth of the time: all its steps at this limit, and
        // never less than a hundredth of them.
        private const double SecondsForAllSolverSteps = 10,
            LeastShareOfSolverSteps = 0.01;

        // Z3 only confirms what another solver found, so even a long limit gives it one part in this many.
        private const int TimePartsPerZ3Part = 6;

        private const string Imprecise = "the costs are finer than the MIP's tolerances";

        private readonly Budget time = Budget.OfTime(limit, clock, cancellation);
        private volatile CheckResult best = Completion.Direct(instance);
        private volatile StrongBox<Fraction> bound = new(Fraction.Zero);

        public OptimumResult Undecided(params string[] notes) => new(best, null, bound.Value, notes);

        public OptimumResult Run()
        {
            double shareOfSteps = Math.Clamp(limit.TotalSeconds / SecondsForAllSolverSteps, LeastShareOfSolverSteps, 1);
            if (ExactSolver.Solve(instance, ExactSolver.DefaultSteps * shareOfSteps) is { } exact)
                return Certified(exact, Voucher.Exact);
            var shared = new SharedWork(instance);
            best = Heuristic(shared);
            bound = new(LowerBound.Of(shared).Value);
            if (best.FeasibleCost.Total == bound.Value)
                return Certified(best, Voucher.Exact);
            if (FlowModel.Of(instance, MostMipVariables, LeasesBelow(shared.Ascent, best.FeasibleCost.TotalTicks)) is not { } model)
                return Undecided("the instance is too large for the exact solver and the MIP");

            cancellation.ThrowIfCancellationRequested();
            var (found, _, isOptimal) = model.Solve(time);
            if (found?.FeasibleCost.Total <= best.FeasibleCost.Total)
                best = found!;
            cancellation.ThrowIfCancellationRequested();
            return isOptimal && best == found ? Certified(best, Voucher.Mip) : Undecided(isOptimal ? Imprecise : "the MIP ran out of time");
        }

        private OptimumResult Certified(CheckResult witness, Voucher voucher)
        {
            best = witness;
            long share = Math.Min(time.TimeLeft.Ticks, Math.Max(Certifier.DefaultLimit.Ticks, limit.Ticks / TimePartsPerZ3Part));
            var certification = Certifier.Certify(instance, witness, Budget.OfTime(TimeSpan.FromTicks(share), clock, cancellation));
            if (certification == Certification.Certified)
                return new(witness, Voucher.Z3, witness.FeasibleCost.Total, []);
            if (!certification.Disagrees())
                return new(witness, voucher, voucher == Voucher.Mip ? bound.Value : witness.FeasibleCost.Total, [certification.Explain()]);
            return voucher == Voucher.Mip
                ? Undecided(certification.Explain(), Imprecise)
                : throw new InvalidOperationException(
                    $"The solvers disagree: the exact solver found {witness.Cost}, but {certification.Explain()}."
                );
        }
    }
}
