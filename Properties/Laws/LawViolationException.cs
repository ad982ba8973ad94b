using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Programs;
using Leasehold.Algorithms.Formats;

namespace Leasehold.Properties.Laws;

/// <summary>A law does not hold or is undecided, or the cases were too weak to say. The message has the shrunk instance and the line that replays it.</summary>
public sealed class LawViolationException : Exception
{
    internal const string Undecided = "undecided";

    // A longer instance would bury the rest of a test report.
    private const int LongestJson = 4_000;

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

    internal static LawViolationException Of(
        string subject,
        Violation violation,
        Instance instance,
        long seed,
        LawOptions options,
        InstancePart part = InstancePart.Whole
    )
    {
        string replay = Invariant($"Replay with: LEASEHOLD_SEED={seed} LEASEHOLD_CASES={options.Cases} dotnet test");
        string file = FileFor(subject, violation, instance, seed, options);
        return Saving($"{Headline(subject, violation)}\n{replay}", violation.Rule, instance, part, file);
    }

    internal static string FileFor(string subject, Violation violation, Instance instance, long seed, LawOptions options)
    {
        static string Safe(string name) => string.Concat(name.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));

        // In the folder that is tried first, a new failure must not take the place of one that was mended.
        string fingerprint = options.FailureDirectory == options.InstanceDirectory ? Invariant($"-{Fingerprint.Of(instance):x16}") : "";
        return Path.Combine(
            options.FailureDirectory,
            Invariant($"{Safe(subject)}-{instance.Problem.Name()}-{Safe(violation.Rule)}-{seed}{fingerprint}.json")
        );
    }

    /// <summary>Saves the instance, and gives the failure that shows it under a headline.</summary>
    internal static LawViolationException Saving(string headline, string law, Instance instance, InstancePart part, string file)
    {
        string? problem = null;
        try
        {
            InstanceFile.Write(file, instance);
        }
        catch (InputException error)
        {
            problem = error.Message;
        }
        var words = InstanceText.Describe(instance, part).Select(fact => $"  {fact.Label}: {Spelling.Printable(fact.Value)}");
        string json = InstanceFile.ToJson(instance),
            saved = problem is null ? $"saved as {file}" : $"not saved ({problem})",
            ending = json.Length > LongestJson && problem is null ? "." : $":\n{json}";
        return new(law, string.Join('\n', [headline, .. words, $"The instance, {saved}{ending}"]), instance, problem is null ? file : null);
    }

    private static string Headline(string subject, Violation violation) =>
        $"{subject} {(violation.Rule == Undecided ? "is" : "breaks")} {violation}";
}
