using Leasehold.Adversaries.Families;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Properties.Tests;

public sealed class CompositionTests
{
    [Theory]
    [InlineData("cfle-offline", 1, "7")]
    [InlineData("cfle-offline", 3, "21")]
    [InlineData("cfle-sample-augment", 1, "7")]
    [InlineData("cfle-sample-augment", 2, null)]
    [InlineData("cfle-online", 1, "49")]
    [InlineData("cfle-online", 2, null)]
    [InlineData("lecfle-offline", 1, "30")]
    [InlineData("lecfle-offline", 2, null)]
    [InlineData("lecfle-online", 1, "1208.13")]
    [InlineData("mcfle-offline", 1, "8")]
    [InlineData("mcfle-offline", 2, "16")]
    [InlineData("mcfle-offline-as-printed", 1, null)]
    [InlineData("mcfle-online", 1, "72")]
    [InlineData("mcfle-online", 2, null)]
    [InlineData("mlecfle-offline", 1, "42")]
    [InlineData("mlecfle-online", 1, "1222.13")]
    public void AGuaranteeIsGivenOnlyWhereItHolds(string name, int scale, string? expected)
    {
        var algorithm = AlgorithmCatalogue.Create(name);
        var problem = Problems.All.Single(algorithm.Solves);
        var instance = new Instance(
            Parse(ThreePoints).Definition with
            {
                Problem = problem,
                Root = problem.HasPairs() ? null : 0,
                Scale = problem.LeasesCore() ? 1 : scale,
                EdgeLeases = problem.LeasesCore() ? [new(4, 3), new(1, scale)] : [],
                Requests = [new(1, 2, problem.HasPairs() ? 0 : 2), new(2, 2, 2)],
            }
        );

        Assert.Equal(expected, algorithm.Guarantee(instance) is { } factor ? Exact.Text(factor, 2) : null);
    }

    [Theory]
    [InlineData("tight-cfle", 5, 36989, 7010)]
    [InlineData("tight-cfle", 12, 92968, 14024)]
    [InlineData("tight-mcfle", 4, 59984, 14016)]
    [InlineData("tight-mcfle", 7, 107966, 20028)]
    [InlineData("shared-endpoint", 20, 20020, 2020)]
    [InlineData("omega-m", 50, 50, 1)]
    [InlineData("omega-n", 4, 3.875, 2)]
    [InlineData("diamond", 3, 20, 8)]
    [InlineData("permits-deterministic", 4, 20, 8)]
    public void TheAdversariesGiveTheirKnownFigures(string name, int size, double cost, int optimum)
    {
        var attack = Adversary.Named(name).Run(size, seed: Seed);

        Assert.Equal(((Fraction)cost, (Fraction)optimum), (attack.Cost.Value, attack.Optimum));
        Assert.Equal(optimum, OptimumOf(attack.Instance));
    }

    /// <summary>A regression guard: the sum notices any change in what an algorithm does, ties and draws included.</summary>
    [Theory]
    [InlineData("cfle-offline", "34156.72")]
    [InlineData("cfle-online", "46607.94")]
    [InlineData("cfle-sample-augment", "36045.72")]
    [InlineData("lecfle-offline", "66516.21")]
    [InlineData("lecfle-online", "90757.52")]
    [InlineData("mcfle-offline", "34385.45")]
    [InlineData("mcfle-offline-as-printed", "35332.88")]
    [InlineData("mcfle-online", "36859.19")]
    [InlineData("mlecfle-offline", "61923.58")]
    [InlineData("mlecfle-online", "69089.26")]
    public void TheTotalOverFixedInstancesStaysAsItIs(string name, string total)
    {
        var algorithm = AlgorithmCatalogue.Create(name, new() { Steiner = SteinerMethod.Mst });
        var costs = Enumerable
            .Range(0, 60)
            .Select(seed =>
            {
                var random = RandomSource.FromSeed(seed);
                var options = new GeneratorOptions
                {
                    Problem = Problems.All.Single(algorithm.Solves),
                    Points = 9,
                    Requests = 16,
                    Scale = 1 + seed % 3 / 2,
                };
                var instance = InstanceGenerator.Generate(options, random);
                return Referee.Run(algorithm, seed % 4 == 0 ? AsGraph(instance) : instance, random).FeasibleCost.Total;
            });

        Assert.Equal(total, Exact.Text(costs.Aggregate((sum, cost) => sum + cost)));
    }

    [Fact]
    public void BothEndsOfAPairAreTerminals() => Assert.Equal([0, 2, 3], PaperFamilies.SharedEndpoint(2).Terminals);

    [Fact]
    public void OneClientPerPairEndMendsTheSharedEndpoint() =>
        Assert.Equal(2040, Run("mcfle-offline", PaperFamilies.SharedEndpoint(20)).FeasibleCost.Total);

    [Fact]
    public void TheOnlineAlgorithmPaysWhatSampleAndAugmentDoes() =>
        Assert.Equal(new Fraction(31, 8), Adversary.Named("omega-n").Run(4, AlgorithmCatalogue.Create("cfle-online")).Cost);

    [Theory]
    [InlineData("cfle-sample-augment", 3, 4)]
    [InlineData("cfle-online", 7, 8)]
    public void AClientOutsideTheSampleUsesTheClosestActiveLease(string name, int connection, int eighths)
    {
        // A lease lasts two instants, and the clients at times 1, 2 and 2 are each sampled with chance 1/2.
        var instance = new Instance(PaperFamilies.TwoPoints([1, 2, 2], 2).Definition with { FacilityLeaseLengths = [2] });
        var algorithm = AlgorithmCatalogue.Create(name);

        Assert.Equal(new Fraction(connection, eighths), Mean(random => Referee.Run(algorithm, instance, random).FeasibleCost.Connection));
    }

    [Fact]
    public void AtScaleOneSampleAndAugmentIsAlgorithmOne() =>
        Assert.All(
            Generated(Problem.Cfle, 100),
            instance => Assert.True(Run("cfle-offline", instance).Solution.SameAs(Run("cfle-sample-augment", instance).Solution))
        );

    [Fact]
    public void TheSteinerOptionReachesTheTree()
    {
        var star = InstanceFile.Read(Repository.Example("star.stp"));

        Assert.Equal(
            [9, 9, 9, 10],
            Enum.GetValues<SteinerMethod>().Select(method => Run("cfle-offline", star, new() { Steiner = method }).FeasibleCost.Total)
        );
    }

    [Fact]
    public void AnUnknownNameGetsASuggestion() =>
        Assert.Equal(
            "unknown algorithm 'cfle-ofline'; did you mean 'cfle-offline'?",
            ErrorOf(() => AlgorithmCatalogue.Create("cfle-ofline"))
        );
}
