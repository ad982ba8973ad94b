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
    private static readonly CaseBudget Budget = LargeCases.Budget with { RepeatsSeed = false };

    /// <summary>Whether each stretch is applied to only one of the instances, in turn. That is for the rows of the built-in algorithms and solvers.</summary>
    public bool TakesTurns { get; init; }

    // Many of them are equally large, and each would take the whole time limit.
    public override bool StopsAtTimeOut => true;

    public override IEnumerable<Case> Cases(CaseSettings settings)
    {
        if (!settings.Extremes)
            yield break;
        (string Name, SolvedInstance? Solved) Solved(string name, Sketch small) =>
            (name, SolvedInstance.Of(settings.Class.Conform(small).ToInstance()));
        (string Name, SolvedInstance? Solved)[] designed =
        [
            Solved("lease-ends", SmallInstances.LeaseEnds(Problem, Scale)),
            Solved("choices", SmallInstances.Choices(Problem, Scale)),
            Solved("crowd-after-lease", SmallInstances.CrowdAfterLease(Problem, Scale)),
            Solved("shared-price", SmallInstances.SharedPrice(Problem, Scale)),
        ];
        var stretches =
            from direction in Direction.All
            where direction.StaysWithin(settings.Class)
            from step in Enumerable.Range(0, direction.Stretches.Length)
            select (Direction: direction, Step: step);
        int certified = 0;
        foreach (var (number, (direction, step)) in stretches.Index())
        {
            long seed = SeededSource.Derive(settings.Seed, number);
            var random = RandomSource.FromSeed(seed);
            var drawn = Enumerable
                .Range(1, settings.Cases / CasesPerRandomInstance)
                .Select(index => Solved(Invariant($"random-{index}"), Draw(settings, random)));
            int first = TakesTurns ? number % (designed.Length + 1) : 0;
            var cases =
                from small in designed.Skip(first).Concat(drawn).Concat(designed.Take(first))
                let extreme = small.Solved is null ? null : ExtremeCase.Of(small.Solved, direction, step)
                where extreme is not null
                select CaseOf(extreme, seed, small.Name);
            foreach (var @case in TakesTurns ? cases.Take(1) : cases)
            {
                bool usesZ3 =
                    TakesTurns && certified < settings.Certified && @case.Extreme!.IsFurthest && Certifier.IsQuick(@case.Instance);
                certified += usesZ3 ? 1 : 0;
                yield return @case with
                {
                    Budget = Budget with { UsesZ3 = usesZ3 },
                };
            }
        }
    }

    private static Case CaseOf(ExtremeCase extreme, long seed, string small) =>
        new(extreme.Instance, seed, Budget)
        {
            Kind = CaseKind.Extreme,
            Name = $"{extreme.Direction.Name}-{extreme.Stretch.Name}/{small}",
            Extreme = extreme,
        };

    private Sketch Draw(CaseSettings settings, RandomSource random)
    {
        var sizes = new GeneratorOptions
        {
            Problem = Problem,
            Points = MostRandomPoints,
            Requests = MostRandomRequests,
            Scale = Scale,
        };
        return InstanceGenerator.DrawUpTo(settings.Class.Narrow(sizes), random);
    }
}
