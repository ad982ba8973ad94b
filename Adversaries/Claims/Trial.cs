using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Claims;

/// <summary>A solver gave no answer, so the case says nothing either way.</summary>
internal sealed class UndecidedException(string message) : Exception(message);

/// <summary>One feasible run of an algorithm, with what its facility block did.</summary>
internal sealed record ObservedRun(Cost Cost, FacilityLeasingResult Facilities);

/// <summary>One instance under test. It keeps each optimum and each algorithm's runs, so that many claims can share them.</summary>
internal sealed class Trial(Instance instance, long seed, Subject subject, bool usesZ3)
{
    private const int MostOutcomes = 3_000,
        Samples = 200;

    private readonly Dictionary<string, (Cost Cost, Certification? Certification)> optima = [];
    private readonly Dictionary<(string, SteinerMethod), Distribution<ObservedRun>> runs = [];

    public Instance Instance => instance;

    public Subject Subject => subject;

    public Blocks Blocks => subject.Blocks;

    /// <summary>Whether an optimum that Z3 certified was read since this was last cleared.</summary>
    public bool UsedCertifiedOptimum { get; set; }

    /// <summary>L*, C* and S*.</summary>
    public Cost Optimum => Trusted(Solved("instance", () => instance));

    /// <summary>What Z3 says of the exact solver's optimum, if this case is sent to it.</summary>
    public Certification? Certification => Solved("instance", () => instance).Certification;

    public Fraction Units(Ticks ticks) => instance.InUnits(ticks);

    public Distribution<T> Outcomes<T>(Func<RandomSource, T> run) => new(run, seed, MostOutcomes, Samples);

    /// <summary>The optimum of the core block's own problem on some of the requests, by default all.</summary>
    public Fraction SteinerOptimum(IEnumerable<Request>? requests = null)
    {
        Request[] chosen = [.. (requests ?? instance.Requests).Distinct()];
        return Trusted(Solved(string.Concat(chosen), () => BlockOptima.SteinerInstance(instance, chosen))).Total;
    }

    /// <summary>The optimum of an instance derived from this one. The name identifies it within the trial.</summary>
    public Fraction OptimumOf(string name, Func<Instance> derived) => Trusted(Solved(name, derived)).Total;

    public Fraction FacilityOptimum(FacilityLeasingResult solved) => Units(BlockOptima.FacilityLeasing(solved.Market, solved.Clients));

    public IAlgorithm Algorithm(string name, SteinerMethod steiner = default) =>
        subject.Algorithm(name, Blocks, new() { Steiner = steiner });

    /// <summary>The cost of one run on this case's seed. An infeasible one throws <see cref="InfeasibleException"/>.</summary>
    public Cost RunOnce(IAlgorithm algorithm) => Referee.Run(algorithm, instance, RandomSource.FromSeed(seed)).FeasibleCost;

    /// <summary>Every run of an algorithm, or a sample. An infeasible one throws <see cref="InfeasibleException"/>.</summary>
    public Distribution<ObservedRun> Runs(string name, SteinerMethod steiner = default)
    {
        if (runs.TryGetValue((name, steiner), out var known))
            return known;

        // The facility blocks draw no randomness, so the offline one need only run once for the same clients.
        FacilityLeasingResult? offline = null;
        IOnlineFacilityLeasing? online = null;
        var watched = Blocks with
        {
            FacilityLeasing = (market, clients) =>
                offline = offline?.Clients.SequenceEqual(clients) == true ? offline : Blocks.FacilityLeasing(market, clients),
            OnlineFacilityLeasing = market => online = Blocks.OnlineFacilityLeasing(market),
        };
        var algorithm = subject.Algorithm(name, watched, new() { Steiner = steiner });
        return runs[(name, steiner)] = Outcomes(random => new ObservedRun(
            Referee.Run(algorithm, instance, random).FeasibleCost,
            online?.Result() ?? offline!
        ));
    }

    private static Cost Trusted((Cost Cost, Certification? Certification) optimum) =>
        optimum.Certification?.Disagrees() == true
            ? throw new UndecidedException($"the solvers disagree on an optimum: {optimum.Certification.Value.Explain()}")
            : optimum.Cost;

    private (Cost Cost, Certification? Certification) Solved(string name, Func<Instance> build)
    {
        if (!optima.TryGetValue(name, out var optimum))
        {
            var derived = build();
            var witness = subject.Solve(derived) ?? throw new UndecidedException("the exact solver gave up on a case");
            optima[name] = optimum = (
                witness.FeasibleCost,
                usesZ3 ? Certifier.Certify(derived, witness, Certifier.DefaultLimit, subject.Encode) : null
            );
        }
        UsedCertifiedOptimum |= optimum.Certification == Solvers.Certification.Certified;
        return optimum;
    }
}
