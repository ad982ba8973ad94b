using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Patterns;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Generators;

namespace Leasehold.Adversaries.Search;

/// <summary>An instance on which an algorithm broke a rule, or did badly.</summary>
public sealed record Finding
{
    // A member is built as a full matrix, and one of this size still replays in seconds.
    private static readonly SizeLimit Largest = new(1_025, 100_000);

    // Z3 only adds a remark to a finding, so it is not waited for long.
    private static readonly TimeSpan CertifyingTime = TimeSpan.FromSeconds(3);

    internal Finding(Instance instance, long seed) => (Instance, Seed) = (instance, seed);

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>The seed with which the algorithm does the same again.</summary>
    public long Seed { get; }

    /// <summary>The broken rule; null if the instance is only a bad one, or is undecided.</summary>
    public Violation? Violation { get; internal init; }

    /// <summary>What speaks against the claim here without settling it: a sampled mean above it, or a failure that did not recur.</summary>
    public string? Doubt { get; internal init; }

    /// <summary>
    /// The algorithm's expected cost over that of <see cref="Cheaper"/>, or over the other algorithm's; null if it gave no feasible
    /// solution, or both are 0.
    /// </summary>
    public Fraction? Ratio { get; internal init; }

    /// <summary>The algorithm's solution, if it gave one.</summary>
    public Solution? Solution { get; internal init; }

    /// <summary>
    /// A checked solution that proves the ratio: an optimum where the exact solver reaches one, or else one of
    /// <see cref="HuntOptions.Against"/>.
    /// </summary>
    public Solution? Cheaper { get; internal init; }

    /// <summary>
    /// The number of runs averaged. It is 0 if all outcomes of the random source were tried, and repeats showed no other randomness.
    /// </summary>
    public int Samples { get; internal init; }

    /// <summary>The runs that the ratio rests on, even if they were all equal; 0 only if it is exact.</summary>
    internal int RunsOfEstimate { get; init; }

    /// <summary>The factor claimed on this instance, if any.</summary>
    public Fraction? Claim { get; internal init; }

    /// <summary>False for a failure that could not be brought about again, and so is not shrunk.</summary>
    internal bool Recurs { get; init; } = true;

    /// <summary>The user's claim as it was stated. The records of earlier releases have only its value, in <see cref="Claim"/>.</summary>
    internal AlgorithmClaim? OwnClaim { get; init; }

    /// <summary>For another member of a counterexample's family: the factor that the counterexample refuted at its own size.</summary>
    internal Fraction? RefutedAtOtherSize { get; private init; }

    /// <summary>Whether its ratio is to another algorithm's cost, and not to the optimum.</summary>
    internal bool HasRival { get; init; }

    /// <summary>That algorithm, unless the finding was read from a file.</summary>
    internal IAlgorithm? Rival { get; private init; }

    /// <summary>How many copies of a repeated part it has, or how many levels if it is recursive; 1 if nothing repeats.</summary>
    public int Copies => Pattern?.Copies ?? 1;

    /// <summary>Whether it belongs to a family that contains smaller copies of itself.</summary>
    public bool IsRecursive => Pattern is Recursion;

    /// <summary>The pattern that it is a member of, if a part of it repeats.</summary>
    internal Pattern? Pattern { get; init; }

    /// <summary>The ruling behind it, unless it was read from a file.</summary>
    internal Ruling? Ruling { get; private init; }

    /// <summary>Whether <see cref="Claim"/> is known to be the user's, and not the guarantee of the algorithm that it was found for.</summary>
    internal bool HasUsersClaim { get; init; }

    /// <summary>Whether a replay is held to <see cref="Claim"/>.</summary>
    internal bool IsAboutItsClaim => HasUsersClaim || Violation?.Rule == Rules.Ratio || Doubt is not null || Ratio > Claim;

    internal bool IsJudged => Ruling is { IsJudged: true };

    /// <summary>Whether it is its pattern's member as that stands. A class of instances may have moved the copies.</summary>
    internal bool IsExactMember => Pattern is not null && Fingerprint.Of(Pattern.Expand().ToInstance()) == Fingerprint.Of(Instance);

    /// <summary>Another member of its family, for <see cref="Hunt.Replay(IAlgorithm, Finding, CancellationToken)"/> to judge.</summary>
    /// <exception cref="InputException">No part of it repeats, or the member would be too large.</exception>
    public Finding WithCopies(int copies)
    {
        if (!IsExactMember)
            throw new InputException(
                Pattern is null
                    ? "no part of this instance repeats"
                    : "its copies were moved into a class of instances, so only a hunt in that class can grow it"
            );
        int most = Math.Min(Pattern!.Filling(Largest).Copies, Pattern.MostCopies);
        if (copies < 1 || copies > most)
            throw new InputException(Invariant($"this family takes from 1 to {most} {(IsRecursive ? "levels" : "copies")}"));
        var member = Pattern with { Copies = copies };
        var @case = member.ToCase(InstanceClass.Any, Seed);
        return new(@case.Instance, Seed)
        {
            Pattern = member,
            Cheaper = @case.Planted(),
            Violation = Violation,
            Claim = copies == Copies ? Claim : null,
            RefutedAtOtherSize = copies != Copies && Ratio > Claim ? Claim : null,
            HasUsersClaim = HasUsersClaim || Ratio > Claim,
            OwnClaim = OwnClaim,
            HasRival = HasRival,
            Rival = Rival,
        };
    }

    internal static Finding? Of(Ruling? ruling) =>
        ruling is null
            ? null
            : new(ruling.Case.Instance, ruling.Case.Seed)
            {
                Violation = ruling.Violation,
                Doubt = ruling.Doubt,
                Ratio = ruling.Ratio,
                Solution = ruling.Solution,
                Cheaper = ruling.ReferenceSolution,
                HasRival = ruling.Comparison?.Rival is not null,
                Rival = ruling.Evidence?.Trial.Subject.Rival?.Algorithm,
                Samples = ruling.Samples,
                RunsOfEstimate = ruling.RunsOfEstimate,
                Claim = ruling.Bound,
                Recurs = ruling.Recurs,
                Ruling = ruling,
            };

    internal static Finding Of(Ruling ruling, Pattern pattern) => Of(ruling)! with { Pattern = pattern.CanGrow ? pattern : null };

    internal Finding? WithoutFailure() => Ratio is null ? null : this with { Violation = null, Doubt = null, Recurs = true };

    /// <summary>Asks Z3 whether <see cref="Cheaper"/> is optimal. The ratio stands as a lower bound whatever it says.</summary>
    internal Certification? Certify(CancellationToken cancellation) =>
        Cheaper is null || HasRival
            ? null
            : Certifier.Certify(
                Instance,
                Checker.Check(Instance, Cheaper),
                Budget.OfTime(CertifyingTime, TimeProvider.System, cancellation)
            );
}
