using Leasehold.Adversaries.Baselines;
using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Formats;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Claims;

/// <summary>Which claims to test, and how hard.</summary>
public sealed record VerifyOptions
{
    /// <summary>The seed.</summary>
    public long Seed { get; init; } = 1;

    /// <summary>Random cases per claim. Slow claims take fewer and fast ones more.</summary>
    public int Cases { get; init; } = 300;

    /// <summary>How many of each claim's random cases go to Z3.</summary>
    public int Certified { get; init; } = 10;

    /// <summary>M, or the smallest edge factor. Above 1, the claims that need M = 1 are not applicable.</summary>
    public decimal Scale
    {
        get => GivenScale ?? 1;
        init => GivenScale = value;
    }

    /// <summary>
    /// For one algorithm: whether to test every M from 1 to 1,000. By default it does if the claim's formula names M and
    /// <see cref="Scale"/> is not set.
    /// </summary>
    public bool AnyScale
    {
        get => GivenAnyScale ?? ScaleRange.IsAnyByDefault(GivenScale, OwnClaim);
        init => GivenAnyScale = value;
    }

    /// <summary>Test only the claims whose name contains this text.</summary>
    public string Only { get; init; } = "";

    /// <summary>The number of workers. The results do not depend on it.</summary>
    public int Threads { get; init; } = Environment.ProcessorCount;

    /// <summary>A file of <see cref="VerifyResult.SaveBaseline"/>. A ratio above the one stored there fails the run.</summary>
    public string? Baseline { get; init; }

    /// <summary>What must not rise above the baseline's: by default the ratio on each case.</summary>
    public Guard Guard { get; init; }

    /// <summary>The share by which that may rise above the baseline's, such as 0.05. By default none.</summary>
    public decimal Tolerance { get; init; }

    /// <summary>Instances and saved findings of your own, and folders of them. They are tested first, and as they are.</summary>
    public IReadOnlyList<string> Instances { get; init; } = [];

    /// <summary>Told the cases finished and all cases, from another thread.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <summary>For one algorithm: a claim to test in place of its own guarantee.</summary>
    public AlgorithmClaim? OwnClaim { get; init; }

    /// <summary>For one algorithm or block: the class that every case is kept within.</summary>
    public InstanceClass Class { get; init; } = new();

    /// <summary>How long one run of your C# algorithm or block may take before it counts as a hang. By default 5 s.</summary>
    public TimeSpan RunLimit { get; init; } = AlgorithmUnderTest.DefaultRunLimit;

    /// <summary>Whether to test extreme cases, whose numbers and names go up to the limits of the format. By default it does.</summary>
    public bool ExtremeCases { get; init; } = true;

    /// <summary>For one algorithm: how long the guided search goes on after its fixed number of cases. That part does not repeat exactly.</summary>
    public TimeSpan ExtraSearchTime { get; init; }

    /// <summary>What is tested, if not the built-in algorithms: a baseline compares only with a run on the same.</summary>
    internal string Topic { get; init; } = "";

    internal decimal? GivenScale { get; init; }

    internal bool? GivenAnyScale { get; init; }

    /// <summary>How <see cref="Instances"/> are read.</summary>
    internal ReadOptions Reading { get; init; } = new();

    /// <summary>What was read from them.</summary>
    internal IReadOnlyList<OwnInstance> Own { get; init; } = [];

    internal Subject Subject { get; init; } = Subject.Real;

    /// <summary>Told of each counterexample as soon as it is found, before it is shrunk.</summary>
    internal Action<string, Ruling>? Found { get; init; }

    internal int MostRuns { get; init; } = Purpose.DefaultMostRuns;

    internal TimeProvider Clock { get; init; } = TimeProvider.System;

    internal BaselineSettings BaselineSettings => new(Seed, Cases, Scale, Topic);

    internal CaseSettings CaseSettings(Judge judge) =>
        new(judge, Seed, Class)
        {
            Cases = Cases,
            Certified = Certified,
            Scale = Scale,
            Extremes = ExtremeCases,
            Own = Own,
        };

    internal bool Selects(string row) => row.Contains(Only, StringComparison.OrdinalIgnoreCase);
}
