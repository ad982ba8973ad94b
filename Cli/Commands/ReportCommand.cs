using Leasehold.Adversaries.Claims;
using Leasehold.Cli.Reports;

namespace Leasehold.Cli.Commands;

internal sealed class ReportCommand : LeaseholdCommand
{
    private readonly Func<string?> instancePath,
        solutionPath,
        output;
    private readonly AlgorithmChoice choice;
    private readonly SuiteChoice suite;
    private readonly Func<int?> cases;
    private readonly Func<ReadOptions> reading;

    public ReportCommand(Terminal terminal)
        : base(
            terminal,
            "report",
            "Write an HTML page of the paper's claims, or of an instance with a solution beside its optimum."
        )
    {
        instancePath = Positional<string?>(
            "instance",
            "An instance. Without one, the page shows the claims and the adversaries.",
            ArgumentArity.ZeroOrOne
        );
        solutionPath = Positional<string?>("solution", "A solution to show in place of an algorithm's.", ArgumentArity.ZeroOrOne);
        output = Text("--out", "FILE", "The page, by default report.html.");
        choice = new AlgorithmChoice(this, "By default the paper's offline one.");
        cases = Whole("--cases", "Random cases per claim, as for verify.");
        reading = ReadingOptions();
        suite = new SuiteChoice(this, choice, ignoresBuiltIn: true);
    }

    protected override Exit Run()
    {
        string file = output() ?? "report.html";
        RequireWritable(file);
        var (page, exit) = instancePath() is { } path ? OfInstance(path) : OfClaims();
        TextFile.Write(file, page);
        if (WantsJson)
            Terminal.Json(new JsonObject { ["report"] = file });
        else
            Terminal.Line(
                $"wrote {file}"
                    + exit switch
                    {
                        Exit.Broken => ", which shows a broken rule or claim",
                        Exit.Undecided => ", which shows undecided claims",
                        _ => "",
                    }
            );
        return exit;
    }

    private (string Page, Exit Exit) OfClaims()
    {
        var options = new VerifyOptions { Seed = Seed() };
        options = options with { Cases = cases() ?? options.Cases };
        var result = suite.Verify(options);
        return (ClaimsPage.Of(result, suite.Target, Interruption), result.Verdict.ToExit());
    }

    private (string Page, Exit Exit) OfInstance(string path)
    {
        if (suite.IsGiven)
            throw new InputException(
                "--problem, --claim and a class of instances apply only to the page of claims, which takes no instance"
            );
        if (solutionPath() is not null && choice.Program is not null)
            throw new InputException("--exec: cannot be combined with a solution file");
        var instance = InstanceFile.Read(path, reading());
        var target = choice.Target(instance.Problem);
        var (name, result) = solutionPath() is { } solution
            ? (Path.GetFileName(solution), Checker.Check(instance, SolutionFile.Read(solution, instance, reading())))
            : (
                target.Name,
                SolveCommand.RunOnce(choice.Start(target, forwardsErrors: true), instance, RandomSource.FromSeed(Seed()), Terminal)
            );
        return (
            Pages.Page(Path.GetFileName(path), Pages.Comparison(Scenes.BesideBest(new(instance), name, result))),
            result.IsFeasible ? Exit.Holds : Exit.Broken
        );
    }
}
