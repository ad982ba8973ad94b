using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Claims;

/// <summary>What one case showed about a claim.</summary>
/// <param name="Failure">Why the claim does not hold here, or null if it does.</param>
/// <param name="Ratio">The measured side over the side it is compared with.</param>
/// <param name="Bound">What the claim allows that ratio to be on this case.</param>
/// <param name="IsSampled">Whether an expectation was sampled and not enumerated.</param>
internal sealed record Measurement(string? Failure, Fraction? Ratio = null, Fraction? Bound = null, bool IsSampled = false)
{
    public static Measurement Holds(bool holds, string otherwise) => new(holds ? null : otherwise);

    public static Measurement AtMost(Fraction value, Fraction factor, Fraction reference) =>
        AtMost(Expectation.Certain(value), factor, reference);

    public static Measurement AtMost(Expectation value, Fraction factor, Fraction reference) =>
        new(
            value.Exceeds(factor * reference)
                ? $"{Exact.Text(value.Mean)} is more than {Exact.Text(factor)} × {Exact.Text(reference)}"
                : null,
            Exact.Ratio(value.Mean, reference),
            factor,
            !value.IsExact
        );

    public static Measurement Equal(Fraction value, Fraction expected) =>
        new(value == expected ? null : $"{Exact.Text(value)} is not {Exact.Text(expected)}", Exact.Ratio(value, expected), 1);

    /// <summary>The first that fails, or else the one with the largest ratio.</summary>
    public static Measurement Worst(IEnumerable<Measurement> parts) =>
        parts.DefaultIfEmpty(new(Failure: null)).MaxBy(part => (part.Failure is not null, part.Ratio ?? Fraction.MinusOne))!;

    /// <summary>This measurement, failing also if a side condition does.</summary>
    public Measurement Given(bool holds, string otherwise) => holds ? this : this with { Failure = otherwise };
}

/// <summary>Which scale factor a pool's instances have.</summary>
internal enum PoolScale
{
    /// <summary>Always 1: the building blocks know nothing of M.</summary>
    One,

    /// <summary>The scale that the run was asked for.</summary>
    Chosen,

    /// <summary>The same if that is above 1, and else a mix of scales above 1.</summary>
    AboveOne,
}

/// <summary>A source of random cases. Claims on one pool share each case, with its optima and runs.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Points">The most points.</param>
/// <param name="Requests">The most requests.</param>
/// <param name="Scale">The scale factor.</param>
/// <param name="Percent">Its number of cases, as a share of the number asked for. Enumerating randomness is slow.</param>
internal sealed record Pool(Problem Problem, int Points, int Requests, PoolScale Scale, int Percent = 100)
{
    public bool GoesToZ3 { get; init; } = true;

    /// <summary>Instances on which the paper's theorems are tested.</summary>
    public static Pool Of(Problem problem, PoolScale scale = PoolScale.Chosen) =>
        problem switch
        {
            Problem.Cfle => new(problem, 7, 12, scale),
            Problem.MCfle => new(problem, 6, 10, scale),
            _ => new(problem, 4, 8, scale, 25),
        };

    public Sketch Draw(long seed, decimal chosenScale)
    {
        var random = RandomSource.FromSeed(seed);
        decimal scale =
            Scale == PoolScale.One ? 1
            : Scale == PoolScale.AboveOne && chosenScale == 1 ? random.OneOf(1.5m, 2, 5, 20)
            : chosenScale;
        return InstanceGenerator.DrawUpTo(
            new GeneratorOptions
            {
                Problem = Problem,
                Points = Points,
                Requests = Requests,
                Scale = scale,
            },
            random
        );
    }
}

/// <summary>Something that the paper, a block or a solver promises.</summary>
/// <param name="Name">A stable name, with a slash after its group.</param>
/// <param name="Statement">What is claimed.</param>
internal abstract record Claim(string Name, string Statement)
{
    /// <summary>Whether the suite expects a counterexample, and fails without one.</summary>
    public bool IsKnownFalse { get; init; }
}

/// <summary>A claim about every instance, tested on random ones.</summary>
internal sealed record RandomClaim(string Name, string Statement, Pool Pool, Func<Trial, Measurement> Test) : Claim(Name, Statement)
{
    /// <summary>Whether it says nothing when M > 1.</summary>
    public bool NeedsUnitScale { get; init; }

    /// <summary>Whether it is about Z3 itself, and so is tested only on the cases that are sent there.</summary>
    public bool NeedsZ3 { get; init; }
}

/// <summary>A claim about an adversary's instances of some sizes.</summary>
internal sealed record FamilyClaim(string Name, string Statement, string Adversary, int[] Sizes, Func<Families.Attack, Measurement> Test)
    : Claim(Name, Statement)
{
    /// <summary>The algorithm to run in place of the adversary's own victim.</summary>
    public string? Algorithm { get; init; }
}
