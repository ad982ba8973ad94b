using Leasehold.Adversaries.Catalogue;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

public sealed class SteinerTreeTests
{
    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void EachMethodConnectsTheTerminalsWithinItsBound(bool asGraph)
    {
        foreach (
            var instance in Generated(Problem.Cfle, 50, points: 10, requests: 6).Select(instance => asGraph ? AsGraph(instance) : instance)
        )
        {
            int[] terminals = instance.Terminals;
            Ticks Length(SteinerMethod method, Metric metric)
            {
                var edges = SteinerTree.Solve(metric, terminals, method, Draws());
                Assert.True(SimpleForests.Connects(metric, edges, terminals.Select(terminal => new Edge(terminals[0], terminal))));
                return metric.Length(edges);
            }
            var (exact, spanning) = (
                Length(SteinerMethod.Exact, instance.Metric),
                instance.Metric.Length(SpanningTree.Extend(instance.Metric, terminals.AsSpan(0, 1), terminals.AsSpan(1)))
            );
            var joined = new UnionFind(instance.Points.Length);
            var kruskal = terminals
                .SelectMany(_ => terminals, (from, to) => new Edge(from, to))
                .OrderBy(edge => instance.Metric[edge.From, edge.To])
                .Where(edge => joined.Union(edge.From, edge.To));

            Assert.Equal(OptimumOf(BlockOptima.SteinerInstance(instance, instance.Requests)), instance.InUnits(exact));
            Assert.Equal(instance.Metric.Length(kruskal), spanning);
            Assert.InRange(Length(SteinerMethod.Mst, instance.Metric), exact, spanning);
            Assert.InRange(Length(SteinerMethod.Byrka, instance.Metric), exact, terminals.Length * exact);
        }
    }

    [Fact]
    public void TheExactTreeHandlesDistancesPast64Bits()
    {
        var instance = Parse(
            Edited(
                """  "points": ["r", "f", "c", "s"], "distances": null, "edges": [["r", "s", 1.00000000000000000001], ["f", "s", 1], ["c", "s", 1], ["r", "f", 1.9]]  """
            )
        );

        Assert.Equal(
            "3.00000000000000000001",
            Exact.Text(
                instance.InUnits(instance.Metric.Length(SteinerTree.Solve(instance.Metric, [0, 1, 2], SteinerMethod.Exact, Draws())))
            )
        );
    }

    [Fact]
    public void DreyfusWagnerHandlesDistancesPast64Bits()
    {
        var (spoke, rim) = (Ticks.One << 62, (Ticks.One << 63) - 1);
        var star = new MatrixMetric(
            [
                [0, rim, rim, spoke],
                [rim, 0, rim, spoke],
                [rim, rim, 0, spoke],
                [spoke, spoke, spoke, 0],
            ],
            1
        );

        Assert.Equal(3 * spoke, DreyfusWagner.Over(star, [0, 1, 2]).Cost(0b111));
    }

    [Theory]
    [InlineData(2, 10)]
    [InlineData(3, 9)]
    public void AComponentHasAtMostKTerminals(int k, int length)
    {
        var star = InstanceFile.Read(Repository.Example("star.stp")).Metric;

        Assert.Equal(length, star.Length(SteinerTree.Solve(star, [0, 1, 2], SteinerMethod.Byrka, Draws(), k)));
    }

    [Fact]
    public void TheRelaxationHasTheValueOfTheProgramWithEveryCut()
    {
        var random = Draws();
        for (int attempt = 0; attempt < 20; attempt++)
        {
            (ulong Terminals, double Cost)[] components =
            [
                .. Enumerable
                    .Range(0, 64)
                    .Where(set => Bits.Count(set) is 2 or 3)
                    .Select(set => ((ulong)set, 9.0 * Bits.Count(set) + random.Below(20))),
            ];
            using var solver = Google.OrTools.LinearSolver.Solver.CreateSolver("GLOP");
            var cuts = Enumerable
                .Range(1, 31)
                .Select(set => (Set: (ulong)set << 1, Row: solver.MakeConstraint(1, double.PositiveInfinity)))
                .ToList();
            foreach (
                var (terminals, cost, sink) in components.SelectMany(
                    each => Bits.Of(each.Terminals),
                    (each, sink) => (each.Terminals, each.Cost, sink)
                )
            )
            {
                var weight = solver.MakeNumVar(0, 1, "");
                solver.Objective().SetCoefficient(weight, cost);
                cuts.FindAll(cut => (cut.Set & terminals) != 0 && !Bits.Has(cut.Set, sink))
                    .ForEach(cut => cut.Row.SetCoefficient(weight, 1));
            }
            solver.Solve();

            Assert.Equal(
                solver.Objective().Value(),
                ComponentRelaxation.Solve(components).Zip(components, (weight, each) => weight * each.Cost).Sum(),
                1e-3
            );
        }
    }

