using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Families;

/// <summary>What a victim paid on a bad instance.</summary>
/// <param name="Size">The adversary's size.</param>
/// <param name="Instance">The bad instance.</param>
/// <param name="Victim">The algorithm's name.</param>
/// <param name="Run">Its dearest run.</param>
/// <param name="Cost">Its expected cost.</param>
/// <param name="Interval">If that is sampled, an interval that misses it with probability at most twice <see cref="Attack.LimitError"/>.</param>
/// <param name="Optimum">An optimal solution.</param>
/// <param name="Ruling">Whether that is within the victim's guarantee.</param>
internal sealed record Attack(
    int Size,
    Instance Instance,
    string Victim,
    CheckResult Run,
    Expectation Cost,
    (double Low, double? High)? Interval,
    CheckResult Optimum,
    Ruling Ruling
)
{
    public const double LimitError = 1e-9;

    public Fraction Ratio => Exact.Ratio(Cost.Mean, Optimum.FeasibleCost.Total);
}

/// <summary>A family of bad instances and the algorithm it is built against.</summary>
/// <param name="Name">The name that commands use.</param>
/// <param name="Summary">What it shows.</param>
/// <param name="SizeName">What the size counts.</param>
/// <param name="Sizes">The sizes of its growth curve, from the smallest possible.</param>
/// <param name="MostSize">The largest size that runs in reasonable time.</param>
/// <param name="Build">The instance of a size, for a seed.</param>
/// <param name="Victim">The algorithm it is built against.</param>
/// <param name="Theory">The curve that theory predicts for the ratio, in words and by size.</param>
internal sealed record Adversary(
    string Name,
    string Summary,
    string SizeName,
    int[] Sizes,
    int MostSize,
    Func<int, long, BadInstance> Build,
    IAlgorithm Victim,
    (string Formula, Func<int, double> At) Theory
)
{
    public static ImmutableArray<Adversary> All { get; } = Catalogue(Blocks.Real);

    /// <summary>The most that any run can cost, which a two-sided interval needs.</summary>
    private Func<int, double>? DearestRun { get; init; }

    public static Adversary Named(string name) => Spelling.Choose(name, All, adversary => adversary.Name, "adversary");

    public static ImmutableArray<Adversary> Catalogue(Blocks blocks)
    {
        IAlgorithm Algorithm(string name, SteinerMethod steiner = default) =>
            AlgorithmCatalogue.Create(name, blocks, new() { Steiner = steiner });
        var randomizedPermits = new PermitVictim(
            "randomized-permits",
            (types, random) => blocks.RandomizedPermits(types, random.Uniform())
        );
        return
        [
            new(
                "omega-m",
                "Algorithm 1 has factor Ω(M)",
                "M",
                [1, 2, 5, 10, 20, 50],
                int.MaxValue,
                (size, _) => new(PaperFamilies.OmegaM(size)),
                Algorithm("cfle-offline"),
                ("M", size => size)
            ),
            new(
                "omega-n",
                "sample-and-augment has factor Ω(n) at M = 2",
                "n",
                [2, 3, 4, 6, 8, 10, 12],
                5_000,
                (size, _) => new(PaperFamilies.OmegaN(size)),
                Algorithm("cfle-sample-augment"),
                ("n/4 + 1", size => size / 4.0 + 1)
            )
            {
                DearestRun = size => size + 1,
            },
            new(
                "tight-cfle",
                "Theorem 1's 6 + 2 is tight for the mst core",
                "clients",
                [2, 5, 12, 25, 50, 100],
                1_000,
                (size, _) => new(PaperFamilies.TightCfle(size)),
                Algorithm("cfle-offline", SteinerMethod.Mst),
                ("the bound, 8", _ => 8)
            ),
            new(
                "tight-mcfle",
                "Theorem 4's 8 is tight",
                "pairs",
                [2, 4, 7, 15, 30, 60],
                500,
                (size, _) => new(PaperFamilies.TightMCfle(size)),
                Algorithm("mcfle-offline"),
                ("the bound, 8", _ => 8)
            ),
            new(
                "shared-endpoint",
                "Algorithm 3 as printed has no constant factor",
                "pairs",
                [2, 5, 10, 20, 40],
                1_000,
                (size, _) => new(PaperFamilies.SharedEndpoint(size)),
                Algorithm("mcfle-offline-as-printed"),
                ("the claimed bound, 8", _ => 8)
            ),
            new(
                "permits-deterministic",
                "deterministic permits have factor Ω(K)",
                "K",
                [1, 2, 3, 4, 5, 6, 7, 8],
                12,
                (size, _) => WithOptimalPermits(OnlineFamilies.EveryUncoveredDay(size, blocks.DeterministicPermits)),
                new PermitVictim("deterministic-permits", (types, _) => blocks.DeterministicPermits(types)),
                ("(K + 1)/2", size => (size + 1) / 2.0)
            ),
            new(
                "permits-randomized",
                "randomized permits have factor Ω(lg K)",
                "K",
                [1, 2, 3, 4, 5, 6],
                9,
                (size, seed) => WorstDraw(size, seed, randomizedPermits),
                randomizedPermits,
                ("order lg(1 + K)", size => Math.Log2(1 + size))
            ),
            new(
                "diamond",
                "the greedy online tree has factor Ω(lg n)",
                "lg n",
                [1, 2, 3, 4, 6, 8],
                11,
                (size, _) => OnlineFamilies.Diamonds(size),
                Algorithm("cfle-online"),
                ("1 + (lg n)/2", size => 1 + size / 2.0)
            ),
        ];
    }

    /// <summary>Builds the instance and runs the victim, or another algorithm, through the referee.</summary>
    public Attack Run(int size, long seed, IAlgorithm? algorithm = null, CancellationToken cancellation = default)
    {
        if (size < Sizes[0] || size > MostSize)
            throw new InputException(Invariant($"--size: {Name} takes a size from {Sizes[0]} to {MostSize}, not {size}"));
        var (instance, optimal) = Build(size, seed);
        var optimum = optimal is null ? ExactSolver.Solve(instance, double.MaxValue)! : Checker.Check(instance, optimal);
        var victim = algorithm ?? Victim;
        CheckResult? dearest = null;
        Measurement Claim(Trial trial)
        {
            Fraction Cost(RandomSource random)
            {
                var run = trial.Run(instance, random);
                dearest = dearest is null || run.FeasibleCost.TotalTicks > dearest.FeasibleCost.TotalTicks ? run : dearest;
                return run.FeasibleCost.Total;
            }
            return Measurement.AtMost(trial.Outcomes(Cost).Expect(total => total), victim.Guarantee(instance), optimum.FeasibleCost.Total);
        }

        var judge = new Judge(new Subject { Contender = new(victim, Contender.DefaultRunLimit) }, cancellation);
        var ruling = judge.Settle(Claim, new Case(instance, seed, Care.Thorough));
        var cost = ruling.Comparison?.Value ?? throw new InvalidOperationException(ruling.Violation?.ToString() ?? ruling.Doubt);
        return new Attack(size, instance, victim.Name, dearest!, cost, cost.IsSampled ? Interval(cost, size) : null, optimum, ruling);
    }

    private (double Low, double? High) Interval(Expectation cost, int size)
    {
        double Limit(Func<double, double> side) => Bet.LowerLimit([.. cost.Draws.Select(draw => side(draw.ToDouble()))], Attack.LimitError);
        return (Limit(draw => draw), DearestRun?.Invoke(size) is { } most ? most - Limit(draw => most - draw) : null);
    }

    /// <summary>With a smallest factor of 1, sending a client to the root is no cheaper than a permit, so the best permits are optimal.</summary>
    private static BadInstance WithOptimalPermits(Instance instance) =>
        new(instance, PermitVictim.AsSolution(instance, ExactPermits.Solve(PermitTypes.OfEdges(instance), instance.Timeline.Times)));

    /// <summary>The worst of several draws. The adversary knows the algorithm but not its threshold.</summary>
    private static BadInstance WorstDraw(int types, long seed, IAlgorithm victim)
    {
        const int Draws = 48,
            Thresholds = 32;
        return Enumerable
            .Range(0, Draws)
            .Select(draw =>
                WithOptimalPermits(OnlineFamilies.HalvingChildren(types, RandomSource.FromSeed(SeededSource.Derive(seed, draw))))
            )
            .MaxBy(drawn =>
                Exact.Over(
                    Enumerable
                        .Range(0, Thresholds)
                        .Total(threshold => Referee.Run(victim, drawn.Instance, RandomSource.FromSeed(threshold)).FeasibleCost.TotalTicks),
                    Checker.Check(drawn.Instance, drawn.Planted!).FeasibleCost.TotalTicks
                )
            )!;
    }
}
