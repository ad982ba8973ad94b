using System.IO.Compression;
using NJsonSchema;

namespace Leasehold.Properties.Tests;

/// <summary>Input as other programs write it.</summary>
public sealed class OtherToolsTests : Workspace
{
    private static readonly byte[] Star = File.ReadAllBytes(Repository.Example("star.stp"));

    [Theory]
    [InlineData("null")]
    [InlineData("NaN")]
    [InlineData("Infinity")]
    [InlineData("\"Inf\"")]
    public void AGapInAMatrixIsNoDirectRouteOnlyOnRequest(string gap)
    {
        string text = With($"\"distances\": [[0, 2, {gap}], [2.5, {gap}, 3], [{gap}, 3, 0]]");
        var warnings = new List<string>();

        Assert.Matches(@"distances\[0\]\[2\]: is .*--metric-closure", ErrorOf(() => Parse(text)));
        Assert.Equal(5, InstanceFile.Parse(text, new() { MetricClosure = true, Warn = warnings.Add }).Distance(2, 0));
        Assert.Matches("filled 3 .* shorter direction for 1 .* by at most 0.5, from '2' to '1'", Assert.Single(warnings));
    }

    [Theory]
    [InlineData("[[0, 1, null], [1, 0, null], [null, null, 0]]", "no route joins '1' to 'NaN'")]
    [InlineData("[[0, 1, -Infinity], [1, 0, 1], [1, 1, 0]]", "distances[0][2]: '-Infinity' is not a number")]
    [InlineData("[[0, 1], [1, 0], [1, 1]]", "as \"edges\" instead")]
    public void AClosureDoesNotMendEverything(string matrix, string message) =>
        Assert.Contains(message, ErrorOf(() => InstanceFile.Parse(With($"\"distances\": {matrix}"), new() { MetricClosure = true })));

    [Fact]
    public void NoiseInCoordinatesIsRoundedAndNumberedPointsMatchAsNumbers()
    {
        var instance = Parse(With("\"coordinates\": [[1.2246467991473532e-16, 0], [3, -4.9e-324], [0, 4]]"));

        Assert.Equal((3, 1), (instance.Distance(0, 1), instance.Requests[0].At));
        Assert.Equal(1, SolutionFile.Parse("""{"facilityLeases": [{"at": 2.0, "type": 0, "start": 1}]}""", instance).FacilityLeases[0].At);
    }

    [Theory]
    [InlineData("NAME : ring\nTYPE : TSP\nDIMENSION : 2\nNODE_COORD_SECTION\n1 0 0\n2 1 1\nEOF\n", "TSPLIB")]
    [InlineData("FILE: a.txt\n1 1 0\n1 4 2\n", "UflLib")]
    [InlineData("3 2\n1 2 5\n2 3 5\n2\n1 3\n", "OR-Library")]
    [InlineData("c roads\np sp 2 1\na 1 2 7\n", "DIMACS")]
    [InlineData("name,x,y\nA,0,0\n", "leasehold import")]
    public void AKnownFormatIsNamedWithThoseThatAreRead(string text, string name) =>
        Assert.All(
            ["a.txt", "a.gr"],
            file => Assert.Matches($"{name}.*JSON, SteinLib .* or PACE", ErrorOf(() => InstanceFile.Read(Save(file, text))))
        );

    [Theory]
    [InlineData("{}\n{}\n", "more text follows")]
    [InlineData("hello", "unknown format")]
    [InlineData("SECTION Graph\nNodes 1\nEND\nEOF\n", "no Terminals section")]
    [InlineData("SECTION Graph\nNodes 2\nEND\nSECTION Coordinates\nDD 1 0 0\nDD 2 1 1\nEND\n", "coordinates but no edges")]
    [InlineData("PK\u0003\u0004", "ZIP")]
    public void NothingIntactIsCalledTruncated(string text, string message)
    {
        string error = ErrorOf(() => InstanceFile.Read(Save("a.txt", text)));

        Assert.Contains(message, error);
        Assert.DoesNotContain("truncated", error);
    }

    [Fact]
    public void GzipIsReadWholeOrNotAtAll()
    {
        byte[] packed = [.. Gzip(Star[..50]), .. Gzip(Star[50..])];

        Assert.Equal(9, OptimumOf(InstanceFile.Read(Save("star.stp.gz", packed))));
        Assert.Single(Tool("compare", Folder, "--algorithm", "cfle-offline", "--json").Json["rows"].AsArray());
        Assert.All(
            [1, 8, 12], lost => Assert.Contains("cut off or damaged", ErrorOf(() => Packing.Read(new MemoryStream(packed[..^lost]))))
        );
        Assert.Contains("after unpacking", ErrorOf(() => Packing.Read(new MemoryStream(Gzip(new byte[200_000])), limit: 100_000)));
    }

    [Theory]
    [InlineData("solve", "--out")]
    [InlineData("solve", "--exec")]
    [InlineData("compare", "--csv")]
    [InlineData("compare", "--algorithm")]
    public void AFlagIsNeverAnothersValue(string command, string flag)
    {
        var run = Tool(command, Repository.Example("star.stp"), flag, "--json");

        Assert.Equal((2, false), (run.Exit, File.Exists("--json")));
        Assert.Contains(flag, run.Errors);
    }

    [Fact]
    public async Task TheSchemaHasTheReadersLimits()
    {
        var fields = (await JsonSchema.FromFileAsync(Repository.File("docs/schemas/instance.schema.json"))).Properties;
        string[] lists = ["distances", "coordinates", "latLon", "points", "edges", "requests", "facilityLeaseLengths", "edgeLeases"];

        Assert.Equal(
            [
                Limits.MatrixPoints,
                Limits.CoordinatePoints,
                Limits.CoordinatePoints,
                Limits.GraphPoints,
                Limits.GraphEdges,
                Limits.Requests,
                Limits.LeaseTypes,
                Limits.LeaseTypes,
            ],
            lists.Select(list => fields[list].MaxItems)
        );
        Assert.Equal(
            (Limits.Coordinate, Limits.Magnitude, Limits.Time),
            (fields["coordinates"].Item.Item.Maximum, fields["scale"].Maximum, fields["facilityLeaseLengths"].Item.Maximum)
        );
    }

    private static string With(string geometry) =>
        $$"""{"problem": "cfle", "points": [1, 2, "NaN"], {{geometry}}, "root": 1, "facilityLeaseLengths": [1], "facilities": [], "requests": [{"time": 1, "at": 2.00}]}""";

    private static byte[] Gzip(byte[] bytes)
    {
        using var packed = new MemoryStream();
        using (var packing = new GZipStream(packed, CompressionLevel.Optimal))
            packing.Write(bytes);
        return packed.ToArray();
    }
}
