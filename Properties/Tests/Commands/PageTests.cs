using System.Text.RegularExpressions;
using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Claims;
using Leasehold.Cli.Reports;

namespace Leasehold.Properties.Tests;

public sealed class PageTests : Workspace
{
    private const string Network = "aria-label=\"The network\"";

    [Fact]
    public void TheReportHasItsVerdictAndContentsAndThenTheChartsBeforeTheRows()
    {
        var result = new VerifyResult(
            new(),
            [.. ClaimCatalogue.All.Select(row => new ClaimResult(row, Verdict.NoCounterexample))],
            new Judge(Subject.Real)
        );
        string page = ClaimsPage.Of(result, tested: null, CancellationToken.None);
        int[] places = [.. new[] { "Passed. ", "<nav>", "<svg", "<table" }.Select(part => page.IndexOf(part, StringComparison.Ordinal))];
        string[] All(string pattern) => [.. Regex.Matches(page, pattern).Select(match => match.Groups[1].Value)];

        Assert.Equal(places.Where(place => place > 0).Order(), places);
        Assert.Equal(All("<h2 id=\"(.*?)\""), All("href=\"#(.*?)\""));
    }

    [Fact]
    public void AFailedVerificationDrawsItsCounterexampleBesideABetterSolution()
    {
        string page = PageOf("verify --problem cfle --claim 1.5 --only ratio/ --cases 20 --certify 0 --no-extremes");

        Assert.Contains("A counterexample to the claim: cost/opt ≤ 1.5", page);
        Assert.Equal(2, Regex.Count(page, Network));
    }

    [Fact]
    public void ACounterexampleIsDrawnOnceAndWithItsClaim()
    {
        string page = PageOf("hunt --problem cfle --points 2 --requests 1 --types 1 --scale 9 --claim 8*n --cases 500 --from-scratch");

        Assert.Contains("The claim: ratio ≤ 8*n; on the counterexample, ratio ≤ 8.", page);
        Assert.Equal(2, Regex.Count(page.Split("<details>")[0], Network));
    }

    [Fact]
    public void TheClaimOfABrokenRuleIsThatRule()
    {
        string[] flags = ["--exec", "while read line; do echo {}; done", "--cases", "5", "--report", PathOf("page.html")];
        Tool(new TestClock(), ["hunt", "--problem", "cfle", .. flags]);

        Assert.Contains("The claim: the algorithm keeps the rule well-formed.", File.ReadAllText(PathOf("page.html")));
    }

    [Fact]
    public void TheUnsimplifiedInstanceIsFoldedAway()
    {
        string page = PageOf("hunt --problem cfle --steiner mst --cases 100");

        Assert.Contains("<h2>The worst instance, simplified", page);
        Assert.Contains("<details><summary>The worst instance, as it was found", page);
    }

    private string PageOf(string commandLine)
    {
        Tool([.. commandLine.Split(' '), "--report", PathOf("page.html")]);
        return System.Net.WebUtility.HtmlDecode(File.ReadAllText(PathOf("page.html")));
    }
}
