using System.Text.Json.Nodes;
using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Optima;
using Leasehold.Algorithms.Generators;
using Leasehold.Algorithms.Relaxation;

namespace Leasehold.Benchmarks;

/// <summary>The gaps that the lower bound proves on the flights, and the bound beside known optima.</summary>
internal static class BoundBenchmark
{
    private const int GeneratedInstances = 10_000;

    private static readonly int[] Scales = [1, 5, 20, 100];

    public static void RunOnFlights()
    {
        using var bench = new Workbench();
        Table("Problem", "M", "The paper's offline", "`practical`", "Lower bound", "Proven gap", "Time", "With `--seconds 10`", "Time");
        foreach (var problem in Problems.All)
        {
            foreach (int scale in problem.LeasesCore() ? [1] : Scales)
            {
                var flights = new Instance(FlightBenchmark.Flights(problem).Definition with { Scale = scale });
                InstanceFile.Write(bench.InstancePath, flights);
                (double Cost, double Bound, double Seconds) Solved(params string[] flags)
                {
                    var (output, seconds, _) = bench.Solve(["--algorithm", "practical", "--json", .. flags]);
                    var json = JsonNode.Parse(output)!;
                    return ((double)json["cost"]!["total"]!, (double)json["lowerBound"]!, seconds);
                }
                var (plain, longer) = (Solved(), Solved("--seconds", "10"));
                Row(
                    problem.Name(),
                    $"{scale}",
                    $"{Cost(AlgorithmCatalogue.OfflineName(problem), flights):N0}",
                    $"{plain.Cost:N0}",
                    $"{plain.Bound:N0}",
                    Gap(plain.Cost, plain.Bound),
                    $"{plain.Seconds:F0} s",
                    Gap(longer.Cost, longer.Bound),
                    $"{longer.Seconds:F0} s"
                );
            }
        }
    }

    public static void RunOnKnownOptima()
    {
        Table("Instances", "Bounds above the optimum", "The blocks' duals", "Dual ascent", "The best of all", "It meets the optimum");
        Report("conformance cases", Conformance());
        Report("Steiner trees", [.. Optima("steiner-tree").Select(file => (InstanceFile.Read(file.Path), file.Optimum))]);
        Report("Steiner forests", [.. Optima("steiner-forest").Select(file => (InstanceFile.Read(file.Path), file.Optimum))]);
        Report("generated", [.. Generated().Take(GeneratedInstances)]);

        Table("Problem", "MIP variables that the reduced costs leave");
        foreach (var cases in PracticalBenchmark.Cases().GroupBy(instance => instance.Problem))
        {
            double Variables(Func<Instance, LeaseFilter> filter) =>
                cases.Sum(instance => FlowModel.Of(instance, double.MaxValue, filter(instance))!.Model.Variables);
            double left = Variables(instance =>
                Optimum.LeasesBelow(new(instance), Optimum.Heuristic(new(instance)).FeasibleCost.TotalTicks)
            );
            Row(cases.Key.Name(), $"{100 * left / Variables(_ => LeaseFilter.KeepsAll):F0}%");
        }
    }

    // A proven gap is an upper bound, so it is rounded up.
    private static string Gap(double cost, double bound) => $"{Math.Ceiling(10 * Excess(cost, bound)) / 10:F1}%";

    /// <summary>All four problems at each scale, with a positive optimum from the exact solver.</summary>
    private static IEnumerable<(Instance, double)> Generated()
    {
        var random = RandomSource.FromSeed(1);
        for (int number = 0; ; number++)
        {
            var problem = Problems.All[number % 4];
            var options = new GeneratorOptions
            {
                Problem = problem,
                Points = problem.LeasesCore() ? 6 : 8,
                Requests = 24,
                Scale = Scales[number / 4 % Scales.Length],
            };
            var instance = InstanceGenerator.DrawUpTo(options, random).ToInstance();
            if (ExactSolver.Solve(instance)?.FeasibleCost.Total is { IsZero: false } optimum)
                yield return (instance, (double)optimum.ToDecimal());
        }
    }

    private static void Report(string name, (Instance Instance, double Optimum)[] cases)
    {
        double[] Shares(Func<Instance, Fractions.Fraction> bound) =>
            Array.ConvertAll(cases, each =>
                (double)bound(each.Instance).ToDecimal() is var value && value == each.Optimum ? 1 : value / each.Optimum
            );
        double[][] shares =
        [
            Shares(instance => instance.InUnits(QuickBound.OfBlocks(new(instance)))),
            Shares(instance => instance.InUnits(new AscentBound(instance).Find()?.Bound ?? 0)),
            Shares(instance => LowerBound.Of(instance).Value),
        ];
        int above = shares
            .Append(Shares(instance => instance.InUnits(QuickBound.Of(instance))))
            .Sum(each => each.Count(share => share > 1));
        Row([
            $"{cases.Length:N0} {name}",
            $"{above}",
            .. shares.Select(each => $"{100 * each.Average():F1}%"),
            $"{shares[^1].Count(share => share == 1):N0}",
        ]);
    }
}
