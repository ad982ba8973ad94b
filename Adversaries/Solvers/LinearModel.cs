using System.Globalization;
using Google.OrTools.LinearSolver;

namespace Leasehold.Adversaries.Solvers;

/// <summary>A minimization over variables in [0, 1] with coefficients ±1, kept in exact numbers and handed to OR-Tools on demand.</summary>
internal sealed class LinearModel(Ticks knownCost)
{
    // Whole costs up to here go to the solver unscaled, so that it can use their integrality.
    private const double LargestCoefficient = 1e9;
    private const long DualSteps = 1 << 16;

    private readonly List<(Ticks Cost, bool IsWhole)> columns = [];
    private readonly List<(int[] Plus, int[] Minus, int Bound, bool IsEquation)> rows = [];

    public int Variables => columns.Count;

    /// <summary>Adds a variable.</summary>
    public int Add(Ticks cost, bool isWhole = false)
    {
        columns.Add((cost, isWhole));
        return columns.Count - 1;
    }

    /// <summary>Requires Σ plus − Σ minus ≥ bound, or = bound.</summary>
    public void Require(int[] plus, int[] minus, int bound = 0, bool isEquation = false) => rows.Add((plus, minus, bound, isEquation));

    /// <summary>Solves with SCIP in floating point. Gives the variables at 1 of the best solution, if any, and SCIP's lower bound.</summary>
    public (HashSet<int>? Chosen, Ticks Bound, bool IsOptimal) SolveWhole(Budget time)
    {
        if (time.IsCancelled)
            return (null, 0, false);
        using var stage = Stage.Begin("MIP", time);
        using var solver = Solver.CreateSolver("SCIP");
        var (variables, _, unit) = Load(solver, keepWhole: true);
        solver.SetTimeLimit(Math.Max(1, (long)time.TimeLeft.TotalMilliseconds));
        solver.SetSolverSpecificParametersAsString("misc/catchctrlc = FALSE\n");
        using var parameters = new MPSolverParameters();
        parameters.SetDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
        var status = Interrupter.Solve(() => solver.Solve(parameters), () => solver.InterruptSolve(), time);
        if (status is not (Solver.ResultStatus.OPTIMAL or Solver.ResultStatus.FEASIBLE))
            return (null, 0, false);
        HashSet<int> chosen =
        [
            .. Enumerable.Range(0, variables.Length).Where(column => columns[column].IsWhole && variables[column].SolutionValue() > 0.5),
        ];
        return (chosen, (Ticks)Math.Max(solver.Objective().BestBound() * unit * (1 - 1e-9), 0), status == Solver.ResultStatus.OPTIMAL);
    }

    /// <summary>
    /// A bound from the relaxation, or null if GLOP does not finish. Its duals serve only as multipliers: weak duality is then
    /// evaluated exactly, so the bound holds however inexact they are.
    /// </summary>
    public Ticks? RelaxationBound(double deterministicSeconds)
    {
        using var stage = Stage.Begin("linear relaxation");
        using var solver = Solver.CreateSolver("GLOP");
        var (_, constraints, unit) = Load(solver, keepWhole: false);
        solver.SetSolverSpecificParametersAsString(
            string.Create(CultureInfo.InvariantCulture, $"use_dual_simplex: true max_deterministic_time: {deterministicSeconds}")
        );
        if (solver.Solve() != Solver.ResultStatus.OPTIMAL)
            return null;

        Ticks[] reduced = [.. columns.Select(column => column.Cost * DualSteps)];
        Ticks bound = 0;
        foreach (var ((plus, minus, rightSide, isEquation), constraint) in rows.Zip(constraints))
        {
            var multiplier = (Ticks)
                Math.Round((isEquation ? constraint.DualValue() : Math.Max(constraint.DualValue(), 0)) * unit * DualSteps);
            bound += multiplier * rightSide;
            Array.ForEach(plus, column => reduced[column] -= multiplier);
            Array.ForEach(minus, column => reduced[column] += multiplier);
        }
        bound += Enumerable.Range(0, columns.Count).Where(IsAffordable).Total(column => Ticks.Min(reduced[column], 0));
        return Exact.CeilingDivide(Ticks.Max(bound, 0), DualSteps);
    }

    // No optimum takes a variable that costs more than a known solution. Fixing those at 0 keeps prohibitive prices out of the numerics.
    private bool IsAffordable(int column) => columns[column].Cost <= knownCost;

    private (Variable[] Variables, Constraint[] Constraints, double Unit) Load(Solver solver, bool keepWhole)
    {
        Ticks[] costs = [.. columns.Select((column, index) => IsAffordable(index) ? column.Cost : 0)];
        double unit = Math.Max(
            Math.Max((double)costs.Aggregate(Ticks.Zero, Exact.Gcd), 1),
            (double)costs.DefaultIfEmpty().Max() / (keepWhole ? LargestCoefficient : 1e4)
        );
        Variable[] variables =
        [
            .. columns.Select((column, index) => solver.MakeVar(0, IsAffordable(index) ? 1 : 0, keepWhole && column.IsWhole, "")),
        ];
        var objective = solver.Objective();
        foreach (var (variable, cost) in variables.Zip(costs))
            objective.SetCoefficient(variable, (double)cost / unit);
        var constraints = rows.ConvertAll(row =>
        {
            var constraint = solver.MakeConstraint(row.Bound, row.IsEquation ? row.Bound : double.PositiveInfinity);
            Array.ForEach(row.Plus, column => constraint.SetCoefficient(variables[column], 1));
            Array.ForEach(row.Minus, column => constraint.SetCoefficient(variables[column], -1));
            return constraint;
        });
        return (variables, [.. constraints], unit);
    }
}
