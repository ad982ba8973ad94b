using Leasehold.Adversaries.Bounds;
using Leasehold.Algorithms.Relaxation;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

public sealed class BoundTests
{
    private static Instance[] Small(Problem problem) =>
        [
            .. new[] { 1m, 3m, 20m }
                .SelectMany(scale => Generated(problem, 40, points: 5, scale: scale))
                .Where(instance => OptimumOf(instance) > 0),
        ];

    private static Instance Medium(Problem problem, int points = 14) =>
        InstanceGenerator.Generate(
            new GeneratorOptions
            {
                Problem = problem,
                Points = points,
                Requests = 2 * points,
                Scale = 3,
                Metric = MetricFamily.Plane,
            },
            RandomSource.FromSeed(1)
        );

    private static Certificate Ascended(RelaxedInstance relaxed, int rounds = 3)
    {
        var ascent = new NetworkAscent(relaxed);
        for (int round = 0; round < rounds; round++)
            ascent.Round(Budget.OfSteps(1e9));
        return ascent.Best;
    }

    /// <summary>The mean share of the optimum that a bound reaches. No share may be above 1.</summary>
    private static double MeanShare(IEnumerable<Instance> instances, Func<Instance, Ticks> bound)
    {
        Fraction[] shares = [.. instances.Select(instance => instance.InUnits(bound(instance)) / OptimumOf(instance))];
        Assert.InRange(shares.Max(), Fraction.Zero, Fraction.One);
        return shares.Average(share => share.ToDouble());
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void EveryBoundStaysBelowTheOptimumAndIsNotIdle(Problem problem)
    {
        var instances = Small(problem);

        Assert.InRange(MeanShare(instances, instance => QuickBound.OfBlocks(new(instance))), 0.4, 0.9);
        Assert.InRange(MeanShare(instances, QuickBound.Of), 0.95, 1);
        Assert.InRange(MeanShare(instances, instance => new AscentBound(instance).Find().Bound), 0.98, 1);
        Assert.InRange(MeanShare(instances.Select(AsGraph), instance => new AscentBound(instance).Find().Bound), 0.98, 1);
        Assert.All(instances, instance =>
            Assert.InRange(LowerBound.Of(instance).Value, instance.InUnits(QuickBound.Of(instance)), OptimumOf(instance))
        );
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void MergedInstantsAndASpannerOnlyWeakenTheBound(Problem problem)
    {
        foreach (int periods in new[] { 1, 2, 3 })
        {
            RelaxedInstance Coarse(Instance instance) =>
                new(instance, Spanner.Below(instance.Metric), Math.Min(periods, instance.Timeline.Count));
            Assert.InRange(MeanShare(Small(problem), instance => Ascended(Coarse(instance)).Bound), 0.5, 0.999);
        }
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void PotentialsThatOverpayProveNoMoreThanTheOptimum(Problem problem)
    {
        var random = new SeededSource(1);
        Ticks Spoilt(Instance instance, double most)
        {
            var honest = new AscentBound(instance).Find();
            long Changed(long height) => (long)(height * (1 + most * random.NextDouble()));
            return new Certificate(
                honest.Relaxed,
                Array.ConvertAll(honest.Potentials, heights => new Potentials(Array.ConvertAll(heights.Core, Changed))
                {
                    Source = Changed(heights.Source),
                    Target = Changed(heights.Target),
                })
            ).Bound;
        }

        Assert.InRange(MeanShare(Small(problem), instance => Spoilt(instance, 0.02)), 0.9, 1);
        Assert.InRange(MeanShare(Small(problem), instance => Spoilt(instance, 1)), 0.1, 0.99);
    }

    [Fact]
    public void ALedgerKnowsWhatIsUnpaidAndOverpaid()
    {
        // Four periods, and leases of one at 5 or of three at 8.
        var ledger = new Ledger(
            [
                [5, 8],
            ],
            [
                [1, 2, 3, 4],
                [3, 4, 4, 4],
            ]
        );
        ledger.Pay(0, 0, 4);
        ledger.Pay(0, 2, 3);
        Assert.Equal([1, 1, 1, 5], Enumerable.Range(0, 4).Select(period => ledger.Unpaid(0, period)));
        Assert.Equal(0, ledger.Overpaid());

        ledger.Pay(0, 1, 3);
        ledger.Pay(0, 3, 6);
        Assert.Equal(4, ledger.Overpaid());
        Assert.True(ledger.IsPaidFor(0, 3));
    }

    [Fact]
    public void TheBoundSeesTheCoreAtEveryScale()
    {
        var instance = Medium(Problem.Cfle, points: 30);
        foreach (decimal scale in new[] { 1, 5, 20 })
        {
            var scaled = new Instance(instance.Definition with { Scale = scale });
            Assert.InRange(
                (double)new AscentBound(scaled).Find().Bound / (double)Optimum.Heuristic(new(scaled)).FeasibleCost.TotalTicks,
                0.95,
                1
            );
        }
    }

    [Fact]
    public void MoreRoundsGiveABetterBoundAndLeaveTheSharedOneAlone()
    {
        var instance = Medium(Problem.MCfle, points: 40);
        var (relaxed, shared) = (RelaxedInstance.Of(instance), new SharedWork(instance));
        var before = LowerBound.Of(shared);
        var prolonged = LowerBound.Of(shared, TimeSpan.FromSeconds(30), TestClock.Ticking(TimeSpan.FromMilliseconds(1)), default);

        Assert.InRange((double)Ascended(relaxed, rounds: 30).Bound / (double)Ascended(relaxed, rounds: 1).Bound, 1.001, 2);
        Assert.True(before.Value < prolonged.Value && prolonged.Value <= Optimum.Heuristic(shared).FeasibleCost.Total);
        Assert.Equal((before, before), (LowerBound.Of(shared), LowerBound.Of(instance)));
    }

    [Fact]
    public void AnInterruptedAscentIsNotRemembered()
    {
        var ascent = new AscentBound(Medium(Problem.Cfle));

        Assert.Equal(0, ascent.Find(new CancellationToken(canceled: true)).Bound);
        Assert.True(ascent.Find().Bound > 0);
    }

    [Fact]
    public void ASpannerHasFewLinksAndOverstatesNoDistance()
    {
        var random = new SeededSource(1);
        var metric = new Coordinates(
            [.. Enumerable.Range(0, 80).Select(_ => ((decimal)random.Below(100), (decimal)random.Below(100)))],
            false
        ).ToMetric([], 6);

        var links = Spanner.Below(metric);

        var sparse = new GraphMetric(metric.Count, links, metric.Unit, _ => "");
        Assert.InRange(links.Length, metric.Count, metric.LinkCount / 4);
        Assert.All(metric.Links(), pair => Assert.InRange(sparse[pair.From, pair.To], pair.Length * 98 / 100, pair.Length));
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void ReducedCostsShrinkTheMipAndKeepAnOptimum(Problem problem)
    {
        var (whole, filtered, lostByABoundTooLow) = (0, 0, 0);
        foreach (var instance in Small(problem).Where((_, index) => index % 4 == 0))
        {
            var optimum = ExactSolver.Solve(instance).FeasibleCost.TotalTicks;
            FlowModel Below(Ticks known) => FlowModel.Of(instance, double.MaxValue, Optimum.LeasesBelow(new(instance), known));
            static Ticks Solved(FlowModel model) => model.Solve(Budget.Unlimited()).Best.FeasibleCost.TotalTicks;

            Assert.Equal(optimum, Solved(Below(optimum)));
            whole += FlowModel.Of(instance, double.MaxValue).Model.Variables;
            filtered += Below(optimum).Model.Variables;
            lostByABoundTooLow += Solved(Below(optimum - 1)) > optimum ? 1 : 0;
        }

        Assert.InRange(filtered, 1, whole * 3 / 4);
        Assert.NotEqual(0, lostByABoundTooLow);
    }

    [Fact]
    public void CutAscentIsBelowAndNearTheSteinerOptimum()
    {
        var shares = Generated(Problem.Cfle, 100, points: 14, requests: 8)
            .Select(AsGraph)
            .Select(instance =>
            {
                int[] terminals = instance.Terminals;
                var optimum = instance.Metric.Length(SteinerTree.Solve(instance.Metric, terminals, SteinerMethod.Exact, Draws()));
                return Exact
                    .Ratio(Exact.Whole(CutAscent.Bound(instance.Metric, instance.Root, terminals)), Exact.Whole(optimum))
                    .ToDouble();
            })
            .ToList();

        Assert.InRange(shares.Max(), 1, 1);
        Assert.InRange(shares.Average(), 0.98, 1);
    }
}
