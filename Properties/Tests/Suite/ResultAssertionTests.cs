using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

public sealed class ResultAssertionTests : Workspace
{
    private static readonly OfflineOf BuysNothing = new(Problem.MCfle, (_, _) => Solution.Empty, guarantee: 1);

    private static readonly HuntOptions Short = new() { Problem = Problem.MCfle, Cases = 200 };

    private static readonly VerifyOptions Random = new()
    {
        Only = "ratio/random",
        Cases = 60,
        Certified = 0,
    };

    [Fact]
    public void AFailedHuntShowsItsCounterexample()
    {
        var result = Hunt.Run(BuysNothing, Short);

        AssertShows(result.Counterexample.Instance, Assert.Throws<LawViolationException>(result.AssertPassed));
    }

    [Fact]
    public void AFailedVerificationShowsItsCounterexample()
    {
        var result = Verifier.Algorithm(BuysNothing, Problem.MCfle, Random);
        var failure = Assert.Throws<LawViolationException>(result.AssertPassed);

        AssertShows(result.Claims.Single().Counterexample, failure);
        Assert.Contains("ratio/random (cost ≤ its own guarantee × opt)", failure.Message);
    }

    [Fact]
    public void ACrashShowsTheUsersFramesAndNoneOfTheSuites()
    {
        var crashing = new OfflineOf(Problem.MCfle, (_, _) => throw new InvalidOperationException("a slip"));
        Action[] tests = [Hunt.Run(crashing, Short).AssertPassed, () => AlgorithmLaws.Check(crashing)];

        Assert.All(tests.Select(test => Assert.Throws<LawViolationException>(test).Message), message =>
        {
            Assert.Contains($"{nameof(ResultAssertionTests)}.cs:line ", message);
            Assert.DoesNotContain("Referee", message);
        });
    }

    [Fact]
    public void ARowOfABlockIsShownInItsTerms()
    {
        var result = Hunt.Row("permits/deterministic", Short with { Problem = Problem.LeCfle, Claim = 1 });

        Assert.Contains("\n  permits: ", Assert.Throws<LawViolationException>(result.AssertPassed).Message);
    }

    [Fact]
    public void ARegressionFailsWithItsRise()
    {
        Verifier.Algorithm(Wasteful.Paying((_, _) => 1), Problem.MCfle, Random).SaveBaseline(PathOf("b.json"));
        var result = Verifier.Algorithm(Wasteful.Paying((_, _) => 2), Problem.MCfle, Random with { Baseline = PathOf("b.json") });

        Assert.Contains(result.Claims.Single().Regression, Assert.Throws<LawViolationException>(result.AssertPassed).Message);
    }

    [Fact]
    public void AnUndecidedRunIsNoPass()
    {
        var interrupted = new CancellationToken(canceled: true);
        Action[] assertions =
        [
            Hunt.Run(BuysNothing, Short, interrupted).AssertPassed,
            Verifier.Algorithm(BuysNothing, Problem.MCfle, Random, interrupted).AssertPassed,
        ];

        Assert.All(assertions, assertion => Assert.Equal("undecided", Assert.Throws<LawViolationException>(assertion).Law));
    }

    private static void AssertShows(Instance counterexample, LawViolationException failure)
    {
        Assert.Equal(("ratio", counterexample), (failure.Law, failure.Instance));
        Assert.Matches(
            "(?s)the cost is .*\n  distances: .*\n  requests: .*\n  one run: cost .*\n  best found: cost .*edges: p", failure.Message
        );
        Assert.Contains(InstanceFile.ToJson(counterexample), failure.Message);
        Assert.Equal(InstanceFile.ToJson(counterexample), File.ReadAllText(failure.File));
    }
}
