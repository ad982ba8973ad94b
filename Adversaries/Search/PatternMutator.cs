using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>How the search starts and changes one kind of pattern.</summary>
internal interface IPatternMutator
{
    Pattern Start(Sketch motif);

    Pattern Mutate(Pattern pattern);
}

/// <summary>
/// The moves on a pattern that fills a size limit: those of its motif, which change all copies alike, and those of how it repeats.
/// </summary>
internal sealed class PatternMutator(Mutator motifs, SizeLimit limit, SeededSource random) : IPatternMutator
{
    // As long as the longest lease that the moves on a motif make, so that copies can be too far apart to share one.
    private const long LongestPeriod = 1_000_000;

    // One start in this many repeats its requests at the same points. The others repeat the point as well.
    private const int StartsPerRepeatInPlace = 3;

    // Most moves tune the motif, because a change in how it repeats tends to undo that tuning. The weights are tuned.
    private static readonly WeightedChoice<Move> Moves = new(
        (Move.Role, 1),
        (Move.Link, 1),
        (Move.Period, 1),
        (Move.Sprout, 5),
        (Move.Motif, 16)
    );

    private enum Move
    {
        Role,
        Link,
        Period,
        Sprout,
        Motif,
    }

    /// <summary>The motif with one of its requests chosen to repeat.</summary>
    public Pattern Start(Sketch motif)
    {
        var pattern = new Pattern(motif).With(copy => copy.Roles = new Role[copy.PointCount]);
        if (motif.Requests.Count > 0)
            pattern.Motif.Roles![motif.Requests[random.Below(motif.Requests.Count)].From] = Role.Repeated;
        if (random.OneIn(StartsPerRepeatInPlace))
            pattern = pattern with { Link = 0, Period = Period(pattern) };
        return pattern.Filling(limit);
    }

    public Pattern Mutate(Pattern pattern)
    {
        var changed = Moves.Draw(random) switch
        {
            Move.Role => pattern.With(motif => motif.Roles![random.Below(motif.PointCount)] = random.OneOf(Enum.GetValues<Role>())),
            Move.Link => pattern with { Link = Link(pattern) },
            Move.Period => pattern with { Period = Period(pattern) },
            Move.Sprout => pattern with { Motif = motifs.Sprouted(pattern.Motif) },
            _ => pattern with { Motif = motifs.Mutate(pattern.Motif) },
        };
        return changed.Filling(limit);
    }

    /// <summary>No link, a link of 0, one of the motif's distances, or a length near the present one.</summary>
    private long? Link(Pattern pattern)
    {
        long[] row = pattern.Motif.Distances[random.Below(pattern.Motif.PointCount)];
        return random.OneOf<long?>(null, null, 0, random.OneOf(row), motifs.Nudged(pattern.Link ?? random.OneOf(row)));
    }

    /// <summary>
    /// A period at which copies coincide, just share a lease, just fail to, or follow one another; or one near the present period.
    /// </summary>
    private long Period(Pattern pattern)
    {
        long length = random.OneOf([.. pattern.Motif.LeaseLengths, .. pattern.Motif.EdgeLeases.Select(lease => lease.Length)]);
        long horizon = pattern.Motif.Requests.Select(request => request.Time).DefaultIfEmpty(1).Max();
        return Math.Clamp(random.OneOf(0, 0, 1, length, length - 1, horizon, pattern.Period + random.OneOf(-1, 1)), 0, LongestPeriod);
    }
}
