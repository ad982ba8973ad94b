using System.Text.RegularExpressions;
using Leasehold.Adversaries.Families;

namespace Leasehold.Snapshots;

public sealed class CommandSnapshots : Workspace
{
    [Fact]
    public Task AdversaryTables() =>
        Snapshot.Matches("adversaries", Adversary.All.Select(adversary => Tool("adversary", adversary.Name).Output));

    [Theory]
    [InlineData("solve", "solve depots.json")]
    [InlineData("optimum", "optimum star.stp")]
    [InlineData("check", "check depots.json late.json")]
    [InlineData("adversary", "adversary omega-n --size 4")]
    [InlineData("verify", "verify --only section-2/omega-m")]
    [InlineData("hunt", "hunt --problem cfle --points 2 --requests 1 --types 1 --scale 9 --claim 8 --cases 500 --from-scratch")]
    [InlineData("sweep", "sweep --problem cfle --over scale --values 3 --points 2 --requests 1 --types 1 --cases 500 --from-scratch")]
    public Task TableAndJson(string name, string commandLine) =>
        Snapshot.Matches($"command.{name}", [Transcript(commandLine), Transcript($"{commandLine} --json")]);

    [Theory]
    [InlineData("generate", "generate --problem mlecfle --points 3 --requests 3 --seed 2")]
    [InlineData("import", "import places.csv trips.csv --problem mcfle --leases 1:50,7:120")]
    public Task Instances(string name, string commandLine) => Snapshot.Matches($"command.{name}", [Transcript(commandLine)]);

    /// <summary>Commands and flags are promised to users' scripts, so one that disappears shows here.</summary>
    [Fact]
    public Task Flags() =>
        Snapshot.Matches(
            "command.flags",
            Listed(Tool("--help").Output.Split("Commands:")[1])
                .Select(command => $"{command}: {string.Join(' ', FlagsOf(command).Order(StringComparer.Ordinal))}")
        );

    private static IEnumerable<string> FlagsOf(string command) =>
        Listed(Tool(command, "--help").Output).Where(entry => entry.StartsWith("--", StringComparison.Ordinal));

    private static IEnumerable<string> Listed(string help) => Regex.Matches(help, @"(?m)^  (\S+)").Select(match => match.Groups[1].Value);

    private string Transcript(string commandLine)
    {
        Save(
            "late.json",
            """{"facilityLeases": [{"at": "north", "type": 1, "start": 1}], "coreEdges": [{"from": "hq", "to": "north", "start": 2}], "assignments": [0, 0, 0, 0, 0, 0]}"""
        );
        var run = Tool([
            .. commandLine.Split(' ').Select(word => new[] { Repository.Example(word), PathOf(word) }.FirstOrDefault(File.Exists) ?? word),
        ]);
        return $"$ leasehold {commandLine}\n{run.Output}exit {run.Exit}\n";
    }
}
