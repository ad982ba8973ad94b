namespace Leasehold.Properties.Tests;

/// <summary>In each table, a bar parts the rows.</summary>
public sealed class CsvTimeTests : Workspace
{
    [Theory]
    [InlineData("year,month,day", "2023,12,31|2024,1,1|2024,Mar,1", "", "1 2 62")]
    [InlineData("year,month,day", "2024,3,5|2024,3,9", "", "5 9")]
    [InlineData("year,month,day,time", "2024,3,5,1:00|2024,3,6,2:30 PM", "--step 1h", "2 39")]
    [InlineData("month,day", "1,40|2,75", "", "40 75")]
    [InlineData("date,time", "2022-06-01,00:10|2022-06-02,06:00", "--step 6h", "1 6")]
    [InlineData("date,time", "2022-06-01,|2022-06-02,late", "", "1 2")]
    [InlineData("date,dep", "20220601,07:00|20220601,09:59", "--step 1h --clock-column dep", "8 10")]
    [InlineData("date", "20231231.0|20240101.0", "", "1 2")]
    [InlineData("date", "20231231235900|202401010001", "--step 12h", "2 3")]
    [InlineData("date", "2023-10-28T00:00+02:00|2023-10-29T00:00+02:00|2023-10-30T23:30+01:00", "", "1 2 3")]
    [InlineData("date", "2023-10-29T02:30+02:00|2023-10-29T02:30+01:00", "--step 1h", "1 2")]
    [InlineData("timestamp", "1700000000|1700006400.5", "--times unix", "1 2")]
    [InlineData("timestamp", "1700000000000|1700003600000", "--times unix --step 1h", "23 24")]
    [InlineData("timestamp", "1700000000|1700000009", "--times numbers", "1700000000 1700000009")]
    [InlineData("date", "45000.3333333|45001.5", "--times spreadsheet --step 8h", "2 5")]
    [InlineData("date", "45000|45003", "", "45000 45003")]
    [InlineData("date", "23-12-31|24-01-02", "--date-order ymd", "1 3")]
    [InlineData("time", "0|4|0", "", "1 5 1")]
    [InlineData("time", "1|7|1000000000", "", "1 7 1000000000")]
    [InlineData("when", "2024-01-01|2024-01-09", "--times none", "1 1")]
    [InlineData("date,hour", "2024-03-01,8|2024-03-01,17.0", "--step 1h --clock-column hour", "9 18")]
    [InlineData("date,dep", "2024-03-01,45|2024-03-01,1730", "--step 1h --clock-column dep", "1 18")]
    [InlineData("date,time", "2024-03-01 00:00:00,08:15|2024-03-02 00:00:00,2:30 PM", "--step 1h", "9 39")]
    [InlineData("date,time", "20240301,23:50:00|20240301,25:10:00", "--step 1h", "24 26")]
    [InlineData("date,time", "2024-03-01,02:30+02:00|2024-03-01,02:30+01:00", "--step 1h", "1 2")]
    [InlineData("time", "99000|1e+05|1.001000000000000000e+05", "", "99000 100000 100100")]
    [InlineData("date", "2.0240301e+07|2.0240303e+07", "", "1 3")]
    [InlineData("time,day", "2024-03-01 08:00,5|2024-03-04 09:00,1", "", "1 4")]
    [InlineData("day,time", "Fri,2024-03-01 08:00|Mon,2024-03-04 09:00", "", "1 4")]
    [InlineData("date", "14/03/2024 02:30:00 p. m.|15/03/2024 09:05:00 a. m.", "--step 12h", "2 3")]
    [InlineData("date", "14.3.2024 8.15|15.3.2024 14.30", "--step 12h", "1 4")]
    [InlineData("date", "14. März 2024|1. Mai 2024", "", "1 49")]
    [InlineData("date", "2024年3月14日|2024年3月16日", "", "1 3")]
    [InlineData("date", "01/02/2024|01/03/2024", "--locale en-GB", "1 30")]
    [InlineData("date", "01/02/2024|2024-01-03", "--locale en_US.UTF-8", "1 2")]
    [InlineData("date", "3 listopad 2024|2024-11-04", "--locale pl-PL", "1 2")]
    public void AClearColumnGivesItsTimesWithoutAWarning(string headings, string rows, string flags, string times)
    {
        var run = Import(headings, rows, flags);

        Assert.Equal(times, Times(run));
        Assert.DoesNotContain("warning", run.Errors);
    }

