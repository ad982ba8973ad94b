using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>Runs algorithms on one case, with the case's seed and budget.</summary>
internal sealed class CaseRuns(Case @case, AlgorithmUnderTest? tested, Watchdog watchdog, Budget? deadline, CancellationToken cancellation)
{
    /// <summary>The runs made for distributions so far.</summary>
    public long Count { get; private set; }

    /// <summary>The solution of the first run, to show with a finding.</summary>
    public Solution? FirstSolution { get; private set; }

    /// <summary>The costs of the tested algorithm's runs, which all claims about it share.</summary>
    public Distribution<Fraction> TestedCosts => field ??= OfTested((run, _) => run.FeasibleCost.Total);

    /// <summary>The results of a computation that takes all its randomness from the source that it is given.</summary>
    public Distribution<T> Outcomes<T>(Func<RandomSource, T> run, CaseBudget? budget = null) =>
        Counted(run, budget ?? @case.Budget, () => Sampling.Trusted);

    /// <summary>Something about each of the tested algorithm's runs.</summary>
    public Distribution<T> OfTested<T>(Func<CheckResult, RandomSource, T> observe)
    {
        var runs = Counted(random => observe(RunTested(@case.Instance, random), random), @case.Budget, () => tested!.Sampling);
        if (@case.Budget.RepeatsSeed && tested!.IsHeldTo(Rules.SameSeed))
            RunTested(@case.Instance, RandomSource.FromSeed(@case.Seed));
        return runs;
    }

    /// <summary>One feasible run of the tested algorithm, on the case's instance or a part of it.</summary>
    /// <exception cref="BrokenRun">The run broke a rule.</exception>
    public CheckResult RunTested(Instance instance, RandomSource random)
    {
        if (@case.Kind == CaseKind.Grown && tested!.WouldTakeLong(instance))
            throw new TooLargeException("an exact Steiner tree would take too long");
        return Noted(tested!.FeasibleRun(instance, random, watchdog, cancellation));
    }

    /// <summary>The cost of one run of an algorithm that a claim names itself.</summary>
    /// <exception cref="InfeasibleException">The run is not feasible.</exception>
    public Cost CostOf(IAlgorithm algorithm, RandomSource random) => Noted(Referee.Run(algorithm, @case.Instance, random)).FeasibleCost;

    private CheckResult Noted(CheckResult run)
    {
        FirstSolution ??= run.Solution;
        return run;
    }

    private Distribution<T> Counted<T>(Func<RandomSource, T> run, CaseBudget budget, Func<Sampling> sampling)
    {
        T CountedRun(RandomSource random)
        {
            cancellation.ThrowIfCancellationRequested();
            Count++;
            return run(random);
        }
        return new(CountedRun, @case.Seed, budget, sampling) { Deadline = deadline };
    }
}
