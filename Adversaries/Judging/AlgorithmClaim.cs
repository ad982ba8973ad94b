using Leasehold.Adversaries.UnderTest;

namespace Leasehold.Adversaries.Judging;

/// <summary>One feasible run of an algorithm.</summary>
public sealed class AlgorithmRun
{
    internal AlgorithmRun(Instance instance, CheckResult run) => (Instance, Solution, Cost) = (instance, run.Solution, run.FeasibleCost);

    /// <summary>The instance.</summary>
    public Instance Instance { get; }

    /// <summary>The algorithm's solution.</summary>
    public Solution Solution { get; }

    /// <summary>Its exact cost.</summary>
    public Cost Cost { get; }
}

/// <summary>A claim of your own about an algorithm, for the laws, a hunt or the verifier. Its functions are called from several threads.</summary>
public sealed class AlgorithmClaim
{
    private AlgorithmClaim(string statement, Claim measure) => (Statement, Measure) = (statement, measure);

    /// <summary>The claim's name, or its inequality.</summary>
    public string Statement { get; }

    internal Claim Measure { get; }

    internal Formula? Formula { get; private init; }

    /// <summary>The expected cost is at most a formula times the optimum. It breaks the rule <c>ratio</c>.</summary>
    /// <param name="formula">In n, V, K, KE, M and sigma, with + - * / ^, brackets, lg, ln, H, sqrt, min and max.</param>
    /// <exception cref="InputException">The text is not a formula.</exception>
    public static AlgorithmClaim Factor(string formula)
    {
        var parsed = new Formula(formula);
        return new($"cost/opt ≤ {parsed.Text}", trial =>
            trial.Against(trial.Runs.TestedCosts.Expect(cost => cost), parsed.On(trial.Instance))
        )
        {
            Formula = parsed,
        };
    }

    /// <summary>The expectation of a quantity that is never negative is at most a factor times the optimum.</summary>
    public static AlgorithmClaim AgainstOptimum(string name, Func<AlgorithmRun, Fraction> quantity, Func<Instance, Fraction> factor) =>
        new(name, trial =>
            new([new(Expected(trial, name, quantity), factor(trial.Instance), trial.Optima.OfInstance.Cost) { Rule = name }])
        );

    /// <summary>The expectation of a quantity that is never negative is at most a limit.</summary>
    public static AlgorithmClaim AtMost(string name, Func<AlgorithmRun, Fraction> quantity, Func<Instance, Fraction> limit) =>
        new(name, trial => new([new(Expected(trial, name, quantity), 1, limit(trial.Instance)) { Rule = name }]));

    /// <summary>Something is true of every run.</summary>
    public static AlgorithmClaim Always(string name, Func<AlgorithmRun, bool> holds) => new(name, trial =>
        {
            Fraction Require(AlgorithmRun run, RandomSource random) =>
                holds(run)
                    ? 0
                    : throw new BrokenRun(run.Instance, random, new(name, "it is not true of a run")) { Solution = run.Solution };

            // Taking the mean is what makes the runs.
            _ = Runs(trial, Require).Expect(nothing => nothing);
            return new([]);
        });

    /// <summary>Every run keeps the rules, and the expected cost is within the given factor, or else within the algorithm's own.</summary>
    internal static Claim WithinFactor(Fraction? factor) =>
        trial =>
            trial.Against(trial.Runs.TestedCosts.Expect(cost => cost), factor ?? OwnGuarantee(trial));

    // A guarantee is about the optimum, and says nothing of a rival.
    private static Fraction? OwnGuarantee(Trial trial) =>
        trial.Subject.Rival is null ? trial.Subject.Tested!.Algorithm.Guarantee(trial.Instance) : null;

    private static Expectation Expected(Trial trial, string name, Func<AlgorithmRun, Fraction> quantity) =>
        Runs(trial, (run, _) => quantity(run))
            .Expect(value =>
                value >= 0 ? value : throw new ArgumentException($"The quantity of {name} must not be negative.", nameof(quantity))
            );

    private static Distribution<Fraction> Runs(Trial trial, Func<AlgorithmRun, RandomSource, Fraction> quantity) =>
        trial.Runs.OfTested((run, random) => quantity(new AlgorithmRun(trial.Instance, run), random));
}
