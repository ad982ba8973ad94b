namespace Leasehold.Properties.Tests;

/// <summary>Each table has tabs between its cells, which say nothing of the decimal mark.</summary>
public sealed class CsvNumberTests : Workspace
{
    [Theory]
    [InlineData("51,48", "1.200,00 €", "", "51.48 1200")]
    [InlineData("51.48° N", "$1,200.50", "", "51.48 1200.5")]
    [InlineData("S 33,9", "CHF 1'200.-", "", "-33.9 1200")]
    [InlineData("51,48", "1 200 kr", "", "51.48 1200")]
    [InlineData("51.48", "1.200", "", "51.48 1.2")]
    [InlineData("51.48", "1.200", "--locale de-DE", "51.48 1200")]
    [InlineData("51", "1,200", "--locale de-DE", "51 1.2")]
    [InlineData("51", "1 200,5", "--locale fr-FR", "51 1200.5")]
    [InlineData("51", "₹1,20,000", "--locale en-IN", "51 120000")]
    [InlineData("5.1e1", "1.2e+03", "", "51 1200")]
    public void AClearNumberIsReadWithoutAWarning(string latitude, string price, string flags, string expected)
    {
        var run = Import(latitude, price, flags);

        Assert.Equal(expected, Read(run));
        Assert.DoesNotContain("warning", run.Errors);
    }

    [Theory]
    [InlineData("51,48", "1.200", "51.48 1200")]
    [InlineData("51", "1.200", "51 1.2")]
    public void AnAmbiguousDotIsNeverReadWithoutAWord(string latitude, string price, string expected)
    {
        var run = Import(latitude, price, "");

        Assert.Equal(expected, Read(run));
        Assert.Matches("warning.*'1.200'.*--locale", run.Errors);
    }

    [Theory]
    [InlineData("51", "1,200", "", "thousands separator; name the region with --locale")]
    [InlineData("51", "1,20,000", "", "'1,20,000' is not a number; if a region writes it so")]
    [InlineData("51", "12.5", "--locale de-DE", "'12.5' is not a number as de-DE writes it")]
    [InlineData("51", "1,2k", "", "'1,2k' is not a number")]
    [InlineData("51", "5 €\nB\t1\t1\t6 $", "--all-places", "another currency")]
    [InlineData("51 E", "5", "", "one of the letters N and S")]
    [InlineData("-51 S", "5", "", "either a sign or")]
    public void AnUnclearNumberIsRefusedAsItIsWritten(string latitude, string price, string flags, string message) =>
        Assert.Contains(message, Import(latitude, price, flags) is { Exit: 2 } run ? run.Errors : "");

    [Fact]
    public void ACountFollowsThePlacesDecimalMark() =>
        Assert.Equal(2_000, Parse(Import("51,48", "5", "--count-column n").Output).Requests.Length);

    [Fact]
    public void APlaceIsFoundByANumberWithAnExponent()
    {
        string places = Save("p.csv", "id,x,y\n1000,3,4\n100000,5,6\n");
        var run = Tool("import", places, Save("r.csv", "time,place\n1,1e3\n2,1e+05\n"), "--problem", "cfle", "--leases", "1:1");

        Assert.Equal([0, 1], Parse(run.Output).Requests.Select(request => request.At));
    }

    [Theory]
    [InlineData("lat,lon", "53.5,9.9", "53.6,10", true)]
    [InlineData("lat,lon", "0.2,0.1", "0.1,0.3", false)]
    [InlineData("x,y", "565000,5933000", "566000,5934000", true)]
    [InlineData("x,y", "3,4", "10,0", false)]
    public void APlaceAtZeroFarFromAllOthersIsNamed(string headings, string first, string second, bool isSuspect)
    {
        string places = Save("p.csv", $"name,{headings}\nA,{first}\nB,{second}\nLost,0,0\n");
        var run = Tool("import", places, Save("r.csv", "time,place\n1,A\n1,B\n1,Lost\n"), "--problem", "cfle", "--leases", "1:1");

        Assert.Equal((0, isSuspect), (run.Exit, run.Errors.Contains("warning: 'Lost' is at exactly 0, 0")));
    }

    private static string Read(Invocation run) =>
        run.Exit != 0 ? run.Errors : $"{run.Json["latLon"][0][0]} {run.Json["facilities"][0]["costs"][0]}";

    private Invocation Import(string latitude, string price, string flags) =>
        Tool([
            "import",
            Save("p.csv", $"name\tlat\tlon\trent\nA\t{latitude}\t11\t{price}\n"),
            Save("r.csv", "time\tplace\tn\n1\tA\t2.000\n".Replace("\tn\n", flags.Contains("count") ? "\tn\n" : "\tnote\n")),
            .. "--problem cfle --leases 1 --price-columns rent".Split(' '),
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
}
