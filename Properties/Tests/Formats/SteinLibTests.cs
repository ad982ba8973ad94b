using System.Text;

namespace Leasehold.Properties.Tests;

public sealed class SteinLibTests : Workspace
{
    private static readonly string Star = File.ReadAllText(Repository.Example("star.stp"));

    [Theory]
    [InlineData("", "", 9)]
    [InlineData("SECTION", "  section\t", 9)]
    [InlineData("\n", "\r\n\r\n", 9)]
    [InlineData("E 1 4 3", "e\t1   4  3.0 # the first spoke", 9)]
    [InlineData("Nodes 4", "Nodes 9", 9)]
    [InlineData("Edges 5", "Edges 7\nE 1 1 2\nE 4 1 0", 6)]
    [InlineData("T 2\nT 3", "T 1\nT 1", 0)]
    [InlineData("Terminals 3\nT 1\nT 2\nT 3", "Terminals 2\nTP 1 3", 6)]
    [InlineData("EOF", "SECTION Tree Decomposition\ns td 1 2 4\n1 2\nEND\nEOF", 9)]
    public void AGraphFileHasTheSteinerOptimum(string from, string to, int optimum) =>
        Assert.Equal(optimum, OptimumOf(Parse(from == "" ? Star : Star.Replace(from, to))));

    [Theory]
    [InlineData("E 1 4 3", "E 1 5 3", "line 10: node 5 is not between 1 and 4")]
    [InlineData("E 1 4 3", "E 1 4", "line 10: expected 'E node node weight'")]
    [InlineData("E 1 4 3", "E 1 4 -3", "line 10: weight: -3 is negative")]
    [InlineData("E 1 4 3", "E 1 4 3,5", "line 10: '3,5' is not a number")]
    [InlineData("E 1 4 3", "A 1 4 3", "line 10: directed graphs are not supported")]
    [InlineData("E 1 4 3\n", "", "promises 5 edges but lists 4")]
    [InlineData("T 3\n", "", "promises 3 terminals but lists 2")]
    [InlineData("T 3\nEND\n\nEOF", "T 3", "ends inside the section 'terminals'; is it truncated?")]
    [InlineData("T 3", "Root 3", "unexpected 'Root'")]
    [InlineData("Nodes 4", "Nodes 4000000000", "more than the limit")]
    [InlineData("E 3 4 3\nE 1 2 5\nE 2 3 5", "E 1 2 5\nE 1 2 5\nE 1 2 5", "the point '3' is cut off")]
    public void ABadGraphFileNamesTheLineAndTheCause(string from, string to, string message) =>
        Assert.Contains(message, ErrorOf(() => Parse(Star.Replace(from, to))));

    [Fact]
    public void ACommentMayBeInAnyCodePage() =>
        Assert.Equal(9, OptimumOf(InstanceFile.Read(Save("star.stp", Encoding.Latin1.GetBytes(Star.Replace("three", "Voß"))))));
}
