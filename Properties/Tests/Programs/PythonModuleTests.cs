using System.Globalization;

namespace Leasehold.Properties.Tests;

public sealed class PythonModuleTests : ProgramTest
{
    private static readonly string Meyerson = Repository.File("examples/python/meyerson.py");

    [ProgramFact("python3")]
    public void ItsBooksAgreeWithARecountOnEveryProblem() =>
        Assert.All(Problems.All, problem => Assert.Equal(0, Verify(problem.Name(), Python("books.py"), "--only", "random").Exit));

    [ProgramFact("python3")]
    public void WhatItHasSpentIsTheCostAndPrintsGoToStandardError()
    {
        var run = Untimed("solve", Repository.Example("depots.json"), "--json", "--exec", Python("books.py"));

        Assert.StartsWith("a stray print before the protocol starts\nspent ", run.Errors);
        Assert.Equal((decimal)run.Json["cost"]["total"], decimal.Parse(run.Errors.Split(' ')[^1], CultureInfo.InvariantCulture));
    }

    [ProgramFact("python3")]
    public void AClassGivesTheSameOnlineAndOfflineAndFollowsTheSeed()
    {
        string Solved(int seed, params string[] flags) =>
            Untimed([
                "solve",
                Repository.Example("depots.json"),
                "--json",
                "--seed",
                $"{seed}",
                "--exec",
                $"python3 '{Meyerson}'",
                .. flags,
            ])
                .Json["facilityLeases"]
                .ToJsonString();

        Assert.Equal(Solved(1), Solved(1, "--online"));
        Assert.Contains(Enumerable.Range(2, 10), seed => Solved(seed) != Solved(1));
        Assert.InRange(File.ReadAllLines(Meyerson).Length, 1, 35);
    }

    [ProgramFact("python3")]
    public void AFunctionIsRefusedOnline() =>
        Assert.Contains("it is an offline algorithm", Verify("cfle", Python("books.py"), "--online").Errors);

    [ProgramFact("python3")]
    public void AForgottenClientIsNamed()
    {
        string program = Save("idle.py", "import leasehold\nleasehold.run(lambda instance, solution, random: None)");

        Assert.Contains(
            "time=2, at=2, to=0) was not assigned",
            Untimed("solve", Save("i.json", ThreePoints), "--exec", $"python3 '{program}'").Errors
        );
    }
}