    [Theory]
    [InlineData("timestamp", "1700000000|1700006400", "", "1 2", "--times unix")]
    [InlineData("time", "5|1700000000|1700000001", "", "5 1700000000 1700000001", "--times unix")]
    [InlineData("date", "202252|202301", "", "202252 202301", "--times numbers")]
    [InlineData("date", "231231|240101", "", "231231 240101", "--times numbers")]
    [InlineData("date", "14.01.24|15.01.24", "", "1 2", "--date-order")]
    [InlineData("date,hour", "2024-01-01,5|2024-01-01,9", "--step 1h", "1 1", "--clock-column")]
    [InlineData("note", "a|b", "", "1 1", "--times none")]
    [InlineData("day,created", "5,2024-03-01|1,2024-03-04", "", "5 1", "'created'.*--time-column")]
    public void ALikelyReadingIsWarnedOfWithTheFlagThatSettlesIt(string headings, string rows, string flags, string times, string flag)
    {
        var run = Import(headings, rows, flags);

        Assert.Equal(times, Times(run));
        Assert.Matches($"warning.*{flag}", run.Errors);
    }

    [Theory]
    [InlineData("date", "20230228|20230229|20230301", "", "line 3, column 'date': '20230229' is not a date")]
    [InlineData("date", "20230227|20230228|2023031", "", "line 4")]
    [InlineData("date", "23-11-05|23-11-06", "", "--date-order ymd")]
    [InlineData("date", "45000.25|45001", "", "--times spreadsheet")]
    [InlineData("month,day", "1,31|2,1", "", "there is no year")]
    [InlineData("year,month,day", "2023,2,28|2023,2,30|2023,3,1", "", "line 3")]
    [InlineData("date,time", "2024-01-01,08:00|2024-01-01,", "--step 1h", "no time of day")]
    [InlineData("started", "2024-01-01|2024-01-02", "", "'started' may hold times; name the column with --time-column")]
    [InlineData("time", "3|-1", "", "line 3, column 'time': a time must be")]
    [InlineData("time", "3|4", "--step day", "--step cannot apply")]
    [InlineData("date", "01/02/2024|01/03/2024", "", "--locale")]
    [InlineData("date", "3 listopad 2024", "", "--locale")]
    [InlineData("date", "2024-01-05|2024-30-01", "", "line 3")]
    [InlineData("date", "14/03/2024", "--locale en-US", "not a date as en-US writes it")]
    [InlineData("date", "14. März 10:30", "--locale de-DE", "line 2")]
    [InlineData("date", "März 2024", "", "line 2")]
    [InlineData("date,hour", "2024-03-01,99", "--step 1h --clock-column hour", "column 'hour': '99' is no time of day")]
    [InlineData("time", "1", "--locale xx-nowhere", "not a locale")]
    public void AnUnclearColumnIsRefused(string headings, string rows, string flags, string message)
    {
        var run = Import(headings, rows, flags);

        Assert.Equal(2, run.Exit);
        Assert.Contains(message, run.Errors);
    }

    private static string Times(Invocation run) =>
        run.Exit != 0 ? run.Errors : string.Join(' ', Parse(run.Output).Requests.Select(request => request.Time));

    private Invocation Import(string headings, string rows, string flags) =>
        Tool([
            "import",
            Save("p.csv", "name,x,y\nA,0,0\n"),
            Save("r.csv", $"place,{headings}\n{string.Concat(rows.Split('|').Select(row => $"A,{row}\n"))}"),
            "--problem",
            "cfle",
            "--leases",
            "1:1",
            .. flags.Split(' ', StringSplitOptions.RemoveEmptyEntries),
        ]);
}
