using System.Text.RegularExpressions;

namespace Leasehold.Properties.Tests;

/// <summary>A folder uses only those before it, and the checker and the solvers use nothing of the algorithms that they judge.</summary>
public sealed class FolderOrderTests
{
    private static readonly string[] Neutral = ["Support", "Model", "Randomness", "Checking"];

    private static readonly string[] Order =
    [
        .. Neutral,
        "Formats",
        "Import",
        "Generators",
        "FacilityLeasing",
        "Permits",
        "SteinerTrees",
        "SteinerForests",
        "TreeEmbeddings",
        "SteinerLeasing",
        "Hubs",
        "Relaxation",
        "Practical",
        "Compositions",
        "Solvers",
        "Bounds",
        "Optima",
        "Programs",
        "UnderTest",
        "Judging",
        "Extremes",
        "Shrinking",
        "Patterns",
        "Families",
        "Sources",
        "Catalogue",
        "Search",
        "Storage",
        "Baselines",
        "Claims",
        "Comparing",
        "Describing",
    ];

    private static readonly Dictionary<string, string> Paths = new[] { "Algorithms", "Adversaries" }
        .SelectMany(project => Directory.GetDirectories(Repository.File(project)))
        .Where(folder => Directory.GetFiles(folder, "*.cs").Length > 0)
        .ToDictionary(Path.GetFileName);

    public static TheoryData<string> Folders => [.. Paths.Keys.Order()];

    [Theory]
    [MemberData(nameof(Folders))]
    public void AFolderUsesOnlyThoseBeforeIt(string folder)
    {
        Assert.Contains(folder, Order);
        Assert.Empty(UsedIn(folder).Except(Order.TakeWhile(other => other != folder)));
    }

    [Fact]
    public void TheSolversUseNoAlgorithm() => Assert.Empty(UsedIn("Solvers"));

    [Theory]
    [InlineData("Algorithms/Leasehold.Algorithms.csproj")]
    [InlineData("Adversaries/Leasehold.Adversaries.csproj")]
    public void OnlyNeutralNamespacesAreImportedForAllFiles(string project) =>
        Assert.All(Regex.Matches(File.ReadAllText(Repository.File(project)), @"Using Include=""Leasehold\.\w+\.(\w+)"), import =>
            Assert.Contains(import.Groups[1].Value, Neutral)
        );

    [Fact]
    public void TheScanSeesWhatAFolderUses() => Assert.Contains("Practical", UsedIn("Compositions"));

    private static string[] UsedIn(string folder)
    {
        string source = string.Concat(Directory.GetFiles(Paths[folder], "*.cs").Select(File.ReadAllText));
        return
        [
            .. Paths
                .Keys.Except([.. Neutral, folder])
                .Where(name => Regex.IsMatch(source, $@"(Algorithms|Adversaries)\.{name}\b|(?<![\w.]){name}\.[A-Z]\w+\.[A-Z]")),
        ];
    }
}
