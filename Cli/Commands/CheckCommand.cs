namespace Leasehold.Cli.Commands;

internal sealed class CheckCommand : LeaseholdCommand
{
    private readonly Func<string> instancePath,
        solutionPath;
    private readonly Func<ReadOptions> reading;

    public CheckCommand(Terminal terminal)
        : base(terminal, "check", "Check and price anyone's solution.")
    {
        instancePath = InstanceArgument();
        solutionPath = Positional<string>("solution", "A solution in JSON.");
        reading = ReadingOptions();
    }

    protected override Exit Run()
    {
        var instance = InstanceFile.Read(instancePath(), reading());
        var result = Checker.Check(instance, SolutionFile.Read(solutionPath(), instance, reading()));
        if (WantsJson)
            Terminal.Json(
                new JsonObject
                {
                    ["feasible"] = result.IsFeasible,
                    ["cost"] = SolutionFile.Write(result.Cost),
                    ["violations"] = Descriptions.Violations(result),
                }
            );
        else
            Terminal.Facts([
                ("feasible", result.IsFeasible ? "yes" : "NO"),
                ("cost", result.Cost?.ToString()),
                .. Descriptions.ViolationFacts(result),
            ]);
        return result.IsFeasible ? Exit.Holds : Exit.Broken;
    }
}
