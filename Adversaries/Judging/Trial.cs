using Leasehold.Adversaries.Bounds;
using Leasehold.Adversaries.Solvers;
using Leasehold.Algorithms.Practical;

namespace Leasehold.Adversaries.Judging;

/// <summary>A solver failed, so the case says nothing either way and the run cannot pass.</summary>
internal sealed class UndecidedException(string message) : Exception(message);

/// <summary>The cheapest solution known, and a proven bound. The two meet where the exact solver answers.</summary>
internal sealed record Solved(Fraction Low, CheckResult Best, Certification? Certification = null)
{
    public Bracket Cost => new(Low, Best.FeasibleCost.Total);
}

/// <summary>A subject on one case. It keeps each optimum and each algorithm's runs, so that many claims can share them.</summary>
internal sealed class Trial(Case @case, Subject subject, CancellationToken cancellation = default)
{
    private Dictionary<object, object>? kept;
    private Solved? optimum;

    public Case Case => @case;

    public Instance Instance => @case.Instance;

    public Subject Subject => subject;

    /// <summary>For a cost, the optimum at and above which the search does not care what it is. That spares the solver most of its work.</summary>
    public Func<double, double>? Cutoff { get; init; }

    /// <summary>Whether an optimum that Z3 certified was read since this was last cleared.</summary>
    public bool UsedCertifiedOptimum { get; set; }

    /// <summary>The runs made so far.</summary>
    public long Runs { get; private set; }

    /// <summary>An algorithm's solution, as evidence.</summary>
    public Solution? Answer { get; set; }

    /// <summary>The costs of the contender's runs, once they are made.</summary>
    public Distribution<Fraction>? Costs { get; set; }

    /// <summary>The cheapest solution, if it was needed.</summary>
    public Solution? Cheapest => optimum?.Best.Solution;

    public Solved Optimum => Trusted(optimum ??= Solve(Instance, _ => Cheap()));

    public Fraction Units(Ticks ticks) => Instance.InUnits(ticks);

    public T Once<T>(object key, Func<T> compute)
        where T : notnull => (T)((kept ??= []).TryGetValue(key, out object? known) ? known : kept[key] = compute());

    public Distribution<T> Outcomes<T>(Func<RandomSource, T> run, Contender? stranger = null, Care? care = null) =>
        new(
            random =>
            {
                cancellation.ThrowIfCancellationRequested();
                Runs++;
                return run(random);
            },
            @case.Seed,
            care ?? @case.Care,
            stranger
        );

    /// <summary>One feasible run of the subject's contender.</summary>
    public CheckResult Run(Instance instance, RandomSource random) =>
        @case.Kind == CaseKind.Grown && subject.Contender!.WouldTakeLong(instance)
            ? throw new TooLargeException("an exact Steiner tree would take too long")
            : subject.Contender!.Run(instance, random, cancellation);

    /// <summary>The optimum of an instance derived from this one, which the key identifies. A solution is asked for if the solver gives up.</summary>
    public Bracket OptimumOf(object key, Func<Instance> derive, Func<Instance, CheckResult> known) =>
        Trusted(Once(key, () => Solve(derive(), known))).Cost;

    public Certification Certify(Instance instance, CheckResult witness) =>
        Certifier.Certify(instance, witness, Certifier.DefaultLimit, subject.Encode, cancellation);

    /// <summary>"This cost is at most the factor times the optimum."</summary>
    public Measurement Against(Expectation cost, Fraction? factor) =>
        new([
            new(cost, factor, Cutoff is null ? Optimum.Cost : OptimumIfLow(cost.Mean.ToDouble(), factor?.ToDouble()))
            {
                StrawMan = Units(Instance.Requests.Total(request => Instance.DirectDistance(request.From, request.To))),
            },
        ]);

    /// <summary>The optimum, or only a lower bound if that both clears the claim and is of no interest.</summary>
    private Bracket OptimumIfLow(double cost, double? factor)
    {
        double enough = Math.Clamp(Math.Max(Cutoff!(cost), cost / Math.Max(factor ?? double.PositiveInfinity, 1)), 0, cost);
        var cutoff = (Ticks)(enough * (double)Instance.Metric.Unit * (1 + 1e-12)) + 1;
        var (isDecided, found) = ExactSolver.SolveBelow(Instance, cutoff, @case.Care.SolverWork);
        if (found is not null)
            return (optimum = new Solved(Units(found.Cost), found.Witness())).Cost;
        var low = isDecided ? cutoff : DualBound.Of(Instance);
        return low >= cutoff ? new(Units(low), Fraction.PositiveInfinity) : (optimum = new Solved(Units(low), Cheap())).Cost;
    }

    private CheckResult Cheap() =>
        @case.Planted() is { } solution && Checker.Check(Instance, solution) is { IsFeasible: true } planted
            ? planted
            : LocalSearch.From(Instance, [Completion.Direct(Instance).Solution], cancellation).Best;

    private Solved Solve(Instance instance, Func<Instance, CheckResult> known) =>
        subject.Solve(instance, @case.Care.SolverWork) is { } exact
            ? new(exact.FeasibleCost.Total, exact, @case.Care.UsesZ3 ? Certify(instance, exact) : null)
            : new(instance.InUnits(DualBound.Of(instance)), known(instance));

    private Solved Trusted(Solved solved)
    {
        if (solved.Certification?.Disagrees() == true)
            throw new UndecidedException($"the solvers disagree on an optimum: {solved.Certification.Value.Explain()}");
        UsedCertifiedOptimum |= solved.Certification == Certification.Certified;
        return solved;
    }
}
