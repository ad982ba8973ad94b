namespace Leasehold.Properties.Tests;

public sealed class RefereeTests
{
    private static readonly Instance Small = Parse(ThreePoints);
    private static readonly Solution FirstStep = new([new(1, 0, 2)], [new(0, 1, 0, 2)], [0]);

    public static TheoryData<string, string, string> SecondSteps =>
        new()
        {
            {
                "no-revocation",
                "facility lease 0 was changed",
                """[{"at": "f", "type": 1, "start": 2}]; [{"from": "r", "to": "f", "start": 2}]; [0, 0]"""
            },
            {
                "no-revocation",
                "core edge 0 was removed",
                """[{"at": "f", "type": 0, "start": 2}, {"at": "r", "type": 0, "start": 4}]; []; [0, 1]"""
            },
            {
                "no-revocation",
                "assignment 0 was changed",
                """[{"at": "f", "type": 0, "start": 2}, {"at": "r", "type": 0, "start": 4}]; [{"from": "r", "to": "f", "start": 2}]; [1, 1]"""
            },
            {
                "no-backdating",
                "facility lease 1 at 'f' was added with start 3",
                """[{"at": "f", "type": 0, "start": 2}, {"at": "f", "type": 1, "start": 3}]; [{"from": "r", "to": "f", "start": 2}]; [0, 1]"""
            },
            {
                "no-backdating",
                "core edge 1 from 'f' to 'c' was added with start 3",
                """[{"at": "f", "type": 0, "start": 2}, {"at": "f", "type": 0, "start": 4}]; [{"from": "r", "to": "f", "start": 2}, {"from": "f", "to": "c", "start": 3}]; [0, 1]"""
            },
            {
                "well-formed",
                "there are 1 assignments for 2 client requests",
                """[{"at": "f", "type": 0, "start": 2}]; [{"from": "r", "to": "f", "start": 2}]; [0]"""
            },
            {
                "well-formed",
                "facility lease 1 names the point 'x', which does not exist",
                """[{"at": "f", "type": 0, "start": 2}, {"at": "x", "type": 0, "start": 1}]; [{"from": "r", "to": "f", "start": 2}]; [0, 1]"""
            },
        };

    [Theory]
    [MemberData(nameof(SecondSteps))]
    public void StopsAtTheStepThatBreaksARule(string rule, string message, string lists)
    {
        string[] parts = lists.Split(';');
        var second = SolutionFile.Parse(
            $$"""{"facilityLeases": {{parts[0]}}, "coreEdges": {{parts[1]}}, "assignments": {{parts[2]}} }""",
            Small
        );
        var result = Referee.Run(new OnlineOf(Problem.Cfle, (_, _) => (time, _) => time == 2 ? FirstStep : second), Small, Draws());

        var violation = Assert.Single(result.Violations);
        Assert.Equal((rule, $"at time 4, {message}"), (violation.Rule, violation.Message));
        Assert.Equal(message.StartsWith("facility lease 1 at", StringComparison.Ordinal) ? 1 : null, violation.Lease);
        Assert.Null(result.Cost);
    }

    [Fact]
    public void ShowsOnlyThePastAndReturnsAssignmentsInTheOrderGiven()
    {
        var seen = new List<string>();
        var algorithm = new OnlineOf(Problem.Cfle, (network, _) =>
        {
            seen.Add($"{network.Requests.Length} requests");
            var builder = new SolutionBuilder();
            return (time, requests) =>
            {
                seen.Add($"{time}: {string.Join(' ', requests.Select(request => request.Time))}");
                builder.Assign(builder.LeaseFacility(0, 0, time));
                return builder.Build();
            };
        });
        var observed = new List<(long, int)>();
        var result = Referee.Play(algorithm.Start(Small.WithRequests([]), Draws()), Small, observe: (time, step) =>
            observed.Add((time, step.Assignments.Count))
        );
        seen.Clear();

        Assert.Equal([1, 0], Referee.Run(algorithm, Small, Draws()).Solution.Assignments);
        Assert.Equal(["0 requests", "2: 2", "4: 4"], seen);
        Assert.Equal([(2, 1), (4, 2)], observed);
        Assert.Equal(22, result.FeasibleCost.Total);
    }

    [Fact]
    public void ChangingAListInPlaceIsStillRevocation()
    {
        List<FacilityLease> shared = [default];
        List<int> assignments = [];
        var algorithm = new OnlineOf(Problem.Cfle, (_, _) => (time, _) =>
            {
                shared[0] = new FacilityLease(0, 0, time);
                assignments.Add(0);
                return new Solution(shared, [], assignments);
            });

        Assert.Equal("no-revocation", Assert.Single(Referee.Run(algorithm, Small, Draws()).Violations).Rule);
    }

    [Fact]
    public void AnOlderSnapshotOfOneBuilderIsRevocation()
    {
        var builder = new SolutionBuilder();
        var empty = builder.Build();
        builder.Assign(builder.LeaseFacility(0, 1, 2));
        var result = Referee.Run(new OnlineOf(Problem.Cfle, (_, _) => (time, _) => time == 2 ? builder.Build() : empty), Small, Draws());

        Assert.Equal(
            ["at time 4, facility lease 0 was removed", "at time 4, assignment 0 was removed"],
            result.Violations.Select(violation => violation.Message)
        );
    }

    [Theory]
    [InlineData(1, "no-revocation")]
    [InlineData(99, "well-formed")]
    public void ALeaseMadeBeforeTheFirstInstantIsCheckedAndMustBeKept(int facility, string rule)
    {
        var run = new OnlineOf(Problem.Cfle, (_, _) => (_, _) => FirstStep).Start(Small.WithRequests([]), Draws());
        var initial = new Solution([new(facility, Type: 1, Start: 1)], [], []);

        Assert.Equal(rule, Assert.Single(Referee.Play(run, Small, initial).Violations).Rule);
    }

    [Fact]
    public void ReorderingKeepsUnknownNamesAndLeavesAWrongCountToTheChecker()
    {
        var unknown = SolutionFile.Parse("""{"facilityLeases": [{"at": "x", "type": 0, "start": 1}], "assignments": [0, 0]}""", Small);

        Assert.Equal(["x"], Referee.InRequestOrder(unknown, Small.Timeline).UnknownPoints);
        Assert.Same(FirstStep, Referee.InRequestOrder(FirstStep, Small.Timeline));
    }

    [Fact]
    public void RefusesAnAlgorithmThatDoesNotFit()
    {
        Assert.Equal("mcfle-online does not solve cfle instances", ErrorOf(() => Run("mcfle-online", Small)));
        Assert.Contains(
            "Neither must implement",
            Assert.Throws<ArgumentException>(() => Referee.Run(new Neither(), Small, Draws())).Message
        );
    }

    private sealed class Neither : IAlgorithm
    {
        public bool Solves(Problem problem) => true;
    }
}
