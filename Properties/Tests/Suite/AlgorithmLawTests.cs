using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

public sealed class AlgorithmLawTests(Xunit.Abstractions.ITestOutputHelper output)
{
    public static TheoryData<string> Algorithms => [.. AlgorithmCatalogue.Names];

    [Theory]
    [MemberData(nameof(Algorithms))]
    public void EveryAlgorithmKeepsTheLaws(string name)
    {
        // The heuristic solves all four problems, and is far slower than the others.
        var options = new LawOptions { Cases = Math.Max(1, new LawOptions().Cases / (name == "practical" ? 4 : 1)) };
        var coverage = AlgorithmLaws.Check(AlgorithmCatalogue.Create(name), options);

        output.WriteLine(string.Join('\n', coverage));
        Assert.All(coverage, problem => Assert.InRange(problem.Cases, options.Cases, int.MaxValue));
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void BothOfThePapersAlgorithmsAreFeasibleOnTenThousandInstances(Problem problem)
    {
        var instances = Generated(problem, 7_000, points: 8, requests: 12)
            .Concat(Generated(problem, 3_000, points: 8, requests: 12, scale: 2.5m).Select(AsGraph));
        foreach (var (index, instance) in instances.Index())
        {
            foreach (string name in new[] { AlgorithmCatalogue.OfflineName(problem), AlgorithmCatalogue.OnlineName(problem) })
                Assert.Empty(
                    Referee
                        .Run(
                            AlgorithmCatalogue.Create(name, new() { Steiner = index % 2 == 0 ? SteinerMethod.Auto : SteinerMethod.Mst }),
                            instance,
                            Draws(index)
                        )
                        .Violations
                );
        }
    }
}
