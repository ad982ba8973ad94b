using System.Text.RegularExpressions;
using YamlDotNet.Serialization;

namespace Leasehold.Properties.Tests;

/// <summary>Runs every <c>sh</c> block of the manual. A line that ends in <c># exits N</c> must do so, and any other must succeed.</summary>
public sealed partial class ManualTests : Workspace
{
    private const string NeedsParallel = "docs/hunting.md",
        HasWorkflow = "docs/ci.md";
    private static readonly string[] NeedPython = ["docs/tutorial.md", "docs/your-algorithm.md", "docs/formats.md"];

    // A machine that runs tests may have no identity for git.
    private const string GitIdentity = "export GIT_{AUTHOR,COMMITTER}_{NAME=test,EMAIL=test@example.invalid}";

    public static TheoryData<string> Pages =>
        [
            "README.md",
            .. Directory
                .GetFiles(Repository.File("docs"), "*.md", SearchOption.AllDirectories)
                .Select(page => Path.GetRelativePath(Repository.File(""), page).Replace('\\', '/'))
                .Order(),
        ];

    public static TheoryData<string> SelfContainedPages => [.. Pages.Except<string>([NeedsParallel, HasWorkflow, .. NeedPython])];

    [Theory]
    [MemberData(nameof(SelfContainedPages))]
    public void EveryCommandShownRunsAndEveryOutputShownIsReal(string page) => Assert.Empty(OutputNotPrinted(page));

    [ProgramFact("parallel")]
    public void TheHuntingPageRuns() => Assert.Empty(OutputNotPrinted(NeedsParallel));

    [ProgramFact("python3")]
    public void ThePythonExamplesRun() => Assert.Empty(NeedPython.SelectMany(OutputNotPrinted));

    private string[] OutputNotPrinted(string page)
    {
        string text = File.ReadAllText(Repository.File(page));

        // ./test is what runs this test, and VerifyTests makes the one full run of verify and compares the README's table with it.
        string script = string.Concat(
                Blocks().Matches(text).Where(block => block.Groups[1].Value == "sh").Select(block => block.Groups[2].Value)
            )
            .Replace("./run verify\n./test", "");
        script = ExpectedExit().Replace(script, "&& status=0 || status=$$?; test $$status = $1");
        var run = Shell($"cp -r '{Repository.File("examples")}' .; {GitIdentity}; set -exo pipefail\n{script}");

        Assert.True(run.Exit == 0, run.Errors);
        return page == "README.md" ? [] : NotPrinted(page, run.Output);
    }

    /// <summary>The lines of a page's <c>output</c> blocks that are not in the real output.</summary>
    internal static string[] NotPrinted(string page, string output) =>
        [
            .. Blocks()
                .Matches(File.ReadAllText(Repository.File(page)))
                .Where(block => block.Groups[1].Value == "output")
                .SelectMany(block => block.Groups[2].Value.Split('\n'))
                .Where(line => line != "…" && !Squeezed(output).Contains(Squeezed(line))),
        ];

    [ProgramFact("python3")]
    public void TheWorkflowFailsOnAHarmfulChangeAndPassesAReversedTieBreak()
    {
        string yaml = Blocks()
            .Matches(File.ReadAllText(Repository.File(HasWorkflow)))
            .Single(block => block.Groups[1].Value == "yaml")
            .Groups[2]
            .Value;
        var steps = new Deserializer().Deserialize<dynamic>(yaml)["jobs"]["verify"]["steps"] as List<object>;
        var own = steps.Cast<Dictionary<object, object>>().SkipWhile(step => step.GetValueOrDefault("name") is not "Verify").ToList();
        int Run(int step) =>
            Shell(
                $"cd my-algorithm; RUNNER_TEMP=.. GITHUB_BASE_REF=main GITHUB_STEP_SUMMARY=../summary.md; set -e\n{own[step]["run"]}"
            ).Exit;
        Assert.Empty(OutputNotPrinted(HasWorkflow));

        Assert.Equal((1, 0), (Run(step: 0), Run(step: 2)));
        Assert.StartsWith("## Leasehold: FAILED", File.ReadAllText(PathOf("summary.md")));

        Shell(
            "rm -r summary.md my-algorithm/found; cd my-algorithm; git update-ref refs/remotes/origin/main main;"
                + "sed 's/min(instance.facilities/min(reversed(instance.facilities)/' algorithm.py.old > algorithm.py"
        );
        Assert.Equal((0, 1, 0), (Run(step: 0), Run(step: 1), Run(step: 2)));
        Assert.Equal("${{ vars.LEASEHOLD_HUNT_BLOCKS != 'true' }}", own[1]["continue-on-error"]);
        Assert.Matches(
            @"(?s)^## Leasehold: Passed.* [1-9]\d* worse.*\n## Leasehold: hunt, COUNTEREXAMPLE",
            File.ReadAllText(PathOf("summary.md"))
        );
    }

