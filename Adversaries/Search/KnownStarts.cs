using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Patterns;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The known families and the saved records, as far as they fit a hunt's problem and sizes.</summary>
/// <param name="Small">Those that can be annealed.</param>
/// <param name="Large">Those that fit only the hunt's limit, and are tried as they are.</param>
internal sealed record KnownStarts(IReadOnlyList<Sketch> Small, IReadOnlyList<Sketch> Large)
{
    public static KnownStarts For(HuntOptions options) =>
        options.FromScratch || options.RandomOnly
            ? new([], [])
            : new(
                [.. Within(options.MotifLimit, options)],
                [
                    .. Within(options.Limit, options)
                        .Where(sketch => !options.MotifLimit.Holds(new(sketch.PointCount, sketch.Requests.Count))),
                ]
            );

    private static IEnumerable<Sketch> Within(SizeLimit limit, HuntOptions options)
    {
        Instance[] families =
        [
            PaperFamilies.OmegaM(1),
            PaperFamilies.OmegaN(limit.Requests),
            PaperFamilies.TightCfle(Math.Max(Math.Min(limit.Points - 3, limit.Requests), 2)),
            PaperFamilies.TightMCfle(Math.Max(Math.Min(limit.Points / 2 - 2, limit.Requests), 2)),
            PaperFamilies.SharedEndpoint(Math.Max(Math.Min(limit.Points - 2, limit.Requests), 1)),
        ];
        return from instance in families.Concat(Corpus.All.Select(record => record.Instance))
               where instance.Problem.HasPairs() == options.Problem.HasPairs() && limit.Holds(SizeLimit.Of(instance))
               where Math.Max(instance.FacilityLeaseLengths.Length, instance.EdgeLeases.Length) <= options.LeaseTypes
               select options.Class.Conform(Sketch.Of(new BadInstance(instance).As(options.Problem, options.Scale).Instance));
    }
}
