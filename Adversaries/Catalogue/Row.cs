using Leasehold.Adversaries.Judging;
using Leasehold.Adversaries.Sources;

namespace Leasehold.Adversaries.Catalogue;

/// <summary>A claim of the paper, a block or a solver, with the cases that it is tested on.</summary>
/// <param name="Name">A stable name, with a slash after its group.</param>
/// <param name="Statement">What is claimed.</param>
/// <param name="Pool">Its random cases. They also give the problem and the scale of its known and large ones.</param>
/// <param name="Claim">The measurement.</param>
internal sealed record Row(string Name, string Statement, Pool Pool, Claim Claim)
{
    /// <summary>The title that tables give its group of rows. By default it is the group's name.</summary>
    public string Heading
    {
        get => field ?? Group;
        init;
    }

    /// <summary>What it reads of an instance, and so the terms in which its findings are shown.</summary>
    public InstancePart Reads { get; init; }

    /// <summary>For a row about one adversary: its only cases.</summary>
    public AdversaryCases? Family { get; init; }

    /// <summary>Whether the suite expects a counterexample, and fails without one.</summary>
    public bool IsKnownFalse { get; init; }

    /// <summary>Whether it says nothing when M > 1.</summary>
    public bool NeedsUnitScale { get; init; }

    /// <summary>Whether it is about all four problems, and not only its pool's.</summary>
    public bool TakesAnyProblem { get; init; }

    /// <summary>Whether it is about Z3 itself.</summary>
    public bool NeedsZ3 { get; init; }

    /// <summary>Whether all its cases are extreme ones.</summary>
    public bool NeedsExtremes { get; init; }

    /// <summary>Whether a guided search makes its cases, once the other rows have had theirs.</summary>
    public bool IsSearched { get; init; }

    /// <summary>Its cases at the scale that a run asks for, if they are not the usual kinds.</summary>
    public Func<decimal, CaseSource[]>? Sources { get; init; }

    /// <summary>Whether a refutation ends the whole run. An algorithm that does not answer would make each further case slow.</summary>
    public bool EndsRun { get; init; }

    /// <summary>Whether it is shown once the run is over. Some rules apply to only one of the protocols, which a program chooses.</summary>
    public Func<bool> IsListed { get; init; } = () => true;

    public string Group => Name.Split('/')[0];

    public CaseSource[] SourcesAt(decimal scale)
    {
        if (Family is not null)
            return [Family];
        var own = new OwnCases(Pool.Problem)
        {
            TakesUnitScale = Pool.Scale != PoolScale.AboveOne,
            TakesLargerScales = Pool.Scale != PoolScale.One && !NeedsUnitScale,
        };
        return Sources?.Invoke(scale)
            ?? [own, Pool, new KnownCases(Pool.Problem, Pool.FixedScale(scale)), new LargeCases(Pool.Problem, Pool.FixedScale(scale))];
    }

    /// <summary>The same row without the known and large cases, for a claim that needs every outcome to be enumerated.</summary>
    public Row OnItsPoolAlone() => this with { Sources = _ => [Pool] };

    /// <summary>The same row, silent on the instances that do not meet a condition.</summary>
    public Row Where(Func<Instance, bool> applies) =>
        this with
        {
            Claim = trial => applies(trial.Instance) ? Claim(trial) : Measurement.NotApplicable,
        };
}

internal static class RowGroups
{
    public static IEnumerable<Row> Under(this IEnumerable<Row> rows, string heading, InstancePart reads = InstancePart.Whole) =>
        rows.Select(row => row with { Heading = heading, Reads = reads });
}
