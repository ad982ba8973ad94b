namespace Leasehold.Properties.Tests;

public sealed class FormulaTests : Workspace
{
    // n = 2, V = 3, K = 2, KE = 1, M = 2 and sigma = 3.
    private static readonly Instance Small = Parse(
        Edited("""  "facilities": [{"at": "f", "costs": [2, 4.5]}, {"at": "c", "costs": [6, 4.5]}, {"at": "r", "costs": [99, 0]}]  """)
    );

    [Theory]
    [InlineData("n + 10*V + 100*K + 1000*KE + 10000*M + 100000*sigma", "321232")]
    [InlineData("1 + 2*3 - 4/8", "6.5")]
    [InlineData("10 - 3 - 2", "5")]
    [InlineData("2^3^2", "512")]
    [InlineData("10 + -2^2", "6")]
    [InlineData("2^-2", "0.25")]
    [InlineData("(1/3)*3", "1")]
    [InlineData("max(1, n, 1.5) * min(V, 7)", "6")]
    [InlineData("lg(8) + ln(1) + sqrt(49) + H(n)", "11.5")]
    [InlineData("lg(3)", "1.584962501")]
    [InlineData("3 - lg(3)", "1.4150375")]
    [InlineData("1/sqrt(2)", "0.707106782")]
    [InlineData("2^0.5", "1.414213563")]
    [InlineData("ln(10)", "2.302585093")]
    [InlineData("1 - n", "0")]
    [InlineData("1/(n - 2)", "infinity")]
    [InlineData("max(1, sqrt(0 - 1))", "infinity")]
    [InlineData("max(1, lg(0))", "1")]
    [InlineData("n + 1 + lg(lg(n - 1))", "infinity")]
    [InlineData("9 - ln(0)", "infinity")]
    [InlineData("9 * 2^lg(0)", "infinity")]
    [InlineData("9 / lg(0)", "infinity")]
    [InlineData("min(9, lg(0))", "infinity")]
    [InlineData("lg(0)", "infinity")]
    [InlineData("10^10^10", "infinity")]
    public void ItIsExactWhereItCanBeAndElseRoundedUp(string text, string value) =>
        Assert.Equal(value, Exact.Text(new Formula(text).On(Small)));

    [Theory]
    [InlineData(21)]
    [InlineData(500)]
    public void ALargeHarmonicNumberWeakensTheClaimWhateverItsSign(int n)
    {
        var exact = Enumerable.Range(1, n).Aggregate(Fraction.Zero, (sum, term) => sum + new Fraction(1, term));

        Assert.InRange(new Formula($"H({n})").On(Small) - exact, 0, new Fraction(1, 1_000_000));
        Assert.InRange(new Formula($"9 - H({n})").On(Small) - (9 - exact), 0, new Fraction(1, 1_000_000));
    }

    [Fact]
    public void APositivePriceAgainstZeroMakesSigmaInfinite()
    {
        var spread = Parse(Edited("""  "facilities": [{"at": "f", "costs": [0, 0]}, {"at": "c", "costs": [0, 1]}]  """));

        Assert.Equal(
            (Fraction.PositiveInfinity, (Fraction)5),
            (new Formula("3*sigma").On(spread), new Formula("min(sigma, 5)").On(spread))
        );
    }

    [Theory]
    [InlineData("3K", "column 2: expected an operator (a product needs its *), not 'K'")]
    [InlineData("log(n)", "column 1: unknown name 'log'; expected one of: n, V, K, KE, M, sigma, lg, ln, H, sqrt, min, max")]
    [InlineData("lg n", "column 4: expected '(', not 'n'")]
    [InlineData("lg(n, 2)", "column 5: expected ')', not ','")]
    [InlineData("(n +", "the formula ends where a number, a name or a bracket should follow")]
    [InlineData("-3", "no algorithm has a factor below 1")]
    public void AMistakeIsNamedWithItsPlace(string text, string error)
    {
        var run = Tool("hunt", "--problem", "cfle", $"--claim={text}");

        Assert.Equal(2, run.Exit);
        Assert.Contains($"--claim: {error}", run.Errors);
    }

    [Fact]
    public void AHuntTestsAFormulaOnEachCaseAndKeepsItInItsFolder()
    {
        string[] hunt = ["hunt", "--problem", "cfle", "--scale", "3", "--points", "3", "--cases", "1000", "--from-scratch", "--json"];
        var refuted = Tool([.. hunt, "--claim", "M + 1/n", "--out", Folder]);

        Assert.Equal((0, 1), (Tool([.. hunt, "--claim", "7*M"]).Exit, refuted.Exit));
        Assert.Equal(3, (int)refuted.Json["counterexample"]["instance"]["scale"]);
        Assert.Equal(1, Tool("replay", PathOf("counterexample.json")).Exit);
        Assert.Contains("holds a hunt whose claim is", Tool([.. hunt, "--claim", "M", "--out", Folder]).Errors);
    }

    [Fact]
    public void AFormulaThatNeverHasAValueIsNoPass() =>
        Assert.Equal(3, Tool("hunt", "--problem", "cfle", "--claim", "1/(n-n)", "--cases", "50").Exit);
}
