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
            .. from instance in families.Concat(Corpus())
            where
                instance.Problem.HasPairs() == options.Problem.HasPairs()
                && instance.Points.Length <= options.Points
                && instance.Requests.Length <= options.Requests
            where Math.Max(instance.FacilityLeaseLengths.Length, instance.EdgeLeases.Length) <= options.LeaseTypes
            select Adapted(instance, options),
        ];
    }

    private static IEnumerable<Instance> Corpus()
    {
        var assembly = typeof(KnownStarts).Assembly;
        foreach (
            string name in assembly
                .GetManifestResourceNames()
                .Where(name => name.StartsWith("corpus/", StringComparison.Ordinal))
                .Order(StringComparer.Ordinal)
        )
        {
            using var reader = new StreamReader(assembly.GetManifestResourceStream(name)!);
            yield return HuntRecord.Parse(reader.ReadToEnd()).Finding.Instance;
        }
    }

    private static Sketch Adapted(Instance instance, HuntOptions options)
    {
        var sketch = Sketch.Of(instance).As(options.Problem);
        sketch.EdgeLeases.Clear();
        sketch.EdgeLeases.AddRange(
            instance.Problem.LeasesCore() && options.Problem.LeasesCore()
                ? instance.EdgeLeases.Select(lease =>
                    lease with
                    {
                        Factor = decimal.Round(lease.Factor / instance.Scale, 2) * options.Scale,
                    }
                )
                : [new(options.Problem.LeasesCore() ? 1 << 10 : EdgeLeaseType.Forever, options.Scale)]
        );
        return sketch;
    }
}
