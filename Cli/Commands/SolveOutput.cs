using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Describing;
using Leasehold.Adversaries.UnderTest;
using Leasehold.Algorithms.Compositions;

namespace Leasehold.Cli.Commands;

/// <summary>What <c>solve</c> says of one run, as JSON and in words. The bound is null if none was asked for.</summary>
internal sealed record SolveOutput(Instance Instance, IAlgorithm Algorithm, CheckResult Result, LowerBound? Bound)
{
    private readonly Fraction? guarantee = Algorithm.Guarantee(Instance);

    public required long Seed { get; init; }

    /// <summary>Whether the run drew randomness, so that its guarantee is on the expected cost.</summary>
    public required bool IsRandomized { get; init; }

    public required Advice? Advice { get; init; }

    public (string Label, string? Value)[] Facts =>
        [
            ("instance", InstanceText.Summary(Instance)),
            ("algorithm", BuiltIn?.HeuristicPromise is { } kept ? $"{Algorithm.Name}, a heuristic that {kept}" : Algorithm.Name),
            ("Steiner tree", BuiltIn?.HeuristicPromise is null ? Descriptions.Tree(Algorithm, Instance) : null),
            ("feasible", Result.IsFeasible ? "yes" : "NO"),
            .. Descriptions.ViolationFacts(Result),
            ("cost", Result.Cost?.ToString()),
            ("guarantee", Promise),
            (
                "lower bound",
                Bound is var (value, isFromLp) ? $"{Terminal.Number(value)}, from {SourceOf(isFromLp)}, checked exactly" : null
            ),
            ("gap", Result.Cost is { } cost && Bound is { } bound ? Descriptions.Gap(cost.Total, bound.Value) : null),
            ("advice", Advice is var (name, reason) ? $"--algorithm {name} {reason}" : null),
        ];

    public (string Label, string? Value)[] Purchases =>
        Result.IsFeasible
            ? [("leases", SolutionText.Leases(Instance, Result.Solution)), ("core edges", SolutionText.Edges(Instance, Result.Solution))]
            : [];

    private IBuiltInAlgorithm? BuiltIn => Algorithm as IBuiltInAlgorithm;

    private string Promise
    {
        get
        {
            if (guarantee is not { } factor)
                return BuiltIn?.WhyNoGuarantee(Instance) is { } reason ? $"none: {reason}" : "none";
            string rounded = Terminal.Rounded(Fraction.Round(factor, 3, MidpointRounding.ToPositiveInfinity));
            return $"{(IsRandomized ? "expected cost" : "cost")} ≤ {rounded} × optimum";
        }
    }

    public JsonObject ToJson()
    {
        var provedRatio = Result.IsFeasible && Bound is { } lower
            ? Exact.Ratio(Result.FeasibleCost.Total, lower.Value)
            : Fraction.PositiveInfinity;
        var json = SolutionFile.Write(Result.Solution, Instance);
        json["algorithm"] = Algorithm.Name;
        json["seed"] = Seed;
        json["steiner"] = guarantee is not null && BuiltIn?.Tree(Instance) is { } tree ? Spelling.Name(tree.Method) : null;
        json["feasible"] = Result.IsFeasible;
        json["violations"] = Descriptions.Violations(Result);
        json["cost"] = SolutionFile.Write(Result.Cost);
        json["guarantee"] = JsonText.Number(guarantee);
        json["guaranteeInExpectation"] = guarantee is not null && IsRandomized;
        json["betterGuarantee"] = Advice.BetterGuarantee(Instance, Algorithm, AlgorithmUnderTest.Of(Algorithm).IsOnline, provedRatio);
        json["advice"] = Advice?.Algorithm;
        json["lowerBound"] = JsonText.Number(Bound?.Value);
        json["lowerBoundFrom"] = Bound is { } found ? (found.IsFromLp ? "lp" : "duals") : null;
        json["gap"] = Result.Cost is { } cost && Bound is { } bound ? JsonText.Number(Descriptions.GapOf(cost.Total, bound.Value)) : null;
        return json;
    }

    private static string SourceOf(bool isFromLp) => isFromLp ? "the linear relaxation" : "dual ascent";
}
