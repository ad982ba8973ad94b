using System.Xml.Linq;
using Leasehold.Adversaries.Claims;
using Leasehold.Adversaries.Search;

namespace Leasehold.Properties.Tests;

public sealed class OwnInstanceTests : ProgramTest
{
    private static readonly VerifyOptions OnlyOwn = new() { Only = "ratio/instances", Certified = 0 };

    [Fact]
    public void AnInstanceOfTheUsersRefutesWhatNoOtherCaseDoesAndIsNamed()
    {
        const string Fussy = """while read line; do case $line in *'"time":7777'*) echo oops;; *) echo {};; esac; done""";
        string rare = Save("rare.json", PairsAt("""{"time": 7777, "from": "r", "to": "f"}"""));
        var run = Verify("mcfle", Fussy, "--instances", Pairs, rare, "--junit", PathOf("j.xml"), "--report", PathOf("r.html"));

        Assert.Equal(0, Verify("mcfle", Fussy, "--only", "random").Exit);
        Assert.Equal(1, run.Exit);
        Assert.StartsWith($"{rare}: unreadable-reply", XDocument.Load(PathOf("j.xml")).Descendants("failure").Single().Value);
        Assert.Contains(rare, File.ReadAllText(PathOf("r.html")));
    }

    [Fact]
    public void AHuntsFolderGivesEachFindingOnceAndNoneOfItsOtherFiles()
    {
        string[] misread = ["--problem", "mcfle", "--algorithm", "mcfle-offline-as-printed", "--claim", "1.5"];
        Tool(["hunt", .. misread, "--cases", "50", "--out", PathOf("kept/found")]);
        string[] read = [.. Adversaries.Storage.InstanceFiles.Read(PathOf("kept")).Select(own => Path.GetFileName(own.Path))];
        string[] verify = ["verify", "--problem", "mcfle", "--only", "instances", "--certify", "0", "--instances", PathOf("kept")];

        Assert.Equal(
            ["counterexample.json", "simplified.json", "worst.json"],
            read.Where(name => !name.StartsWith("copies", StringComparison.Ordinal))
        );
        Assert.Equal(1, Tool([.. verify, .. misread[2..]]).Exit);
        Assert.Equal(0, Tool([.. verify, "--algorithm", "practical", "--claim", "1.5"]).Exit);
    }

    [Fact]
    public void ASavedFindingIsRunWithItsOwnSeed()
    {
        const long Unlucky = 123_456_789;
        var instance = InstanceFile.Read(Pairs);
        var record = new Adversaries.Storage.HuntRecord(new("mcfle-offline"), new Finding(instance, Unlucky));
        int draw = RandomSource.FromSeed(Unlucky).Below(int.MaxValue);
        var rarelyWrong = Wasteful.Paying((_, random) => random.Below(int.MaxValue) == draw ? throw new InvalidOperationException() : 1);
        Verdict On(string path) => Verifier.Algorithm(rarelyWrong, Problem.MCfle, OnlyOwn with { Instances = [path] }).Verdict;

        Assert.Equal(Verdict.NoCounterexample, On(Pairs));
        Assert.Equal(Verdict.Refuted, On(Save("record.json", record.ToJson().ToJsonString())));
    }

    [Fact]
    public void ThePapersRowsTakeTheInstancesOfTheirProblemAndScale()
    {
        int Cases(string row, params string[] flags) =>
            (int)Tool(["verify", "--only", row, "--cases", "1", "--certify", "0", "--json", .. flags]).Json["claims"][0]["cases"];

        Assert.Equal(Cases("theorem-4/core-cost") + 1, Cases("theorem-4/core-cost", "--instances", Pairs));
    }

    [Fact]
    public void APathOfWhichNothingCanBeTestedIsRefused()
    {
        string Errors(string path) =>
            Verify("mcfle", Direct, "--only", "instances", "--instances", path) is { Exit: 2 } run ? run.Errors : "";
        Directory.CreateDirectory(PathOf("empty"));

        Assert.Contains("missing.json: no such file", Errors(PathOf("missing.json")));
        Assert.Contains("holds no instance", Errors(PathOf("empty")));
        Assert.Contains("no row of this run takes a cfle instance", Errors(Save("clients.json", ThreePoints)));
        Assert.Contains(
            "clients.json: no row", Verify("mcfle", Direct, "--only", "instances", "--instances", Path.GetDirectoryName(Pairs)).Errors
        );
        Save("torn.json", ThreePoints[..40]);
        Assert.Contains("torn.json: line", Errors(Folder));
    }

    [Fact]
    public void TheLawsTryASavedFailureFirstFromThenOn()
    {
        var options = new LawOptions { InstanceDirectory = PathOf("failures"), Cases = 100, Time = default };
        var buysNothing = new OfflineOf(Problem.MCfle, (_, _) => Solution.Empty, guarantee: 1);
        var first = Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(buysNothing, options));
        var again = Assert.Throws<LawViolationException>(() => AlgorithmLaws.Check(buysNothing, options with { Seed = 99, Requests = 1 }));

        Assert.Equal([first.File], Directory.GetFiles(PathOf("failures")));
        Assert.Equal((first.File, first.Law), (again.File, again.Law));
        Assert.Single(AlgorithmLaws.Check(new OfflineOf(Problem.MCfle, (_, _) => Solution.Empty), options));
    }

    [Fact]
    public void SoDoTheLawsOfASolver()
    {
        Save("rare.json", PairsAt("""{"time": 7777, "from": "r", "to": "f"}"""));
        static Fraction Solver(Instance instance) => instance.Requests is [{ Time: 7777 }] ? 99 : OptimumOf(instance);
        var options = new LawOptions { InstanceDirectory = Folder, Cases = 1, Time = default };

        Assert.Equal(
            PathOf("rare.json"), Assert.Throws<LawViolationException>(() => OptimumLaws.Check(Solver, Problem.MCfle, options)).File
        );
    }
}
