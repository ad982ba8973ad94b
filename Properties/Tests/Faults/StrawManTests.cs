using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Claims;

namespace Leasehold.Properties.Tests;

/// <summary>No row of <c>verify</c> is idle: with its default options it refutes the simplest algorithm that it is meant to exclude.</summary>
public sealed class StrawManTests
{
    public static TheoryData<string> Names => [.. StrawMen.All.Select(strawMan => strawMan.Name)];

    [Theory]
    [MemberData(nameof(Names))]
    public void PlainVerifyRefutesItInEachOfItsRows(string name)
    {
        var strawMan = StrawMen.All.Single(each => each.Name == name);
        var result = Verifier.Run(
            [.. strawMan.Rows.Select(ClaimCatalogue.Named)],
            new VerifyOptions { Subject = strawMan.Subject },
            default
        );

        Assert.All(result.Claims, claim =>
            Assert.StartsWith($"{claim.Name} Refuted {strawMan.Rule}:", $"{claim.Name} {claim.Verdict} {claim.Reason}")
        );
    }

    [Fact]
    public void EveryRowHasOne() =>
        Assert.Equal(
            ClaimCatalogue.All.Where(row => !row.IsKnownFalse).Select(row => row.Name).Order(),
            StrawMen.All.SelectMany(strawMan => strawMan.Rows).Distinct().Order()
        );
}
