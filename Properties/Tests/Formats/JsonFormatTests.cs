using System.Text;
using NJsonSchema;

namespace Leasehold.Properties.Tests;

public sealed class JsonFormatTests : Workspace
{
    [Theory]
    [MemberData(nameof(Cases.AllProblems), MemberType = typeof(Cases))]
    public void InstancesAndSolutionsRoundTrip(Problem problem) =>
        Assert.All(
            FsCheckInstances.Draw(problem, new LawOptions(), Seed).SelectMany(generated => new[] { generated, AsGraph(generated) }),
            instance =>
            {
                var read = Parse(InstanceFile.ToJson(instance));
                var solution = Run(AlgorithmCatalogue.OnlineName(problem), instance);
                var again = Checker.Check(read, SolutionFile.Parse(SolutionFile.ToJson(solution.Solution, instance), read));

                Assert.Equal((InstanceFile.ToJson(instance), solution.Cost), (InstanceFile.ToJson(read), again.Cost));
                Assert.True(again.Solution.SameAs(solution.Solution));
            }
        );

    [Theory]
    [InlineData("\"scael\": 2", "unknown field 'scael'; did you mean 'scale'?")]
    [InlineData("\"SCALE\": 2", "the field 'scale' is given twice")]
    [InlineData("\"format\": 2", "format: this release reads format 1, not 2")]
    [InlineData("\"problem\": \"tsp\"", "problem: unknown problem 'tsp'; expected one of: cfle, lecfle, mcfle, mlecfle")]
    [InlineData("\"problem\": \"lecfle\"", "scale: lecfle takes edgeLeases instead")]
    [InlineData("\"requests\": null", "the field 'requests' is missing")]
    [InlineData("\"root\": null", "root: cfle needs a root")]
    [InlineData("\"root\": \"x\"", "root: 'x' is not one of the points")]
    [InlineData("\"scale\": 0.5", "scale: must be from 1 to 10^18, not 0.5")]
    [InlineData("\"scale\": true", "scale: expected a number, found 'true'")]
    [InlineData("\"scale\": 1e40", "scale: '1e40' is above the limit of 10^18")]
    [InlineData("\"scale\": 1.00000000000000000000000000000001", "cannot be read exactly")]
    [InlineData("\"scale\": 1.000000000000000000000000001", "past the limit for exact sums")]
    [InlineData("\"points\": [\"r\", \"f\", \"f\"]", "points: 'f' is listed twice")]
    [InlineData("\"edges\": []", "needs exactly one of the fields distances, edges, coordinates, latLon")]
    [InlineData("\"distances\": [[0, 1], [1, 0]]", "distances: has 2 entries for 3 points")]
    [InlineData("\"distances\": [[0, 1, 1], [1, 0], [1, 1, 0]]", "distances[1]: has 2 entries for 3 points")]
    [InlineData("\"distances\": [[0, 1, 1], [1, 0, -1], [1, 1, 0]]", "distances[1][2]: -1 is negative")]
    [InlineData("\"distances\": [[0, 1, 1], [2, 0, 1], [1, 1, 0]]", "not symmetric: d('r', 'f') = 1 but d('f', 'r') = 2")]
    [InlineData("\"distances\": [[1, 1, 1], [1, 0, 1], [1, 1, 0]]", "d('r', 'r') = 1")]
    [InlineData("\"distances\": null, \"edges\": [[\"r\", \"f\", 1]]", "the point 'c' is cut off")]
    [InlineData("\"distances\": null, \"latLon\": [[0, 0], [91, 0], [0, 0]]", "latLon[1]: (91, 0) of 'f' is outside")]
    [InlineData("\"facilityLeaseLengths\": [1, 0]", "facilityLeaseLengths[1]: must be from 1")]
    [InlineData("\"facilities\": [{\"at\": \"f\", \"costs\": [1]}]", "facilities[0].costs: has 1 prices for 2 lease types")]
    [InlineData("\"facilities\": [{\"at\": \"f\", \"costs\": [1, 1e-40]}]", "facilities[0].costs[1]: '1e-40' has more than 28 digits")]
    [InlineData("\"requests\": [{\"time\": 1.5, \"at\": \"c\"}]", "requests[0].time: 1.5 is not a whole number")]
    [InlineData("\"requests\": [{\"time\": 0, \"at\": \"c\"}]", "requests[0].time: must be from 1")]
    [InlineData("\"requests\": [{\"time\": 1, \"from\": \"c\"}]", "requests[0]: unknown field 'from'")]
    public void BadInputExitsTwoAndNamesTheFileThePlaceAndTheCause(string fields, string message)
    {
        var run = Tool("solve", Save("bad.json", Edited(fields)));

        Assert.Equal((2, ""), (run.Exit, run.Output));
        Assert.StartsWith($"leasehold: {PathOf("bad.json")}: ", run.Errors);
        Assert.Contains(message, run.Errors);
    }

