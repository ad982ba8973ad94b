using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Sources;

/// <summary>Small instances, stretched by every step of every direction that stays within the run's class.</summary>
internal sealed record ExtremeCases(Problem Problem, decimal Scale) : CaseSource
{
    // Each stretch gets one random instance for this many random cases of the run, beside the instances that are made for it.
    private const int CasesPerRandomInstance = 300;

    // Small enough for the exact solver to be quick with a leased core.
    private const int MostRandomPoints = 4,
        MostRandomRequests = 8;

    /// <summary>There are hundreds of these cases, and a mistake that they show is seldom subtle, so each gets few runs.</summary>
    private static readonly CaseBudget Budget = LargeCases.Budget with { SeedRepeats = 0 };

    /// <summary>Whether each stretch is applied to only one of the instances, in turn. That is for the rows of the built-in algorithms and solvers.</summary>
    public bool TakesTurns { get; init; }

    // Many of them are equally large, and each would take the whole time limit.
    public override bool StopsAtTimeOut => true;

    /// <summary>An estimate, since only building a case tells whether its stretch applies.</summary>
    public override int Count(CaseSettings settings) => Stretches(settings).Count() * (TakesTurns ? 1 : SmallInstance.All.Length);

    public override IEnumerable<Case> Cases(CaseSettings settings)
    {
        // Solving the small instances takes time, which a run without stretches saves.
        if (!Stretches(settings).Any())
            yield break;
        Start[] designed = [.. SmallInstance.All.Select(small => Solved(small.Name, small.Build(Problem, Scale), settings))];
        int certified = 0;
        foreach (var (number, (direction, step)) in Stretches(settings).Index())
        {
            // The further steps of these only add points, of which the built-in algorithms get as many in the large cases.
            if (TakesTurns && direction.OnlyFor is not null && step > direction.UsualSteps[0])
                continue;
            long seed = SeededSource.Derive(settings.Seed, number);
            int first = TakesTurns ? number % (designed.Length + 1) : 0;
            var starts = direction.OnlyFor is { } only
                ? designed.Where(start => start.Name == only.Name)
                : designed.Skip(first).Concat(Drawn(settings, seed)).Concat(designed.Take(first));
            foreach (var (name, small) in starts)
            {
                if (small is null || ExtremeCase.Of(small, direction, step) is not { } extreme)
                    continue;
                bool usesZ3 = TakesTurns && certified < settings.Certified && extreme.IsFurthest && Certifier.IsQuick(extreme.Instance);
                certified += usesZ3 ? 1 : 0;
                var @case = extreme.ToCase(settings.Class, seed, Budget with { UsesZ3 = usesZ3 });
                yield return @case with { Name = $"{@case.Name}/{name}" };
                if (TakesTurns)
                    break;
            }
        }
    }

    private static IEnumerable<(Direction Direction, int Step)> Stretches(CaseSettings settings) =>
        from direction in Direction.All
        where settings.Extremes && direction.StaysWithin(settings.Class)
        from step in direction.UsualSteps
        select (direction, step);

    private static Start Solved(string name, Sketch small, CaseSettings settings) =>
        new(name, SolvedInstance.Of(settings.Class.Conform(small).ToInstance()));

    private IEnumerable<Start> Drawn(CaseSettings settings, long seed)
    {
        var sizes = new GeneratorOptions
        {
            Problem = Problem,
            Points = MostRandomPoints,
            Requests = MostRandomRequests,
            Scale = Scale,
        };
        var random = RandomSource.FromSeed(seed);
        for (int number = 1; number <= settings.Cases / CasesPerRandomInstance; number++)
            yield return Solved(Invariant($"random-{number}"), InstanceGenerator.DrawUpTo(settings.Class.Narrow(sizes), random), settings);
    }

    /// <summary>An instance to stretch, or null if the exact solver gave up on it.</summary>
    private sealed record Start(string Name, SolvedInstance? Small);
}
