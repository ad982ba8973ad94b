using Leasehold.Adversaries.Families;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Search;
using Leasehold.Adversaries.Storage;

namespace Leasehold.Properties.Tests;

public sealed class PatternTests
{
    [Fact]
    public void APatternWithOneCopyIsMovedIntoTheClassAndStaysAsItIs()
    {
        var motif = Sketch.Of(Parse(Edited("""  "facilities": [{"at": "f", "costs": [2, 4]}, {"at": "c", "costs": [6, 4]}]  """)));

        Assert.Equal(1, new Pattern(motif).ToCase(new() { UniformPrices = true }, seed: 1).Instance.PriceSpread);
        Assert.Equal(3, motif.ToInstance().PriceSpread);
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void EveryMemberIsValidFillsItsRoomAndCarriesAFeasibleSolution(Problem problem)
    {
        var options = new HuntOptions
        {
            Problem = problem,
            Points = 12,
            Scale = 2,
        };
        var random = new SeededSource(Seed);
        var motifs = new Mutator(options, options.TinyMotifLimit, random, sortsRequests: false);
        var moves = new PatternMutator(motifs, options.Limit, random);
        var (pattern, grown) = (moves.Start(motifs.Sample()), 0);
        for (int step = 0; step < 600; step++)
        {
            pattern = step % 30 == 0 ? moves.Start(motifs.Sample()) : moves.Mutate(pattern);
            var member = pattern.ToCase(InstanceClass.Any, 1);
            Assert.Equal(pattern.Size, SizeLimit.Of(member.Instance));
            Assert.True(options.Limit.Holds(pattern.Size));
            Assert.False(pattern.CanGrow && options.Limit.Holds((pattern with { Copies = pattern.Copies + 1 }).Size));
            if (pattern.Copies == 1)
                continue;
            grown++;
            Assert.Empty(Checker.Check(member.Instance, member.Planted()).Violations);
            Assert.Equal(
                pattern.Size,
                PatternJson.Write(pattern).ToJsonString() is var json
                    ? JsonPlace.Read(json, place => PatternJson.Read(place, member.Instance)).Size
                    : default
            );
        }
        Assert.InRange(grown, 200, 600);
    }

    [Fact]
    public void CopiesAreJoinedThroughTheRestOrByTheirLink()
    {
        var star = Star(Problem.Cfle, hubPrice: 5) with { Copies = 3, Period = 2 };
        var (apart, linked, merged) = (star.Expand(), (star with { Link = 1 }).Expand(), (star with { Link = 0 }).Expand());

        Assert.Equal([11, 1, 0, 2, 2], apart.Distances[2]);
        Assert.Equal([11, 1, 0, 1, 1], linked.Distances[2]);
        Assert.Equal([Request.Client(1, 2), Request.Client(3, 3), Request.Client(5, 4)], apart.Requests);
        Assert.Equal([Request.Client(1, 2), Request.Client(3, 2), Request.Client(5, 2)], merged.Requests);
        Assert.Equal([15], star.With(motif => motif.Roles[1] = Role.Shared).Expand().Prices[1]);
    }

    [Theory]
    [InlineData(Problem.Cfle, 0, 10 + 5 + 40)]
    [InlineData(Problem.Cfle, 1, 10 + 4 * 5 + 40)]
    [InlineData(Problem.LeCfle, 1, 10 + 4 * 5 + 40)]
    public void TheCarriedSolutionBuysWhatOnlyManyCopiesPayFor(Problem problem, long period, int cost)
    {
        var star = Star(problem, hubPrice: 5) with { Period = period };
        var member = (star with { Copies = 40 }).ToCase(InstanceClass.Any, 1);

        Assert.Empty(ExactSolver.Solve(star.Motif.ToInstance()).Solution.CoreEdges);
        Assert.Equal(cost, Checker.Check(member.Instance, member.Planted()).FeasibleCost.Total);
    }

    [Fact]
    public void GrowthFindsThePartThatRepeatsAndThePriceThatMustRiseWithIt()
    {
        var algorithm = AlgorithmCatalogue.Create("cfle-offline", new() { Steiner = Algorithms.SteinerTrees.SteinerMethod.Mst });
        double Ratio(Pattern pattern) => Hunt.Replay(algorithm, new Finding(pattern.Expand().ToInstance(), 1)).Ratio.Value.ToDouble();
        var small = new Pattern(Sketch.Of(PaperFamilies.TightCfle(3)));
        var grown = Growth.Grow(small, new(12, 24), new(40, 40), Ratio);

        Assert.Equal(40, grown.Size.Points);
        Assert.InRange(Ratio(grown), 7.4, 8);
        Assert.Same(small, Growth.Grow(small, new(12, 24), new(40, 40), _ => 1));
    }

    [Fact]
    public void FoldingKeepsOneOfTheTwinsOrOfTheRecurringRequests()
    {
        Assert.Equal(5, Folding.Of(Sketch.Of(PaperFamilies.TightCfle(9))).First().Motif.PointCount);
        Assert.Contains(Folding.Of(Sketch.Of(PaperFamilies.TightMCfle(6))), pairs =>
            pairs is { Motif.PointCount: 8, CopiedPoints.Length: 2 }
        );
        Assert.True(Folding.Of(Sketch.Of(PaperFamilies.OmegaN(9))).First() is { Link: 0, Period: 1, Motif.Requests.Count: 1 });
    }

    [Theory]
    [InlineData(1999, "2 − ε")]
    [InlineData(1002, "1 + 2ε")]
    [InlineData(1, "ε")]
    [InlineData(0, "0")]
    [InlineData(500, "0.5")]
    [InlineData(1234, "1.234")]
    public void NumbersAreWrittenInUnitsAndEpsilons(long amount, string text) => Assert.Equal(text, RoundNumber.Of(amount).ToString());

    [Fact]
    public void TheGuessTellsLevellingOffFromGrowth()
    {
        static (bool?, double?) Guess(Func<double, (double, double)> family) => Trend.Extrapolate([family(16), family(32), family(64)]);

        Assert.Equal((false, 8), Guess(size => (8 * size, size + 3)));
        Assert.Equal((false, 3), Guess(size => (3 * size, size)));
        Assert.Equal((true, null), Guess(size => (size, 2)));
        Assert.Equal((true, null), Guess(size => (size * Math.Log2(size), size)));
        Assert.Equal((null, null), Guess(size => (100 + size, size)));
        Assert.Equal((null, null), Trend.Extrapolate([(2, 1), (5, 2)]));
    }

    /// <summary>The root, a hub 10 away with a lease of length 10, and a client that repeats 1 past the hub.</summary>
    private static Pattern Star(Problem problem, long hubPrice) =>
        new(
            new Sketch
            {
                Problem = problem,
                Distances =
                [
                    [0, 10, 11],
                    [10, 0, 1],
                    [11, 1, 0],
                ],
                Prices = [null, [hubPrice], null],
                LeaseLengths = [10],
                EdgeLeases = [new(problem.LeasesCore() ? 100 : EdgeLeaseType.Forever, 1)],
                Requests = [Request.Client(1, 2)],
                Roles = [Role.Fixed, Role.Fixed, Role.Repeated],
            }
        );
}
