namespace Leasehold.Properties.Tests;

public sealed class LawFailureTests : Workspace
{
    private LawOptions Options =>
        new()
        {
            FailureDirectory = Folder,
            Cases = 100,
            Time = default,
        };

    [Fact]
    public void ABrokenGuaranteePrintsAFileAndAReplayLine()
    {
        var failure = Assert.Throws<LawViolationException>(() =>
            AlgorithmLaws.Check(new OfflineOf(Problem.MCfle, (_, _) => Solution.Empty, guarantee: 1), Options)
        );
        long seed = long.Parse(failure.Message.Split("LEASEHOLD_SEED=")[1].Split(' ')[0], null);
        var replayed = Assert.Throws<LawViolationException>(() =>
            AlgorithmLaws.Check(new OfflineOf(Problem.MCfle, (_, _) => Solution.Empty, guarantee: 1), Options with { Seed = seed })
        );

        Assert.Equal("ratio", failure.Law);
        Assert.Equal(failure.Message, replayed.Message);
        Assert.Contains(File.ReadAllText(failure.File), failure.Message);
        Assert.Equal(0, Tool("solve", failure.File).Exit);
    }

    [Fact]
    public void AGuaranteeThatSmallCasesCannotTestSaysSoAndLargeOnesRefuteIt()
    {
        var buysNothing = new OfflineOf(Problem.MCfle, (_, _) => Solution.Empty, guarantee: 100);

        Assert.EndsWith(
            "the factor cannot fail at these sizes, so set LargeCases",
            AlgorithmLaws.Check(buysNothing, Options).Single().ToString()
        );
        Assert.Equal(
            "ratio",
            Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(buysNothing, Options with { LargeCases = true })).Law
        );
    }

    [Fact]
    public void StateKeptBetweenRunsIsCaught()
    {
        int runs = 0;
        var algorithm = new OfflineOf(Problem.MCfle, (_, _) => new([], [new(0, 0, 0, ++runs)], []));

        Assert.Equal("same-seed", Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(algorithm, Options)).Law);
    }

    [Fact]
    public void AnOnlineRunThatKnowsTheFutureIsCaught()
    {
        // It remembers how long the last run on this network was, which is the future of a run on a prefix.
        var lastEnd = new Dictionary<Metric, long>();
        var runs = new Dictionary<Metric, int>();
        var algorithm = new OnlineOf(
            Problem.MCfle,
            (network, _) =>
            {
                bool knows = (runs[network.Metric] = runs.GetValueOrDefault(network.Metric) + 1) > 2;
                var builder = new SolutionBuilder();
                return (time, _) =>
                {
                    builder.BuyEdge(0, network.Points.Length - 1, knows ? Math.Max(time, lastEnd[network.Metric]) : time);
                    lastEnd[network.Metric] = Math.Max(time, lastEnd.GetValueOrDefault(network.Metric));
                    return builder.Build();
                };
            }
        );

        Assert.Equal("prefix", Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(algorithm, Options)).Law);
    }

    [Fact]
    public void AnExceptionIsACrash() =>
        Assert.Contains(
            "crash: InvalidOperationException: no",
            Assert
                .Throws<LawViolationException>(() =>
                    AlgorithmLaws.Check(new OfflineOf(Problem.Cfle, (_, _) => throw new InvalidOperationException("no")), Options)
                )
                .Message
        );

    [Fact]
    public void CasesThatNeverUseTheCoreFailTheRun() =>
        Assert.Equal(
            "coverage",
            Assert
                .Throws<LawViolationException>(() =>
                    AlgorithmLaws.Check(AlgorithmCatalogue.Create("cfle-offline"), Options with { Points = 1 })
                )
                .Law
        );

    [Fact]
    public void ARefusalOfTheInstanceIsNoVerdict() =>
        Assert.Throws<TooLargeException>(() =>
            AlgorithmLaws.Check(new OfflineOf(Problem.Cfle, (_, _) => throw new TooLargeException("too large")), Options)
        );
}
