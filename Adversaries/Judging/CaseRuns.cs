using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>Runs algorithms on one case, with the case's seed and budget.</summary>
internal sealed class CaseRuns(Case @case, Subject subject, Watchdog watchdog, Budget? deadline)
{
    /// <summary>The runs made for distributions so far.</summary>
    public long Count { get; private set; }

    /// <summary>The solution of the first run, to show with a finding.</summary>
    public Solution? FirstSolution { get; private set; }

    /// <summary>The same of the rival.</summary>
    public Solution? FirstRivalSolution { get; private set; }

    /// <summary>The first of the algorithm's runs with the highest cost.</summary>
    public CheckResult? Dearest { get; private set; }

    /// <summary>The costs of the tested algorithm's runs, which all claims about it share.</summary>
    public Distribution<Fraction> TestedCosts => field ??= OfTested((run, _) => run.FeasibleCost.Total);

    /// <summary>The costs of the rival's runs. They get the same seeds, so that two versions of one algorithm differ by little noise.</summary>
    public Distribution<Fraction> RivalCosts => field ??= Counted(RivalCost, @case.Budget, () => subject.Rival!.Sampling);

    /// <summary>The results of a computation that takes all its randomness from the source that it is given.</summary>
    public Distribution<T> Outcomes<T>(Func<RandomSource, T> run, CaseBudget? budget = null) =>
        Counted(run, budget ?? @case.Budget, () => Sampling.Trusted);

    /// <summary>Something about each of the tested algorithm's runs.</summary>
    public Distribution<T> OfTested<T>(Func<CheckResult, RandomSource, T> observe)
    {
        var runs = Counted(random => observe(RunTested(@case.Instance, random), random), @case.Budget, () => subject.Tested!.Sampling);
        for (int repeat = 0; repeat < @case.Budget.SeedRepeats && subject.Tested!.IsHeldTo(Rules.SameSeed); repeat++)
            RunTested(@case.Instance, RandomSource.FromSeed(@case.Seed));
        return runs;
    }

    /// <summary>One feasible run of the tested algorithm, on the case's instance or a part of it.</summary>
    /// <exception cref="BrokenRun">The run broke a rule.</exception>
    public CheckResult RunTested(Instance instance, RandomSource random) => Noted(Run(subject.Tested!, instance, random));

    /// <summary>The cost of one run of an algorithm that a claim names itself.</summary>
    /// <exception cref="InfeasibleException">The run is not feasible.</exception>
    public Cost CostOf(IAlgorithm algorithm, RandomSource random) => Noted(Referee.Run(algorithm, @case.Instance, random)).FeasibleCost;

    private CheckResult Run(AlgorithmUnderTest algorithm, Instance instance, RandomSource random) =>
        @case.MayBeRefused && algorithm.WouldTakeLong(instance)
            ? throw new TooLargeException("an exact Steiner tree would take too long")
            : algorithm.FeasibleRun(instance, random, watchdog);

    private Fraction RivalCost(RandomSource random)
    {
        var run = Run(subject.Rival!, @case.Instance, random);
        FirstRivalSolution ??= run.Solution;
        return run.FeasibleCost.Total;
    }

    private CheckResult Noted(CheckResult run)
    {
        FirstSolution ??= run.Solution;
        if (run.IsFeasible && (Dearest is null || run.FeasibleCost.TotalTicks > Dearest.FeasibleCost.TotalTicks))
            Dearest = run;
        return run;
    }

    private Distribution<T> Counted<T>(Func<RandomSource, T> run, CaseBudget budget, Func<Sampling> sampling)
    {
        T CountedRun(RandomSource random)
        {
            watchdog.Cancellation.ThrowIfCancellationRequested();
            Count++;
            return run(random);
        }
        return new(CountedRun, @case.Seed, budget, sampling) { Deadline = deadline };
    }
}
