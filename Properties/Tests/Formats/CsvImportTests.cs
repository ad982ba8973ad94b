namespace Leasehold.Properties.Tests;

public sealed class CsvImportTests : Workspace
{
    private const string Places = "name,latitude,longitude\nA,10.5,20\n\"B, the port\",11.25,21\nC,0,0\n";
    private const string Trips = "date,from,to\n2024-01-02,A,\"B, the port\"\n2024-01-14,\"B, the port\",A\n";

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
        Assert.Equal(Import(Places, Trips), Import(places, trips));

    [Fact]
    public void ANameMatchesInEitherUnicodeForm() =>
        Assert.Equal(
            Import(Places.Replace("A,", "É,"), Trips.Replace(",A", ",É")),
            Import(Places.Replace("A,", "É,"), Trips.Replace(",A", ",E\u0301"))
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
    [InlineData("name,lat,lon\nA,10,5,20,5\n", Trips, "places.csv: line 2: has 5 cells under 3 headings")]
    [InlineData("name,lat,lon\nA,1,2\nA,3,4\n", Trips, "line 3, column 'name': 'A' is listed twice")]
    [InlineData("name,lat,lon\nA,120,2\n", Trips, "line 2, column 'lat': '120' is outside ±90")]
    [InlineData("name,lat,lon\nA,,2\n", Trips, "line 2, column 'lat': is empty")]
    [InlineData("name,lat,lon,note\nA,1,2,5\" disk\nB,3,4,x\n", Trips, "line 2: a quote is never closed")]
    [InlineData("name;x;y\nA;1.234;2\n", Trips, "'1.234' could have a decimal mark or a thousands separator")]
    public void AnAmbiguousOrBadFileNamesTheCause(string places, string trips, string message)
    {
        var run = Import(places, trips);

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Errors);
    }

    private Invocation Import(string places, string trips, params string[] flags) =>
        Tool(["import", Save("places.csv", places), Save("trips.csv", trips), "--problem", "mcfle", "--leases", "1:5,7:12.5", .. flags]);
}
