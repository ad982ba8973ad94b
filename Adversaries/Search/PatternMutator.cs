using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The moves on a pattern that fills a size limit: those of its motif, which change all copies alike, and those of how it repeats.</summary>
internal sealed class PatternMutator(Mutator motifs, SizeLimit limit, SeededSource random)
{
    private const long LongestPeriod = 1_000_000;

    /// <summary>The motif with one of its requests chosen to repeat.</summary>
    public Pattern Start(Sketch motif)
    {
        var pattern = new Pattern(motif).With(copy => copy.Roles = new Role[copy.PointCount]);
        if (motif.Requests.Count > 0)
            pattern.Motif.Roles![motif.Requests[random.Below(motif.Requests.Count)].From] = Role.Repeated;
        return (random.OneIn(3) ? pattern with { Link = 0, Period = Period(pattern) } : pattern).Filling(limit);
    }

    public Pattern Mutate(Pattern pattern) =>
        (
            random.Below(24) switch
            {
                0 => pattern.With(motif => motif.Roles![random.Below(motif.PointCount)] = random.OneOf(Enum.GetValues<Role>())),
                1 => pattern with { Link = Link(pattern) },
                2 => pattern with { Period = Period(pattern) },
                < 8 => pattern with { Motif = motifs.Sprouted(pattern.Motif) },
                _ => pattern with { Motif = motifs.Mutate(pattern.Motif) },
            }
        ).Filling(limit);

    private long? Link(Pattern pattern)
    {
        long[] row = pattern.Motif.Distances[random.Below(pattern.Motif.PointCount)];
        return random.OneOf<long?>(null, null, 0, random.OneOf(row), motifs.Nudged(pattern.Link ?? random.OneOf(row)));
    }

    private long Period(Pattern pattern)
    {
        long length = random.OneOf([.. pattern.Motif.LeaseLengths, .. pattern.Motif.EdgeLeases.Select(lease => lease.Length)]);
        long horizon = pattern.Motif.Requests.Select(request => request.Time).DefaultIfEmpty(1).Max();
        return Math.Clamp(random.OneOf(0, 0, 1, length, length - 1, horizon, pattern.Period + random.OneOf(-1, 1)), 0, LongestPeriod);
    }
}
