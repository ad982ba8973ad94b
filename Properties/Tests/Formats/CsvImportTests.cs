namespace Leasehold.Properties.Tests;

public sealed class CsvImportTests : Workspace
{
    private const string Places = "name,latitude,longitude\nA,10.5,20\n\"B, the port\",11.25,21\nC,0,0\n";
    private const string Trips = "date,from,to\n2024-01-02,A,\"B, the port\"\n2024-01-14,\"B, the port\",A\n";
    private const string AtA = "time,from,to\n1,A,A\n";

    [Theory]
    [InlineData("Depots of 2024\n\n NAME ; Latitude ;Longitude;\nA;10,5;20;\n;;;\nB, the port; 11,25 ;21;\nC;0;0;\n", Trips)]
    [InlineData("sep=\t\r\nlon\tlat\tid\tname\r\n20\t10.5\tA\tx\r\n21\t11.25\tB, the port\tx\r\n", Trips)]
    [InlineData("name, lat, lng\nA, \"10,5\", 20\n\"B, the port\", \"11,250\", 21\n", Trips)]
    [InlineData(Places, "date;origin;destination\n02.01.2024;a;B, the port\n14.01.2024 23:59;B, the port;A\n")]
    [InlineData(Places, "date;from;to\n1/2/24 9:00 PM;A;B, the port\n1/14/24;B, the port;A\n")]
    [InlineData(Places, "date;from;to\n2 Jan 2024;A;B, the port\nJanuary 14, 2024;B, the port;A\n")]
    [InlineData(Places, "date;from;to\n20240102;A;B, the port\n20240114;B, the port;A\n")]
    [InlineData(Places, "date;from;to\n2024-01-02T23:30:00-05:00;A;B, the port\n2024/01/14 00:10 -05:00;B, the port;A\n")]
    [InlineData(Places, "time;from;to\n1;A;B, the port\n13;B, the port;A\n")]
    public void AFileAsPeopleSaveItGivesTheCleanResult(string places, string trips) =>
        Assert.Equal(WithoutCalendar(Import(Places, Trips)), WithoutCalendar(Import(places, trips)));

    [Fact]
    public void ANameMatchesInEitherUnicodeForm() =>
        Assert.Equal(
            Import(Places.Replace("A,", "É,"), Trips.Replace(",A", ",É")).Output,
            Import(Places.Replace("A,", "É,"), Trips.Replace(",A", ",E\u0301")).Output
        );

    [Fact]
    public void BuildsTheInstanceAsked()
    {
        var instance = Parse(Import(Places, Trips, "--step", "week", "--all-places", "--scale", "3").Output);

        Assert.Equal(["A", "B, the port", "C"], instance.Points.ToArray());
        Assert.Equal([new(1, 0, 1), new(2, 1, 0)], instance.Requests.ToArray());
        Assert.Equal((3, 12.5m, 137.401m), (instance.Scale, instance.Price(2, 1), decimal.Round(instance.Distance(0, 1), 3)));
    }

    [Fact]
    public void AClientProblemIsRootedAtItsBusiestPlace()
    {
        string[] import =
        [
            "import",
            Save("p.csv", "site,x,y\nA,0,0\nB,\"1,234.5\",0\n"),
            Save("r.csv", "when,place\n01/02/2024,B\n01/03/2024,B\n01/03/2024,A\n"),
            "--problem",
            "lecfle",
            "--leases",
            "1:1",
            "--edge-leases",
            "1:1,7:2.5",
            "--name-column",
            "site",
            "--time-column",
            "when",
            "--date-order",
            "dmy",
        ];
        var instance = Parse(Tool(import).Output);

        Assert.Equal(
            (1, 30, 1234.5m, 2.5m),
            (instance.Root, instance.Requests[1].Time, instance.Distance(0, 1), instance.EdgeLeases[1].Factor)
        );
        Assert.Equal(0, Parse(Tool([.. import, "--root", "A"]).Output).Root);
    }

