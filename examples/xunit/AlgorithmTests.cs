using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Model;
using Leasehold.Properties.Laws;

namespace Example;

public sealed class AlgorithmTests
{
    [Fact]
    public void KeepsTheLaws() => AlgorithmLaws.Check(new NearestFacility());

    [Fact]
    public void AFaultIsCaughtAndShrunk()
    {
        var failure = Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(new LeasesOnce()));

        Assert.Equal("active-lease", failure.Law);
        Assert.Equal(2, failure.Instance!.Requests.Length);
    }

    [Fact]
    public void IsNoTenApproximation()
    {
        var options = new HuntOptions
        {
            Problem = Problem.Cfle,
            Claim = 10,
            Cases = 10_000,
        };
        var result = Hunt.Run(new NearestFacility(), options);

        Assert.Equal("ratio", result.Counterexample?.Violation?.Rule);
    }
}
