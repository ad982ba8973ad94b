namespace Leasehold.Properties.Tests;

public sealed class CheckerTests
{
    private static readonly Instance Small = Parse(ThreePoints);

    [Fact]
    public void PricesAFeasibleSolutionExactly()
    {
        var result = Checker.Check(Small, new([new(1, 1, 2), new(1, 0, 9)], [new(0, 1), new(2, 2)], [0, 0]));

        Assert.True(result.IsFeasible);
        Assert.Equal("28.5 (facilities 6.5, connection 2, core 20)", result.Cost.ToString());
    }

    [Theory]
    [InlineData(1, "request 0 at 'c', time 4, is assigned facility lease 0 at 'f', which is active only from 1 to 3", 0)]
    [InlineData(3, "request 1 at 'c', time 2, is assigned facility lease 0 at 'f', which is active only from 3 to 5", 1)]
    public void ALeaseCoversItsStartButNotItsEnd(long start, string message, int request)
    {
        var result = Checker.Check(Small, new([new(1, 1, start)], [new(0, 1)], [0, 0]));

        Assert.Equal([new Violation("active-lease", message) { Request = request, Lease = 0 }], result.Violations);
        Assert.Equal($"active-lease: {message}", Assert.Throws<InfeasibleException>(() => result.FeasibleCost).Message);
    }

    [Fact]
    public void AnEdgeBoughtLaterDoesNotServeAnEarlierClient() =>
        Assert.Equal(
            [
                new Violation(
                    "core-path",
                    "request 1 at 'c', time 2, is assigned facility lease 0 at 'f', which no active core edges connect to the root 'r' at that time"
                )
                {
                    Request = 1,
                    Lease = 0,
                },
            ],
            Checker.Check(Small, new([new(1, 1, 2)], [new(0, 1, 0, 3)], [0, 0])).Violations
        );

    [Fact]
    public void AnIdleFacilityMustBeConnectedOnlyIfTheCoreIsBought()
    {
        Solution idle = new([new(0, 1, 2), new(1, 0, 1)], [], [0, 0]);

        Assert.Equal(
            [new Violation("core-path", "facility lease 1 at 'f' is never connected to the root 'r'") { Lease = 1 }],
            Checker.Check(Small, idle).Violations
        );
        Assert.True(
            Checker
                .Check(Parse(Edited("""  "problem": "lecfle", "scale": null, "edgeLeases": [{"length": 1, "factor": 1}]  """)), idle)
                .IsFeasible
        );
    }

    [Theory]
    [InlineData("""{"at": "x", "type": 1, "start": 2}""", "", "0, 0", "facility lease 0 names the point 'x', which does not exist")]
    [InlineData("""{"at": "c", "type": 1, "start": 2}""", "", "0, 0", "facility lease 0 is at 'c', which has no facility")]
    [InlineData("""{"at": "r", "type": 2, "start": 2}""", "", "0, 0", "facility lease 0 has type 2, but types run from 0 to 1")]
    [InlineData("""{"at": "r", "type": -1, "start": 2}""", "", "0, 0", "facility lease 0 has type -1, but types run from 0 to 1")]
    [InlineData("""{"at": "r", "type": 1, "start": 0}""", "", "0, 0", "facility lease 0 starts at 0, but time begins at 1")]
    [InlineData(
        """{"at": "r", "type": 1, "start": 2}""",
        """{"from": "y", "to": "r"}""",
        "0, 0",
        "core edge 0 names the point 'y', which does not exist"
    )]
    [InlineData(
        """{"at": "r", "type": 1, "start": 2}""",
        """{"from": "r", "to": "z"}""",
        "0, 0",
        "core edge 0 names the point 'z', which does not exist"
    )]
    [InlineData(
        """{"at": "r", "type": 1, "start": 2}""",
        """{"from": "r", "to": "f", "type": 1}""",
        "0, 0",
        "core edge 0 has type 1, but types run from 0 to 0"
    )]
    [InlineData(
        """{"at": "r", "type": 1, "start": 2}""",
        """{"from": "r", "to": "f", "start": -4}""",
        "0, 0",
        "core edge 0 starts at -4, but time begins at 1"
    )]
    [InlineData("""{"at": "r", "type": 1, "start": 2}""", "", "0", "there are 1 assignments for 2 client requests")]
    [InlineData("""{"at": "r", "type": 1, "start": 2}""", "", "0, 0, 0", "there are 3 assignments for 2 client requests")]
    [InlineData("""{"at": "r", "type": 1, "start": 2}""", "", "0, 1", "assignment 1 names facility lease 1, but the solution lists 1")]
    [InlineData("""{"at": "r", "type": 1, "start": 2}""", "", "-1, 0", "assignment 0 names facility lease -1, but the solution lists 1")]
    public void AMalformedSolutionIsNamedAndNotPriced(string leases, string edges, string assignments, string message)
    {
        var result = Checker.Check(
            Small,
            SolutionFile.Parse($$"""{"facilityLeases": [{{leases}}], "coreEdges": [{{edges}}], "assignments": [{{assignments}}]}""", Small)
        );

        Assert.Equal([new Violation("well-formed", message)], result.Violations);
        Assert.Null(result.Cost);
    }

