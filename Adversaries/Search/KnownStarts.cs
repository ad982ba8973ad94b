using Leasehold.Adversaries.Families;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>The known families and the saved records, as far as they fit a hunt's problem and sizes.</summary>
internal static class KnownStarts
{
    public static IReadOnlyList<Sketch> For(HuntOptions options)
    {
        int room = Math.Min(options.Points, options.Requests);
        Instance[] families =
        [
            PaperFamilies.OmegaM(1),
            PaperFamilies.OmegaN(options.Requests),
            PaperFamilies.TightCfle(Math.Max(Math.Min(options.Points - 3, room), 2)),
            PaperFamilies.TightMCfle(Math.Max(Math.Min(options.Points / 2 - 2, room), 2)),
            PaperFamilies.SharedEndpoint(Math.Max(Math.Min(options.Points - 2, room), 1)),
        ];
        return
        [
            .. from instance in families.Concat(Corpus.All.Select(record => record.Instance))
            where
                instance.Problem.HasPairs() == options.Problem.HasPairs()
                && instance.Points.Length <= options.Points
                && instance.Requests.Length <= options.Requests
            where Math.Max(instance.FacilityLeaseLengths.Length, instance.EdgeLeases.Length) <= options.LeaseTypes
            select options.Class.Conform(Sketch.Of(new BadInstance(instance).As(options.Problem, options.Scale).Instance)),
        ];
    }
}
