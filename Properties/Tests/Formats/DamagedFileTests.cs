using System.Text;
using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.Import;

namespace Leasehold.Properties.Tests;

/// <summary>A damaged file gives a result or a clear error, and nothing else.</summary>
public sealed class DamagedFileTests : Workspace
{
    private static readonly string[] Splinters =
    [
        "\"",
        ",",
        ";",
        "\n",
        "-",
        ".",
        "0",
        "1e999",
        "1e-30",
        "9223372036854775807",
        "999999999999999999",
        "79228162514264337593543950335",
        "0.000000000000000000001",
        "null",
        "[]",
        "{}",
        "[",
        "\\ud800",
        "\0",
        "END",
        "T",
        "é",
        "NaN",
        "/",
        ":",
    ];

    [Theory]
    [InlineData("depots.json")]
    [InlineData("star.stp")]
    public void Instances(string name) =>
        Survives(File.ReadAllText(Repository.Example(name)), name, path =>
            Run("practical", InstanceFile.Read(path) is var instance && instance.Points.Length < 50 ? instance : Parse(ThreePoints))
        );

    [Fact]
    public void MatrixInstances() =>
        Survives(ThreePoints, "matrix.json", path => ExactSolver.Solve(InstanceFile.Read(path, new() { MetricClosure = true })));

    [Fact]
    public void Solutions()
    {
        var instance = Parse(ThreePoints);
        Survives(SolutionFile.ToJson(Run("cfle-offline", instance).Solution, instance), "solution.json", path =>
            Checker.Check(instance, SolutionFile.Read(path, instance))
        );
    }

    [Theory]
    [InlineData("places.csv")]
    [InlineData("trips.csv")]
    public void Tables(string name) => Survives(File.ReadAllText(Repository.Example(name)), name, path => CsvImport.Read(
                name == "places.csv" ? path : Repository.Example("places.csv"),
                name == "trips.csv" ? path : Repository.Example("trips.csv"),
                new ImportOptions
                {
                    Problem = Problem.MCfle,
                    LeaseLengths = [1],
                    LeasePrices = [1],
                }
            ));

    [Fact]
    public void HuntStates()
    {
        Tool("hunt", "--problem", "lecfle", "--points", "2", "--requests", "2", "--cases", "50", "--claim", "1", "--out", PathOf("hunt"));
        Survives(File.ReadAllText(PathOf("hunt/state.json")), "state.json", _ => new HuntFolder(Folder).Load());
    }

    private void Survives(string clean, string name, Func<string, object> read)
    {
        Assert.NotNull(read(Save(name, clean)));
        var random = Draws();
        int refused = 0,
            cases = 2 * new LawOptions().Cases;
        for (int attempt = 0; attempt < cases; attempt++)
        {
            List<byte> bytes = [.. Encoding.UTF8.GetBytes(clean)];
            for (int wound = random.Below(3); wound >= 0 && bytes.Count > 0; wound--)
            {
                // Most wounds land on a digit, where the file can still be read.
                int at = random.Below(bytes.Count);
                at = random.OneIn(3) ? at : Math.Max(bytes.FindIndex(at, letter => char.IsAsciiDigit((char)letter)), 0);
                bytes.RemoveRange(at, Math.Min(random.OneOf(0, 1, 1, 1, 2, 20, bytes.Count), bytes.Count - at));
                bytes.InsertRange(at, random.OneIn(6) ? [(byte)random.Below(256)] : Encoding.UTF8.GetBytes(random.OneOf(Splinters)));
            }

            var error = Record.Exception(() => read(Save(name, [.. bytes])));
            Assert.True(
                error is null || (error is InputException && error.Message.Contains(Path.GetExtension(name))),
                $"{error}\n{Encoding.UTF8.GetString([.. bytes])}"
            );
            refused += error is null ? 0 : 1;
        }

        // Some damage leaves a valid file, so a reader that refuses everything fails too.
        Assert.InRange(refused, cases / 10, cases - 1);
    }
}
