using Leasehold.Adversaries.Catalogue;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Search;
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
        Of(subject, Finding.Of(ruling)!, seed, options);

    internal static LawViolationException Of(
        string subject,
        Finding failure,
        long seed,
        LawOptions options,
        InstancePart part = InstancePart.Whole
    )
    {
        string replay = Invariant($"Replay with: LEASEHOLD_SEED={seed} LEASEHOLD_CASES={options.Cases} dotnet test");
        return Saving($"{Headline(subject, failure)}\n{replay}", failure, part, FileFor(subject, failure, seed, options));
    }

    /// <summary>For an instance that came from a file, and so needs no saving.</summary>
    internal static LawViolationException OnFile(string subject, Finding failure, string file)
    {
        string message = Lines(Headline(subject, failure), failure, InstancePart.Whole, $"The instance is {file}");
        return new(ViolationOf(failure).Rule, message, failure.Instance, file);
    }

    /// <summary>Saves the instance, and gives the failure that shows it under a headline.</summary>
    internal static LawViolationException Saving(string headline, Finding failure, InstancePart part, string file)
    {
        string? problem = null;
        try
        {
            InstanceFile.Write(file, failure.Instance);
        }
        catch (InputException error)
        {
            problem = error.Message;
        }
        string json = InstanceFile.ToJson(failure.Instance),
            saved = problem is null ? $"saved as {file}" : $"not saved ({problem})",
            ending = json.Length > LongestJson && problem is null ? "." : $":\n{json}",
            message = Lines(headline, failure, part, $"The instance, {saved}{ending}");
        return new(ViolationOf(failure).Rule, message, failure.Instance, problem is null ? file : null);
    }

    internal static string FileFor(string subject, Finding failure, long seed, LawOptions options)
    {
        static string Safe(string name) => string.Concat(name.Take(60).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '-'));
        var instance = failure.Instance;

        // In the folder that is tried first, a new failure must not take the place of one that was mended.
        string fingerprint = options.FailureDirectory == options.InstanceDirectory ? Invariant($"-{Fingerprint.Of(instance):x16}") : "";
        return Path.Combine(
            options.FailureDirectory,
            Invariant($"{Safe(subject)}-{instance.Problem.Name()}-{Safe(ViolationOf(failure).Rule)}-{seed}{fingerprint}.json")
        );
    }

    internal static string Headline(string subject, Finding failure) =>
        $"{subject} {(failure.Violation is null ? "is" : "breaks")} {ViolationOf(failure)}";

    private static Violation ViolationOf(Finding failure) => failure.Violation ?? new Violation(Undecided, failure.Doubt!);

    private static string Lines(string headline, Finding failure, InstancePart part, string last)
    {
        var facts = FailureText.Facts(failure, part).Select(fact => $"  {fact.Label}: {Spelling.Printable(fact.Value)}");
        return string.Join('\n', facts.Prepend(failure.Violation?.StandardError).Prepend(headline).Append(last).OfType<string>());
    }
}
