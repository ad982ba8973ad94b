using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Benchmarks;

/// <summary>The power of the search from scratch, against random sampling on the same time.</summary>
internal static class HuntBenchmark
{
    public static void Run()
    {
        Table("Seed", "`cfle-offline --steiner mst`, 40 s", "Passes 5.0 after", "Cases a second");
        for (int seed = 1; seed <= 5; seed++)
        {
            var (clock, passed) = (Stopwatch.StartNew(), (double?)null);
            var options = Options(Problem.Cfle, 40) with { Seed = seed };
            var algorithm = AlgorithmCatalogue.Create("cfle-offline", new() { Steiner = SteinerMethod.Mst });
            void Progress(HuntResult sofar) => passed ??= sofar.Worst?.Ratio >= 5 ? clock.Elapsed.TotalSeconds : null;
            var result = Hunt.Run(algorithm, options with { Progress = Progress });
            Keep($"cfle-offline-mst-{seed}", new Target("cfle-offline", SteinerMethod.Mst), result);
            Row($"{seed}", Ratio(result), passed is null ? "never" : $"{passed:F1} s", $"{result.Cases / clock.Elapsed.TotalSeconds:N0}");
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

    private static string Ratio(HuntResult result) =>
        result.Counterexample is { } found ? $"COUNTEREXAMPLE: {found.Violation}" : Exact.Text(result.Worst!.Ratio!.Value, 3);
}
