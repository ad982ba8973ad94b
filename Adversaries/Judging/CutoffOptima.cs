using Leasehold.Adversaries.Solvers;

namespace Leasehold.Adversaries.Judging;

/// <summary>
/// The optima of a case that the search will drop unless its ratio is high. Proving that the optimum is above a cutoff takes the solver
/// far less work than finding it, and is enough both to drop the case and to clear the claim.
/// </summary>
/// <param name="case">The case.</param>
/// <param name="subject">The subject.</param>
/// <param name="dropsFrom">For a cost and the claimed factor, the optimum at and above which the search drops the case.</param>
/// <param name="cancellation">Ends the search for a cheap solution.</param>
internal sealed class CutoffOptima(Case @case, Subject subject, Func<double, Fraction?, double> dropsFrom, CancellationToken cancellation)
    : CaseOptima(@case, subject, cancellation)
{
    // Keeps the cutoff above the exact quotient, whichever way floating point has rounded it.
    private const double RoundingMargin = 1e-12;

    public override Bracket ReferenceFor(Expectation cost, Fraction? factor)
    {
        var instance = Case.Instance;
        var cutoff = CutoffFor(cost.Mean.ToDouble(), factor);
        var (isDecided, optimum) = ExactSolver.SolveBelow(instance, cutoff, Case.Budget.SolverSteps);
        if (optimum is not null)
            return (Found = new(instance.InUnits(optimum.Cost), optimum.Witness())).Cost;

        var lowerBound = isDecided ? cutoff : LowerBound(instance);
        if (lowerBound >= cutoff)
            return new(instance.InUnits(lowerBound), Fraction.PositiveInfinity);
        return (Found = new(instance.InUnits(lowerBound), CheapSolution())).Cost;
    }

    private Ticks CutoffFor(double cost, Fraction? factor)
    {
        double clearsClaim = cost / Math.Max(factor?.ToDouble() ?? double.PositiveInfinity, 1);
        double enough = Math.Clamp(Math.Max(dropsFrom(cost, factor), clearsClaim), 0, cost);
        return (Ticks)(enough * (double)Case.Instance.Metric.Unit * (1 + RoundingMargin)) + 1;
    }
}
