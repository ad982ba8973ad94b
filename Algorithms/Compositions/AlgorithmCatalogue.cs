using Leasehold.Algorithms.SteinerTrees;

namespace Leasehold.Algorithms.Compositions;

/// <summary>Settings of the built-in algorithms. Each algorithm ignores those that are not its own.</summary>
public sealed record AlgorithmOptions
{
    /// <summary>The Steiner tree method of the offline CFLe algorithms.</summary>
    public SteinerMethod Steiner { get; init; }

    /// <summary>The k of <see cref="SteinerMethod.Byrka"/>; by default the largest that is cheap.</summary>
    public int? ComponentSize { get; init; }

    /// <summary>How long <c>practical</c> goes on improving after its default effort. A run with extra time does not repeat exactly.</summary>
    public TimeSpan ExtraTime { get; init; }

    /// <summary>Makes <c>practical</c> stop improving, and return the best that it has.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>The clock of the extra time.</summary>
    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>Results to share with other work on the one instance that the algorithm will be run on.</summary>
    internal SharedWork? Shared { get; init; }
}

/// <summary>The built-in algorithms. The commands, the claims, the laws and the snapshots all read this one list.</summary>
public static class AlgorithmCatalogue
{
    private static readonly Func<Blocks, AlgorithmOptions, IBuiltInAlgorithm>[] Builders =
    [
        (blocks, options) => new CfleOffline(blocks, options),
        (blocks, _) => new CfleOnline(blocks),
        (blocks, options) => new CfleSampleAndAugment(blocks, options),
        (blocks, _) => new LeCfleOffline(blocks),
        (blocks, _) => new LeCfleOnline(blocks),
        (blocks, _) => new MCfleOffline(blocks),
        (blocks, _) => new MCfleOfflineAsPrinted(blocks),
        (blocks, _) => new MCfleOnline(blocks),
        (blocks, _) => new MLeCfleOffline(blocks),
        (blocks, _) => new MLeCfleOnline(blocks),
        (blocks, options) => new PracticalAlgorithm(blocks, options),
        (blocks, _) => new CfleCoreFirst(blocks),
        (blocks, _) => new CfleCoreFirstOnline(blocks),
        (blocks, _) => new OnTree(blocks),
        (blocks, _) => new ClusterHubs(blocks),
        (blocks, _) => new ClusterHubsOnline(blocks),
        (blocks, _) => new CfleSampleMove(blocks),
    ];

    /// <summary>The algorithms' names.</summary>
    public static ImmutableArray<string> Names { get; } = [.. Builders.Select(build => build(Blocks.Real, new()).Name)];

    /// <summary>The algorithm with that name.</summary>
    /// <exception cref="InputException">There is none.</exception>
    public static IAlgorithm Create(string name, AlgorithmOptions? options = null) =>
        Create(name, options?.Shared?.SharedBy(Blocks.Real) ?? Blocks.Real, options ?? new());

    /// <summary>The name of the paper's offline algorithm for a problem.</summary>
    internal static string OfflineName(Problem problem) => $"{problem.Name()}-offline";

    /// <summary>The Steiner tree that a built-in algorithm builds or starts from on an instance, if it has a choice.</summary>
    internal static SteinerPlan? TreeOf(IAlgorithm algorithm, Instance instance) => (algorithm as IBuiltInAlgorithm)?.Tree(instance);

    internal static string OnlineName(Problem problem) => $"{problem.Name()}-online";

    internal static IAlgorithm Create(string name, Blocks blocks, AlgorithmOptions options) =>
        Builders[Names.IndexOf(Spelling.Choose(name, Names, known => known, "algorithm"))](blocks, options);

    /// <summary>The algorithms that are made for M > 1 and solve the problem.</summary>
    internal static IEnumerable<IBuiltInAlgorithm> ForAnyScale(Problem problem, Blocks blocks) =>
        Builders.Select(build => build(blocks, new())).Where(algorithm => algorithm.IsForAnyScale && algorithm.Solves(problem));
}
