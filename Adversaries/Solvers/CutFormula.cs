using System.Globalization;
using System.Text;

namespace Leasehold.Adversaries.Solvers;

/// <summary>"If all of <paramref name="Given"/> hold, one of <paramref name="OneOf"/> does", over Boolean variables.</summary>
internal sealed record Clause(string Meaning, string[] Given, string[] OneOf);

/// <summary>An instance as clauses over Boolean variables with costs. Variables are named by numbers, never by users' text.</summary>
/// <param name="Variables">Each variable with the cost of making it true.</param>
/// <param name="Clauses">What every feasible solution satisfies.</param>
/// <param name="Witness">The lease variables of a known solution.</param>
internal sealed record CutFormula(
    IReadOnlyList<(string Name, Ticks Cost)> Variables,
    IReadOnlyList<Clause> Clauses,
    IReadOnlyList<string> Witness
)
{
    // Z3 keeps pseudo-Boolean weights in 32 bits.
    private const int MostWeight = 1 << 30;

    /// <summary>Asks Z3 for a solution of at most this cost, in the pseudo-Boolean form it is fastest in if the weights fit.</summary>
    public (string Logic, string Assertions) Query(Ticks atMost, bool withWitness)
    {
        (string Name, Ticks Cost)[] priced = [.. Variables.Where(variable => variable.Cost > 0 && variable.Cost <= atMost)];
        var unit = Ticks.Max(priced.Aggregate(Ticks.Zero, (divisor, variable) => Exact.Gcd(divisor, variable.Cost)), 1);
        bool fits = priced.Total(variable => variable.Cost / unit) + atMost / unit < MostWeight;

        var script = Declarations();
        foreach (var (name, _) in Variables.Where(variable => variable.Cost > atMost))
            script.Append(CultureInfo.InvariantCulture, $"(assert (not {name}))\n");
        string bound =
            atMost < 0 ? "false"
            : priced.Length == 0 ? "true"
            : fits
                ? Invariant(
                    $"((_ pble {atMost / unit} {string.Join(' ', priced.Select(variable => variable.Cost / unit))}) {string.Join(' ', priced.Select(variable => variable.Name))})"
                )
            : Invariant($"(<= {Sum(priced)} {atMost})");
        return (fits ? "QF_FD" : "QF_LIA", $"{script}(assert {bound})\n{(withWitness ? WitnessAssertion : "")}");
    }

    /// <summary>Both questions in standard SMT-LIB 2, for any solver of linear integer arithmetic.</summary>
    public string Certificate(Instance instance, Ticks optimum) =>
        Invariant(
            $"""
            ; The optimum of this {instance.Problem.Name()} instance is {Exact.Text(
                instance.InUnits(optimum)
            )} if the two answers are sat, then unsat.
            ; Costs are in units of 10^-{instance.Places}. Instants number the distinct request times from 0.
            {string.Concat(instance.Points.Select((_, point) => Invariant($"; point {point}: {instance.Label(point)}\n")))}(set-logic QF_LIA)
            {Declarations()}(define-fun cost () Int {Sum(Variables.Where(variable => variable.Cost > 0))})
            ; The solution found is a model at its cost.
            (push 1)
            {WitnessAssertion}(assert (<= cost {optimum}))
            (check-sat)
            (pop 1)
            ; No model is cheaper.
            (assert (< cost {optimum}))
            (check-sat)

            """
        );

    private string WitnessAssertion => string.Concat(Witness.Select(name => $"(assert {name})\n"));

    private static string Sum(IEnumerable<(string Name, Ticks Cost)> terms) =>
        $"(+ 0 0{string.Concat(terms.Select(term => Invariant($" (ite {term.Name} {term.Cost} 0)")))})";

    private StringBuilder Declarations()
    {
        var script = new StringBuilder();
        foreach (var (name, _) in Variables)
            script.Append(CultureInfo.InvariantCulture, $"(declare-const {name} Bool)\n");
        foreach (var clause in Clauses)
        {
            string[] literals = [.. clause.Given.Select(name => $"(not {name})"), .. clause.OneOf];
            script
                .Append("(assert ")
                .Append(
                    literals switch
                    {
                        [] => "false",
                        [var only] => only,
                        _ => $"(or {string.Join(' ', literals)})",
                    }
                )
                .Append(")\n");
        }
        return script;
    }
}
