using Leasehold.Algorithms.Generators;

namespace Leasehold.Benchmarks;

/// <summary><c>practical</c> against the optimum, on the conformance cases and on generated instances that the MIP solves.</summary>
internal static class PracticalBenchmark
{
    private static readonly TimeSpan MipLimit = TimeSpan.FromSeconds(20);
    private static readonly int[] Scales = [1, 2, 5, 20],
        Sizes = [15, 18, 21, 24, 27, 30];

    public static void Run()
    {
        double[] conformance = [.. Conformance().Select(entry => Excess(Cost("practical", entry.Instance), entry.Optimum))];
        Console.WriteLine($"\nConformance cases: mean {conformance.Average():F2}% above the optimum, worst {conformance.Max():F1}%.");

        var cases = Cases();
        WarmUp(() => cases.ForEach(instance => Cost("practical", instance)));
        var runs = cases.ConvertAll(Compare);

        Table("Instances", "MIP optimal", "Mean above it", "Worst", "The paper's mean", "MIP out of time: mean above its bound");
        foreach (
            var group in runs.GroupBy(run => run.Instance.Problem.Name())
                .Concat(runs.GroupBy(run => $"M = {run.Instance.Scale}"))
                .Concat(runs.GroupBy(_ => "all"))
        )
        {
            Comparison[] solved = [.. group.Where(run => run.IsOptimal)],
                bounded = [.. group.Where(run => !run.IsOptimal && run.Bound > 0)];
            int unbounded = group.Count() - solved.Length - bounded.Length;
            Row(
                group.Key,
                $"{solved.Length} of {group.Count()}",
                $"{solved.Average(run => Excess(run.Cost, run.Bound)):F2}%",
                $"{solved.Max(run => Excess(run.Cost, run.Bound)):F1}%",
                $"{solved.Average(run => Excess(run.PaperCost, run.Bound)):F0}%",
                (bounded.Length == 0 ? "–" : $"{bounded.Average(run => Excess(run.Cost, run.Bound)):F1}% on {bounded.Length}")
                    + (unbounded > 0 ? $"; no bound on {unbounded}" : "")
            );
        }
        double[] speedUps = [.. runs.Where(run => run.MipSeconds > 1).Select(run => run.MipSeconds / run.Seconds).Order()];
        Console.WriteLine(
            $"\nThe MIP needs over a second on {speedUps.Length} instances. There `practical` is {speedUps[0]:F0} to {speedUps[^1]:F0} times faster, median {speedUps[speedUps.Length / 2]:F0}, "
                + $"and under 50 times on {speedUps.Count(speedUp => speedUp < 50)}. Its longest run is {1000 * runs.Max(run => run.Seconds):F0} ms."
        );
    }

    public static List<Instance> Cases() =>
        (
            from problem in Problems.All
            from scale in Scales
            from points in Sizes
            select new GeneratorOptions
            {
                Problem = problem,
                Points = points,
                Requests = points + 10,
                Scale = scale,
            }
        )
            .Select((options, seed) => InstanceGenerator.Generate(options, RandomSource.FromSeed(seed)))
            .ToList();

    private static Comparison Compare(Instance instance)
    {
        var ((best, bound, isOptimal), mipSeconds) = Timed(() =>
            FlowModel.Of(instance, double.MaxValue)!.Solve(Budget.OfTime(MipLimit, TimeProvider.System))
        );
        return new Comparison(
            instance,
            Cost("practical", instance),
            MedianSeconds(() => Fresh(instance), fresh => Cost("practical", fresh)),
            Cost(AlgorithmCatalogue.OfflineName(instance.Problem), instance),
            (isOptimal ? best!.FeasibleCost.Total : instance.InUnits(bound)).ToDouble(),
            isOptimal,
            mipSeconds
        );
    }

    private sealed record Comparison(
        Instance Instance,
        double Cost,
        double Seconds,
        double PaperCost,
        double Bound,
        bool IsOptimal,
        double MipSeconds
    );
}
