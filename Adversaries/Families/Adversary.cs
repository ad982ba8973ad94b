using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.Permits;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Adversaries.Families;

/// <summary>A family of bad instances, and the algorithm that it is built against.</summary>
public sealed class Adversary
{
    private Adversary(
        string name,
        string summary,
        string sizeName,
        int[] sizes,
        int mostSize,
        Func<int, long, BadInstance> build,
        IAlgorithm victim,
        (string Formula, Func<int, double> At) theory
    ) =>
        (Name, Summary, SizeName, Sizes, MostSize, Build, Victim, Theory) = (
            name,
            summary,
            sizeName,
            sizes,
            mostSize,
            build,
            victim,
            theory
        );

    /// <summary>The adversaries.</summary>
    public static ImmutableArray<Adversary> All { get; } = Catalogue(Blocks.Real);

    /// <summary>The name that commands use.</summary>
    public string Name { get; }

    /// <summary>What it shows.</summary>
    public string Summary { get; }

    /// <summary>What the size counts.</summary>
    internal string SizeName { get; }

    /// <summary>The sizes of its growth curve, from the smallest possible.</summary>
    internal int[] Sizes { get; }

    /// <summary>The largest size that runs in reasonable time.</summary>
    internal int MostSize { get; }

    /// <summary>The instance of a size, for a seed.</summary>
    internal Func<int, long, BadInstance> Build { get; }

    internal IAlgorithm Victim { get; }

    /// <summary>The curve that theory predicts for the ratio, in words and by size.</summary>
    internal (string Formula, Func<int, double> At) Theory { get; }

    /// <summary>The most that any run of its own victim can cost, which a two-sided interval needs.</summary>
    private Func<int, double>? DearestRun { get; init; }

    /// <summary>How it is built against a user's online algorithm, if it adapts, and up to what size.</summary>
    private (Func<int, OnlinePlay, BadInstance> Build, int MostSize)? Adaptive { get; init; }

    /// <summary>The adversary with that name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static Adversary Named(string name) => Spelling.Choose(name, All, adversary => adversary.Name, "adversary");

