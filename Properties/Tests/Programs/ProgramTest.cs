namespace Leasehold.Properties.Tests;

/// <summary>What the tests of outside programs share. Going directly is a solution of any pair problem, so a shell can play one.</summary>
public abstract class ProgramTest : Workspace
{
    protected const string Direct = "while read line; do echo {}; done";

    /// <summary>The pair of r and f, at distance 10, at the times 3 and 5. Going directly is optimal.</summary>
    protected string Pairs => Save("pairs.json", PairsAt("""{"time": 3, "from": "r", "to": "f"}, {"time": 5, "from": "r", "to": "f"}"""));

    protected static string PairsAt(string requests) =>
        Edited($"""  "problem": "mcfle", "root": null, "scale": 1, "facilities": [], "requests": [{requests}]  """);

    protected static string Python(string file) => $"python3 '{Repository.File($"Properties/Tests/Programs/{file}")}'";

    /// <summary>Runs the tool on a clock that stands still, so that nothing can time out.</summary>
    internal static Invocation Untimed(params string[] arguments) => Tool(new TestClock(), arguments);

    /// <summary>Most tests are about how a program is spoken to, which a thousand more cases would only slow down.</summary>
    internal static Invocation Verify(string problem, string command, params string[] flags) =>
        VerifyWithExtremes(problem, command, ["--no-extremes", .. flags]);

    internal static Invocation VerifyWithExtremes(string problem, string command, params string[] flags) =>
        Untimed(["verify", "--problem", problem, "--cases", "20", "--certify", "0", "--exec", command, .. flags]);

    internal static string[] Rows(Invocation run, string verdict = null) =>
        [
            .. run.Json["claims"]
                .AsArray()
                .Where(claim => verdict is null || (string)claim["verdict"] == verdict)
                .Select(claim => (string)claim["name"]),
        ];
}
