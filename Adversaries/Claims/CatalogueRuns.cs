using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Claims;

/// <summary>One feasible run of an algorithm, with what its facility block did.</summary>
internal sealed record ObservedRun(Cost Cost, FacilityLeasingResult Facilities);

/// <summary>Runs of the subject's algorithms by name. An infeasible one throws <see cref="InfeasibleException"/>.</summary>
internal static class CatalogueRuns
{
    public static IAlgorithm Algorithm(this Trial trial, string name, SteinerMethod steiner = default) =>
        trial.Subject.Algorithm(name, trial.Subject.Blocks, new() { Steiner = steiner });

    /// <summary>The cost of one run on the case's seed.</summary>
    public static Fraction CostOnce(this Trial trial, string name) =>
        trial.Once(name, () => Run(trial, trial.Algorithm(name), RandomSource.FromSeed(trial.Case.Seed)).Total);

    public static Expectation ExpectedCost(this Trial trial, IAlgorithm algorithm) =>
        trial.Outcomes(random => Run(trial, algorithm, random)).Expect(cost => cost.Total);

    /// <summary>Every run, or a sample.</summary>
    public static Distribution<ObservedRun> RunsOf(this Trial trial, string name, SteinerMethod steiner = default) =>
        trial.Once((name, steiner), () => Observe(trial, name, steiner));

    private static Distribution<ObservedRun> Observe(Trial trial, string name, SteinerMethod steiner)
    {
        // The facility blocks draw no randomness, so the offline one need only run once for the same clients.
        var blocks = trial.Subject.Blocks;
        FacilityLeasingResult? offline = null;
        IOnlineFacilityLeasing? online = null;
        var watched = blocks with
        {
            FacilityLeasing = (market, clients) =>
                offline = offline?.Clients.SequenceEqual(clients) == true ? offline : blocks.FacilityLeasing(market, clients),
            OnlineFacilityLeasing = market => online = blocks.OnlineFacilityLeasing(market),
        };
        var algorithm = trial.Subject.Algorithm(name, watched, new() { Steiner = steiner });
        return trial.Outcomes(
            random => new ObservedRun(Run(trial, algorithm, random), online?.Result() ?? offline!),
            care: SteinerClaims.CareFor(steiner, trial.Case)
        );
    }

    private static Cost Run(Trial trial, IAlgorithm algorithm, RandomSource random)
    {
        var run = Referee.Run(algorithm, trial.Instance, random);
        trial.Answer ??= run.Solution;
        return run.FeasibleCost;
    }
}
