using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Practical;
using Leasehold.Algorithms.Relaxation;

namespace Leasehold.Adversaries.Judging;

/// <summary>A solver failed, so the case says nothing either way and the run cannot pass.</summary>
internal sealed class SolverFailedException(string message) : Exception(message);

/// <summary>The cheapest solution known, and a proven lower bound. The two meet where the exact solver answers.</summary>
internal sealed record KnownOptimum(Fraction Low, CheckResult Best, Certification? Certification = null)
{
    public Bracket Cost { get; } = new(Low, Best.FeasibleCost.Total);
}

/// <summary>Finds the optimum of one case, and those of instances derived from it, each once and only when a claim asks.</summary>
internal class CaseOptima(Case @case, Subject subject, CancellationToken cancellation)
{
    private Dictionary<string, KnownOptimum>? derived;

    /// <summary>How often a claim has relied on an optimum that Z3 certified.</summary>
    public int CertifiedReads { get; private set; }

    /// <summary>Whether it has needed local search, which takes far longer than a run.</summary>
    public bool HasSearched { get; private set; }

    /// <summary>The cheapest solution known, if one was needed.</summary>
    public Solution? Cheapest => Found?.Best.Solution;

    public KnownOptimum OfInstance => Read(Found ??= @case.Member?.KnownOptimum ?? Solve(@case.Instance, _ => CheapSolution()));

    protected Case Case => @case;

    protected KnownOptimum? Found { get; set; }

    /// <summary>The optimum, as far as it is needed to compare a cost with a factor times it.</summary>
    public virtual Bracket ReferenceFor(Expectation cost, Fraction? factor) => OfInstance.Cost;

    /// <param name="name">Identifies the derived instance.</param>
    /// <param name="derive">Builds it.</param>
    /// <param name="cheapSolution">Gives a solution of it, if the exact solver gives up.</param>
    public Bracket OfDerived(string name, Func<Instance> derive, Func<Instance, CheckResult> cheapSolution)
    {
        derived ??= [];
        if (!derived.TryGetValue(name, out var optimum))
            derived[name] = optimum = Solve(derive(), cheapSolution);
        return Read(optimum).Cost;
    }

    /// <summary>What Z3 says of the exact solver's optimum, for the claim that the two agree. Null if the solver gives up.</summary>
    public Certification? CertifyExactSolver()
    {
        if (subject.Solve(@case.Instance, @case.Budget.SolverSteps) is not { } optimum)
            return null;
        var certification = Certify(@case.Instance, optimum);
        if (certification == Certification.Certified)
            CertifiedReads++;
        return certification;
    }

    protected Ticks LowerBound(Instance instance) => @case.Budget.OnlyRefutes ? 0 : QuickBound.Of(instance);

    /// <summary>The solution that the case was built around, or else one from local search.</summary>
    protected CheckResult CheapSolution()
    {
        var instance = @case.Instance;
        if (@case.Planted() is { } solution && Checker.Check(instance, solution) is { IsFeasible: true } planted)
            return planted;
        HasSearched = true;
        return LocalSearch.From(instance, [Completion.Direct(instance).Solution], new AscentBound(instance), cancellation).Best;
    }

    private Certification Certify(Instance instance, CheckResult witness) =>
        Certifier.Certify(instance, witness, Budget.OfTime(Certifier.DefaultLimit, TimeProvider.System, cancellation), subject.Encode);

    private KnownOptimum Solve(Instance instance, Func<Instance, CheckResult> cheapSolution) =>
        subject.Solve(instance, @case.Budget.SolverSteps) is { } exact
            ? new(exact.FeasibleCost.Total, exact, @case.Budget.UsesZ3 ? Certify(instance, exact) : null)
            : new(instance.InUnits(LowerBound(instance)), cheapSolution(instance));

    private KnownOptimum Read(KnownOptimum optimum)
    {
        if (optimum.Certification is { } certification && certification.Disagrees())
            throw new SolverFailedException($"the solvers disagree on an optimum: {certification.Explain()}");
        if (optimum.Certification == Certification.Certified)
            CertifiedReads++;
        return optimum;
    }
}
