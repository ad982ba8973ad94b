using System.Diagnostics;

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

    /// <summary>The cost if it is optimal; else the best bound known. A note says so if it is the MIP's, which is not exact.</summary>
    public Fraction LowerBound { get; }

    /// <summary>Why a solver gave no answer.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal CheckResult Witness { get; }
}

/// <summary>Finds an optimum with the exact solver or else the MIP, and has Z3 certify it where it can.</summary>
public static class Optimum
{
    private const double MostMipVariables = 1.5e6;
    private const string Imprecise = "the costs are finer than the MIP's tolerances";

    /// <summary>Searches for about as long as the limit, by default a minute. Z3 gets at most ten seconds of it, or a sixth if that is more.</summary>
    public static OptimumResult Find(Instance instance, TimeSpan? timeLimit = null) =>
        Find(instance, timeLimit ?? TimeSpan.FromMinutes(1), () => (Completion.Of(instance, [], []), Fraction.Zero));

    /// <summary>The same, with a checked solution and a proven bound to fall back on where the exact solver gives up.</summary>
    internal static OptimumResult Find(Instance instance, TimeSpan limit, Func<(CheckResult Known, Fraction Bound)> fallback)
    {
        var clock = Stopwatch.StartNew();
        if (ExactSolver.Solve(instance, ExactSolver.DefaultWork * Math.Clamp(limit.TotalSeconds / 10, 0.01, 1)) is { } exact)
            return Certified(instance, exact, Voucher.Exact, limit, clock);
        var (known, provenBound) = fallback();
        if (known.FeasibleCost.Total == provenBound)
            return Certified(instance, known, Voucher.Exact, limit, clock);

        var model = FlowModel.Of(instance, MostMipVariables);
        var (found, mipBound, isOptimal) = model?.Solve(limit - clock.Elapsed) ?? default;
        var best = found is not null && found.FeasibleCost.Total <= known.FeasibleCost.Total ? found : known;
        if (isOptimal && best == found)
            return Certified(instance, best, Voucher.Mip, limit, clock);
        string why =
            model is null ? "the instance is too large for the exact solver and the MIP"
            : isOptimal ? Imprecise
            : "the MIP ran out of time";
        return !isOptimal && instance.InUnits(mipBound) is var bound && bound > provenBound && bound <= best.FeasibleCost.Total
            ? new OptimumResult(best, null, bound, [why, "the lower bound is the MIP's, in floating point"])
            : new OptimumResult(best, null, provenBound, [why]);
    }

    private static OptimumResult Certified(Instance instance, CheckResult witness, Voucher voucher, TimeSpan limit, Stopwatch clock)
    {
        var share = TimeSpan.FromTicks(Math.Min((limit - clock.Elapsed).Ticks, Math.Max(Certifier.DefaultLimit.Ticks, limit.Ticks / 6)));
        var certification = Certifier.Certify(instance, witness, share);
        if (certification.Disagrees() && voucher == Voucher.Exact)
            throw new InvalidOperationException(
                $"The solvers disagree: the exact solver found {witness.Cost}, but {certification.Explain()}."
            );
        return certification.Disagrees() ? new OptimumResult(witness, null, Fraction.Zero, [certification.Explain(), Imprecise])
            : certification == Certification.Certified ? new OptimumResult(witness, Voucher.Z3, witness.FeasibleCost.Total, [])
            : new OptimumResult(witness, voucher, witness.FeasibleCost.Total, [certification.Explain()]);
    }
}
