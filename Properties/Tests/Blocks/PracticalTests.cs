using Leasehold.Algorithms.Practical;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

public sealed class PracticalTests
{
    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void IsCloseToTheOptimumAndNeverAboveThePaper(Problem problem)
    {
        var ratios = new List<double>();
        foreach (var instance in Generated(problem, 40, points: 5).Concat(Generated(problem, 40, points: 5, scale: 2.5m).Select(AsGraph)))
        {
            var (cost, optimum) = (Run("practical", instance).FeasibleCost.Total, OptimumOf(instance));
            Assert.InRange(cost, optimum, Run(AlgorithmCatalogue.OfflineName(problem), instance).FeasibleCost.Total);
            ratios.Add(Exact.Ratio(cost, optimum).ToDouble());
        }

        Assert.InRange(ratios.Average(), 1, 1.02);
    }

    [Fact]
    public void ImprovesASpanningTreeToNearlyTheSteinerOptimum()
    {
        var ratios = Generated(Problem.Cfle, 30, points: 30, requests: 10)
            .Select(generated =>
            {
                var instance = Adversaries.Catalogue.BlockOptima.SteinerInstance(generated, generated.Requests);
                return Exact
                    .Ratio(
                        Run("practical", instance, new() { Steiner = SteinerMethod.Mst }).FeasibleCost.Total,
                        Run("cfle-offline", instance).FeasibleCost.Total
                    )
                    .ToDouble();
            });

        Assert.InRange(ratios.Average(), 1, 1.005);
    }

    [Theory]
    [InlineData(Problem.Cfle)]
    [InlineData(Problem.MLeCfle)]
    public void ExtraTimeIsUsedUpAndNeverMakesItWorse(Problem problem)
    {
        var instance = InstanceGenerator.Generate(
            new()
            {
                Problem = problem,
                Points = 14,
                Requests = 20,
                Scale = 2,
            },
            RandomSource.FromSeed(1)
        );
        var (clock, time) = (TestClock.Ticking(TimeSpan.FromMilliseconds(1)), TimeSpan.FromSeconds(1));

        Assert.InRange(
            Run("practical", instance, new() { ExtraTime = time, Clock = clock }).FeasibleCost.Total,
            0,
            Run("practical", instance).FeasibleCost.Total
        );
        Assert.InRange(clock.GetElapsedTime(0), time, 2 * time);
    }

    [Fact]
    public void ExtraTimeFindsACheaperSolution()
    {
        Fraction Cost(int seed, int seconds) =>
            Run(
                "practical",
                InstanceGenerator.Generate(
                    new()
                    {
                        Problem = Problem.MLeCfle,
                        Points = 16,
                        Requests = 30,
                        Scale = 2,
                        Metric = MetricFamily.Plane,
                    },
                    RandomSource.FromSeed(seed)
                ),
                new() { ExtraTime = TimeSpan.FromSeconds(seconds), Clock = TestClock.Ticking(TimeSpan.FromMilliseconds(1)) }
            ).FeasibleCost.Total;

        Assert.Contains(Enumerable.Range(1, 20), seed => Cost(seed, seconds: 20) < Cost(seed, seconds: 0));
    }

    [Fact]
    public void AMarginalPriceIsTheChangeInTheBestLeases()
    {
        var (random, effort) = (Draws(), Budget.OfSteps(1));
        long[] times = [1, 2, 3, 5, 8, 9, 10, 14];
        ImmutableArray<Algorithms.Permits.PermitType> types = [new(1, 3), new(3, 5), new(8, 9)];
        var plan = new LeasePlan(
            types,
            [.. types.Select(type => times.Select(time => Sorted.FirstAtLeast(times, time + type.Length)).ToArray())],
            100
        );
        var used = new List<int>();
        for (int step = 0; step < 300; step++)
        {
            int instant = random.Below(times.Length);
            double expected = plan.Cost(effort) + plan.Marginal(instant, effort);
            plan.Use(instant, 1);
            used.Add(instant);
            Assert.Equal(expected, plan.Cost(effort));
            Assert.Equal(expected, (double)plan.Leases(times).Total(permit => types[permit.Type].Price));
            for (int keep = random.Below(7); used.Count > keep; used.RemoveAt(0))
                plan.Use(used[0], -1);
        }
    }
}