    internal static ImmutableArray<Adversary> Catalogue(Blocks blocks)
    {
        var deterministicPermits = new PermitVictim("deterministic-permits", (types, _) => blocks.DeterministicPermits(types));
        static BadInstance Uncovered(int size, OnlinePlay play) => WithOptimalPermits(AdaptiveFamilies.EveryUncoveredDay(size, play));
        IAlgorithm Algorithm(string name, SteinerMethod steiner = default) =>
            AlgorithmCatalogue.Create(name, blocks, new() { Steiner = steiner });
        var randomizedPermits = new PermitVictim("randomized-permits", (types, random) =>
            blocks.RandomizedPermits(types, random.Uniform())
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
                (size, seed) =>
                    Uncovered(size, (network, moves) => moves(deterministicPermits.Start(network, RandomSource.FromSeed(seed)))),
                deterministicPermits,
                ("(K + 1)/2", size => (size + 1) / 2.0)
            )
            {
                Adaptive = (Uncovered, 10),
            },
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
            )
            {
                Adaptive = (AdaptiveFamilies.Diamonds, AdaptiveFamilies.MostRounds),
            },
            new(
                "product",
                "the online CFLe algorithm has factor Ω(K lg n / lg lg n)",
                "levels",
                [2, 3, 4, 5],
                6,
                (size, _) => new(OnlineFamilies.CrowdsThroughAllTypes(size)),
                Algorithm("cfle-online"),
                ("K × levels / 2, with K = 2 × levels", size => size * size)
            ),
            new(
                "domination",
                "a cheap solution for M > 1 gives a small dominating set",
                "vertices",
                [1, 2, 3, 4, 5, 6],
                10,
                (size, _) => new(Domination.Path(size).Instance),
                Algorithm("cfle-offline"),
                ("the optimum", _ => 1)
            ),
        ];
    }

    /// <summary>
    /// Builds the instance and judges an algorithm on it. <c>permits-deterministic</c> and <c>diamond</c> adapt to an online algorithm
    /// of your own, by watching one run of it.
    /// </summary>
    /// <param name="size">The size.</param>
    /// <param name="algorithm">The algorithm; by default the adversary's own victim.</param>
    /// <param name="formula">A factor as for <see cref="AlgorithmClaim.Factor"/>, in place of the algorithm's own guarantee.</param>
    /// <param name="seed">The seed.</param>
    /// <param name="cancellation">Ends the call with an exception.</param>
    /// <exception cref="InputException">The size is out of range, or the algorithm does not solve the adversary's problem.</exception>
    public Attack Run(
        int size,
        IAlgorithm? algorithm = null,
        string? formula = null,
        long seed = 1,
        CancellationToken cancellation = default
    ) => Run(size, new Judge(Subject.Of(algorithm ?? Victim), cancellation), formula, seed);

    /// <summary>The same with a judge's own algorithm and limits. What it has seen at one size counts at the next.</summary>
    internal Attack Run(int size, Judge judge, string? formula, long seed)
    {
        var tested = judge.Subject.Tested!;
        if (size < Sizes[0] || size > MostSizeAgainst(judge))
            throw new InputException(Invariant($"--size: {Name} takes a size from {Sizes[0]} to {MostSizeAgainst(judge)}, not {size}"));

        var (instance, optimal) = PlayAgainst(judge, seed) is { } play ? Adaptive!.Value.Build(size, play) : Build(size, seed);
        var optimum = optimal is null ? ExactSolver.Solve(instance, double.MaxValue)! : Checker.Check(instance, optimal);
        var factor = formula is null ? tested.Algorithm.Guarantee(instance) : new Formula(formula).On(instance);
        CheckResult? dearest = null;
        Fraction CostOf(CheckResult run, RandomSource random)
        {
            if (dearest is null || run.FeasibleCost.TotalTicks > dearest.FeasibleCost.TotalTicks)
                dearest = run;
            return run.FeasibleCost.Total;
        }
        Measurement Claim(Trial trial) =>
            Measurement.AtMost(trial.Runs.OfTested(CostOf).Expect(cost => cost), factor, optimum.FeasibleCost.Total);

        var @case = new Case(instance, seed, CaseBudget.Thorough) { Kind = CaseKind.Known, Name = Invariant($"{Name}-{size}") };
        var ruling = judge.Rule(Claim, @case, Purpose.FinalWord);
        return new Attack(size, tested.Algorithm, optimum, judge.Conclude(Claim, ruling.Fails ? ruling : null) ?? ruling)
        {
            Dearest = dearest,
            Ceiling = tested.MostCost(DearestRun?.Invoke(size)),
        };
    }

    /// <summary>The sizes of the growth curve against an algorithm.</summary>
    internal int[] SizesAgainst(Judge judge) => [.. Sizes.Where(size => size <= MostSizeAgainst(judge))];

    /// <summary>Null unless this adversary adapts to the algorithm. The run that it watches has other draws than those that are judged.</summary>
    private OnlinePlay? PlayAgainst(Judge judge, long seed = 0) =>
        Adaptive is null ? null : judge.Subject.Tested!.OnlinePlay(RandomSource.FromSeed(~seed), judge.NewWatchdog());

    private int MostSizeAgainst(Judge judge) => PlayAgainst(judge) is null ? MostSize : Adaptive!.Value.MostSize;

    /// <summary>With a smallest factor of 1, sending a client to the root is no cheaper than a permit, so the best permits are optimal.</summary>
    private static BadInstance WithOptimalPermits(Instance instance) =>
        new(instance, PermitVictim.AsSolution(instance, ExactPermits.Solve(PermitTypes.OfEdges(instance), instance.Timeline.Times)));

    /// <summary>The worst of several draws. The adversary knows the algorithm but not its threshold.</summary>
    private static BadInstance WorstDraw(int types, long seed, IAlgorithm victim)
    {
        // Enough for the worst draw to be near the worst there is, and for its mean to be steady, in a fraction of a second.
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
