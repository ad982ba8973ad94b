using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Sources;

/// <summary>
/// What a run with any scale adds to its cases with M = 1: random ones at M up to 1,000, which show an edge that is bought too soon,
/// and the known ones at some of those, whose crowds show one that is bought too late.
/// </summary>
/// <param name="Pool">The random cases with M = 1.</param>
internal sealed record OtherScaleCases(Pool Pool) : CaseSource
{
    // A whole M and a fraction that a few requests pay for, and then sizes that only crowds do.
    private static readonly decimal[] RandomScales = [1.5m, 2, 3, 7.25m, 20, 100, 1_000];

    // Few, since each takes as long as all the random cases.
    private static readonly decimal[] KnownScales = [4, 50];

    public override int Count(CaseSettings settings) => Parts(settings).Sum(part => part.Source.Count(part.Settings));

    public override IEnumerable<Case> Cases(CaseSettings settings) =>
        from part in Parts(settings)
        from @case in part.Source.Cases(part.Settings)
        select @case with { Name = $"{@case.Name}/M={Exact.Text(part.Settings.Scale)}" };

    private IEnumerable<(CaseSource Source, CaseSettings Settings)> Parts(CaseSettings settings)
    {
        foreach (var (number, scale) in RandomScales.Index())
        {
            long seed = SeededSource.Derive(settings.Seed, number);
            yield return (Pool, settings with { Scale = scale, Seed = seed, Cases = settings.Cases / RandomScales.Length, Certified = 0 });
        }
        foreach (decimal scale in KnownScales)
            yield return (new KnownCases(Pool.Problem, scale), settings with { Scale = scale });
    }
}
