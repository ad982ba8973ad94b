using System.Text.RegularExpressions;

namespace Leasehold.Properties.Tests;

/// <summary>The judges use the model and nothing of the algorithms they judge.</summary>
public sealed class IndependenceTests
{
    private static readonly string[] Neutral = ["Model", "Checking", "Support", "Randomness"];

    [Theory]
    [InlineData("Algorithms/Model")]
    [InlineData("Algorithms/Checking")]
    [InlineData("Algorithms/Support")]
    [InlineData("Algorithms/Randomness")]
    [InlineData("Adversaries/Optima")]
    public void AJudgeNamesNoOtherNamespace(string folder) => Assert.Empty(NamespacesUsedIn(folder));

    [Theory]
    [InlineData("Algorithms/Leasehold.Algorithms.csproj")]
    [InlineData("Adversaries/Leasehold.Adversaries.csproj")]
    public void NoOtherNamespaceIsImportedForAllFiles(string project) =>
        Assert.All(
            Regex.Matches(File.ReadAllText(Repository.File(project)), @"Using Include=""Leasehold\.\w+\.(\w+)"),
            import => Assert.Contains(import.Groups[1].Value, Neutral)
        );

    [Fact]
    public void TheScanSeesCodeThatDoesUseTheAlgorithms() => Assert.Contains("Compositions", NamespacesUsedIn("Adversaries/Bounds"));

    private static string[] NamespacesUsedIn(string folder)
    {
        var others = new[] { "Algorithms", "Adversaries" }
            .SelectMany(project => Directory.GetDirectories(Repository.File(project)))
            .Select(Path.GetFileName)
            .Except([.. Neutral, Path.GetFileName(folder)]);
        string source = string.Concat(Directory.GetFiles(Repository.File(folder), "*.cs").Select(File.ReadAllText));
        return [.. others.Where(name => Regex.IsMatch(source, $@"(Algorithms|Adversaries)\.{name}\b|(?<![\w.]){name}\.[A-Z]\w+[.(]"))];
    }
}
