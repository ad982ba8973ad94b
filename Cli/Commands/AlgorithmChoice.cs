using Leasehold.Adversaries.Programs;
using Leasehold.Adversaries.Storage;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Cli.Commands;

/// <summary>The options that pick an algorithm: a built-in one, or a program of the user's.</summary>
internal sealed class AlgorithmChoice(LeaseholdCommand command, string remark, bool takesSeveral = false)
{
    private readonly Func<string?> exec = command.Text("--exec", "CMD", "Run an algorithm of your own, such as \"python3 mine.py\".");
    private readonly Func<bool> online =
        command.Flag("--online", "That program is an online algorithm, and gets its requests one instant at a time."),
        randomized = command.Flag("--randomized", "That program is randomized, so never take it to be deterministic."),
        deterministic = command.Flag("--deterministic", "That program is deterministic, so one run of each instance is enough.");
    private readonly Func<TimeSpan?> replySeconds = command.Seconds(
        "--reply-seconds",
        "How long that program may take over one reply, by default 5."
    );
    private readonly Func<string[]> names = NamesOption(command, remark);
    private readonly Func<SteinerMethod?> steiner = command.Choice<SteinerMethod>(
        "--steiner",
        "How the offline CFLe algorithms build their Steiner tree. The default, auto, is exact where that is quick, and else mst."
    );
    private readonly Func<int?> componentSize = command.Whole(
        "--k",
        "The most terminals in a component of --steiner byrka. By default the largest number that is quick.",
        least: 2
    );

    public bool IsGiven => Program is not null || NamesBuiltIn;

    /// <summary>The options for a second algorithm, in a command that takes one.</summary>
    public RivalChoice? Rival { get; init; }

    public Target? Program
    {
        get
        {
            if (randomized() && deterministic())
                throw new InputException("--deterministic: cannot be combined with --randomized");
            if (exec() is { } text)
                return ProgramOf(text);
            if (Rival?.Exec is not null)
                return null;
            if (online())
                throw new InputException("--online: applies only to --exec; the built-in online algorithms are named, such as cfle-online");
            if (randomized() || deterministic())
                throw new InputException($"{(randomized() ? "--randomized" : "--deterministic")}: applies only to --exec");
            return null;
        }
    }

    /// <summary>The second algorithm. What the flags say of a program, they say of both.</summary>
    public Target? Against => Rival?.Exec is { } text ? ProgramOf(text) : Rival?.BuiltIn;

    /// <summary>The built-in algorithms that are named.</summary>
    public Target[] Named => [.. names().Distinct().Select(BuiltIn)];

    private bool NamesBuiltIn => names().Length > 0 || steiner() is not null || componentSize() is not null;

    public Target BuiltIn(string name) =>
        componentSize() is not null && steiner() != SteinerMethod.Byrka
            ? throw new InputException("--k: applies only to --steiner byrka")
            : new(name, steiner() ?? default, componentSize());

    /// <summary>The one algorithm chosen, or else the built-in one with the given name.</summary>
    public Target Target(string otherwise) =>
        Program is not null && NamesBuiltIn && !takesSeveral
            ? throw new InputException("--exec: cannot be combined with --algorithm or --steiner")
        : names().Length > 1 ? throw new InputException("--algorithm: this command takes one; compare takes several")
        : Program ?? BuiltIn(names().SingleOrDefault(otherwise));

    public Target Target(Problem problem) => Target(AlgorithmCatalogue.OfflineName(problem));

    /// <summary>The algorithm. A program's processes end with the command.</summary>
    public IAlgorithm Start(Target target, bool forwardsErrors = false) =>
        target.Exec is not { } text
            ? target.BuiltIn()
            : command.Own(
                new ExternalAlgorithm(
                    new OutsideCommand(text, target.Online, replySeconds() ?? TimeSpan.FromSeconds(5), command.Interruption)
                    {
                        Clock = command.Terminal.Clock,
                        Randomness = RandomnessOf(target),
                        NoteSlowStart = command.Terminal.ShowsStages ? command.Terminal.Warn : null,
                        ForwardErrors = forwardsErrors ? command.Terminal.Forward : null,
                    }
                )
            );

    private static Func<string[]> NamesOption(LeaseholdCommand command, string remark)
    {
        string description = $"{$"A built-in algorithm. {remark}".TrimEnd()} One of: {string.Join(", ", AlgorithmCatalogue.Names)}.";
        var names = command.Repeated("--algorithm", "NAME", description, text => AlgorithmCatalogue.Create(text).Name);
        command.Suggest("--algorithm", () => AlgorithmCatalogue.Names);
        return names;
    }

    private Target ProgramOf(string text) =>
        new(null, Exec: text, Online: online())
        {
            Randomized = randomized(),
            Deterministic = deterministic(),
            ReplyLimit = replySeconds(),
        };

    private static DeclaredRandomness RandomnessOf(Target target) =>
        target switch
        {
            { Randomized: true } => DeclaredRandomness.Randomized,
            { Deterministic: true } => DeclaredRandomness.Deterministic,
            _ => DeclaredRandomness.NotDeclared,
        };
}
