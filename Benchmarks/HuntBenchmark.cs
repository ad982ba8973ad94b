using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Benchmarks;

/// <summary>The power of the search from scratch, against random sampling on the same time.</summary>
internal static class HuntBenchmark
{
    public static void Run()
    {
        Table(
            "Seed",
            "8 points",
            "Its distinct numbers",
            "Cases a second",
            "30 points",
            "200 points",
            "Its guess",
            "`mcfle-offline`, 18 points"
        );
        var mst = AlgorithmCatalogue.Create("cfle-offline", new() { Steiner = SteinerMethod.Mst });
        for (int seed = 1; seed <= 5; seed++)
        {
            var options = Options(Problem.Cfle, 40) with { Seed = seed };
            var (small, seconds) = Timed(() => Hunt.Run(mst, options));
            var large = Hunt.Run(mst, options with { Points = 200 });
            Keep($"cfle-offline-mst-{seed}", new Target("cfle-offline", SteinerMethod.Mst), small);
            Row(
                $"{seed}",
                Ratio(small),
                $"{DistinctNumbers(small.Simplified!.Instance)}",
                $"{small.Cases / seconds:N0}",
                Ratio(Hunt.Run(mst, options with { Points = 30, Requests = 40 })),
                Exact.Text(large.Trend!.Members[^1].Ratio!.Value, 3),
                $"{large.Trend.Limit:F2}",
                Ratio(Hunt.Run(AlgorithmCatalogue.Create("mcfle-offline"), options with { Problem = Problem.MCfle, Points = 18 }))
            );
        }

        Table("Algorithm, 15 s each", "Points", "Guided", "Random", "Guided cases a second");
        foreach (var problem in Problems.All)
        {
            foreach (string name in new[] { AlgorithmCatalogue.OfflineName(problem), AlgorithmCatalogue.OnlineName(problem) })
            {
                var options = Options(problem, 15);
                var (guided, seconds) = Timed(() => Hunt.Run(AlgorithmCatalogue.Create(name), options));
                Keep(name, new Target(name), guided);
                Row(
                    $"`{name}`",
                    $"{options.Points}",
                    Ratio(guided),
                    Ratio(Hunt.Run(AlgorithmCatalogue.Create(name), options with { RandomOnly = true })),
                    $"{guided.Cases / seconds:N0}"
                );
            }
        }

        var (misread, time) = Timed(() =>
            Hunt.Run(AlgorithmCatalogue.Create("mcfle-offline-as-printed"), Options(Problem.MCfle, 45) with { Claim = 8 })
        );
        Console.WriteLine(
            $"\n`mcfle-offline-as-printed --claim 8`: {(misread.Counterexample is null ? "not refuted" : "refuted and shrunk")} in {time:F1} s."
        );
    }

    /// <summary>Saves a record that can be copied into the corpus.</summary>
    private static void Keep(string name, Target target, HuntResult result) =>
        TextFile.Write(
            $"artifacts/records/{name}.json",
            JsonText.Indented(new HuntRecord(target, result.Counterexample ?? result.Worst!).ToJson())
        );

    private static HuntOptions Options(Problem problem, int seconds) =>
        new()
        {
            Problem = problem,
            FromScratch = true,
            Time = TimeSpan.FromSeconds(seconds),
        };

    private static int DistinctNumbers(Instance instance) =>
        Enumerable
            .Range(0, instance.Points.Length)
            .SelectMany(from => Enumerable.Range(0, from + 1), instance.Distance)
            .Union(instance.Definition.Facilities.SelectMany(offer => offer.Costs))
            .Union(instance.FacilityLeaseLengths.Concat(instance.Timeline.Times).Select(time => (decimal)time))
            .Count();

    private static string Ratio(HuntResult result) =>
        result.Counterexample is { } found ? $"COUNTEREXAMPLE: {found.Violation}" : Exact.Text(result.Worst!.Ratio!.Value, 3);
}
