using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The known families and the saved records, as far as they fit a hunt's problem and sizes.</summary>
/// <param name="Small">Those that can be annealed.</param>
/// <param name="Large">Those that fit only the hunt's limit, and are tried as they are.</param>
internal sealed record KnownStarts(IReadOnlyList<Sketch> Small, IReadOnlyList<Sketch> Large)
{
    /// <summary>The crowds of the extreme cases at a size of a few points, to be followed for as long as they gain on the claim.</summary>
    public IReadOnlyList<IFamilyMember> Crowds { get; private init; } = [];

    public static KnownStarts For(HuntOptions options)
    {
        if (options.FromScratch || options.RandomOnly)
            return new([], []);
        bool IsLarge(Sketch sketch) => !options.MotifLimit.Holds(new(sketch.PointCount, sketch.Requests.Count));
        return new([.. Within(options.MotifLimit, options)], [.. Within(options.Limit, options).Where(IsLarge)])
        {
            Crowds = [.. CrowdsFor(options)],
        };
    }

    private static IEnumerable<ExtremeCase> CrowdsFor(HuntOptions options) =>
        from direction in CrowdDirections.All
        where direction.StaysWithin(options.Class)
        from small in direction.OnlyFor is { } only ? [only] : SmallInstance.All
        let solved = SolvedInstance.Of(options.Class.Conform(small.Build(options.Problem, options.Scale)).ToInstance())
        let crowd = solved is null ? null : ExtremeCase.Of(solved, direction, Math.Min(direction.UsualSteps[0], 1))
        where crowd is not null && options.FollowingLimit.Holds(SizeLimit.Of(crowd.Instance))
        where crowd!.Instance.MostLeaseTypes <= options.FollowingLimit.Types
        select crowd;

    private static IEnumerable<Sketch> Within(SizeLimit limit, HuntOptions options)
    {
        // A family has a few fixed points, and one or two more for each request. Each is made as large as fits, but no smaller than
        // its least size; one that is then too large is left out below.
        int Requests(int fitting, int least) => Math.Max(Math.Min(fitting, limit.Requests), least);
        Instance[] families =
        [
            PaperFamilies.OmegaM(1),
            PaperFamilies.OmegaN(limit.Requests),
            PaperFamilies.TightCfle(Requests(limit.Points - 3, least: 2)),
            PaperFamilies.TightMCfle(Requests(limit.Points / 2 - 2, least: 2)),
            PaperFamilies.SharedEndpoint(Requests(limit.Points - 2, least: 1)),
        ];
        return from instance in families.Concat(Corpus.All.Select(record => record.Instance))
               where instance.Problem.HasPairs() == options.Problem.HasPairs() && limit.Holds(SizeLimit.Of(instance))
               where instance.MostLeaseTypes <= options.LeaseTypes
               select options.Class.Conform(Sketch.Of(new BadInstance(instance).As(options.Problem, options.Scale).Instance));
    }
}