    [Theory]
    [InlineData(3)]
    [InlineData(-1)]
    public void APointNumberOutOfRangeIsMalformed(int point) =>
        Assert.Equal(
            $"facility lease 0 names the point {point}, which does not exist",
            Assert.Single(Checker.Check(Small, new([new(point, 0, 1)], [], [0, 0])).Violations).Message
        );

    [Fact]
    public void AStartAtTheEndOfTimeDoesNotOverflow() =>
        Assert.Equal(
            ["active-lease", "active-lease"],
            Checker
                .Check(Small, new([new(0, 1, long.MaxValue)], [new(0, 1, 0, long.MaxValue)], [0, 0]))
                .Violations.Select(found => found.Rule)
        );

    [Fact]
    public void APairMayUseSeveralTrees()
    {
        var line = Parse(
            """
            {"problem": "mcfle", "points": ["a", "b", "c", "d"], "coordinates": [[0, 0], [10, 0], [11, 0], [21, 0]], "facilityLeaseLengths": [1],
             "facilities": [{"at": "a", "costs": [0]}, {"at": "b", "costs": [0]}, {"at": "c", "costs": [0]}, {"at": "d", "costs": [0]}],
             "requests": [{"time": 1, "from": "a", "to": "d"}, {"time": 2, "from": "a", "to": "d"}]}
            """
        );
        var result = Checker.Check(
            line,
            new(Enumerable.Range(0, 4).Select(point => new FacilityLease(point, 0, 1)), [new(0, 1), new(2, 3)], [])
        );

        Assert.Equal(1 + 21, result.FeasibleCost.Connection);
    }

    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void AgreesWithTheSimpleCheckerOnArbitrarySolutions(Problem problem)
    {
        var random = Draws();
        foreach (var instance in Generated(problem, 400, points: 7, scale: 1.5m).Where(instance => instance.Facilities.Length > 0))
        {
            long Start() =>
                Math.Max(1, (instance.Requests.IsEmpty ? 1 : random.OneOf(instance.Requests.AsSpan()).Time) + random.Between(-2, 1));
            int Point() => random.Below(instance.Points.Length);
            FacilityLease[] leases =
            [
                .. Enumerable
                    .Range(0, random.Between(1, 14))
                    .Select(_ => new FacilityLease(
                        random.OneOf(instance.Facilities.AsSpan()),
                        random.Below(instance.FacilityLeaseLengths.Length),
                        Start()
                    )),
            ];
            var solution = new Solution(
                leases,
                Enumerable
                    .Range(0, random.Below(8))
                    .Select(_ => new CoreEdge(Point(), Point(), random.Below(instance.EdgeLeases.Length), Start())),
                problem.HasPairs() ? [] : instance.Requests.Select(_ => random.Below(leases.Length))
            );

            var (cost, broken) = SimpleChecker.Check(instance, solution);
            var result = Checker.Check(instance, solution);
            Assert.Equal((Fraction)cost, result.Cost.Value.Total);
            Assert.Equal(broken, result.Violations.Select(violation => violation.Rule).Order(StringComparer.Ordinal));
        }
    }
}
