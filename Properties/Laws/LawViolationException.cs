using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Programs;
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
        Of(subject, ViolationOf(ruling), ruling.Case.Instance, seed, options);

    internal static Violation ViolationOf(Ruling ruling) => ruling.Violation ?? new Violation(Undecided, ruling.Doubt!);

    /// <summary>For an instance that came from a file, and so needs no saving.</summary>
    internal static LawViolationException OnFile(string subject, Violation violation, Instance instance, string file) =>
        new(violation.Rule, $"{Headline(subject, violation)}\nThe instance is {file}", instance, file);

    internal static LawViolationException Of(string subject, Violation violation, Instance instance, long seed, LawOptions options)
    {
        static string Safe(string name) => string.Concat(name.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));

        // In the folder that is tried first, a new failure must not take the place of one that was mended.
        string fingerprint = options.FailureDirectory == options.InstanceDirectory ? Invariant($"-{Fingerprint.Of(instance):x16}") : "";
        string? file = Path.Combine(
            options.FailureDirectory,
            Invariant($"{Safe(subject)}-{instance.Problem.Name()}-{Safe(violation.Rule)}-{seed}{fingerprint}.json")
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
                {Headline(subject, violation)}
                Replay with: LEASEHOLD_SEED={seed} LEASEHOLD_CASES={options.Cases} dotnet test
                The instance, {saved}:
                {InstanceFile.ToJson(instance)}
                """
            ),
            instance,
            file
        );
    }

    private static string Headline(string subject, Violation violation) =>
        $"{subject} {(violation.Rule == Undecided ? "is" : "breaks")} {violation}";
}
