using Leasehold.Adversaries.Judging;

namespace Leasehold.Adversaries.Claims;

/// <summary>A claim of the paper, a block or a solver, with the cases that it is tested on.</summary>
/// <param name="Name">A stable name, with a slash after its group.</param>
/// <param name="Statement">What is claimed.</param>
/// <param name="Pool">Its random cases. They also give the problem and the scale of its known and large ones.</param>
/// <param name="Claim">The measurement.</param>
internal sealed record Row(string Name, string Statement, Pool Pool, Claim Claim)
{
    /// <summary>For a row about one adversary: its only cases.</summary>
    public AdversaryCases? Family { get; init; }

    /// <summary>Whether the suite expects a counterexample, and fails without one.</summary>
    public bool IsKnownFalse { get; init; }

    /// <summary>Whether it says nothing when M > 1.</summary>
    public bool NeedsUnitScale { get; init; }

    /// <summary>Whether it is about Z3 itself.</summary>
    public bool NeedsZ3 { get; init; }

    /// <summary>The one kind of case that it takes, if it does not take all.</summary>
    public CaseKind? Kind { get; init; }

    /// <summary>Whether a refutation ends the whole run. An algorithm that does not answer would make each further case slow.</summary>
    public bool EndsRun { get; init; }

    public string Group => Name.Split('/')[0];

    public CaseSource[] Sources(decimal scale)
    {
        CaseSource known = new KnownCases(Pool.Problem, Pool.FixedScale(scale)),
            large = new LargeCases(Pool.Problem, Pool.FixedScale(scale));
        return Kind switch
        {
            CaseKind.Random => [Pool],
            CaseKind.Known => [known],
            CaseKind.Large => [large],
            _ => Family is null ? [Pool, known, large] : [Family],
        };
    }

    /// <summary>The same row, silent on the instances that do not meet a condition.</summary>
    public Row Where(Func<Instance, bool> applies) =>
        this with
        {
            Claim = trial => applies(trial.Instance) ? Claim(trial) : Measurement.NotApplicable,
        };
}
