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

    [ProgramFact("python3")]
    public void WhatWouldNeverBeRunOrReadIsRefused()
    {
        const string Class = "class Mine(leasehold.Online):\n    def serve(self, time, requests): pass\n";
        (string Source, string Error)[] misuses =
        [
            ("def Mine(instance, solution, random): yield", "returns a generator"),
            ("async def Mine(instance, solution, random): pass", "returns a coroutine"),
            ("async def Mine(instance, solution, random): yield", "returns a async_generator"),
            ("def Mine(instance, solution, random): return leasehold.Solution(instance)", "a solution of its own"),
            ("def Mine(instance, solution, random): return {'coreEdges': []}, 0", "a solution of its own"),
            (Class + "Class, Mine = Mine, lambda *given: Class(*given)", "returns another one"),
            (Class.Replace("pass", "yield", StringComparison.Ordinal), "returns a generator"),
            (Class + "    async def start(self): pass", "returns a coroutine"),
        ];
        Assert.All(misuses, misuse =>
        {
            var run = Untimed("solve", Pairs, "--exec", Module(misuse.Source));
            Assert.Equal((2, true), (run.Exit, run.Errors.Contains(misuse.Error, StringComparison.Ordinal)));
        });
    }

    [ProgramFact("python3")]
    public void AFunctionMayReturnWhatItLikesOtherwise() =>
        Assert.All(["solution", "solution.spent", "[]", "{'duals': 3}, solution"], returned =>
            Assert.Equal(0, Untimed("solve", Pairs, "--exec", Module($"def Mine(instance, solution, random): return {returned}")).Exit)
        );

    [ProgramFact("python3")]
    public void AnAlgorithmMayReorderItsRequestsAndReturnItself()
    {
        string program = Module(
            """
            class Mine(leasehold.Online):
                def serve(self, time, requests):
                    self.instance.requests.reverse()
                    for client in requests: self.solution.assign(client, self.solution.lease(self.instance.root))
                    return self
            """
        );

        Assert.Equal(0, Untimed("solve", Save("i.json", ThreePoints), "--exec", program).Exit);
    }

    [ProgramFact("python3")]
    public void APartialOfAClassIsRunAndSoIsAnObjectThatIsFalse()
    {
        string program = Module(
            """
            class Tuned(leasehold.Online):
                def __init__(self, *given, edges):
                    self.edges = edges
                    super().__init__(*given)
                def __len__(self): return 0
                def serve(self, time, requests):
                    for _ in range(self.edges): self.solution.connect(0, 1)
            Mine = functools.partial(Tuned, edges=2)
            """
        );
        Assert.All(new string[][] { [], ["--online"] }, flags =>
            Assert.Equal(40, (int)Untimed(["solve", Pairs, "--json", "--exec", program, .. flags]).Json["cost"]["core"])
        );
    }

    [DebianPythonFact("numpy")]
    public void NumPysNumbersKeepTheirFractionsAndItsGeneratorFollowsTheSeed()
    {
        Invocation Starting(string start, params string[] flags) =>
            Untimed(
                [
                    "replay",
                    Pairs,
                    "--json",
                    "--exec",
                    Module(
                        $"import numpy\ndef Mine(instance, solution, random): solution.connect(0, 1, 0, {start})",
                        DebianPythonFactAttribute.Python
                    ),
                    .. flags,
                ]
            );
        int Drawn(string seed) => (int)Starting("numpy.random.randint(1, 10**9)", "--seed", seed).Json["solution"]["coreEdges"][0]["start"];

        Assert.Equal((0, 0), (Starting("numpy.int64(2)").Exit, Starting("numpy.float32(2)").Exit));
        Assert.Contains("is not a whole number", (string)Starting("numpy.float32(2.5)").Json["message"]);
        Assert.Equal(Drawn("1"), Drawn("1"));
        Assert.NotEqual(Drawn("1"), Drawn("2"));
    }

    [ProgramFact("python3")]
    public void SetsHaveOneOrderInEveryProcessUnlessTheUserChoosesAnother()
    {
        string solve =
            $"leasehold solve '{Pairs}' --no-bound --exec \"{Module("Mine = lambda *given: print(hash('a name'))")}\" 2>&1 >/dev/null";
        string[] hashes = Shell($"unset PYTHONHASHSEED; {solve}; {solve}; PYTHONHASHSEED=5 {solve}").Output.Split();

        Assert.Equal(hashes[0], hashes[1]);
        Assert.NotEqual(hashes[0], hashes[2]);
    }

    /// <summary>The command of a program that hands <c>Mine</c> to the module.</summary>
    private string Module(string source, string python = "python3") =>
        $"{python} '{Save("mine.py", $"import functools, leasehold\n{source}\nleasehold.run(Mine)")}'";
}