    [Theory]
    [InlineData(
        Places,
        "date,from,to\n01/02/2024,A,C\n",
        "trips.csv: line 2, column 'date': '01/02/2024' could be day first or month first"
    )]
    [InlineData(Places, "date,from,to\n2024-02-30,A,C\n", "line 2, column 'date': '2024-02-30' is not a date")]
    [InlineData(Places, "date,from,to\n14:30,A,C\n", "'14:30' is not a date")]
    [InlineData(Places, "date,from,to\n\n2024-01-02,A,Z\n", "line 3, column 'to': 'Z' is not one of the places")]
    [InlineData(Places, "date,from,too\n2024-01-02,A,C\n", "name it with --to-column")]
    [InlineData(Places, "date,from,to,to\n2024-01-02,A,C,A\n", "two columns are headed 'to'")]
    [InlineData("name,lat,lon\nA,10,5,20,5\n", AtA, "places.csv: line 2: has 5 cells under 3 headings")]
    [InlineData("name,lat,lon\nA,1,2\nA,3,4\n", AtA, "line 3, column 'name': 'A' is listed twice")]
    [InlineData("name,lat,lon\nA,120,2\n", AtA, "line 2, column 'lat': '120' is outside ±90")]
    [InlineData("name,lat,lon\nA,,2\n", AtA, "line 2, column 'lat': is empty")]
    [InlineData("name,lat,lon,note\nA,1,2,\"disk\nB,3,4,x\n", AtA, "line 2: a quote is never closed")]
    [InlineData("id,name,lat,lon\n1,A,1,2\n", Trips, "it is in their column 'name'; choose that with --name-column")]
    [InlineData("id,x,y\n7,0,0\n007,1,1\n", "time,from,to\n1,7,7.0\n", "'7.0' could be '7' or '007'")]
    [InlineData(Places, "date,from,to\n2024-01-02,A,\n", "is empty (--skip-bad-rows")]
    [InlineData("name;x;y\nA;1.234;2\n", AtA, "'1.234' could have a decimal mark or a thousands separator")]
    public void AnAmbiguousOrBadFileNamesTheCause(string places, string trips, string message)
    {
        var run = Import(places, trips);

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Errors);
    }

    [Theory]
    [InlineData("a 5\" pipe", "a 7\" pipe")]
    [InlineData("\"big\" one", "\"a, \"\"b\"\"\nc\"")]
    public void AQuoteInsideACellIsText(string first, string second) =>
        Assert.Equal(
            [new(1, 0, 1), new(2, 1, 1), new(3, 1, 0)],
            Parse(Import(Places, $"time,note,from,to\n1,{first},A,C\n2,,C,C\n3,{second},C,A\n").Output).Requests.ToArray()
        );

    [Fact]
    public void ItSaysWhatItUnderstoodAndWarnsOfCountsAndPricesThatItIgnores()
    {
        var run = Import("name,lat,lon,rent,county\nA,1,2,5,x\nC,3,4,9,y\n", "date,from,to,qty\n2024-03-01,A,C,2\n2024-03-09,C,A,1\n");

        Assert.Contains("2 rows; name: 'name', latitude: 'lat', longitude: 'lon'; not used: 'rent', 'county'", run.Errors);
        Assert.Contains("dates from 2024-03-01 00:00:00 to 2024-03-09 00:00:00, as written, in steps of 1 day", run.Errors);
        Assert.Contains("places 2, requests 2, instants 2", run.Errors);
        Assert.Matches("warning.*'rent'.*--price-columns", run.Errors);
        Assert.Matches("warning.*'qty'.*--count-column", run.Errors);
        Assert.DoesNotContain("warning", Import(Places, Trips).Errors);
    }

    [Fact]
    public void CountsAndPricesComeFromTheirColumns()
    {
        string[] import =
        [
            "import",
            Save("p.csv", "id;x;y;day;week\n1;0;0;2,5;9\n2;3;4;7;20\n3;9;9;;\n"),
            Save("r.csv", "place;n\n001;1\n2.0;3\n3;0\n"),
            "--problem",
            "cfle",
            "--times",
            "none",
            "--count-column",
            "n",
            "--leases",
            "1,7",
        ];
        var run = Tool([.. import, "--price-columns", "day,week"]);
        var instance = Parse(run.Output);

        Assert.Equal([0, 1, 1, 1], instance.Requests.Select(request => request.At));
        Assert.Equal((2, 1, 2.5m, 9m), (instance.Points.Length, instance.Root, instance.Price(0, 0), instance.Price(0, 1)));
        Assert.DoesNotContain("warning", run.Errors);
        Assert.Contains("one column for each of the 2 types", Tool([.. import, "--price-columns", "day"]).Errors);
        Assert.Contains("--leases: '1' is not a length, a colon and a number", Tool(import).Errors);
        Assert.Contains("p.csv: line 4, column 'day': is empty", Tool([.. import, "--price-columns", "day,week", "--all-places"]).Errors);
    }

    [Theory]
    [InlineData("1.5", "a count must be a whole number")]
    [InlineData("-1", "a count must be a whole number")]
    [InlineData("3000000", "6000000 requests are more than the limit")]
    public void ABadCountIsRefused(string count, string message) =>
        Assert.Contains(message, Import(Places, $"time,from,to,n\n1,A,C,{count}\n2,A,C,{count}\n", "--count-column", "n").Errors);

    [Fact]
    public void BadRowsAreSkippedAndCountedOnlyOnRequest()
    {
        const string Faulty = Places + "D,,\nA,10.5,20\n",
            Rows = "date,from,to\n2023-12-25,A,Z\n2024-01-02,A,C\nsoon,A,C\n2024-01-03,A,D\n2024-01-04,A,C,x\n2024-01-05,C,A\n";
        var run = Import(Faulty, Rows, "--skip-bad-rows");

        Assert.Equal([new(1, 0, 1), new(4, 1, 0)], Parse(run.Output).Requests.ToArray());
        Assert.Matches("warning.*skipped 4 of 6 rows; the first: .*line 2, column 'to'", run.Errors);
        Assert.Equal(2, Import(Faulty, Rows).Exit);
        Assert.Equal(Import(Places, Trips).Output, Import(Faulty, Trips).Output);
        Assert.Contains("no row can be used", Import(Places, "time,from,to\n1,A,Z\n", "--skip-bad-rows").Errors);
        Assert.Contains(
            "day first or month first",
            Import(Places, "date,from,to\n01/02/2024,A,C\n2024-05-01,A,C\n", "--skip-bad-rows").Errors
        );
    }

    [Fact]
    public void DegreesTakenForAPlaneAndAnEmptyTableAreWarnedOf()
    {
        const string Degrees = "name,x,y\nA,18.0686,59.3293\nC,6.123233995736766e-17,51\n";

        Assert.Matches("warning.*look like degrees", Import(Degrees.Replace("6.123233995736766e-17", "0"), "time,from,to\n1,A,C\n").Errors);
        Assert.Equal(0, Import(Degrees, "time,from,to\n1,A,C\n", "--lon-column", "x", "--lat-column", "y").Exit);
        Assert.Matches("warning.*no row with a request", Import(Places, "date,from,to\n").Errors);
    }

    private static string WithoutCalendar(Invocation run) =>
        InstanceFile.ToJson(new(Parse(run.Output).Definition with { Calendar = null }));

    private Invocation Import(string places, string trips, params string[] flags) =>
        Tool(["import", Save("places.csv", places), Save("trips.csv", trips), "--problem", "mcfle", "--leases", "1:5,7:12.5", .. flags]);
}
