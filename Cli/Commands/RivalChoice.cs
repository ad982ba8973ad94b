using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Cli.Commands;

/// <summary>The options that pick an algorithm whose cost takes the place of the optimum.</summary>
internal sealed class RivalChoice(LeaseholdCommand command)
{
    private readonly Func<string?> name = NameOption(command);
    private readonly Func<string?> exec = command.Text(
        "--against-exec",
        "CMD",
        "The same with a program, such as an earlier version. --online and the other flags for a program apply to it too."
    );
    private int failures;

    public string? Exec =>
        exec() is not null && name() is not null ? throw new InputException("--against-exec: cannot be combined with --against") : exec();

    public Target? BuiltIn => name() is { } algorithm ? new Target(algorithm) : null;

    /// <summary>Tells the user of the first rule that it breaks.</summary>
    public void NoteFailure(Violation violation)
    {
        if (Interlocked.Increment(ref failures) == 1)
            command.Terminal.Caution($"the other algorithm breaks a rule on some cases, which get no verdict: {violation}");
    }

    private static Func<string?> NameOption(LeaseholdCommand command)
    {
        var name = command.Parsed<string?>(
            "--against",
            "NAME",
            "Compare the cost with this built-in algorithm's, in place of the optimum.",
            text => AlgorithmCatalogue.Create(text).Name
        );
        command.Suggest("--against", () => AlgorithmCatalogue.Names);
        return name;
    }
}
