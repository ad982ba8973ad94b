using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>Runs of the subject's algorithms by name. An infeasible one throws <see cref="InfeasibleException"/>.</summary>
internal static class CatalogueRuns
{
    public static IAlgorithm Algorithm(this Trial trial, string name, SteinerMethod steiner = default) =>
        trial.Subject.Algorithm(name, trial.SharingBlocks(), new() { Steiner = steiner });

    /// <summary>The subject's blocks. The offline facility block draws nothing, so it solves the case's own clients only once.</summary>
    public static Blocks SharingBlocks(this Trial trial) =>
        trial.Shared.Get("blocks", () => new SharedWork(trial.Instance).SharedBy(trial.Subject.Blocks));

    /// <summary>The cost of one run on the case's seed.</summary>
    public static Fraction CostOnce(this Trial trial, string name) =>
        trial.Shared.Get(name, () => trial.Runs.CostOf(trial.Algorithm(name), RandomSource.FromSeed(trial.Case.Seed)).Total);

    public static Expectation ExpectedCost(this Trial trial, IAlgorithm algorithm) =>
        trial.Runs.Outcomes(random => trial.Runs.CostOf(algorithm, random)).Expect(cost => cost.Total);

    /// <summary>Every run, or a sample.</summary>
    public static Distribution<ObservedRun> RunsOf(this Trial trial, string name, SteinerMethod steiner = default) =>
        trial.Shared.Get($"{name} {steiner}", () => Observe(trial, name, steiner));

    private static Distribution<ObservedRun> Observe(Trial trial, string name, SteinerMethod steiner)
    {
        ObservedRun? last = null;
        ObservedRun Once(RandomSource random)
        {
            var run = new ObservedRun(trial.Instance, last?.Offline);
            run.Cost = trial.Runs.CostOf(
                trial.Subject.Algorithm(name, run.Watching(trial.Subject.Blocks), new() { Steiner = steiner }),
                random
            );
            return last = run;
        }
        return trial.Runs.Outcomes(Once, budget: SteinerClaims.BudgetFor(steiner, trial.Case));
    }
}
