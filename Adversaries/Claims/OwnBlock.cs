using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.FacilityLeasing;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerLeasing;
using Leasehold.Algorithms.TreeEmbeddings;

namespace Leasehold.Adversaries.Claims;

/// <summary>
/// A building block of your own, with the factor that you claim for it. It is tested against its own optimum, and inside each of
/// the paper's algorithms that is built on it, at the factor that then follows. Its function is called from several threads.
/// </summary>
public sealed class OwnBlock
{
    private readonly Func<CallTimer, Blocks> install;

    private OwnBlock(string name, Func<CallTimer, Blocks> install, params Row[] rows) => (Name, this.install, Rows) = (name, install, rows);

    internal string Name { get; }

    internal Row[] Rows { get; }

    /// <summary>An offline Steiner tree.</summary>
    /// <param name="solve">Edges that connect the distinct terminals, of which the first is the root.</param>
    /// <param name="factor">Its approximation factor, in expectation.</param>
    public static OwnBlock SteinerTree(Func<Metric, IReadOnlyList<int>, RandomSource, IEnumerable<Edge>> solve, Fraction factor) =>
        new(
            "the Steiner tree",
            timer => new Blocks
            {
                SteinerTree = (metric, terminals, _, random, _) =>
                    timer.Timed<ImmutableArray<Edge>>(() => [.. solve(metric, [.. terminals], random)]),
                OwnCoreFactor = _ => factor,
            },
            Alone("steiner-tree/mst", "steiner-tree", _ => factor),
            Inside("table-1/cfle-offline-mst", "cfle-offline"),
            Inside("theorem-1/core-cost", "core-cost") with
            {
                Statement = "S ≤ its factor × optST + C",
            },
            Inside("any-scale/cfle-offline", "cfle-offline-any-scale")
        );

    /// <summary>An online parking permit algorithm.</summary>
    /// <param name="start">Starts a run. The function it returns is told each demand day in order, perhaps more than once, and gives a permit if it buys one.</param>
    /// <param name="factor">Its competitive factor for a number of types, in expectation.</param>
    public static OwnBlock OnlinePermits(
        Func<ImmutableArray<PermitType>, RandomSource, Func<long, Permit?>> start,
        Func<int, Fraction> factor
    )
    {
        Blocks Install(CallTimer timer)
        {
            OwnPermits Start(ImmutableArray<PermitType> types, RandomSource random) => new(timer.Timed(() => start(types, random)), timer);
            return new Blocks
            {
                RandomizedPermits = (types, threshold) => Start(types, threshold.Source),
                OnlineSteinerLeasing = (metric, types, random) =>
                    new OnlineSteinerLeasing(metric, random, () => Start(types, random)).Connect,
                OwnCoreFactor = instance => factor(instance.EdgeLeases.Length) * TreeEmbedding.Stretch(instance.Points.Length),
            };
        }
        return new(
            "the permit algorithm",
            Install,
            Alone("permits/randomized", "permits", instance => factor(instance.EdgeLeases.Length)),
            Inside("table-1/lecfle-online", "lecfle-online"),
            Inside("table-1/mlecfle-online", "mlecfle-online")
        );
    }

    /// <summary>A deterministic offline algorithm for facility leasing.</summary>
    /// <param name="solve">The leases. Each client goes to its nearest active one, or pays its penalty if that is less.</param>
    /// <param name="factor">Its approximation factor.</param>
    /// <param name="handlesPenalties">Whether that holds for clients with penalties too, as the pair problems need.</param>
    public static OwnBlock FacilityLeasing(
        Func<FacilityMarket, ImmutableArray<Client>, IEnumerable<FacilityLease>> solve,
        Fraction factor,
        bool handlesPenalties = false
    )
    {
        Row[] rows =
        [
            Alone("facility-leasing/offline", "facility-leasing", _ => factor),
            Alone("penalties/offline", "penalties", _ => factor),
            Inside("table-1/cfle-offline-mst", "cfle-offline"),
            Inside("table-1/lecfle-offline", "lecfle-offline"),
            Inside("table-1/mcfle-offline", "mcfle-offline"),
            Inside("table-1/mlecfle-offline", "mlecfle-offline"),
        ];
        return new(
            "the facility block",
            timer => new Blocks
            {
                FacilityLeasing = (market, clients) =>
                    Assigned(market, clients, timer.Timed<ImmutableArray<FacilityLease>>(() => [.. solve(market, clients)])),
                OwnFacilityFactor = factor,
            },
            [.. rows.Where(row => handlesPenalties || !row.Pool.Problem.HasPairs())]
        );
    }

    internal Subject AsSubject(TimeSpan runLimit) =>
        new() { OwnBlocks = (watchdog, instance) => install(new(watchdog, instance, runLimit)) };

    private static Row Alone(string row, string name, Func<Instance, Fraction> factor)
    {
        var built = ClaimCatalogue.Named(row);
        return new($"block/{name}", "cost ≤ its factor × opt", built.Pool, trial => built.Claim(trial).Claiming(factor(trial.Instance)))
        {
            Reads = built.Reads,
        };
    }

    private static Row Inside(string row, string name) =>
        ClaimCatalogue.Named(row) with
        {
            Name = $"composition/{name}",
            Statement = "cost ≤ the factor that follows × opt",
        };

    private static FacilityLeasingResult Assigned(
        FacilityMarket market,
        ImmutableArray<Client> clients,
        ImmutableArray<FacilityLease> leases
    )
    {
        foreach (
            var lease in leases.Where(lease =>
                !market.Offers(lease.At) || (uint)lease.Type >= market.LeaseLengths.Length || lease.Start < 1
            )
        )
            throw new InfeasibleException(new(Rules.WellFormed, $"there is no such lease as {lease}"));
        int? Nearest(Client client) =>
            Enumerable
                .Range(0, leases.Length)
                .Where(index =>
                    market.IsActive(leases[index], client.Time) && !(client.Penalty < market.Metric[client.At, leases[index].At])
                )
                .Cast<int?>()
                .MinBy(index => market.Metric[client.At, leases[index!.Value].At])
            ?? (
                client.Penalty is null
                    ? throw new InfeasibleException(new(Rules.ActiveLease, Invariant($"no lease is active at time {client.Time}")))
                    : null
            );
        return new(market, clients, leases, [.. clients.Select(Nearest)], [.. clients.Select(_ => Ticks.Zero)], 1);
    }

    /// <summary>Holds each call of the user's function, during a trial on an instance, to a time limit.</summary>
    private sealed record CallTimer(Watchdog Watchdog, Instance Instance, TimeSpan Limit)
    {
        public T Timed<T>(Func<T> call) =>
            Watchdog.Timed(call, Limit, () => BrokenRun.StillRunning(algorithm: null, Instance, random: null, Limit));
    }

    private sealed class OwnPermits(Func<long, Permit?> cover, CallTimer timer) : IOnlinePermits
    {
        private readonly List<Permit> bought = [];

        public IReadOnlyList<Permit> Bought => bought;

        public IEnumerable<(long Day, Fraction Dual)> Duals => [];

        public Permit? Cover(long day)
        {
            if (timer.Timed(() => cover(day)) is not { } permit)
                return null;
            bought.Add(permit);
            return permit;
        }
    }
}
