using Leasehold.Adversaries.Judging;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Properties.Laws;

/// <summary>A law does not hold or is undecided, or the cases were too weak to say. The message has the shrunk instance and the line that replays it.</summary>
public sealed class LawViolationException : Exception
{
    internal const string Undecided = "undecided";

    internal LawViolationException(string law, string message, Instance? instance = null, string? file = null)
        : base(message) => (Law, Instance, File) = (law, instance, file);

    /// <summary>The name of the rule or law; or <c>undecided</c> or <c>coverage</c>, neither of which is a counterexample.</summary>
    public string Law { get; }

    /// <summary>The shrunk instance, if the failure has one.</summary>
    public Instance? Instance { get; }

    /// <summary>The file that the instance was saved to, if that was possible.</summary>
    public string? File { get; }

    internal static LawViolationException Of(string subject, Ruling ruling, long seed, LawOptions options) =>
        Of(subject, ruling.Violation ?? new Violation(Undecided, ruling.Doubt!), ruling.Case.Instance, seed, options);

    internal static LawViolationException Of(string subject, Violation violation, Instance instance, long seed, LawOptions options)
    {
        string safeName = string.Concat(subject.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        string? file = Path.Combine(
            options.FailureDirectory,
            Invariant($"{safeName}-{instance.Problem.Name()}-{violation.Rule}-{seed}.json")
        );
        string saved = $"saved as {file}";
        try
        {
            InstanceFile.Write(file, instance);
        }
        catch (InputException error)
        {
            (file, saved) = (null, $"not saved ({error.Message})");
        }
        return new(
            violation.Rule,
            Invariant(
                $"""
                {subject} {(violation.Rule == Undecided ? "is" : "breaks")} {violation}
                Replay with: LEASEHOLD_SEED={seed} LEASEHOLD_CASES={options.Cases} dotnet test
                The instance, {saved}:
                {InstanceFile.ToJson(instance)}
                """
            ),
            instance,
            file
        );
    }
}
