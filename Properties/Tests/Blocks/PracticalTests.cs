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
    public void ExtraTimeNeverMakesItWorse(Problem problem)
    {
        var instance = InstanceGenerator.Generate(
            new()
            {
                Problem = problem,
                Points = 14,
                Requests = 20,
                Scale = 2,
            },
            Draws()
        );

        Assert.True(
            Run("practical", instance, new() { ExtraTime = TimeSpan.FromMilliseconds(20) }).FeasibleCost.Total
                <= Run("practical", instance).FeasibleCost.Total
        );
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
