using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Extremes;
using Leasehold.Adversaries.Sources;

namespace Leasehold.Properties.Tests;

/// <summary>The extreme cases reach the limits, have the optima that they state, and shrink back to the stretch that a failure needs.</summary>
public sealed class ExtremeCaseTests : ProgramTest
{
    private static readonly VerifyOptions Quick = new()
    {
        Cases = 10,
        Certified = 0,
        Clock = new TestClock(),
    };

    [Theory]
    [InlineData(Problem.Cfle, 1)]
    [InlineData(Problem.LeCfle, 2.5)]
    [InlineData(Problem.MCfle, 2.5)]
    [InlineData(Problem.MLeCfle, 1)]
    public void EachHasTheOptimumThatItsStretchStates(Problem problem, decimal scale) =>
        Assert.All(All(problem, scale, cases: 600), @case =>
        {
            var extreme = (ExtremeCase)@case.Member;
            Assert.Equal((@case.Name, extreme.OptimalCost, scale), (@case.Name, extreme.Optimum.FeasibleCost.Total, @case.Instance.Scale));
            if (@case.Instance.Points.Length <= Case.MostSmallPoints && ExactSolver.Solve(@case.Instance, 1e7) is { } solved)
                Assert.Equal((@case.Name, extreme.OptimalCost), (@case.Name, solved.FeasibleCost.Total));
        });

    [Fact]
    public void SoHaveThoseWithTooManyPointsForTheExactSolver()
    {
        var mildest = All(Problem.LeCfle)
            .Where(@case =>
                @case.Member is ExtremeCase { Direction.OnlyFor: not null } extreme && extreme.Step == extreme.Direction.UsualSteps[0]
            )
            .ToList();

        Assert.Equal(4, mildest.Count);
        Assert.All(mildest, @case =>
            Assert.Equal((@case.Name, ((ExtremeCase)@case.Member).OptimalCost), (@case.Name, Optimum.Find(@case.Instance).Cost.Total))
        );
    }

    [Fact]
    public void EveryStretchAppliesToSomeInstanceAndSurvivesAFile()
    {
        var cases = All(Problem.LeCfle).DistinctBy(@case => ((ExtremeCase)@case.Member).Stretch).ToList();

        Assert.Equal(
            Direction.All.SelectMany(direction => direction.Stretches).Where(stretch => stretch.IsUsual),
            cases.Select(@case => ((ExtremeCase)@case.Member).Stretch)
        );
        Assert.Distinct(cases.Select(@case => @case.Name.Split('/')[0]));
        Assert.All(cases, @case =>
            Assert.Equal(InstanceFile.ToJson(@case.Instance), InstanceFile.ToJson(Parse(InstanceFile.ToJson(@case.Instance))))
        );
    }

    [Fact]
    public void TheyReachTheLimitsOfTheFormat()
    {
        Instance[] all = [.. All(Problem.MLeCfle).Select(@case => @case.Instance)];

        Assert.Equal(Limits.Time, all.Max(instance => instance.Timeline.Times[^1]));
        Assert.Equal(Limits.Time, all.Max(instance => instance.FacilityLeaseLengths.Max()));
        Assert.Equal(Limits.Magnitude, all.Max(instance => instance.Distance(0, 1)));
        Assert.Contains(all, instance => instance.Distance(0, 1) is > 0 and < 1e-20m);
        Assert.Equal(Limits.LeaseTypes, all.Max(instance => instance.FacilityLeaseLengths.Length));
        Assert.Equal(Limits.LeaseTypes, all.Max(instance => instance.EdgeLeases.Length));
        Assert.Contains(all, instance => instance.Requests.Length > 4_000);
    }

    [Fact]
    public void AFailureShrinksToTheMildestStretchAndNamesIt()
    {
        var refuted = Verifier.Algorithm(TimesAsDoubles, Problem.Cfle, Quick with { Only = "rules/active-lease" }).Claims.Single();

        Assert.EndsWith("it fails with times that pass 2^53, and the same instance passes with its times just below 2^53", refuted.Reason);
        Assert.Equal(Request.Client((1L << 53) + 1, 0), refuted.Counterexample.Requests.Single());
    }

    [Fact]
    public void AFailureThatNeedsNoStretchShrinksBackAllTheWay()
    {
        var failsOnCrowds = new OfflineOf(Problem.MCfle, (instance, _) =>
            instance.Requests.CountBy(request => request).Any(equal => equal.Value > 2)
                ? throw new InvalidOperationException("a crowd")
                : Solution.Empty
        );

        var refuted = Verifier.Algorithm(failsOnCrowds, Problem.MCfle, Quick with { Only = "ratio/extreme" }).Claims.Single();

        Assert.Equal("crash: InvalidOperationException: a crowd", refuted.Reason);
        Assert.Equal([1, 1, 1], refuted.Counterexample.Requests.Select(request => request.Time));
    }

    [Fact]
    public void TheyCanBeLeftOut()
    {
        const string FailsOnSixteenDigits =
            "while read -r line; do case $line in *[0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9][0-9]*) exit 1;; esac; echo {}; done";

        var without = VerifyWithExtremes("mcfle", FailsOnSixteenDigits, "--no-extremes", "--json");

        Assert.Equal(0, without.Exit);
        Assert.Equal(["ratio/extreme"], Rows(without, "not-applicable"));
        Assert.Equal(["rules/crash"], Rows(VerifyWithExtremes("mcfle", FailsOnSixteenDigits, "--json"), "refuted"));
    }

    [Fact]
    public void TheLawsTakeThemAsAnOption()
    {
        var options = new LawOptions { FailureDirectory = Folder };
        AlgorithmLaws.Check(TimesAsDoubles, options);

        var failure = Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(TimesAsDoubles, options with { ExtremeCases = true }));

        Assert.Contains("times that pass 2^53", failure.Message);
    }

    [Fact]
    public void AfterATimeOutOnALargeOneTheOtherLargeOnesAreLeftOut()
    {
        string pid = PathOf("pid"),
            hangs = PathOf("hangs");
        string slowOnCrowds =
            $"while read -r line; do case $line in *xxxx*) line=;; esac; if [ ${{#line}} -gt 5000 ]; then echo >> '{hangs}'; echo $$ > '{pid}'; exec sleep 600; fi; echo {{}}; done";

        var run = Tool(
            TestClock.RunningWhileAlive(pid),
            "verify",
            "--problem",
            "mcfle",
            "--only",
            "extreme",
            "--threads",
            "1",
            "--certify",
            "0",
            "--out",
            Folder,
            "--exec",
            slowOnCrowds
        );

        Assert.Equal(3, run.Exit);
        Assert.InRange(File.ReadAllLines(hangs).Length, 1, 3);
    }

    private static OfflineOf TimesAsDoubles =>
        new(Problem.Cfle, (instance, _) =>
            new(
                instance.Requests.Select(request => new FacilityLease(instance.Root, 0, (long)(double)request.Time)),
                [],
                instance.Requests.Select((_, index) => index)
            )
        );

    private static IEnumerable<Case> All(Problem problem, decimal scale = 1, int cases = 0) =>
        new ExtremeCases(problem, scale).Cases(new(new Judge(Subject.Real), Seed, InstanceClass.Any) { Cases = cases });
}
