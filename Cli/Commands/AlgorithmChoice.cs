using Leasehold.Adversaries.Search;
using Leasehold.Algorithms.Compositions;
using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Cli.Commands;

/// <summary>The options that pick a built-in algorithm.</summary>
internal sealed class AlgorithmChoice(LeaseholdCommand command, string byDefault)
{
    private readonly Func<string?> name = command.Parsed<string?>(
        "--algorithm",
        "A",
        $"One of: {string.Join(", ", AlgorithmCatalogue.Names)}. {byDefault}".TrimEnd(),
        text => AlgorithmCatalogue.Create(text).Name
    );

    private readonly Func<SteinerMethod?> steiner = command.Choice<SteinerMethod>(
        "--steiner",
        "The Steiner tree of the offline CFLe algorithms. By default auto: exact where that is cheap, else mst."
    );
    private readonly Func<int?> componentSize = command.Whole(
        "--k",
        "The most terminals in a component of --steiner byrka. By default the largest that is cheap.",
        least: 2
    );

    public bool IsGiven => name() is not null || steiner() is not null;

    public AlgorithmOptions Options =>
        componentSize() is not null && steiner() != SteinerMethod.Byrka
            ? throw new InputException("--k: applies only to --steiner byrka")
            : new() { Steiner = steiner() ?? default, ComponentSize = componentSize() };

    public Target Target(string otherwise) => new(name() ?? otherwise, Options.Steiner, Options.ComponentSize);

    public Target Target(Problem problem) => Target(AlgorithmCatalogue.OfflineName(problem));
}
