using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;

namespace Leasehold.Cli;

/// <summary>What a command tells the user beside its result, on standard error, so that nobody is left waiting or stuck.</summary>
internal static class Notices
{
    /// <summary>Shows a counterexample before it is shrunk, which may take a while.</summary>
    public static void Found(Terminal terminal, string where, Violation violation, Instance instance)
    {
        terminal.Warn($"{where}: found a counterexample, which is yet to be shrunk: {violation}");
        terminal.Warn($"its instance: {InstanceText.Summary(instance)}");
        terminal.TryInstance(instance, isError: true);
    }

    /// <summary>Saves the instance of an undecided case, in a temporary folder if none is given, and says what could settle it.</summary>
    public static void Undecided(Terminal terminal, string name, Ruling ruling, string? directory)
    {
        directory ??= Directory.CreateTempSubdirectory("leasehold-").FullName;
        string path = Path.Combine(directory, $"{name.Replace('/', '.')}.undecided.json");
        InstanceFile.Write(path, ruling.Case.Instance);
        Undecided(terminal, name, ruling, path, Invariant($"was run with the seed {ruling.Case.Seed}"));
    }

    /// <summary>The same for a case that is saved already.</summary>
    public static void UndecidedAt(Terminal terminal, string name, Ruling ruling, string path) =>
        Undecided(terminal, name, ruling, path, "can be replayed");

    private static void Undecided(Terminal terminal, string name, Ruling ruling, string path, string remark) =>
        terminal.Warn($"{name} is undecided. Its instance {remark}, and is saved as {path}. {Advice(ruling)}");

    private static string Advice(Ruling ruling)
    {
        if (ruling.TimeOut != TimeOut.None)
            return "A larger --reply-seconds could settle it.";
        if (ruling.Outcome == Outcome.SolverFailed)
            return "--certify 0 leaves Z3 out.";
        if (ruling is not { Outcome: Outcome.Unsettled, Comparison: { } costs })
            return "If the program draws randomness, --randomized and protocol 2 make its failures repeat.";
        if (costs.WhyRepeatsProveNothing is not null)
            return "No flag can settle it in protocol 1. In protocol 2, which the Python module speaks, the suite chooses each run's seed.";
        if (costs.Samples == 0)
            return "If the program draws no randomness, --deterministic settles it. Else a larger --reply-seconds gives it more runs.";
        return costs.Sides.All(side => side.Sampling.TimeLimit is null)
            ? "A larger --runs could settle it."
            : "A larger --runs could settle it, with a larger --reply-seconds to give those runs the time.";
    }
}