    [Fact]
    public void ATruncatedNestedOrMissingFileIsNamed()
    {
        Assert.Matches(@"line 2, column \d+: .*truncated", ErrorOf(() => Parse(ThreePoints[..150])));
        Assert.Contains("depth", ErrorOf(() => Parse(new string('[', 100_000))));
        Assert.Equal("is empty", ErrorOf(() => Parse(" ")));
        Assert.EndsWith("none.json: no such file", ErrorOf(() => InstanceFile.Read(PathOf("none.json"))));
        Assert.EndsWith("is a folder, not a file", ErrorOf(() => InstanceFile.Read(Folder)));
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    [InlineData("utf-32", true)]
    public void AnyUnicodeFileGivesTheCleanResult(string name, bool withMark)
    {
        var encoding = Encoding.GetEncoding(name);
        string clean = ThreePoints.Replace("\"c\"", "\"東京\""),
            saved = $"// note\r\n{clean.Replace("\"scale\": 2", "\"Scale\":\t\"2.0\"").Replace("}]}", "},],}").ReplaceLineEndings("\r\n")}";

        Assert.Equal(
            InstanceFile.ToJson(Parse(clean)),
            InstanceFile.ToJson(InstanceFile.Read(Save("i.json", [.. withMark ? encoding.Preamble : [], .. encoding.GetBytes(saved)])))
        );
    }

    [Fact]
    public void ALegacyCodePageIsNamedAndNeverGuessed()
    {
        string path = Save("i.json", Encoding.Latin1.GetBytes(ThreePoints.Replace("\"c\"", "\"é\"")));

        Assert.Contains("line 1: is not valid utf-8 text", ErrorOf(() => InstanceFile.Read(path)));
        Assert.Equal("é", InstanceFile.Read(path, new() { Encoding = "windows-1252" }).Points[2]);
    }

    [Fact]
    public void AFailedWriteLeavesNothingBehind()
    {
        Directory.CreateDirectory(PathOf("taken"));

        Assert.Contains("cannot be written", Tool("generate", "--out", PathOf("taken")).Errors);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public async Task WhatTheToolWritesFitsTheSchemas()
    {
        var (instances, solutions) = (await Schema("instance"), await Schema("solution"));
        foreach (
            var instance in Problems
                .All.SelectMany(problem => Generated(problem, 2, points: 3, requests: 3))
                .Append(InstanceFile.Read(Repository.Example("depots.json")))
        )
        {
            Assert.Empty(instances.Validate(InstanceFile.ToJson(instance)));
            Assert.Empty(instances.Validate(InstanceFile.ToJson(AsGraph(instance))));
            Assert.Empty(solutions.Validate(Tool("solve", Save("i.json", InstanceFile.ToJson(instance)), "--json").Output));
        }
        Assert.Empty(solutions.Validate(Tool("optimum", PathOf("i.json"), "--json").Output));
        Assert.All(
            ["\"scael\": 1", "\"root\": null", "\"scale\": 0", "\"edges\": []", "\"problem\": \"mcfle\""],
            edit => Assert.NotEmpty(instances.Validate(Edited(edit)))
        );
        Assert.NotEmpty(solutions.Validate("""{"facilityLeases": [{"at": "f"}]}"""));

        var records = await Schema("record");
        Assert.All(Directory.GetFiles(Repository.File("Snapshots/Corpus")), file => Assert.Empty(records.Validate(File.ReadAllText(file))));
        Assert.NotEmpty(records.Validate(ThreePoints));
    }

    private static Task<JsonSchema> Schema(string name) => JsonSchema.FromFileAsync(Repository.File($"docs/schemas/{name}.schema.json"));
}
