namespace Leasehold.Properties.Tests;

public sealed class TripTableTests : Workspace
{
    private const string Usual = "started_at,start_station_id,end_station_id,start_lat,start_lng,end_lat,end_lng";

    private const string Rows = """

        2024-06-01 08:00,7,8,52.50001,13.4,52.51,13.41
        2024-06-01 09:00,8,7.0,52.51,13.41,52.5,13.4
        2024-06-03 10:00,7,9,52.49998,13.40003,52.53,13.42
        """;

    [Theory]
    [InlineData(Usual)]
    [
        InlineData(
            "starttime,start station id,end station id,start station latitude,start station longitude,end station latitude,end station longitude"
        ),
    ]
    [InlineData("Start Time,from_station_name,to_station_name,from_lat,from_lon,to_lat,to_lon")]
    [InlineData("date,origin,destination,origin_lat,origin_lon,dest_lat,dest_lon")]
    public void EachStationGetsOnePositionWithANote(string headings)
    {
        var run = Import(headings + Rows);
        var instance = Parse(run.Output);

        Assert.Equal(["7", "8", "9"], instance.Points.ToArray());
        Assert.Equal([new(1, 0, 1), new(1, 1, 0), new(3, 0, 2)], instance.Requests.ToArray());
        Assert.Equal((52.53m, 13.42m), ((Coordinates)instance.Definition.Geometry).Positions[2]);
        Assert.Contains("stations whose recorded positions differ a little: 1", run.Errors);
        Assert.DoesNotContain("warning", run.Errors);
    }

    [Fact]
    public void AStationThatIsRecordedFarAwayIsAnErrorOfThatRow()
    {
        const string Moved = Usual + Rows + "\n2024-06-04 10:00,7,8,52.55,13.4,52.51,13.41";

        Assert.Matches("line 5.*the station '7' is recorded 5,55.* m away", Import(Moved).Errors);
        Assert.Equal(2, Import(Moved).Exit);
        Assert.Equal(3, Parse(Import(Moved, "--skip-bad-rows").Output).Requests.Length);
    }

    [Fact]
    public void AnEndNeedsOnlyAStationOrAPosition()
    {
        var instance = Parse(Import(Usual + Rows + "\n2024-06-04 10:00,,8,52.6,13.5,,\n2024-06-04 11:00,8,9,0,0,NA,NA").Output);

        Assert.Equal(
            ["(52.6, 13.5)", "8", "8", "9"],
            instance.Requests[3..].SelectMany(pair => new[] { instance.Points[pair.From], instance.Points[pair.To] })
        );
        Assert.Contains(
            "line 5, column 'end_lat': this end has neither", Import(Usual + Rows + "\n2024-06-04 10:00,7,,52.5,13.4,,").Errors
        );
    }

    [Fact]
    public void AClientComesWhereItsTripStarts()
    {
        var run = Tool("import", Save("t.csv", Usual + Rows), "--problem", "cfle", "--leases", "1:5");

        Assert.Equal(["7", "8", "7"], run.Json["requests"].AsArray().Select(request => (string)request["at"]));
    }

    [Fact]
    public void ATableGivenTwiceWithItsStartsAsThePlacesIsTheSame()
    {
        string[] flags = ["--name-column", "start_station_id", "--from-column", "start_station_id"];

        Assert.Equal(Import(Usual + Rows).Output, Import(Usual + Rows, [PathOf("t.csv"), .. flags]).Output);
    }

    [Fact]
    public void ATableWithoutPositionsSaysWhatItLacks() =>
        Assert.Contains("name it with --lat-column", Import("date,from,to\n2024-01-01,A,B\n").Errors);

    private Invocation Import(string table, params string[] flags) =>
        Tool(["import", Save("t.csv", table), .. flags, "--problem", "mcfle", "--leases", "1:5"]);
}
