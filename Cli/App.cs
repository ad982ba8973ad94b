using System.CommandLine.Help;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Programs;
using Leasehold.Cli.Commands;

namespace Leasehold.Cli;

/// <summary>The exit codes.</summary>
internal enum Exit
{
    Holds = 0,
    Broken = 1,
    BadInput = 2,
    Undecided = 3,
}

internal static class Exits
{
    public static Exit ToExit(this Verdict verdict) =>
        verdict switch
        {
            Verdict.Refuted => Exit.Broken,
            Verdict.NoCounterexample => Exit.Holds,
            _ => Exit.Undecided,
        };
}

/// <summary>Parses a command line, runs it, and turns every error into a message and an exit code.</summary>
internal static class App
{
    // Help is read by people even through a pipe, such as in a pager.
    private const int HelpWidth = 80;

    public static int Run(string[] arguments, Terminal terminal)
    {
        var root = new RootCommand(
            "Tests algorithms for connected facility leasing, searches for counterexamples, and solves instances.\n"
                + "The exit code is 0 if all tests pass, 1 if a rule or claim is broken, 2 for bad input, and 3 if the run is undecided."
        )
        {
            new VerifyCommand(terminal),
            new SolveCommand(terminal),
            new CheckCommand(terminal),
            new OptimumCommand(terminal),
            new AdversaryCommand(terminal),
            new CompareCommand(terminal),
            new HuntCommand(terminal),
            new SweepCommand(terminal),
            new MergeCommand(terminal),
            new ReplayCommand(terminal),
            new GenerateCommand(terminal),
            new ImportCommand(terminal),
            new ReportCommand(terminal),
        };
        ((HelpAction)root.Options.OfType<HelpOption>().Single().Action!).MaxWidth = terminal.Columns ?? HelpWidth;
        try
        {
            var parsed = root.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            if (parsed.Errors.Count == 0 || parsed.Action?.ClearsParseErrors == true)
                return parsed.Invoke(
                    new InvocationConfiguration
                    {
                        Output = terminal.Output,
                        EnableDefaultExceptionHandler = false,
                        ProcessTerminationTimeout = null,
                    }
                );
            foreach (var error in parsed.Errors)
                terminal.Warn(error.Message);
            terminal.Warn($"see `leasehold {(parsed.CommandResult.Command == root ? "" : parsed.CommandResult.Command.Name + " ")}--help`");
            return (int)Exit.BadInput;
        }
        catch (Exception error)
        {
            var (exit, message) = error switch
            {
                InputException or IOException or UnauthorizedAccessException => (Exit.BadInput, error.Message),
                OverflowException => (
                    Exit.BadInput,
                    "a number is too large to compute with exactly; lower the largest prices, distances or factors"
                ),
                OperationCanceledException => (Exit.Undecided, "interrupted"),
                OutOfMemoryException => (Exit.Undecided, "out of memory"),
                _ => (
                    Exit.Undecided,
                    $"internal error, so nothing is decided: {error.GetBaseException().Message} (LEASEHOLD_DEBUG=1 shows where)"
                ),
            };
            terminal.Warn(message);
            terminal.Traceback((error as CannotStartException)?.StandardError, isError: true);
            if (Environment.GetEnvironmentVariable("LEASEHOLD_DEBUG") == "1")
                Array.ForEach(error.ToString().Split('\n'), terminal.Warn);
            return (int)exit;
        }
    }
}