    [Fact]
    public void TheRelaxationFindsCutsBeyondSingleTerminals()
    {
        // Terminals 1 and 2 could cover each other, but the set {1, 2} must be left as well.
        Assert.Equal([1, 1, 0], ComponentRelaxation.Solve([(0b110, 1), (0b011, 5), (0b101, 6)]).Select(weight => Math.Round(weight, 6)));
        Assert.Equal(
            [0, 0, 0, 1],
            ComponentRelaxation.Solve([(0b110, 4), (0b011, 4), (0b101, 4), (0b111, 7)]).Select(weight => Math.Round(weight, 6))
        );
    }

    [Fact]
    public void IterativeRoundingSamplesComponentsInProportionToWeight()
    {
        var outcomes = Outcomes.Enumerate(random => SteinerTree.Solve(Line(0, 1, 3, 7), [0, 1, 2, 3], SteinerMethod.Byrka, random, 2), 100);

        Assert.Equal(6, outcomes.Count);
        Assert.All(outcomes, outcome => Assert.Equal(1.0 / 6, outcome.Probability.ToDouble(), 1e-6));
        Assert.All(outcomes, outcome => Assert.Equal(7, Line(0, 1, 3, 7).Length(outcome.Value)));
    }

    [Theory]
    [InlineData(SteinerMethod.Auto, 12, null, "Exact 1 0")]
    [InlineData(SteinerMethod.Auto, 14, null, "Exact 1 0")]
    [InlineData(SteinerMethod.Auto, 87, null, "Exact 1 0")]
    [InlineData(SteinerMethod.Auto, 86, null, "Mst 2 0")]
    [InlineData(SteinerMethod.Auto, 15, null, "Mst 2 0")]
    [InlineData(SteinerMethod.Auto, 100, null, "Exact 1 0")]
    [InlineData(SteinerMethod.Exact, 20, null, "Exact 1 0")]
    [InlineData(SteinerMethod.Exact, 100, null, "Exact 1 0")]
    [InlineData(SteinerMethod.Byrka, 1, null, "Byrka 1.386 2")]
    [InlineData(SteinerMethod.Byrka, 10, null, "Byrka 1.386 10")]
    [InlineData(SteinerMethod.Byrka, 12, null, "Byrka 2.079 4")]
    [InlineData(SteinerMethod.Byrka, 12, 6, "Byrka 1.941 6")]
    [InlineData(SteinerMethod.Byrka, 40, null, "Byrka 2.31 3")]
    [InlineData(SteinerMethod.Byrka, 64, 2, "Byrka 2.773 2")]
    public void ThePlanStatesTheFactorOfTheRunMade(SteinerMethod method, int terminals, int? k, string expected)
    {
        var plan = SteinerTree.Plan(Line(new long[100]), terminals, method, k);

        Assert.Equal(expected, $"{plan.Method} {Exact.Text(plan.Factor, 3)} {plan.ComponentSize}");
    }

    [Theory]
    [InlineData(SteinerMethod.Exact, 21, null, "an exact Steiner tree on 21 terminals and 100 points is out of reach")]
    [InlineData(SteinerMethod.Byrka, 40, 4, "k = 4 on 40 terminals and 100 points needs 3.97E+05 components, which is too many")]
    [InlineData(SteinerMethod.Byrka, 65, 2, "too many")]
    [InlineData(SteinerMethod.Byrka, 5, 1, "at least 2 terminals")]
    public void RefusesWorkThatWouldNotFinish(SteinerMethod method, int terminals, int? k, string message) =>
        Assert.Contains(message, ErrorOf(() => SteinerTree.Plan(Line(new long[100]), terminals, method, k)));

    [Fact]
    public void TheGreedyTreeJoinsTheNearestEarlierTerminal()
    {
        var tree = new GreedyOnlineTree(Line(0, 10, 6, 6, 2), root: 0);

        Assert.Equal([new(0, 1), new(1, 2), null, new(2, 3), new(0, 4), null], new[] { 1, 2, 1, 3, 4, 0 }.Select(tree.Connect));
        Assert.Equal((1, 1, new Fraction(5, 3)), (GreedyOnlineTree.Factor(0), GreedyOnlineTree.Factor(1), GreedyOnlineTree.Factor(2)));
    }
}