    [Theory]
    [MemberData(nameof(Pages))]
    public void EveryLinkLeadsToAFileAndItsHeading(string page) =>
        Assert.All(Links().Matches(File.ReadAllText(Repository.File(page))), link =>
        {
            var (file, anchor) = (link.Groups[1].Value, link.Groups[2].Value);
            string path = file == "" ? Repository.File(page) : Path.Combine(Path.GetDirectoryName(Repository.File(page)), file);

            Assert.True(Path.Exists(path) && (anchor == "" || Anchors(path).Contains(anchor)), link.Value);
        });

    [Fact]
    public void TheShellCompletesAValue()
    {
        string setup = Blocks().Matches(
            File.ReadAllText(Repository.File("docs/commands.md"))
        ).First(block => block.Groups[1].Value == "sh").Groups[2].Value;
        var run = Shell(
            $"{setup}COMP_LINE='leasehold hunt --problem le'; COMP_POINT=${{#COMP_LINE}}; _leasehold leasehold le; echo ${{COMPREPLY[@]}}"
        );

        Assert.Equal("lecfle\n", run.Output);
    }

    [Fact]
    public void EveryLowerBoundInTheFindingsIsWhatItsCommandGives()
    {
        var rows = LowerBounds().Matches(File.ReadAllText(Repository.File("docs/findings.md")));

        Assert.InRange(rows.Count, 30, 60);
        Assert.All(rows, row =>
        {
            var run = Tool([
                .. row.Groups[3]
                    .Value.Split(' ')
                    .Select(word => word.EndsWith(".json", StringComparison.Ordinal) ? Repository.File(word) : word),
                "--json",
            ]);
            decimal ratio = (decimal)(run.Json["ratio"] ?? run.Json["claims"][0]["worstRatio"]);

            Assert.Equal((0, row.Groups[2].Value), (run.Exit, FormattableString.Invariant($"{decimal.Floor(100 * ratio) / 100:0.00}")));
            Assert.True((int?)run.Json["samples"] is null or 0 || row.Groups[1].Value == "~");
        });
    }

    [Fact]
    public void TheCodeShownIsTheExamplesOwn()
    {
        string examples = Squeezed(
            string.Concat(Directory.GetFiles(Repository.File("examples"), "*", SearchOption.AllDirectories).Select(File.ReadAllText))
        );
        var shown = Blocks()
            .Matches(string.Concat(NeedPython.Select(page => File.ReadAllText(Repository.File(page)))))
            .Where(block => block.Groups[1].Value is "csharp" or "python" || block.Value.Contains("\"problem\": "))
            .Select(block => block.Groups[2].Value)
            .SelectMany(code => code.StartsWith("using ", StringComparison.Ordinal) ? code.Split('\n') : [code])
            .ToList();

        Assert.NotEmpty(shown);
        Assert.All(shown, code => Assert.Contains(Squeezed(code), examples));
    }

    /// <summary>The anchors that GitHub gives a page's headings.</summary>
    private static IEnumerable<string> Anchors(string path) =>
        File.ReadLines(path)
            .Where(line => line.StartsWith('#'))
            .Select(line => Regex.Replace(line.TrimStart('#', ' ').ToLowerInvariant(), @"[^\w -]", "").Replace(' ', '-'));

    private static string Squeezed(string text) => string.Join(' ', text.Split((char[])null, StringSplitOptions.RemoveEmptyEntries));

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Blocks();

    [GeneratedRegex(@"\| (~?)(\d+\.\d\d) \|[^|]*\| `([^`]+)` \|")]
    private static partial Regex LowerBounds();

    [GeneratedRegex(@"# exits (\d)$", RegexOptions.Multiline)]
    private static partial Regex ExpectedExit();

    [GeneratedRegex(@"\]\((?!http)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Links();
}
