using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Practical;

namespace Leasehold.Adversaries.Search;

/// <summary>
/// Decides whether an algorithm breaks a rule on an instance, with enough care to report it. A ratio is refuted only by a checked
/// cheaper solution, and a randomized algorithm only by its expectation.
/// </summary>
/// <param name="algorithm">The algorithm.</param>
/// <param name="claim">A factor to test in place of its own guarantee.</param>
internal sealed class Judge(IAlgorithm algorithm, Fraction? claim = null)
{
    public IAlgorithm Algorithm => algorithm;

    public Fraction? FixedClaim => claim;

    /// <summary>The most outcomes to enumerate. With more, a tenth as many runs are sampled.</summary>
    public int Care { get; init; } = 20_000;

    public Fraction? ClaimOn(Instance instance) => claim ?? algorithm.Guarantee(instance);

    /// <summary>An optimum, or beyond the exact solver's reach the heuristic's best.</summary>
    public static CheckResult Cheapest(Instance instance, Solution known, double work = ExactSolver.DefaultWork) =>
        ExactSolver.Solve(instance, work) ?? LocalSearch.Improve(instance, known);

    /// <summary>One run through the referee. Whatever the algorithm throws becomes a violation, but for a refusal of the instance.</summary>
    public CheckResult Run(Instance instance, RandomSource random)
    {
        try
        {
            return Referee.Run(algorithm, instance, random);
        }
        catch (Exception error)
            when (error is not (InputException or OperationCanceledException or OutOfMemoryException or DllNotFoundException))
        {
            var violation =
                (error as ProgramFailure)?.Violation
                ?? new Violation(Rules.Crash, $"{error.GetType().Name}: {Spelling.Printable(error.Message)}");
            return new CheckResult(Solution.Empty, null, [violation]);
        }
    }

    /// <summary>The finding of an infeasible run.</summary>
    public static Finding Broken(Instance instance, long seed, CheckResult run) =>
        new(instance, seed)
        {
            Violation = run.Violations[0],
            Solution = ReferenceEquals(run.Solution, Solution.Empty) ? null : run.Solution,
        };

    public Finding Examine(Instance instance, long seed)
    {
        var random = RandomSource.FromSeed(seed);
        var first = Run(instance, random);
        if (!first.IsFeasible)
            return Broken(instance, seed, first);

        var cheapest = Cheapest(instance, first.Solution);
        var bound = ClaimOn(instance) * cheapest.FeasibleCost.Total;
        try
        {
            var cost = random.WasUsed
                ? Expected(instance, seed)
                : Repeated(instance, seed, first, suspect: first.FeasibleCost.Total > bound);
            var ratio = Exact.Ratio(cost.Mean, cheapest.FeasibleCost.Total);
            string paid = cost.IsExact
                ? (cost.Runs > 1 ? "the expected cost" : "the cost")
                : Invariant($"over {cost.Runs} fresh runs, the mean cost");
            return new Finding(instance, seed)
            {
                Violation =
                    bound is { } most && cost.Exceeds(most)
                        ? new Violation(
                            Rules.Ratio,
                            $"{paid} is {Exact.Text(cost.Mean)}, more than {Exact.Text(ClaimOn(instance)!.Value)} times a solution of cost {Exact.Text(cheapest.FeasibleCost.Total)}"
                        )
                        : null,
                Ratio = ratio,
                Solution = first.Solution,
                Cheaper = cheapest.Solution,
                Samples = cost.IsExact ? 0 : cost.Runs,
                Claim = ClaimOn(instance),
            };
        }
        catch (BrokenRun broken)
        {
            return Broken(instance, seed, broken.Run);
        }
    }

    private Fraction CostOf(Instance instance, RandomSource random) =>
        Run(instance, random) is var run && run.IsFeasible ? run.FeasibleCost.Total : throw new BrokenRun(run);

    private Expectation Expected(Instance instance, long seed) =>
        new Distribution<Fraction>(random => CostOf(instance, random), seed, Care, Care / 10).Expect(cost => cost);

    // An algorithm may have randomness of its own. Before its cost counts against it, it has to pay the same many times over.
    private Expectation Repeated(Instance instance, long seed, CheckResult first, bool suspect)
    {
        Fraction Again(int _) => CostOf(instance, RandomSource.FromSeed(seed));
        return Enumerable
            .Range(
                0,
                suspect ? Care / 100
                    : algorithm is ExternalAlgorithm ? 8
                    : 0
            )
            .Select(Again)
            .All(cost => cost == first.FeasibleCost.Total)
            ? Expectation.Certain(first.FeasibleCost.Total)
            : Expectation.Sampled([.. Enumerable.Range(0, Care / 10).Select(Again)]);
    }

    private sealed class BrokenRun(CheckResult run) : Exception
    {
        public CheckResult Run => run;
    }
}
