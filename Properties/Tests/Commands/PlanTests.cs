using System.Globalization;
using System.Text.RegularExpressions;

namespace Leasehold.Properties.Tests;

public sealed class PlanTests : ProgramTest
{
    // Far from the root, a crowd on two days is worth one long lease and an edge.
    private const string Trips = """
        date,place,lat,lon,n
        2024-02-27 08:00,=Hub,50,8,9
        2024-02-28 09:30,Évry,48.6,2.4,4
        2024-03-01 17:00,Évry,48.6,2.4,4
        """;

    [Theory]
    [MemberData(nameof(AllProblems), MemberType = typeof(Cases))]
    public void TheCostsAddUpToTheCheckersTotal(Problem problem)
    {
        foreach (var instance in Generated(problem, 25, points: 7, requests: 16, scale: 1.5m))
        {
            var result = Run("cluster-hubs", instance);
            var plan = new Cli.Reports.Plan(instance, result.Solution);
            static Fraction Sum(Cli.Reports.PlanTable table) =>
                table.Rows.Aggregate(Fraction.Zero, (sum, row) => sum + (Fraction)decimal.Parse(row[^1], CultureInfo.InvariantCulture));
            var cost = result.FeasibleCost;

            Assert.Equal((cost.Facilities, cost.Core, cost.Connection), (Sum(plan.Leases), Sum(plan.Edges), Sum(plan.Requests)));
        }
    }

    [Fact]
    public void TheTablesHaveDatesAndNamesAsText()
    {
        var run =
            Tool("solve", Imported("7:100"), "--algorithm", "cfle-sample-move", "--plan", PathOf("plan"), "--report", PathOf("plan.html"));
        string[] Lines(string table) => File.ReadAllLines(PathOf($"plan/{table}.csv"));
        var map = JsonNode.Parse(File.ReadAllText(PathOf("plan/plan.geojson")))["features"];
        string page = File.ReadAllText(PathOf("plan.html"));

        Assert.Equal(
            ["lease,at,type,steps,start,end,cost", "1,'=Hub,0,7,2024-02-27,2024-03-04,0", "2,Évry,0,7,2024-02-27,2024-03-04,100"],
            Lines("leases")
        );
        Assert.Equal(0xEF, File.ReadAllBytes(PathOf("plan/leases.csv"))[0]);
        Assert.Equal("17,2024-03-01,Évry,Évry,2,0", Lines("requests")[^1]);
        Assert.Equal(("[2.4,48.6]", "LineString"), (map[1]["geometry"]["coordinates"].ToJsonString(), (string)map[2]["geometry"]["type"]));
        Assert.Contains("(type 0 from 2024-02-27)", run.Output);
        Assert.Contains(">2024-02-28</text>", page);
        Assert.Contains(">2024-03-04</td>", page);
        Assert.Single(Regex.Matches(page, "aria-label=\"The network\""));
    }

    [Theory]
    [InlineData("week", "1:100", "2024-02-27,2024-03-04")]
    [InlineData("6h", "1:100", "2024-02-27T06:00:00,2024-02-27T11:59:59")]
    [InlineData("day", "1000000000000000000:100", "2024-02-27,9999-12-31")]
    public void ALeaseEndsOnItsLastActiveDate(string step, string leases, string dates)
    {
        Tool("solve", Imported(leases, "--step", step), "--algorithm", "cluster-hubs-online", "--plan", Folder);

        Assert.Contains($",{dates},", File.ReadAllLines(PathOf("leases.csv"))[1]);
    }

    [Fact]
    public void AProgramIsNotSentTheCalendar()
    {
        string instance = Imported("7:100");
        Untimed("solve", instance, "--exec", $"head -1 > '{PathOf("sent")}'; echo {{}}");

        Assert.Contains("\"calendar\"", File.ReadAllText(instance));
        Assert.Contains("\"requests\"", File.ReadAllText(PathOf("sent")));
        Assert.DoesNotContain("calendar", File.ReadAllText(PathOf("sent")));
        Assert.Contains("calendar.start", ErrorOf(() => Parse(File.ReadAllText(instance).Replace("2024-02-27", "2024-02-30"))));
    }

    [Fact]
    public void WithoutABoundItsFieldsAreNull()
    {
        var json = Tool("solve", Pairs, "--no-bound", "--json").Json.AsObject();

        Assert.All(["lowerBound", "lowerBoundFrom", "gap"], field => Assert.True(json.ContainsKey(field) && json[field] is null));
        Assert.DoesNotContain("gap", Tool("solve", Pairs, "--no-bound").Output);
    }

    [Fact]
    public void JsonUnderTheNameOfATableIsWarnedOf() =>
        Assert.Matches("warning.*holds JSON.*--plan", Tool("solve", Pairs, "--out", PathOf("plan.csv")).Errors);

    [Fact]
    public void AnInfeasibleSolutionGetsNoPlan()
    {
        var run = Untimed("solve", Save("i.json", ThreePoints), "--exec", Direct, "--plan", PathOf("plan"));

        Assert.Equal((1, false), (run.Exit, Directory.Exists(PathOf("plan"))));
        Assert.Contains("no plan was written", run.Errors);
    }

    [Fact]
    public void ATikzFigureOfThousandsOfPointsIsThinnedAndSaysSo()
    {
        string rows = string.Concat(Enumerable.Range(0, 2_500).Select(index => $"1,p{index},{index % 50 * 9},{index / 50 * 9}\n"));
        Tool("import", Save("t.csv", "time,place,x,y\n" + rows), "--problem", "cfle", "--leases", "1:1", "--out", PathOf("i.json"));
        var run = Tool("solve", PathOf("i.json"), "--no-bound", "--figure", PathOf("f.tex"));
        string[] lines = File.ReadAllLines(PathOf("f.tex"));

        Assert.Contains("thinned out", run.Errors);
        Assert.Contains(lines, line => line.Contains("thinned"));
        Assert.InRange(lines.Count(line => line.StartsWith(@"\draw", StringComparison.Ordinal)), 3_000, Cli.Pictures.Tikz.MostShapes);
    }

    private string Imported(string leases, params string[] flags)
    {
        string[] usual = ["--problem", "cfle", "--count-column", "n", "--out", PathOf("i.json")];
        Assert.Equal(0, Tool(["import", Save("t.csv", Trips), "--leases", leases, .. usual, .. flags]).Exit);
        return PathOf("i.json");
    }
}
